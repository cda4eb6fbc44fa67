import { request } from '../connection/client'
import { exportText } from '../connection/host'
import { discardTab, documents, moveDocument, openFile } from '../editor/documents.svelte'
import { closeProof, proofs } from '../sequent/proofs.svelte'
import { notices } from '../shell/notices.svelte'
import { ask, askText } from '../widgets/ask'
import { count, fileName } from '../widgets/text'
import { context } from './context.svelte'
import { chooseFolder } from './folders'
import { followInViews } from './following'
import { showHistory } from './views'

export async function createFile(): Promise<void> {
  const created = await askText({
    title: 'New theory',
    label: 'Name of the theory. Its file gets the same name.',
    confirm: 'Create',
    submit: (name) => request('file/create', { context: context.uri, name }),
  })
  if (!created) return
  const { view } = await openFile(created.uri)
  const beforeBody = /\nBEGIN\n\n */.exec(view.state.doc.toString())
  if (beforeBody) view.dispatch({ selection: { anchor: beforeBody.index + beforeBody[0].length } })
}

async function closeProofsOf(uri: string): Promise<boolean> {
  for (const session of proofs.list) if (session.ref.uri === uri && !(await closeProof(session))) return false
  return true
}

/** Makes the open editor and views of a file those of its new name. */
export async function followFile(from: string, uri: string): Promise<void> {
  await moveDocument(from, uri)
  await followInViews((subject) => (subject.uri === from ? { ...subject, uri } : subject))
}

export async function renameFile(uri: string): Promise<void> {
  const document = documents.get(uri)
  const renamed = await askText({
    title: `Rename ${fileName(uri)}`,
    label: 'New name. The file is saved, and its proofs go with it.',
    initial: fileName(uri),
    confirm: 'Rename',
    async submit(name) {
      return !document?.unsaved || (await document.save()) ? request('file/rename', { uri, name }) : undefined
    },
  })
  if (renamed) await followFile(uri, renamed.uri)
}

export async function deleteFile(uri: string): Promise<void> {
  const name = fileName(uri)
  const what = documents.get(uri)?.unsaved ? 'its proofs and your unsaved changes' : 'its proofs'
  if (!(await ask(`Delete ${name}?`, `The local history can bring it back, with ${what}.`, 'Delete'))) return
  if (!(await closeProofsOf(uri))) return
  await request('file/delete', { uri })
  discardTab(uri)
  notices.show('info', `Deleted ${name}.`, { label: 'Show the history', run: () => showHistory(name) })
}

export async function writeDump(): Promise<void> {
  const { name, text } = await request('dump/write', { context: context.uri })
  await exportText(name, text)
}

/** The service finds a file's encoding, so it gets the bytes. */
function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader()
    reader.onload = () => resolve(String(reader.result).replace(/^[^,]*,?/, ''))
    reader.onerror = () => reject(reader.error)
    reader.readAsDataURL(file)
  })
}

export function unpackDump(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' })
  input.onchange = async () => {
    const { files } = await request('dump/unpack', { context: context.uri, bytes: await base64Of(input.files![0]) })
    notices.show('good', `Unpacked ${count(files.length, 'file')}.`)
  }
  input.click()
}

export async function setPreludeLibraries(libraries: string[]): Promise<void> {
  context.info = await request('context/setPreludeLibraries', { context: context.uri, libraries })
}

export async function loadPreludeLibrary(): Promise<void> {
  const folder = await chooseFolder('Load a prelude library')
  if (!folder) return
  await setPreludeLibraries([...context.info!.preludeLibraries, folder])
  notices.show('good', `The theories of ${folder} can now be used without importing them.`)
}
