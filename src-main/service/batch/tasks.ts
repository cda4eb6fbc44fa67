/** All that a batch worker can be asked to do. A task that is a generator sends each of its items as it comes. */
export { load, prove, report } from './prove-task'
export { saveProof, startProof, stepProof } from './prompt-task'
export { layOutFiles, unitsAt } from '../publish/sources-task'
export { runExpression } from '../run/run-task'
export { prooflite } from './prooflite-task'
export { attach, chain, dumpText, evaluate, orphans, refute, show } from './query-tasks'
