/** The steps that a replay tries on a goal that the script expects to be finished. */
import { listItems, printSexp, readSexp, type Sexp } from '../syntax/sexp'
import type { Script } from '../strategies/script'
import type { ProofNode } from './node'

/** In polls of the monitor, so that a replay takes the same course on every machine. */
export const CLOSER_WORK = 12_000

const finishing = (...texts: string[]): Sexp[] => texts.map((text) => readSexp(`(finalize ${text})`))

/** Any step of PVS simplifies a little more than it shows. */
const MILD = finishing('(assert)')
const FOR_TCC = finishing('(assert)', '(earlier-tcc)', '(subtype-tcc)')
const STRONG = finishing(
  '(grind :defs nil)',
  '(subtype-tcc)',
  '(grind :if-match nil)',
  '(earlier-tcc)',
  '(then (skosimp* t) (all-typepreds) (reveal *) (assert) (grind :defs nil :if-match all))',
  '(grind :polarity? t)',
  '(grind-reals)',
  '(field)',
  '(grind-with-ext)',
)

const CLOSING = /^(?:assert|propax|prop|ground|smash|bash|reduce|field|.*grind.*|.*-tcc|tcc|.*-and-simplify)$/i

/** Whether a command is one that proofs end with because it decides goals, and not by the way. */
const isClosing = ({ command }: Script): boolean => CLOSING.test(printSexp(listItems(command)?.[0] ?? command))

/**
 * For a goal that `step` has left and that no branch of the script has finished. Only a TCC, or a goal that the script
 * has tried to decide, gets more than assert, and with `thorough` all that we have.
 */
export function closersFor(goal: ProofNode, step: Script, hasBranch: boolean, thorough: boolean): readonly Sexp[] {
  if (!goal.isTcc && hasBranch) return []
  if (!goal.isTcc && !isClosing(step)) return MILD
  const first = goal.isTcc ? FOR_TCC : MILD
  const isNew = (closer: Sexp): boolean => !first.some((other) => printSexp(other) === printSexp(closer))
  return thorough ? [...first, ...STRONG.filter(isNew)] : first
}
