/** Between saved proofs and ProofLite scripts, for a theory or for one of its formulas. */
import type { TheoryRef } from '../../shared/protocol'
import { request } from '../connection/client'
import { openFile } from '../editor/documents.svelte'
import { pvsLanguage } from '../editor/languages'
import { tabs } from '../editor/tabs.svelte'
import TextView from '../editor/TextView.svelte'
import { notices } from '../shell/notices.svelte'
import { count } from '../widgets/text'

type Subject = TheoryRef & { formula?: string }

const paramsOf = ({ uri, theory, formula }: Subject): Subject => ({ uri, theory, formula })
const nameOf = ({ theory, formula }: Subject): string => formula ?? theory

export async function insertProofLite(subject: Subject): Promise<void> {
  const document = await openFile(subject.uri)
  if (document.readOnly) return notices.show('info', `${document.name} is read-only here.`)
  const { edits } = await request('prooflite/write', paramsOf(subject))
  if (edits.length === 0) return notices.show('info', `${nameOf(subject)} has no proof in the .prf file.`)
  document.view.dispatch({
    changes: edits.map(({ range, newText }) => ({ ...document.locate(range), insert: newText })),
  })
}

export async function showProofLite(subject: Subject): Promise<void> {
  const { text } = await request('prooflite/write', paramsOf(subject))
  if (!text) return notices.show('info', `${nameOf(subject)} has no saved proof.`)
  tabs.remove('prooflite')
  tabs.show('prooflite', `ProofLite: ${nameOf(subject)}`, TextView, {
    text,
    label: 'ProofLite script',
    language: pvsLanguage,
  })
}

export async function installProofLite(subject: Subject, force: boolean): Promise<void> {
  const { formulas } = await request('prooflite/install', { ...paramsOf(subject), force })
  if (formulas.length > 0) notices.show('good', `Saved ${count(formulas.length, 'script')} in the .prf file.`)
  else notices.show('info', `${nameOf(subject)} has no ProofLite script${force ? '' : ' that lacks a saved proof'}.`)
}
