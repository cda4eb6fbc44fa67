/** Working through a new library once, so that the first import from it finds what can be cached. */
import { basename } from 'node:path'
import type { Result } from '../../../shared/protocol'
import { isProved } from '../../../shared/status'
import type { WorkspaceOptions } from '../../workspace/model'
import { runBatch } from '../batch/run'
import type { Watcher } from './remote'
import { libraryFolders, type LibraryStore } from './store'

const SECONDS_FOR_A_PROOF = 60

export interface Preparation extends Watcher {
  readonly name: string
  /** Whether the proofs are replayed too, so that what rests on them can be `proved - complete`. */
  readonly prove?: boolean
  optionsFor(folder: string): WorkspaceOptions
}

/** It ends early where the library is removed meanwhile. */
export async function prepareLibrary(store: LibraryStore, job: Preparation): Promise<Result<'library/prepare'>> {
  const { name, prove, signal } = job
  const folders = libraryFolders(store.get(name).folder)
  const outcome = { faulty: 0, unproved: 0 }
  for (const [index, folder] of folders.entries()) {
    job.onProgress({
      step: `${prove ? 'Proving' : 'Typechecking'} ${basename(folder)}`,
      fraction: index / folders.length,
    })
    const mode = prove
      ? { mode: 'prove' as const, timeout: SECONDS_FOR_A_PROOF }
      : { mode: 'typecheck' as const, jobs: 1 }
    const { files, results } = await runBatch({ workspace: job.optionsFor(folder), signal, ...mode })
    if (signal?.aborted || !store.has(name)) return outcome
    outcome.faulty += files.filter(({ errors }) => errors.length).length
    if (prove) outcome.unproved += results.filter(({ status }) => !isProved(status)).length
  }
  store.markPrepared(name)
  return outcome
}
