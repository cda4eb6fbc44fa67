/**
 * Formulas that say the same as a goal and may be well typed where it is not. At a counterexample to one of them all of
 * the goal's guards hold, so the goal is false there and its parts are well typed. That is all that a proof of it uses.
 */
import { conjunction, forall, implies, lambda, leavesOf, operandsOf } from '../../logic/build'
import { mentions } from '../../logic/free'
import { applyReduced, substitute, valuesAlong } from '../../logic/substitution'
import { Variable, type Term } from '../../logic/terms'
import { Subtype } from '../../logic/types'

/** `FORALL variables: guards IMPLIES conclusion`. */
function partsOf(formula: Term): { variables: readonly Variable[]; guards: Term[]; body: Term; conclusion: Term } {
  const isUniversal = formula.kind === 'binder' && formula.binder === 'forall'
  const [variables, body] = isUniversal ? [formula.variables, formula.body] : [[], formula]
  const [premise, conclusion = body] = operandsOf(body, 'IMPLIES') ?? []
  return { variables, guards: premise ? leavesOf(premise, 'AND') : [], body, conclusion }
}

/** PVS lists the outermost guards of a TCC in reverse, so that a term may precede the guard that it needs. */
export function withGuardsReversed(formula: Term): Term | undefined {
  const { variables, guards, conclusion } = partsOf(formula)
  return guards.length > 1 ? forall(variables, implies(conjunction(guards.reverse()), conclusion)) : undefined
}

/**
 * PVS accepts `FORALL S, (i: below(f(S))): g(S) IMPLIES p` where `f` needs the guard `g` that comes after it. Here the
 * predicate of each variable that is `unfit` stands under the first guards, as far as they are about earlier variables.
 */
export function withGuardedTypes(
  formula: Term,
  isUnfit: (before: Variable[], type: Subtype) => boolean,
): Term | undefined {
  const { variables, guards, body } = partsOf(formula)
  const made: Variable[] = []
  let isChanged = false
  valuesAlong(variables, (type, { name }, index) => {
    const end = guards.findIndex((guard) => variables.slice(index).some((later) => mentions(guard, later)))
    const usable = guards.slice(0, end < 0 ? undefined : end)
    if (usable.length && type.kind === 'subtype' && isUnfit(made, type)) {
      const [x, guard] = [
        new Variable(name, type.base),
        substitute(conjunction(usable), variables.slice(0, index), made),
      ]
      type = new Subtype(type.base, lambda([x], implies(guard, applyReduced(type.predicate, [x]))))
      isChanged = true
    }
    return (made[index] = new Variable(name, type))
  })
  return isChanged ? forall(made, substitute(body, variables, made)) : undefined
}
