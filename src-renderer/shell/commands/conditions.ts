/** When commands apply, and what they act on. */
import type { FormulaRef, TheoryRef } from '../../../shared/protocol'
import { chosenFormula, chosenTheory, subjectOfView } from '../../context/choosing'
import { context } from '../../context/context.svelte'
import { activeDocument } from '../../editor/documents.svelte'
import { proofs } from '../../sequent/proofs.svelte'
import type { ProofSession } from '../../sequent/session.svelte'
import { withTypeAhead } from '../../sequent/type-ahead'
import type { Command } from './registry'

type Behaviour = Pick<Command, 'when' | 'run'>

export const inContext = (run: () => unknown): Behaviour => ({ when: () => !!context.info, run })

export const inEditor = (run: () => unknown): Behaviour => ({ when: () => !!activeDocument(), run })

/** For the file of the context that is in front. */
export const onFile = (run: (uri: string) => unknown): Behaviour => ({
  when: () => !!context.file(activeDocument()?.uri),
  run: () => run(activeDocument()!.uri),
})

/** The same, or the file of the theory that the view in front is about. */
export function onFileOrView(run: (uri: string) => unknown): Behaviour {
  const uri = () => (activeDocument() ?? subjectOfView())?.uri
  return { when: () => !!context.file(uri()), run: () => run(uri()!) }
}

const onChosen = <T>(choose: () => Promise<T | undefined>, run: (chosen: T) => unknown) =>
  inContext(async () => {
    const chosen = await choose()
    if (chosen) await run(chosen)
  })

export const onTheory = (run: (theory: TheoryRef) => unknown): Behaviour => onChosen(chosenTheory, run)

export const onFormula = (run: (formula: FormulaRef) => unknown): Behaviour => onChosen(chosenFormula, run)

/** For a command that opens the formula's proof. */
export const toProof = (open: (formula: FormulaRef) => unknown): Behaviour =>
  inContext(() => withTypeAhead(onFormula(open).run))

export const inProof = (
  run: (session: ProofSession) => unknown,
  when: (session: ProofSession) => unknown = () => true,
): Behaviour => ({
  when: () => !!proofs.active && !!when(proofs.active),
  run: () => run(proofs.active!),
})

export const onGoal = (run: (session: ProofSession) => unknown): Behaviour => inProof(run, ({ current }) => current)
