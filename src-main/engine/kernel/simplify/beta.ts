/** Reducing redexes, without the decision procedures. */
import { apply } from '../../logic/build'
import { TRUE } from '../../logic/builtins'
import type { Decl } from '../../logic/declarations'
import { termsEqual } from '../../logic/equality'
import type { Application, Term } from '../../logic/terms'
import { mapChildren } from '../../logic/traverse'
import { isBoolean, typeOf } from '../../logic/typing'
import type { Scope } from '../../typecheck/api'
import { infer, type Inference } from '../inference'
import type { Fnums, Sequent } from '../sequent'
import { onFreeSide, type RewriteFlag } from './assert'
import { applyLambda, reduceAccessor, selectCase } from './redexes'
import { conjunctsOf, isLambda, isLet, writtenConstructor } from '../../logic/shape'
import { readUpdate, reduceAccess, type EqualityTest } from './updates'

const visiblyEqual: EqualityTest = (a, b) => {
  if (termsEqual(a, b)) return true
  const [left, right] = [writtenConstructor(a), writtenConstructor(b)]
  return (a.kind === 'numeral' && b.kind === 'numeral') || (left && right && left !== right) ? false : undefined
}

function isTypePredicate(term: Application, scope: Scope): boolean {
  if (term.args.length !== 1 || typeOf(term.args[0]).kind !== 'subtype' || !isBoolean(term)) return false
  return scope
    .typePredicates(term.args[0])
    .flatMap(conjunctsOf)
    .some((fact) => termsEqual(fact, term))
}

function reduceApplication(term: Application, scope: Scope, reduceLets: boolean): Term {
  const { fn, args } = term
  if (isLambda(fn)) return isLet(term) && !reduceLets ? term : betaReduce(applyLambda(fn, args), scope, reduceLets)
  if (isTypePredicate(term, scope)) return TRUE
  if (fn.kind !== 'update') return reduceAccessor(term) ?? term
  const before = (): Term => betaReduce(apply(fn.target, args), scope, reduceLets)
  return readUpdate(fn, { kind: 'args', args }, visiblyEqual, before, () => typeOf(term)) ?? term
}

/** An equal term without redexes, wherever the term is well typed. */
function betaReduce(term: Term, scope: Scope, reduceLets = true): Term {
  const inner = mapChildren(term, (child) => betaReduce(child, scope, reduceLets))
  switch (inner.kind) {
    case 'application':
      return reduceApplication(inner, scope, reduceLets)
    case 'field':
    case 'projection':
      return reduceAccess(inner, inner.target) ?? inner
    case 'cases': {
      const built = writtenConstructor(inner.subject)
      const chosen = built && selectCase(inner, inner.subject, built)
      return chosen ? betaReduce(chosen, scope, reduceLets) : inner
    }
    default:
      return inner
  }
}

/**
 *   Γ' ⊢ Δ'
 *   ───────   where the redexes of the chosen formulas are reduced, unless that would take one out of the sequent.
 *    Γ ⊢ Δ
 */
export function reduceRedexes(
  goal: Sequent,
  fnums: Fnums,
  reduceLets: boolean,
  flag?: RewriteFlag,
): Inference | undefined {
  const relied = new Set<Decl>()
  const scope = goal.scope.recording(relied)
  const reduce = (term: Term): Term => betaReduce(term, scope, reduceLets)
  const chosen = new Set(goal.select(fnums))
  const formulas = goal.formulas.map((formula) => {
    if (!chosen.has(formula)) return formula
    const result = formula.with(flag ? onFreeSide(formula.term, flag, reduce) : reduce(formula.term))
    return result.isVacuous ? formula : result
  })
  return formulas.some((formula, i) => formula !== goal.formulas[i])
    ? infer(goal, [goal.with({ formulas })], relied)
    : undefined
}
