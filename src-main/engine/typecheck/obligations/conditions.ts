/** The bound variables and guards that govern a position in a term, and the closing of a TCC over them. */
import { conjunction, implies, leavesOf, operatorOf } from '../../logic/build'
import { termsEqual, typesEqual } from '../../logic/equality'
import { freeVariables, mentions } from '../../logic/free'
import { substitute, Substitution } from '../../logic/substitution'
import { Binder, Variable, type Term } from '../../logic/terms'
import type { Type } from '../../logic/types'

/** Innermost first. */
export type Conditions =
  | undefined
  | { readonly variable: Variable; readonly guard?: undefined; readonly outer: Conditions }
  | { readonly guard: Term; readonly variable?: undefined; readonly outer: Conditions }

export function binding(variables: readonly Variable[], outer: Conditions): Conditions {
  return variables.reduce((rest: Conditions, variable) => ({ variable, outer: rest }), outer)
}

export function assuming(condition: Term, outer: Conditions): Conditions {
  return leavesOf(condition, 'AND').reduce((rest: Conditions, guard) => ({ guard, outer: rest }), outer)
}

export function isAssumed(formula: Term, conditions: Conditions): boolean {
  for (; conditions; conditions = conditions.outer) if (conditions.guard && termsEqual(conditions.guard, formula)) return true
  return false
}

/** `FORALL variables: body`, with every variable's type spelled out. */
export function quantify(variables: readonly Variable[], body: Term): Term {
  if (!variables.length) return body
  if (variables.every(({ style }) => style !== 'implicit')) return new Binder('forall', variables, body)
  return rebind(variables, body, ({ style }) => (style === 'implicit' ? 'explicit' : style))
}

function rebind(variables: readonly Variable[], body: Term, style: (variable: Variable, index: number) => Variable['style']): Term {
  const renaming = new Substitution()
  const renamed = variables.map((variable, i) => {
    const fresh = new Variable(variable.name, renaming.type(variable.type), style(variable, i))
    renaming.bind(variable, fresh)
    return fresh
  })
  return new Binder('forall', renamed, renaming.term(body))
}

/** Quantifies these variables where they are free, in the order of their names, joining an outermost FORALL. */
export function universalClosure(formula: Term, open: readonly Variable[]): Term {
  const free = freeVariables(formula).filter((variable) => open.includes(variable))
  if (!free.length) return formula
  free.sort((a, b) => (a.name < b.name ? -1 : 1))
  const isUniversal = formula.kind === 'binder' && formula.binder === 'forall'
  const variables = isUniversal ? [...free, ...formula.variables] : free
  const sharesType = (i: number): boolean =>
    i + 1 < variables.length && variables[i + 1].style !== 'implicit' && typesEqual(variables[i].type, variables[i + 1].type)
  const chains = (i: number): boolean => (i + 1 < free.length ? typesEqual(free[i].type, free[i + 1].type) : sharesType(i))
  return rebind(variables, isUniversal ? formula.body : formula, (variable, i) =>
    i >= free.length ? variable.style : chains(i) ? 'chained' : 'explicit',
  )
}

/** The formula under its conditions. A variable is bound outside the equations next to it, such as a LET's. */
export function close(formula: Term, conditions: Conditions, isNonempty: (type: Type) => boolean): Term {
  let guards: Term[] = []
  let variables: Variable[] = []
  const wrap = (): void => {
    if (guards.length) formula = implies(conjunction(guards), formula)
    const kept = variables.filter(
      (variable) =>
        mentions(formula, variable) ||
        variables.some((other) => mentions(other.type, variable)) ||
        !isNonempty(variable.type),
    )
    formula = quantify(kept, formula)
    ;[guards, variables] = [[], []]
  }
  let amongEquations = false
  for (let at = conditions; at; at = at.outer) {
    if (at.variable) {
      variables.unshift(at.variable)
    } else if (!isAssumed(at.guard, at.outer)) {
      const isEquation = operatorOf(at.guard) === '='
      if (variables.length && !(isEquation && amongEquations)) wrap()
      amongEquations = isEquation
      guards.unshift(at.guard)
    }
    if (!guards.length) amongEquations = false
  }
  if (!variables.length) guards.reverse()
  wrap()
  return formula
}

/** The conditions with `replacement` for `self`, bound just inside the variable `after` where something mentions it. */
export function generalize(
  formula: Term,
  conditions: Conditions,
  self: Variable,
  replacement: { readonly variable: Variable; readonly after: Variable; readonly guard?: Term },
): { formula: Term; conditions: Conditions } {
  const items = []
  for (let at = conditions; at; at = at.outer) items.unshift(at)
  const isUsed = mentions(formula, self) || items.some((item) => mentions(item.guard ?? item.variable.type, self))
  if (!isUsed && !replacement.guard) return { formula, conditions }
  const [from, to]: [Variable[], Term[]] = [[self], [replacement.variable]]
  let rebuilt: Conditions
  for (const { variable, guard } of items) {
    if (guard) {
      rebuilt = { guard: substitute(guard, from, to), outer: rebuilt }
      continue
    }
    const type = substitute(variable.type, from, to)
    const renamed = type === variable.type ? variable : new Variable(variable.name, type, variable.style)
    if (renamed !== variable) {
      from.push(variable)
      to.push(renamed)
    }
    rebuilt = { variable: renamed, outer: rebuilt }
    if (variable !== replacement.after) continue
    rebuilt = { variable: replacement.variable, outer: rebuilt }
    if (replacement.guard) rebuilt = { guard: replacement.guard, outer: rebuilt }
  }
  return { formula: substitute(formula, from, to), conditions: rebuilt }
}
