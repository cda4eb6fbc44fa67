/** What a type's predicate says of a term. */
import { apply, fieldOf, isTrue, operatorOf, spread } from '../../logic/build'
import { TRUE } from '../../logic/builtins'
import { termsEqual } from '../../logic/equality'
import { freeVariables } from '../../logic/free'
import { applyReduced, substitute } from '../../logic/substitution'
import { isSubtype } from '../../logic/subtypes'
import type { Application, Term } from '../../logic/terms'
import { mapChildren } from '../../logic/traverse'
import { Subtype } from '../../logic/types'
import { functionTypeOf, typeOf } from '../../logic/typing'
import { boundApart, boundNames } from './wording'

/** `` target`label ``, read from a record or an update where that shows it. */
function fieldValue(target: Term, label: string): Term {
  if (target.kind !== 'update') return fieldOf(target, label)
  const last = target.assignments.findLast(({ path: [step] }) => step.kind !== 'field' || step.label === label)
  if (!last) return fieldValue(target.target, label)
  return last.path.length === 1 ? last.value : fieldOf(target, label)
}

/** Whether it is `T_pred(t)` for a `t` of type `T`. */
function restatesType({ fn, args: [arg] }: Application): boolean {
  const owner = fn.kind === 'constant' ? fn.decl.generatedBy : undefined
  if (owner?.kind !== 'type' || fn.kind !== 'constant' || owner.predicate !== fn.decl) return false
  return isSubtype(typeOf(arg), new Subtype(functionTypeOf(fn).domain, fn))
}

/** Without the equations and type predicates that hold at sight, as far as connectives lead to them. */
function withoutTruths(formula: Term, term: Term): Term {
  if (formula.kind !== 'application') return formula
  const operator = operatorOf(formula)
  if (operator === '=') return termsEqual(formula.args[0], formula.args[1]) ? TRUE : formula
  if (!operator) return formula.args[0] === term && restatesType(formula) ? TRUE : formula
  if (!['AND', 'OR', 'IMPLIES', 'IFF'].includes(operator)) return formula
  const inner = mapChildren(formula, (child) => withoutTruths(child, term)) as Application
  const [a, b] = inner.args
  if (operator === 'IFF' || !(isTrue(a) || isTrue(b))) return inner
  return operator === 'OR' ? TRUE : isTrue(a) || operator === 'IMPLIES' ? b : a
}

/** The predicate at a well-typed term, without the redexes that the term makes. */
export function conditionOf(predicate: Term, term: Term): Term {
  if (predicate.kind !== 'binder') return apply(predicate, [term])
  const reduce = (part: Term): Term => {
    if (part === term) return part
    const inner = mapChildren(part, reduce)
    if (inner.kind === 'field' && inner.target === term) return fieldValue(term, inner.label)
    return inner.kind === 'application' && inner.fn === term ? applyReduced(term, inner.args) : inner
  }
  const hasBinders = boundNames(predicate.body, false).size > 0
  const names = hasBinders ? boundNames(term, true, new Set(freeVariables(term).map(({ name }) => name))) : undefined
  const body = names ? boundApart(predicate.body, names) : predicate.body
  const condition = substitute(body, predicate.variables, spread([term], predicate.variables.length))
  const isReducible = term.kind === 'binder' || term.kind === 'record' || term.kind === 'update'
  return withoutTruths(isReducible ? reduce(condition) : condition, term)
}
