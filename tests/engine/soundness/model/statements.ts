/** Random statements of formulas. */
import { compoundSorts, given, someSort, type Scope, type Sort } from './scope'
import { infix, literal, named, type Declaration, type Term } from './syntax'
import { call, comparison, observed, someBinder, someNumber, someTerm, update } from './terms'

/** A statement about what has been declared, most often about the latest. */
export function someStatement(scope: Scope): Term {
  const { dice } = scope
  const quantified = (body: (inner: Scope, variable: Term, sort: Sort) => Term) => (): Term => {
    const sort = scope.types.length && dice.chance(60) ? dice.recent(scope.types).sort : someSort(scope)
    const [binder, inner] = someBinder(scope, sort, dice.between(0, 1))
    const quantifier = dice.pick(['FORALL', 'EXISTS'] as const)
    return { is: 'quantified', quantifier, binder, body: body(inner, named(binder.name), sort) }
  }
  const equation = () => {
    const sort = someSort(scope)
    return infix(someTerm(scope, sort, 2), '=', someTerm(scope, sort, dice.between(0, 1)))
  }
  const reading = (term: Term, sort: Sort) => {
    const [read, result] = observed(scope, term, sort)
    return result === 'bool' ? read : infix(read, dice.chance(70) ? '=' : comparison(scope), someNumber(scope))
  }
  const ofConstant = () => {
    const entry = dice.recent(scope.constants)
    return reading(call(scope, entry, dice.between(0, 1)), entry.sort)
  }
  const compound = compoundSorts(scope)
  const ofUpdate = () => {
    const sort = dice.recent(compound)
    return reading(update(scope, sort, dice.between(0, 1)), sort)
  }
  return dice.weighted(
    [5, () => someTerm(scope, 'bool', 2)],
    [scope.constants.length && 4, ofConstant],
    [compound.length && given(scope, 'updates', 8), ofUpdate],
    [2, equation],
    [3, quantified((inner) => someTerm(inner, 'bool', 1))],
    [2, quantified((_, variable, sort) => infix(variable, '=', someTerm(scope, sort, 1)))],
    [
      2,
      quantified((inner, variable, sort) =>
        infix(reading(variable, sort), 'AND', infix(variable, '=', someTerm(inner, sort, 1))),
      ),
    ],
    [2, quantified(() => literal(dice.chance(70)))],
  )
}

/** A statement that is proved at once from a declaration, and so shows whether the status rests on it. */
export function promiseOf(it: Declaration, isFaulty: boolean, scope: Scope): Term | undefined {
  const reflexive = (term: Term) => infix(term, '=', term)
  if (it.is === 'constant' && isFaulty) return reflexive(named(it.name))
  if (it.is === 'copy') {
    const copied = scope.constants.filter(({ from }) => from?.(scope)['copy'] === it.name)
    return copied.length ? reflexive(call(scope, scope.dice.pick(copied), 0)) : undefined
  }
  if (it.is !== 'type' || !(it.witness || it.nonempty)) return undefined
  const type = { is: 'typename' as const, name: it.name, args: [] }
  return { is: 'quantified', quantifier: 'EXISTS', binder: { name: 'x', type }, body: literal(true) }
}
