/** Bringing a goal back to the numbering that a script was written for, and rewriting the script for the new one. */
import { axiom } from '../../kernel/axiom'
import type { Formula, Sequent } from '../../kernel/sequent'
import { termsEqual } from '../../logic/equality'
import type { Script } from '../../strategies/script'
import { call, type Sexp } from '../../syntax/sexp'
import { PROPAX } from '../scripts'
import type { Trials } from '../trials'
import { mapArguments } from './arguments'

const MOST_MOVED = 5

/** Commands that undo an edit of the statement, as far as the numbers of the formulas go. */
export interface Rearrangement {
  readonly commands: readonly Sexp[]
  /** Whether the rest of the script may do without the commands, with other numbers. */
  readonly isBookkeeping: boolean
  readonly change: string
}

/** Puts the first formulas of one side into another order, by moving each to the front. */
function inOrder(side: readonly Formula[], wanted: readonly Formula[]): Sexp[] {
  const sign = side[0].isAntecedent ? -1 : 1
  const count = wanted.findLastIndex((formula, i) => formula !== side[i]) + 1
  let now = side
  return wanted
    .slice(0, count)
    .reverse()
    .flatMap((formula) => {
      const at = now.indexOf(formula) + 1
      now = [formula, ...now.filter((other) => other !== formula)]
      return at > 1 ? [call('copy', sign * at), call('delete', sign * (at + 1))] : []
    })
}

/** For formulas that the last step has brought: one of them may be new to the statement, or they may have changed places. */
export function* rearrangements(goal: Sequent, fresh: readonly Formula[]): Generator<Rearrangement> {
  if (!fresh.length) return
  yield { commands: [call('flatten')], isBookkeeping: false, change: 'Added a (flatten).' }
  for (const formula of fresh) {
    const commands = [call('delete', goal.numberOf(formula))]
    yield { commands, isBookkeeping: true, change: 'Renumbered the formulas, for one that is new.' }
  }
  const change = 'Renumbered the formulas, for some that have changed places.'
  for (const side of [goal.antecedents, goal.consequents]) {
    const movable = side.filter((formula) => fresh.includes(formula)).slice(0, MOST_MOVED)
    for (const [i, formula] of movable.entries())
      for (const other of movable.filter((_, j) => j !== i && j !== i - 1)) {
        const wanted = side.toSpliced(side.indexOf(formula), 1).toSpliced(side.indexOf(other), 0, formula)
        yield { commands: inOrder(side, wanted), isBookkeeping: true, change }
      }
  }
}

/** The script of the `model` goal, with the numbers of a goal that has the same formulas, and perhaps more. */
export function renumbered(trials: Trials, model: Sequent, goal: Sequent, script: Script): Script | undefined {
  if (axiom(goal)) return PROPAX
  const number = (fnum: number): number => {
    const [formula] = model.select(fnum)
    const isSame = (other: Formula): boolean =>
      other.isAntecedent === formula.isAntecedent && termsEqual(other.term, formula.term)
    const twin = formula && (goal.formulas.find((other) => other === formula) ?? goal.formulas.find(isSame))
    return twin ? goal.numberOf(twin) : fnum
  }
  const command = mapArguments(script.command, trials.commandsAt(goal), { number })
  const [models, subgoals] = [trials.step(model, script.command), trials.step(goal, command)]
  if (!models || !subgoals || (subgoals.length && subgoals.length !== models.length)) return undefined
  return trials.after(goal, command, (subgoal) => {
    const i = subgoals.indexOf(subgoal)
    return renumbered(trials, models[i], subgoal, script.branches[i])
  })
}
