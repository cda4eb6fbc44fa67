/** Starting threads that are fit to run the engine. */
import { Worker, type Transferable } from 'node:worker_threads'
import { installedPath } from '../../workspace/installation'

/** The engine recurses over terms and proofs, and most of what it allocates dies young. */
const RESOURCE_LIMITS = { stackSizeMb: 256, maxYoungGenerationSizeMb: 96, maxOldGenerationSizeMb: 3072 }

/** Starts the bundle of `NAME.worker.ts`. A thread that will only typecheck loads less compiled code. */
export function startThread(
  name: string,
  workerData?: unknown,
  transferList?: Transferable[],
  purpose: 'typecheck' | 'all' = 'all',
): Worker {
  const [bundle, launcher] = [name, 'launcher'].map((stem) => installedPath('dist', 'workers', `${stem}.cjs`))
  // Source maps apply only to a file that Node has loaded itself.
  const entry = process.sourceMapsEnabled ? bundle : launcher
  return new Worker(entry, { argv: [bundle, purpose], workerData, transferList, resourceLimits: RESOURCE_LIMITS })
}

let spare: Worker | undefined

/** Starts a batch worker before it is asked for. While nobody takes it, it keeps no process alive. */
export function prepareBatchThread(purpose: 'typecheck' | 'all'): void {
  const worker = (spare = startThread('batch', undefined, undefined, purpose))
  worker.on('error', () => (spare = undefined)).unref()
}

export function takeBatchThread(): Worker {
  const worker = spare ?? startThread('batch')
  spare = undefined
  worker.ref()
  return worker
}
