/** Reading and changing files. */
import { basename } from 'node:path'
import { z } from 'zod'
import { decode } from '../../workspace/files/encoding'
import { readTextFile } from '../../workspace/files/text-file'
import { createFile, deleteFile, keepCopy, renameFile } from '../context/file-operations'
import { readIfPossible } from '../documents'
import { fail } from '../errors'
import type { Session } from '../session'
import { pathOf, uriOf } from '../uris'
import { inContext, inFile, name, text, uri } from './schemas'

export function addFileHandlers(session: Session): void {
  const { router } = session

  router.request('file/read', inFile, async ({ uri }) => {
    await session.readerOf(uri)
    const { text, version, format } = readTextFile(pathOf(uri))
    return { text, revision: version, readOnly: !session.findOwner(pathOf(uri)), encoding: format.encoding }
  })

  const save = inFile.extend({ text, revision: z.string(), overwrite: z.boolean().optional() })
  router.request('file/save', save, async ({ uri, text, revision, overwrite }) => {
    const [context, path] = [session.ownerOf(uri), pathOf(uri)]
    const expectedVersion = (overwrite && readIfPossible(path)?.version) || revision
    const copy = expectedVersion === revision ? undefined : keepCopy(path)
    const saved = await context.write(path, text, { expectedVersion })
    await context.saved(path)
    return { revision: saved, copy }
  })

  router.request('file/create', inContext.extend({ name, text: text.optional() }), (params) => {
    const context = session.context(params.context)
    const path = createFile(context.folder, params.name, params.text)
    context.diskChanged()
    return { uri: uriOf(path) }
  })

  router.request('file/rename', inFile.extend({ name }), ({ uri, name }) => {
    const [context, path] = [session.ownerOf(uri), pathOf(uri)]
    const renamed = uriOf(renameFile(path, name))
    context.moved(path)
    for (const proof of context.proofsIn(path)) proof.follow({ ...proof.ref, uri: renamed })
    return { uri: renamed }
  })

  router.request('file/delete', inFile, ({ uri }) => {
    const [context, path] = [session.ownerOf(uri), pathOf(uri)]
    if (context.proofsIn(path).length) fail('Close the proofs in this file first.')
    const [document, saved] = [session.documents.get(path), readIfPossible(path)?.text]
    const trash = deleteFile(path)
    const keep = (reason: string, text: string): void =>
      context.history.keep({ file: basename(path), reason, trash: basename(trash) }, text)
    try {
      if (saved !== undefined) keep('Deleted', saved)
      if (document?.isUnsaved) keep('Unsaved when the file was deleted', document.text)
      document?.journal?.discard()
    } finally {
      context.moved(path)
    }
    return { trash }
  })

  router.request('dump/write', inContext.extend({ uri: uri.optional() }), (params) => {
    const context = params.uri ? session.ownerOf(params.uri) : session.context(params.context)
    return context.checker.call('writeDump', params)
  })
  router.request('dump/unpack', inContext.extend({ text: text.optional(), bytes: text.optional() }), (params) => {
    const context = session.context(params.context)
    const text = params.text ?? decode(Buffer.from(params.bytes ?? '', 'base64')).text
    return context.change(context.checker.call('unpackDump', { text }))
  })
}
