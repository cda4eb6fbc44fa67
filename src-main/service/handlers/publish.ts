/** Exports, and laying out a file. */
import { z } from 'zod'
import { isTheoryFile } from '../context/file-names'
import type { OpenContext } from '../context/open-context'
import { exportLatex, exportSite, type ExportOptions } from '../publish/export'
import { sequentLatex } from '../publish/latex'
import type { Session } from '../session'
import { locate, pathOf } from '../uris'
import { formulaRef, inContext, inDocument, name, text, uri } from './schemas'

export function addPublishHandlers(session: Session): void {
  const { router, service } = session

  function optionsFor(context: OpenContext, cancel: AbortSignal): ExportOptions {
    const { timeout, jobs } = service.settings.current
    const signal = AbortSignal.any([cancel, context.signal])
    return { workspace: context.workspaceOptions(), timeout, jobs: jobs || undefined, signal }
  }

  router.request('export/html', inContext.extend({ folder: uri }), async (params, signal) => {
    const context = session.context(params.context)
    return { index: await context.change(exportSite(optionsFor(context, signal), locate(params.folder))) }
  })
  router.request('export/latex', formulaRef.partial({ formula: true }), async ({ uri, theory, formula }, signal) => {
    const context = await session.readerOf(uri)
    const options = { ...optionsFor(context, signal), files: [pathOf(uri)], theory, formula }
    return { text: await context.change(exportLatex(options)) }
  })
  const formulas = z.array(text)
  router.request(
    'export/latexSequent',
    z.object({ goal: name, antecedents: formulas, consequents: formulas }),
    (sequent) => ({
      text: sequentLatex(sequent),
    }),
  )
  router.lspRequest('textDocument/formatting', inDocument, ({ textDocument }) => {
    const path = pathOf(textDocument.uri)
    return isTheoryFile(path) ? session.findOwner(path)?.checker.call('layoutEdits', { path }) : undefined
  })
}
