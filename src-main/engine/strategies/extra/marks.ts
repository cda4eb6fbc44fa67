/** Marks: labels that follow formulas through the steps of one command, and are gone after it. */
import type { Fnums, Formula, Sequent } from '../../kernel/sequent'
import { relabel, relabelHidden } from '../../kernel/structural'
import { isSymbol, type Sexp } from '../../syntax/sexp'
import { someFormulasOf } from '../manip/expressions/evaluate'
import { onSubgoals, sequence, withGoal, type Strategy } from '../strategy'

let marksMade = 0

export const newMark = (stem = 'mark'): string => `${stem}:${++marksMade}`

/** Gives formulas more labels; with `replacing`, only these. */
export function addLabels(formulas: readonly Formula[], added: readonly string[], replacing = false): Strategy {
  return (goal) =>
    relabel(goal, (formula) =>
      formulas.includes(formula) && (added.length || replacing)
        ? [...new Set([...added, ...(replacing ? [] : formula.labels)])]
        : formula.labels,
    )
}

/** The labels of a formula without these; its very own where it has none of them. */
export function labelsWithout({ labels }: Formula, removed: readonly string[]): readonly string[] {
  return labels.some((label) => removed.includes(label)) ? labels.filter((label) => !removed.includes(label)) : labels
}

/** From the hidden formulas too. */
export function removeLabels(removed: readonly string[]): Strategy {
  const rest = (formula: Formula): readonly string[] => labelsWithout(formula, removed)
  return sequence(
    (goal) => relabel(goal, rest),
    (goal) => relabelHidden(goal, rest),
  )
}

/** `step` between a preparation and a cleaning up, which count for nothing where it makes no progress. */
export function between(prepare: Strategy, step: Strategy, cleanUp: Strategy): Strategy {
  return (goal) => {
    const prepared = prepare(goal)
    if (prepared?.subgoals.length === 0) return prepared
    const inference = step(prepared?.subgoals[0] ?? goal)
    if (!inference) return undefined
    return onSubgoals(prepared?.followedBy([inference]) ?? inference, () => cleanUp)
  }
}

export function withMark(formulas: readonly Formula[], use: (mark: string) => Strategy): Strategy {
  return (goal) => {
    const mark = newMark()
    return between(addLabels(formulas, [mark]), use(mark), removeLabels([mark]))(goal)
  }
}

/** Follows the formulas that an extended expression means. */
export function tracking(fnums: Sexp, use: (fnums: Fnums) => Strategy): Strategy {
  const side = ['*', '+', '-'].find((name) => isSymbol(fnums, name))
  return side ? use(side) : withGoal((goal) => withMark(someFormulasOf(goal, fnums), use))
}

/** A step on the formulas that have one of these labels by then. */
export function onLabelled(labels: Fnums, step: (...formulas: Formula[]) => Strategy): Strategy {
  return (goal: Sequent) => step(...goal.select(labels))(goal)
}
