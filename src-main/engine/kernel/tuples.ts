/** The rule that takes bound tuples apart. */
import { Binder, Tuple, Variable, type Term } from '../logic/terms'
import { substitute, valuesAlong } from '../logic/substitution'
import { mapChildren } from '../logic/traverse'
import { infer, type Inference } from './inference'
import type { Formula, Sequent } from './sequent'
import { plugIn } from './simplify/redexes'
import { rewritten } from './structural'

/** A lambda's domain must stay the same, so its tuple has to be its only variable. */
function detupled(term: Term, onlySingles: boolean): Term {
  const inner = mapChildren(term, (child) => detupled(child, onlySingles))
  if (inner.kind !== 'binder' || !inner.variables.some(({ type }) => type.kind === 'tuple-type')) return inner
  if (inner.variables.length > 1 && (onlySingles || inner.binder === 'lambda')) return inner
  const [variables, values]: [Variable[], Term[]] = [[], []]
  for (const { name, type: written } of inner.variables) {
    const type = substitute(written, inner.variables.slice(0, values.length), values)
    const parts =
      type.kind === 'tuple-type'
        ? valuesAlong(type.parts, (own, _, i) => new Variable(`${name}_${i + 1}`, own))
        : [new Variable(name, type)]
    variables.push(...parts)
    values.push(type.kind === 'tuple-type' ? new Tuple(parts, type) : parts[0])
  }
  return new Binder(inner.binder, variables, plugIn(inner.body, inner.variables, values), inner.hint)
}

/** `FORALL (x: [S, T]): p(x)` is `FORALL (x_1: S, x_2: T): p(x_1, x_2)`, and likewise for EXISTS and LAMBDA. */
export function detuple(goal: Sequent, targets: readonly Formula[], onlySingles: boolean): Inference | undefined {
  const subgoal = rewritten(goal, targets, (formula) => formula.with(detupled(formula.term, onlySingles)))
  return subgoal && infer(goal, [subgoal])
}
