/** How a TCC is worded, where that changes nothing of what it means. */
import type { Theory } from '../../logic/declarations'
import { forEachPart, mentions } from '../../logic/free'
import { normalize } from '../../logic/normalize'
import { substitute, Substitution } from '../../logic/substitution'
import { Binder, Constant, isTerm, Variable, type Actual, type Term } from '../../logic/terms'
import { mapChildren } from '../../logic/traverse'
import { FunctionType, Subtype, type Type } from '../../logic/types'

/** With the actuals of the constants that come from other theories than `home`. */
export function withActualsShown(term: Term, home: Theory): Term {
  if (term.kind !== 'constant') return mapChildren(term, (child) => withActualsShown(child, home))
  const { decl, actuals, hint } = term
  if (!actuals.length || decl.builtin || decl.theory === home || hint?.showActuals) return term
  return new Constant(decl, actuals, { ...hint, showActuals: true })
}

/** The names that are bound somewhere inside a term or type; with `inTypes`, also inside the types of a term. */
export function boundNames(node: Actual, inTypes = true, names = new Set<string>()): Set<string> {
  if (node.kind === 'variable' || node.kind === 'constant' || (!isTerm(node) && (node.alias || !inTypes))) return names
  if (node.kind === 'binder') for (const { name } of node.variables) names.add(name)
  if (node.kind === 'function-type' && mentions(node.range, node.param)) names.add(node.param.name)
  forEachPart(node, (part) => boundNames(part, inTypes, names))
  return names
}

/** The name, numbered if it is taken. */
export function nameApart(name: string, taken: ReadonlySet<string>): string {
  let count = 0
  while (taken.has(`${name}${count || ''}`)) count++
  return `${name}${count || ''}`
}

/** With `x_1` for each bound `x` that is among the names. */
export function boundApart(term: Term, names: ReadonlySet<string>): Term {
  const inner = mapChildren(term, (child) => boundApart(child, names))
  if (inner.kind !== 'binder' || !inner.variables.some(({ name }) => names.has(name))) return inner
  const renaming = new Substitution()
  const variables = inner.variables.map((variable) => {
    const name = names.has(variable.name) ? `${variable.name}_1` : variable.name
    const fresh = new Variable(
      name,
      renaming.type(variable.type),
      variable.style === 'chained' ? 'chained' : 'explicit',
    )
    renaming.bind(variable, fresh)
    return fresh
  })
  return new Binder(inner.binder, variables, renaming.term(inner.body), inner.hint)
}

/** The function type with a parameter whose name nothing inside the type binds. */
export function withParamApart(type: FunctionType): FunctionType {
  if (!mentions(type.range, type.param)) return type
  const { param, range } = type
  const taken = boundNames(range, true, boundNames(param.type))
  if (param.type.kind === 'tuple-type') for (const part of param.type.parts) taken.add(part.name)
  if (!taken.has(param.name)) return type
  const fresh = new Variable(nameApart(param.name, taken), param.type, param.style)
  return new FunctionType(fresh, substitute(range, [param], [fresh]))
}

/** A quantified formula that the walk has made, with `x1` for an `x` that is among the names. */
export function quantifiedApart(formula: Term, names: ReadonlySet<string>): Term {
  if (formula.kind !== 'binder' || formula.variables.length > 1 || !names.has(formula.variables[0].name)) return formula
  const [old] = formula.variables
  const fresh = new Variable(nameApart(old.name, names), old.type)
  return new Binder(formula.binder, [fresh], substitute(formula.body, [old], [fresh]))
}

/** With the predicates of the type and of its values in normal form. */
export function normalizedType(type: Type): Type {
  if (type.alias) return type
  if (type.kind === 'function-type') return new FunctionType(type.param, normalizedType(type.range))
  return type.kind === 'subtype' ? new Subtype(normalizedType(type.base), normalize(type.predicate)) : type
}
