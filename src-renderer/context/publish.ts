/** Laying out the file in front, and exporting the context and its parts. */
import type { TheoryRef } from '../../shared/protocol'
import { request } from '../connection/client'
import { exportText } from '../connection/host'
import { Task } from '../connection/task.svelte'
import { documents } from '../editor/documents.svelte'
import type { ProofSession } from '../sequent/session.svelte'
import { notices } from '../shell/notices.svelte'
import { askText } from '../widgets/ask'
import { context } from './context.svelte'

const exporting = new Task()

export async function formatFile(uri: string): Promise<void> {
  const document = documents.get(uri)!
  const { doc } = document.view.state
  const edits = await request('textDocument/formatting', {
    textDocument: { uri },
    options: { tabSize: 2, insertSpaces: true },
  })
  if (doc !== document.view.state.doc) return
  if (!edits?.length) return notices.show('info', `${document.name} is laid out already.`)
  document.view.dispatch({
    changes: edits.map(({ range, newText }) => ({ ...document.locate(range), insert: newText })),
  })
}

export async function exportSite(): Promise<void> {
  const folder = await askText({
    title: 'Export as a web site',
    label: 'Folder for the site. The proofs are replayed first.',
    initial: `${context.info!.path}/html`,
    confirm: 'Export',
    submit: (text) => text,
  })
  if (!folder) return
  notices.show('info', 'Replaying the proofs for the site…', { label: 'Stop', run: () => exporting.cancel() })
  const site = await exporting.run(folder, (signal) => request('export/html', { context: context.uri, folder }, signal))
  if (site) notices.show('good', `The site starts at ${site.index}.`)
}

export async function exportLatex({ uri, theory, formula }: TheoryRef & { formula?: string }): Promise<void> {
  const { text } = await request('export/latex', { uri, theory, formula })
  await exportText(`${formula ?? theory}.tex`, text)
}

export async function exportSequent({ current }: ProofSession): Promise<void> {
  const [antecedents, consequents] = [current!.antecedents, current!.consequents].map((side) =>
    side.map(({ text }) => text),
  )
  const { text } = await request('export/latexSequent', { goal: current!.name, antecedents, consequents })
  await exportText(`${current!.name}.tex`, text)
}
