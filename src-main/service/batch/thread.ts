import { Worker, type Transferable } from 'node:worker_threads'
import { installedPath } from '../../workspace/installation'

/** The engine recurses over terms and proofs, and most of what it allocates dies young. */
const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 3072 }

/** Starts the bundle of `NAME.worker.ts` in a thread that is fit to run the engine. */
export function startThread(name: string, workerData?: unknown, transferList?: Transferable[]): Worker {
  return new Worker(installedPath('dist', 'workers', `${name}.cjs`), {
    workerData,
    transferList,
    resourceLimits: RESOURCE_LIMITS,
  })
}
