/** The console. A client has one, which runs one expression at a time. */
import { setTimeout as pause } from 'node:timers/promises'
import { z } from 'zod'
import { cancellation, fail } from '../errors'
import { Runner, type Terminal } from '../run/runner'
import type { Session } from '../session'
import { pathOf } from '../uris'
import { name, none, text, uri } from './schemas'

/** Between two pieces of output, so that a program which prints without end leaves the page time to answer. */
const OUTPUT_PAUSE_MS = 20

export function addConsoleHandlers(session: Session): void {
  const { router } = session
  let open: { runner: Runner; key: string } | undefined
  let isBusy = false
  let reply: ((answer: string | undefined) => void) | undefined

  const terminal: Terminal = {
    write: (text, isError) => (router.notify('console/output', { text, isError }), pause(OUTPUT_PAUSE_MS)),
    ask: (question) => (router.notify('console/question', question), new Promise((resolve) => (reply = resolve))),
  }
  const close = (): null => {
    open?.runner.close()
    open = undefined
    return null
  }
  void session.ended.then(close)

  router.request('console/run', z.object({ uri, theory: name, expression: text }), async (params, cancel) => {
    const context = await session.readerOf(params.uri)
    if (isBusy) fail('The console is still running an expression.')
    const { overlays, ...workspace } = context.workspaceOptions()
    const key = JSON.stringify(workspace)
    if (open?.key !== key) close()
    const { runner } = (open ??= { runner: new Runner(workspace, terminal), key })
    const signal = AbortSignal.any([cancel, context.signal])
    const interrupt = (): void => void runner.interrupt()
    if (signal.aborted) throw cancellation()
    signal.addEventListener('abort', interrupt)
    isBusy = true
    try {
      return await runner.run({
        files: [pathOf(params.uri)],
        theory: params.theory,
        expression: params.expression,
        overlays,
      })
    } catch (error) {
      throw signal.aborted ? cancellation() : error
    } finally {
      signal.removeEventListener('abort', interrupt)
      isBusy = false
      reply = undefined
    }
  })
  router.request('console/answer', z.object({ answer: text.nullable() }), ({ answer }) => {
    const waiting = reply ?? fail('No program is waiting for an answer.')
    reply = undefined
    waiting(answer ?? undefined)
    return null
  })
  router.request('console/reset', none, close)
}
