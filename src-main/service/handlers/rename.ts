/** Renaming with a preview and an undo. LSP's own rename is among the language handlers. */
import type { Session } from '../session'
import { pathOf } from '../uris'
import { inContext, inFile, name, position } from './schemas'

export function addRenameHandlers(session: Session): void {
  const { router } = session
  const planned = inContext.extend({ id: name })

  router.request('rename/preview', inFile.extend({ position, newName: name }), ({ uri, ...request }, signal) =>
    session.ownerOf(uri).renames.preview({ ...request, path: pathOf(uri) }, signal),
  )
  router.request('rename/apply', planned, ({ context, id }) => session.context(context).renames.apply(id))
  router.request('rename/undo', planned, ({ context, id }) => session.context(context).renames.undo(id))
}
