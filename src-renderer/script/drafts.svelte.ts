/** Scripts that are being edited and are not saved. The service hears of them, so that they outlive a crash. */
import { SvelteMap } from 'svelte/reactivity'
import type { FormulaRef, SavedProof } from '../../shared/protocol'
import { request } from '../connection/client'
import { refOf } from '../context/status'

export interface Draft {
  ref: FormulaRef
  script: string
  /** The saved proof that it was made from, as that was then. */
  origin?: SavedProof
}

/** By the id of the tab that shows them. */
export const drafts = new SvelteMap<string, Draft>()

export const scriptsTab = ({ theory, formula }: FormulaRef): string => `proofs ${theory}.${formula}`

export function setDraft(ref: FormulaRef, draft: Omit<Draft, 'ref'> | undefined): Promise<unknown> {
  if (draft) drafts.set(scriptsTab(ref), { ...draft, ref })
  else drafts.delete(scriptsTab(ref))
  return request('script/draft', { ...refOf(ref), script: draft?.script })
}

/** Gives a draft up. It goes to the history. */
export async function dropDraft(ref: FormulaRef): Promise<void> {
  const { script } = drafts.get(scriptsTab(ref)) ?? {}
  if (script === undefined) return
  const { uri, theory, formula } = ref
  await request('history/keep', { uri, proof: { theory, formula }, text: script, reason: 'Edited and not saved' })
  await setDraft(ref, undefined)
}
