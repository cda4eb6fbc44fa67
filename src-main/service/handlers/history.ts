/** The local history of a context. */
import { existsSync } from 'node:fs'
import { basename, join } from 'node:path'
import { z } from 'zod'
import { restoreProofs } from '../context/file-operations'
import type { Session } from '../session'
import { pathOf, uriOf } from '../uris'
import { inContext, inFile, name, text } from './schemas'

export function addHistoryHandlers(session: Session): void {
  const { router } = session
  const version = inContext.extend({ id: name })

  router.request('history/list', inContext, ({ context }) =>
    session
      .context(context)
      .history.list()
      .map(({ id, time, reason, file, theory, formula, name }) => {
        return { id, time, reason, file, proof: theory && formula ? { theory, formula, name } : undefined }
      }),
  )
  router.request('history/read', version, ({ context, id }) => ({
    text: session.context(context).history.read(id).text,
  }))

  router.request('history/restore', version.extend({ revision: z.string().optional() }), async (params) => {
    const { history, folder } = session.context(params.context)
    const { file, text, trash } = history.read(params.id)
    const path = join(folder, file)
    const [context, wasGone] = [session.ownerOf(uriOf(path)), !existsSync(path)]
    await context.write(path, text, { expectedVersion: params.revision ?? '', reason: 'Replaced by a restore' })
    session.documents.get(path)?.supersede('Unsaved when an earlier text was restored')
    if (trash && wasGone) restoreProofs(path, trash)
    context.rewritten(path)
    return { uri: uriOf(path) }
  })

  const keep = inFile.extend({ text, reason: name, proof: z.object({ theory: name, formula: name }).optional() })
  router.request('history/keep', keep, async ({ uri, text, reason, proof }) => {
    const { history } = await session.readerOf(uri)
    history.keep({ file: basename(pathOf(uri)), ...proof, reason }, text)
    return null
  })
}
