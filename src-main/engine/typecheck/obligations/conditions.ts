/** The bound variables and guards that govern a position in a term, and the closing of a TCC over them. */
import { conjunction, implies, operatorOf } from '../../logic/build'
import { termsEqual, typesEqual } from '../../logic/equality'
import { freeVariables, mentions } from '../../logic/free'
import { conjunctsOf } from '../../logic/shape'
import { substitute, Substitution } from '../../logic/substitution'
import { Binder, showsNoType, Variable, type Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { boundNames, nameApart } from './wording'

/** Innermost first. */
export type Conditions =
  | undefined
  | { readonly variable: Variable; readonly guard?: undefined; readonly outer: Conditions }
  | { readonly guard: Term; readonly variable?: undefined; readonly outer: Conditions }

export function binding(variables: readonly Variable[], outer: Conditions): Conditions {
  return variables.reduce((rest: Conditions, variable) => ({ variable, outer: rest }), outer)
}

export function assuming(condition: Term, outer: Conditions): Conditions {
  return conjunctsOf(condition).reduce((rest: Conditions, guard) => ({ guard, outer: rest }), outer)
}

export function variablesOf(conditions: Conditions): Variable[] {
  const variables: Variable[] = []
  for (; conditions; conditions = conditions.outer) if (conditions.variable) variables.push(conditions.variable)
  return variables
}

export function isAssumed(formula: Term, conditions: Conditions): boolean {
  for (; conditions; conditions = conditions.outer)
    if (conditions.guard && termsEqual(conditions.guard, formula)) return true
  return false
}

/** `FORALL variables: body` over new variables, each as `remake` gives it for its type. */
function rebind(
  variables: readonly Variable[],
  body: Term,
  remake: (variable: Variable, type: Type, index: number) => Variable,
): Term {
  const renaming = new Substitution()
  const renamed = variables.map((variable, i) => {
    const fresh = remake(variable, renaming.type(variable.type), i)
    if (fresh !== variable) renaming.bind(variable, fresh)
    return fresh
  })
  return new Binder('forall', renamed, renaming.term(body))
}

/** `FORALL variables: body`, with every variable's type spelled out. */
export function quantify(variables: readonly Variable[], body: Term): Term {
  if (!variables.length) return body
  return rebind(variables, body, (variable, type) => {
    const { name, style } = variable
    return style === 'implicit' || type !== variable.type
      ? new Variable(name, type, style === 'implicit' ? 'explicit' : style)
      : variable
  })
}

/** Each variable shares its type with the next where it can: `(x, y: real)`. */
function chainedStyle(variables: readonly Variable[], index: number): Variable['style'] {
  const next = variables[index + 1]
  return next && typesEqual(variables[index].type, next.type) ? 'chained' : 'explicit'
}

/** In the order of their names, but each after those that its type mentions. */
export function sortedByName(variables: readonly Variable[]): Variable[] {
  const pending = variables.toSorted((a, b) => (a.name < b.name ? -1 : 1))
  const sorted: Variable[] = []
  while (pending.length) {
    const ready = pending.findIndex(({ type }) => !freeVariables(type).some((other) => pending.includes(other)))
    sorted.push(...pending.splice(ready, 1))
  }
  return sorted
}

/**
 * Quantifies these variables where they are free, in the order of their names, joining an outermost FORALL.
 * With `asDeclared`, those that were declared without a type are shown without one.
 */
export function universalClosure(formula: Term, open: readonly Variable[], asDeclared = false): Term {
  const free = open.length ? sortedByName(freeVariables(formula).filter((variable) => open.includes(variable))) : []
  if (!free.length) return formula
  const isUniversal = formula.kind === 'binder' && formula.binder === 'forall'
  const variables = isUniversal ? [...free, ...formula.variables] : free
  const bound = boundNames(formula, false)
  const taken = new Set([...bound, ...free.map(({ name }) => name)])
  return rebind(variables, isUniversal ? formula.body : formula, (variable, type, i) => {
    const { name, style } = variable
    if (i >= free.length) return new Variable(name, type, style === 'implicit' ? 'explicit' : style)
    if (asDeclared && showsNoType(style) && !bound.has(name))
      return type === variable.type ? variable : new Variable(name, type, style)
    return new Variable(bound.has(name) ? nameApart(name, taken) : name, type, chainedStyle(variables, i))
  })
}

/** The formula under its conditions. A variable is bound outside the equations next to it, such as a LET's. */
export function close(formula: Term, conditions: Conditions, mayBeDropped: (type: Type) => boolean): Term {
  let guards: Term[] = []
  let variables: Variable[] = []
  const wrap = (): void => {
    if (guards.length) formula = implies(conjunction(guards), formula)
    const kept = variables.filter(
      (variable) =>
        mentions(formula, variable) ||
        variables.some((other) => mentions(other.type, variable)) ||
        !mayBeDropped(variable.type),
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
