/** The steps that a replay tries on a goal that the script expects to be finished. */
import { listItems, printSexp, readSexp, sexp, type Sexp } from '../syntax/sexp'
import type { Script } from '../strategies/script'
import type { ProofNode } from './node'

/** In polls of the monitor, so that a replay takes the same course on every machine. */
export const CLOSER_WORK = 12_000

const finishing = (...texts: string[]): Sexp[] => texts.map((text) => readSexp(`(finalize ${text})`))

/** Any step of PVS simplifies a little more than it shows. */
const MILD = finishing('(assert)')
const FOR_TCC = finishing('(earlier-tcc)', '(subtype-tcc)')
const STRONG = finishing(
  '(grind :defs nil)',
  '(grind :if-match nil)',
  '(then (skosimp* t) (all-typepreds) (reveal *) (assert) (grind :defs nil :if-match all))',
  '(grind :polarity? t)',
  '(grind-reals)',
  '(field)',
  '(grind-with-ext)',
  '(then (detuple-boundvars) (grind :defs nil))',
)

/** PVS takes many a TCC for granted that follows from the types of its terms, once those and the proof's names are unfolded. */
function byTypes({ goal }: ProofNode): Sexp[] {
  const names = goal.skolems.filter(({ decl }) => decl.isDefined).map(({ decl }) => printSexp(sexp.string(decl.name)))
  const grind = `(grind :defs explicit :if-match nil :rewrites (${names.join(' ')}))`
  return finishing(`(then (hide-all-but 1) (skosimp* t) (all-typepreds) ${grind})`)
}

const OPENING = /^(?:sko\w*[!*]?|skolem-typepred|skeep\*?|flatten|split|case|.*induct\+?|hide.*|skip)$/i

/** Whether a command only opens a goal up, so that a script which ends with it was hardly meant to be finished. */
const isOpening = ({ command }: Script): boolean => OPENING.test(printSexp(listItems(command)?.[0] ?? command))

/**
 * For a goal that `step` has left and that its own branch, if it has one, does not finish. Only a TCC, or a goal that the
 * script has tried to decide, gets more than assert. The hard ones are the last resort.
 */
export function closersFor(goal: ProofNode, step: Script, hasBranch: boolean): { easy: Sexp[]; hard: Sexp[] } {
  if (goal.isTcc) return { easy: [...MILD, ...byTypes(goal), ...FOR_TCC], hard: STRONG }
  if (hasBranch) return { easy: [], hard: [] }
  return { easy: MILD, hard: isOpening(step) ? [] : [...STRONG, ...FOR_TCC, ...byTypes(goal)] }
}
