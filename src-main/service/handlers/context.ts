/** Opening contexts, and the views of their theories. */
import { z } from 'zod'
import { messageOf } from '../../../shared/text'
import type { Session } from '../session'
import { locate, pathOf } from '../uris'
import { formulaRef, inContext, inFile, inTheories, name, uri } from './schemas'

export function addContextHandlers(session: Session): void {
  const { router, service } = session

  router.request('context/open', z.object({ location: uri }), async ({ location }) => {
    const context = session.openContext(locate(location))
    const info = await context.survey.listed()
    if (service.wanted?.context !== info.uri) service.wanted = undefined
    try {
      service.settings.addRecent(context.folder)
    } catch (error) {
      router.warn(messageOf(error))
    }
    return info
  })
  router.request('context/close', inContext, async ({ context }) => {
    await session.closeContext(session.context(context))
    return null
  })
  router.request('context/status', inContext, ({ context }) => session.context(context).survey.settled())
  router.request('context/reset', inContext, (params) => {
    const context = session.context(params.context)
    context.reset()
    return context.survey.settled()
  })
  const libraries = inContext.extend({ libraries: z.array(uri).max(100) })
  router.request('context/setPreludeLibraries', libraries, async (params) => {
    const context = session.context(params.context)
    await context.change(context.checker.call('setPreludeLibraries', params))
    return context.survey.settled()
  })
  router.request('context/importGraph', inContext.extend({ theory: name.optional() }), (params) =>
    session.context(params.context).checker.call('importGraph', params),
  )
  const search = inContext.extend({
    query: name,
    caseSensitive: z.boolean().optional(),
    wholeWord: z.boolean().optional(),
    inProofs: z.boolean().optional(),
  })
  router.request('context/search', search, (params, signal) =>
    session.context(params.context).checker.call('searchText', params, { signal }),
  )

  router.request('file/typecheck', inFile, ({ uri }) => session.ownerOf(uri).survey.fileNow(pathOf(uri)))
  router.request('theory/tccs', inTheories, async (params) =>
    (await session.readerOf(params.uri)).checker.call('tccs', params),
  )
  router.request('theory/statuses', inTheories.extend({ imports: z.boolean().optional() }), async (params) =>
    (await session.readerOf(params.uri)).checker.call('theoryStatuses', params),
  )
  router.request('theory/expanded', inTheories, async (params) =>
    (await session.readerOf(params.uri)).checker.call('expanded', params),
  )
  router.request('formula/chain', formulaRef, async (ref) =>
    (await session.readerOf(ref.uri)).checker.call('chain', ref),
  )
}
