/** The search for proofs. Nothing here is trusted: what it finds is a script, which the kernel then replays. */
import { Sequent } from '../../kernel/sequent'
import type { FormulaDecl } from '../../logic/declarations'
import { replay, type Replay } from '../../proof/replay'
import type { ProofOptions } from '../../proof/tree'
import { writeScript } from '../../strategies/script'
import { readSexp, type Sexp } from '../../syntax/sexp'
import { scopeOf } from '../../typecheck'
import { Trials } from '../trials'

const CLOSERS = ['(assert)', '(ground)', '(grind)', '(grind :if-match nil)', '(grind-with-ext)'].map((t) => readSexp(t))

/** A script that closes a goal, in the shape of `.prf` files. It changes no proof and never throws. */
export function searchGoal(goal: Sequent, options: ProofOptions): Sexp | undefined {
  const trials = new Trials(options)
  const command = CLOSERS.find((closer) => trials.step(trials.adopt(goal), closer)?.length === 0)
  return command && writeScript({ command, branches: [] })
}

/** The kernel's replay of a proof that search has found. It never throws. */
export function searchFormula(formula: FormulaDecl, options: ProofOptions): Replay | undefined {
  const script = searchGoal(Sequent.of(formula.statement, scopeOf(formula), { poll() {}, say() {} }), options)
  const found = script && replay(formula, script, options)
  return found?.proved ? found : undefined
}
