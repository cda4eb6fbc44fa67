/** The search for proofs. Nothing here is trusted: what it finds is a script, which the kernel then replays. */
import type { Sequent } from '../../kernel/sequent'
import type { FormulaDecl } from '../../logic/declarations'
import { replay, type Replay } from '../../proof/replay'
import type { ProofOptions } from '../../proof/tree'
import { writeScript } from '../../strategies/script'
import type { Sexp } from '../../syntax/sexp'
import { tolerating, Trials } from '../trials'
import { Portfolio } from './portfolio'

function search(trials: Trials, goal: () => Sequent): Sexp | undefined {
  const script = tolerating(() => new Portfolio(trials).prove(goal()))
  return script && writeScript(script)
}

/** A script that closes a goal, in the shape of `.prf` files. It changes no proof and never throws. */
export function searchGoal(goal: Sequent, options: ProofOptions): Sexp | undefined {
  const trials = new Trials(options)
  return search(trials, () => trials.adopt(goal))
}

/** The kernel's replay of a proof that search has found. It never throws. */
export function searchFormula(formula: FormulaDecl, options: ProofOptions): Replay | undefined {
  const trials = new Trials(options)
  const script = search(trials, () => trials.goalOf(formula))
  const found = script && replay(formula, script, options)
  return found?.proved ? found : undefined
}
