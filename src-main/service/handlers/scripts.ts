/** Saved proofs and orphans. */
import { z } from 'zod'
import type { Session } from '../session'
import { pathOf } from '../uris'
import { formulaRef, inContext, name, text } from './schemas'

export function addScriptHandlers(session: Session): void {
  const { router } = session

  router.request('script/list', formulaRef, async (ref) =>
    (await session.readerOf(ref.uri)).checker.call('listScripts', ref),
  )
  const install = formulaRef.extend({
    script: text,
    name: name.optional(),
    replace: z.boolean().optional(),
    asNew: z.boolean().optional(),
    expected: name.nullish(),
  })
  router.request('script/install', install, (params, signal) => {
    const context = session.ownerOf(params.uri)
    return context.change(context.assist('installScript', params, signal))
  })
  router.request('script/setDefault', formulaRef.extend({ name }), (params, signal) => {
    const context = session.ownerOf(params.uri)
    return context.change(context.assist('setDefaultScript', params, signal))
  })
  router.request('script/delete', formulaRef.extend({ name, expected: name.optional() }), (params) => {
    const context = session.ownerOf(params.uri)
    return context.change(context.checker.call('deleteScript', params))
  })
  router.request('script/draft', formulaRef.extend({ script: text.optional() }), ({ script, ...ref }) => {
    session.findOwner(pathOf(ref.uri))?.drafts.set(ref, script)
    return null
  })
  const theoryOrFormula = formulaRef.partial({ formula: true })
  router.request('prooflite/write', theoryOrFormula, async (params) =>
    (await session.readerOf(params.uri)).checker.call('writeProofLite', params),
  )
  router.request('prooflite/install', theoryOrFormula.extend({ force: z.boolean().optional() }), (params) => {
    const context = session.ownerOf(params.uri)
    return context.change(context.checker.call('installProofLite', params))
  })
  router.request('orphan/list', inContext, ({ context }) => session.context(context).checker.call('listOrphans', {}))
  router.request('orphan/attach', formulaRef.extend({ id: name }), (params, signal) => {
    const context = session.ownerOf(params.uri)
    return context.change(context.assist('attachOrphan', params, signal))
  })
}
