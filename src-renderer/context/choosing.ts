/** Which theory or formula a command is meant for: the one at the cursor, or else one that the user picks. */
import type { FormulaInfo, FormulaRef, TheoryInfo, TheoryRef } from '../../shared/protocol'
import { request } from '../connection/client'
import { holdsTheories } from '../editor/document.svelte'
import { activeDocument, openFile } from '../editor/documents.svelte'
import { goTo } from '../editor/navigation'
import { symbolsAt } from '../editor/symbols'
import { tabs } from '../editor/tabs.svelte'
import { proofs } from '../sequent/proofs.svelte'
import { pick } from '../widgets/ask'
import type { Choice } from '../widgets/types'
import { checkFile } from './checking'
import { context } from './context.svelte'

const formulaChoice = (value: FormulaInfo): Choice<FormulaInfo> => ({
  value,
  label: value.formula,
  detail: value.theory,
  status: value.status,
  names: [value.formula],
})

export const pickFormula = (title: string, formulas = context.formulas): Promise<FormulaInfo | undefined> =>
  pick(title, formulas.map(formulaChoice))

/** What the view in front is about, if it is about a theory or a formula. */
export const subjectOfView = () => tabs.active?.props.subject as (TheoryRef & Partial<FormulaRef>) | undefined

async function atCursor(): Promise<{ theory?: TheoryInfo; declaration?: string }> {
  const document = activeDocument()
  if (!document || !holdsTheories(document.uri)) return {}
  const { uri } = document
  const found = document.readOnly
    ? request('theory/statuses', { uri })
    : checkFile(uri).then(({ theories }) => theories)
  const [theories] = await Promise.all([found, document.refreshStructure()])
  const [theory, declaration] = symbolsAt(document.symbols, document.cursor)
  return {
    theory: theories.find((other) => other.theory === theory?.name) ?? theories[0],
    declaration: declaration?.name,
  }
}

export async function chosenTheory(): Promise<TheoryRef | undefined> {
  const choices = () => context.theories.map((value) => ({ value, label: value.theory }))
  return subjectOfView() ?? (await atCursor()).theory ?? pick('Choose a theory', choices())
}

export async function chosenFormula(): Promise<FormulaRef | undefined> {
  if (proofs.active && document.activeElement?.closest('[data-proof]')) return proofs.active.ref
  const subject = subjectOfView()
  if (subject?.formula) return subject as FormulaRef
  const { theory, declaration } = await atCursor()
  const nearby = theory?.formulas ?? context.formulas.filter((formula) => formula.theory === subject?.theory)
  const meant = nearby.find(({ formula }) => formula === declaration)
  return meant ?? pickFormula('Choose a formula', [...new Set([...nearby, ...context.formulas])])
}

/** Goes to a file or a formula of the context, by name. */
export async function goToAnything(): Promise<void> {
  const current = (): Choice<() => unknown>[] => [
    ...[...context.files, ...context.info!.otherFiles].map(({ uri, name }) => ({
      label: name,
      names: [name],
      value: () => openFile(uri),
    })),
    ...context.formulas.map((formula) => ({ ...formulaChoice(formula), value: () => goTo(formula) })),
  ]
  const go = await pick('Go to a file or a formula', { current })
  await go?.()
}
