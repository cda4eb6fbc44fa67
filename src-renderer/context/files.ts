import { request } from '../connection/client'
import { exportText } from '../connection/host'
import { discardTab, documents, openFile } from '../editor/documents.svelte'
import { closeProof, proofs } from '../sequent/proofs.svelte'
import { notices } from '../shell/notices.svelte'
import { ask, askText } from '../widgets/ask'
import { count, fileName } from '../widgets/text'
import { context } from './context.svelte'
import { chooseFolder } from './folders'

export async function createFile(): Promise<void> {
  const created = await askText({
    title: 'New theory',
    label: 'Name of the theory. Its file gets the same name.',
    confirm: 'Create',
    submit: (name) => request('file/create', { context: context.uri, name }),
  })
  if (created) await openFile(created.uri)
}

async function closeProofsOf(uri: string): Promise<boolean> {
  for (const session of proofs.list) if (session.ref.uri === uri && !(await closeProof(session))) return false
  return true
}

export async function renameFile(uri: string): Promise<void> {
  const document = documents.get(uri)
  const renamed = await askText({
    title: `Rename ${fileName(uri)}`,
    label: 'New name. The file’s proofs go with it.',
    initial: fileName(uri),
    confirm: 'Rename',
    async submit(name) {
      const ready = (await closeProofsOf(uri)) && (!document?.unsaved || (await document.save()))
      return ready ? request('file/rename', { uri, name }) : undefined
    },
  })
  if (!renamed || !document) return
  discardTab(uri)
  await openFile(renamed.uri)
}

export async function deleteFile(uri: string): Promise<void> {
  const name = fileName(uri)
  if (!(await ask(`Delete ${name}?`, 'The file and its proofs are moved to the context’s trash folder.', 'Delete')))
    return
  if (!(await closeProofsOf(uri))) return
  const { trash } = await request('file/delete', { uri })
  discardTab(uri)
  notices.show('info', `Moved ${name} to ${trash}.`)
}

export async function writeDump(): Promise<void> {
  const { name, text } = await request('dump/write', { context: context.uri })
  await exportText(name, text)
}

export function unpackDump(): void {
  const input = Object.assign(document.createElement('input'), { type: 'file' })
  input.onchange = async () => {
    const { files } = await request('dump/unpack', { context: context.uri, text: await input.files![0].text() })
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
