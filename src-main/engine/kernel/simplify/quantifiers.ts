/** The laws of FORALL and EXISTS. */
import { conjunction, exists, forall, implies, isFalse, isTrue, not, operandsOf, and } from '../../logic/build'
import { typesEqual } from '../../logic/equality'
import { mentions } from '../../logic/free'
import { substitute } from '../../logic/substitution'
import { maximalType, membership } from '../../logic/subtypes'
import type { Binder, Term, Variable } from '../../logic/terms'
import { typeOf } from '../../logic/typing'
import type { Scope } from '../../typecheck/api'
import { conjunctsOf } from '../../logic/shape'

/** A quantifier over TRUE or FALSE. `EXISTS x: TRUE` and `FORALL x: FALSE` need types that have elements. */
export function reduceConstantBody({ binder, variables, body }: Binder, scope: Scope): Term | undefined {
  if (binder === 'lambda' || !(isTrue(body) || isFalse(body))) return undefined
  if (isTrue(body) === (binder === 'forall')) return body
  return variables.every(({ type }) => scope.isNonempty(type)) ? body : undefined
}

/** The variable that an equation fixes, and its value, which has to be well typed whatever else holds. */
function solve(fact: Term, variables: readonly Variable[], scope: Scope): [Variable, Term] | undefined {
  const sides = operandsOf(fact, '=') ?? []
  for (const [i, side] of sides.entries()) {
    const value = sides[1 - i]
    if (side.kind !== 'variable' || !variables.includes(side) || mentions(value, side)) continue
    if (variables.some(({ type }) => mentions(type, side)) || scope.recheck(value).length) continue
    if (typesEqual(maximalType(side.type), maximalType(typeOf(value)))) return [side, value]
  }
  return undefined
}

/** `EXISTS x: x = a AND p(x)` is `p(a)`, and so is `FORALL x: x = a IMPLIES p(x)`, where `a` has the type of `x`. */
export function eliminateFixedVariable({ binder, variables, body }: Binder, scope: Scope): Term | undefined {
  if (binder === 'lambda') return undefined
  for (const fact of conjunctsOf(binder === 'exists' ? body : not(body))) {
    const solution = solve(fact, variables, scope)
    if (!solution) continue
    const [variable, value] = solution
    const rest = variables.filter((other) => other !== variable)
    const fits = conjunction(membership(value, variable.type, typeOf(value)))
    const instance = substitute(body, [variable], [value])
    return binder === 'exists' ? exists(rest, and(fits, instance)) : forall(rest, implies(fits, instance))
  }
  return undefined
}
