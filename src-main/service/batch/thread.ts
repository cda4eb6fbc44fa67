import { Worker, type Transferable } from 'node:worker_threads'
import { installedPath } from '../../workspace/installation'

/** The engine recurses over terms and proofs, and most of what it allocates dies young. */
const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 3072 }

/** Starts the bundle of `NAME.worker.ts` in a thread that is fit to run the engine. */
export function startThread(name: string, workerData?: unknown, transferList?: Transferable[]): Worker {
  const [bundle, launcher] = [name, 'launcher'].map((stem) => installedPath('dist', 'workers', `${stem}.cjs`))
  // Source maps apply only to a file that Node has loaded itself.
  const entry = process.sourceMapsEnabled ? bundle : launcher
  return new Worker(entry, { argv: [bundle], workerData, transferList, resourceLimits: RESOURCE_LIMITS })
}
