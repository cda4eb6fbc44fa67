/** Adding, listing and removing libraries. */
import { z } from 'zod'
import type { LibraryProgress, Result } from '../../../shared/protocol'
import { messageOf } from '../../../shared/text'
import { cancellation } from '../errors'
import { addLibrary } from '../libraries/add'
import { listLibraries, setNeeded } from '../libraries/needs'
import { prepareLibrary } from '../libraries/prepare'
import type { Watcher } from '../libraries/remote'
import type { Session } from '../session'
import { inContext, name, uri } from './schemas'

const REPORT_INTERVAL_MS = 100

export function addLibraryHandlers(session: Session): void {
  const { router, service } = session
  const store = service.libraries
  const lifetime = new AbortController()
  void session.ended.then(() => lifetime.abort())
  const preparations = new Map<string, { stop: AbortController; ended: Promise<unknown> }>()

  /** Runs a task while telling the client how far it is. */
  async function watched<T>(task: string, signals: AbortSignal[], work: (watcher: Watcher) => Promise<T>): Promise<T> {
    const signal = AbortSignal.any([...signals, lifetime.signal])
    let reportedAt = 0
    const onProgress = (progress: LibraryProgress): void => {
      if (Date.now() - reportedAt < REPORT_INTERVAL_MS) return
      reportedAt = Date.now()
      router.notify('library/progress', { task, progress })
    }
    try {
      return await work({ signal, onProgress })
    } catch (error) {
      throw signal.aborted ? cancellation() : error
    } finally {
      router.notify('library/progress', { task })
    }
  }

  async function stopPreparing(name: string): Promise<void> {
    preparations.get(name)?.stop.abort()
    await preparations.get(name)?.ended
  }

  async function prepare(name: string, prove?: boolean, ...signals: AbortSignal[]): Promise<Result<'library/prepare'>> {
    await stopPreparing(name)
    const stop = new AbortController()
    const optionsFor = service.workspaceOptions.bind(service)
    const run = watched(name, [...signals, stop.signal], (watcher) =>
      prepareLibrary(store, { ...watcher, name, prove, optionsFor }),
    )
    preparations.set(name, { stop, ended: run.catch(() => {}) })
    return run.finally(() => session.contexts.forEach((context) => context.diskChanged()))
  }

  router.request('library/list', z.object({ context: uri.optional() }), ({ context }) =>
    listLibraries(store, context ? session.context(context).workspaceOptions() : undefined),
  )
  const flag = z.boolean().optional()
  const addition = z.object({ source: uri.min(1), name: name.optional(), revision: name.optional() })
  router.request('library/add', addition.extend({ replace: flag, download: flag }), async (params, signal) => {
    const added = await watched(params.source, [signal], (watcher) => addLibrary(store, params, watcher))
    service.librariesChanged()
    prepare(added.name).catch((error) => router.warn(messageOf(error)))
    return added
  })
  router.request('library/remove', z.object({ name }), async (params) => {
    await stopPreparing(params.name)
    await store.remove(params.name)
    service.librariesChanged()
    return null
  })
  router.request('library/prepare', z.object({ name, prove: flag }), (params, signal) =>
    prepare(params.name, params.prove, signal),
  )
  router.request('library/setNeeded', inContext.extend({ name, needed: z.boolean() }), (params) => {
    setNeeded(store, session.context(params.context).folder, params.name, params.needed)
    return null
  })
}
