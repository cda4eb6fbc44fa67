/** Comparing a version in the local history with the present, and bringing it back. */
import type { FormulaInfo, HistoryEntry } from '../../shared/protocol'
import { request } from '../connection/client'
import { pickFormula } from '../context/choosing'
import { context } from '../context/context.svelte'
import { refOf } from '../context/status'
import { documents, openFile } from '../editor/documents.svelte'
import { installScript } from '../script/install'
import { notices } from '../shell/notices.svelte'

export interface Comparison {
  entry: HistoryEntry
  text: string
  /** Absent where the file is gone, or the formula has no proof. */
  current?: string
  /** That of the file when it was compared. */
  revision?: string
}

export const subjectOf = ({ file, proof }: HistoryEntry): string => (proof ? `${proof.theory}.${proof.formula}` : file)

function formulaOf({ proof }: HistoryEntry): FormulaInfo | undefined {
  return context.formulas.find(({ theory, formula }) => theory === proof?.theory && formula === proof.formula)
}

async function present(entry: HistoryEntry): Promise<Pick<Comparison, 'current' | 'revision'>> {
  if (entry.proof) {
    const formula = formulaOf(entry)
    const saved = formula ? await request('script/list', refOf(formula)) : []
    const proof = saved.find(({ name }) => name === entry.proof!.name) ?? saved.find(({ isDefault }) => isDefault)
    return { current: proof?.script }
  }
  const uri = [...context.files, ...context.info!.otherFiles].find(({ name }) => name === entry.file)?.uri
  if (!uri) return {}
  const { text, revision } = await request('file/read', { uri })
  return { current: documents.get(uri)?.text() ?? text, revision }
}

export async function compare(entry: HistoryEntry): Promise<Comparison> {
  const { text } = await request('history/read', { context: context.uri, id: entry.id })
  return { entry, text, ...(await present(entry)) }
}

/** A text takes its file's place. A proof goes beside the formula's others, or to another formula if that is gone. */
export async function restore({ entry, text, current, revision }: Comparison): Promise<void> {
  if (entry.proof) {
    const formula = formulaOf(entry) ?? (await pickFormula(`Restore the proof of ${entry.proof.formula} to`))
    if (formula) await installScript(formula, text, { name: entry.proof.name, asNew: true })
    return
  }
  const { uri } = await request('history/restore', { context: context.uri, id: entry.id, revision })
  await documents.get(uri)?.follow()
  await openFile(uri)
  notices.show('good', `Restored ${entry.file}.${current === undefined ? '' : ' What it held is in the history.'}`)
}
