/** Reading and changing files. */
import { z } from 'zod'
import { readTextFile, writeTextFile } from '../../workspace/files/text-file'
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
    const saved = writeTextFile(path, text, { expectedVersion })
    await context.saved(path)
    return { revision: saved, copy }
  })

  router.request('file/create', inContext.extend({ name, text: text.optional() }), (params) => {
    const context = session.context(params.context)
    const path = createFile(context.folder, params.name, params.text)
    context.diskChanged()
    return { uri: uriOf(path) }
  })

  /** Moves a file away. Its document is closed, so that the editor's text does not stand in for it. */
  function remove(uri: string, move: (path: string) => string): string {
    const [context, path] = [session.ownerOf(uri), pathOf(uri)]
    if (context.proofs().some((proof) => pathOf(proof.ref.uri) === path)) fail('Close the proofs in this file first.')
    const result = move(path)
    session.closeDocument(path)
    context.diskChanged()
    return result
  }
  router.request('file/rename', inFile.extend({ name }), ({ uri, name }) => ({
    uri: uriOf(remove(uri, (path) => renameFile(path, name))),
  }))
  router.request('file/delete', inFile, ({ uri }) => ({ trash: remove(uri, deleteFile) }))

  router.request('dump/write', inContext.extend({ uri: uri.optional() }), (params) => {
    const context = params.uri ? session.ownerOf(params.uri) : session.context(params.context)
    return context.checker.call('writeDump', params)
  })
  router.request('dump/unpack', inContext.extend({ text }), (params) => {
    const context = session.context(params.context)
    return context.change(context.checker.call('unpackDump', params))
  })
}
