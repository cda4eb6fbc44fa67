/** Proof search, counterexamples and lemma search, as the user calls for them. */
import type { FormulaRef } from '../../shared/protocol'
import { counterexampleText } from '../../shared/status'
import { request } from '../connection/client'
import { refOf } from '../context/status'
import { notices } from '../shell/notices.svelte'
import { pick } from '../widgets/ask'
import { proofs, startProof } from './proofs.svelte'
import type { ProofSession } from './session.svelte'

const NO_COUNTEREXAMPLE = 'No counterexample was found, which does not show that it is true.'
const NO_PROOF = 'No proof was found in the time allowed. Take a step by hand, or bring in a lemma, and try again.'

export async function tryToProve(session: ProofSession): Promise<void> {
  session.finding = undefined
  const found = await session.assistance.run('Looking for a proof', (signal) =>
    request('tool/search', { proof: session.id }, signal),
  )
  if (found !== undefined) session.finding = found ?? { nothing: NO_PROOF }
}

export async function tryToProveFormula(ref: FormulaRef): Promise<void> {
  const session = await startProof(ref, { mode: 'fresh' })
  if (session) await tryToProve(session)
}

export async function refuteGoal(session: ProofSession): Promise<void> {
  session.finding = undefined
  const found = await session.assistance.run('Looking for a counterexample', (signal) =>
    request('tool/refute', { proof: session.id }, signal),
  )
  if (found !== undefined) session.finding = found ? { counterexample: found } : { nothing: NO_COUNTEREXAMPLE }
}

export async function refuteFormula(ref: FormulaRef): Promise<void> {
  const found = await proofs.task.run(`Looking for a counterexample to ${ref.formula}`, (signal) =>
    request('tool/refute', refOf(ref), signal),
  )
  if (found) notices.show('bad', `${ref.formula} is ${counterexampleText(found)}.`)
  else if (found === null) notices.show('info', `${ref.formula}: ${NO_COUNTEREXAMPLE}`)
}

/** Lets the user find a lemma, and puts the command that brings it in at the prompt. */
export async function findLemma(session: ProofSession): Promise<void> {
  const name = await pick('Find a lemma by name, by constants, or by a pattern such as abs(_ * _)', async (query) => {
    const lemmas = await request('proof/lemmas', { proof: session.id, query })
    return lemmas.map(({ name, theory, statement }) => ({ value: name, label: name, detail: theory, code: statement }))
  })
  if (name) session.prompt?.fill(`(lemma "${name}")`)
}
