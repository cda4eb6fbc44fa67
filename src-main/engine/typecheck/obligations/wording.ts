/** How a TCC is worded, where that changes nothing of what it means. */
import type { Theory } from '../../logic/declarations'
import { forEachPart, mentions } from '../../logic/free'
import { substitute, Substitution } from '../../logic/substitution'
import { Binder, Constant, Variable, type Actual, type Term } from '../../logic/terms'
import { mapChildren } from '../../logic/traverse'
import { FunctionType } from '../../logic/types'

/** With the actuals of the constants that come from other theories than `home`. */
export function withActualsShown(term: Term, home: Theory): Term {
  if (term.kind !== 'constant') return mapChildren(term, (child) => withActualsShown(child, home))
  const { decl, actuals, hint } = term
  if (!actuals.length || decl.builtin || decl.theory === home || hint?.showActuals) return term
  return new Constant(decl, actuals, { ...hint, showActuals: true })
}

/** The names that are bound somewhere inside a term or type. */
export function boundNames(node: Actual, names = new Set<string>()): Set<string> {
  if (node.kind === 'binder') for (const { name } of node.variables) names.add(name)
  if (node.kind !== 'variable' && node.kind !== 'constant' && !('alias' in node && node.alias))
    forEachPart(node, (part) => boundNames(part, names))
  return names
}

/** The name, numbered from `first` on if it is taken. */
export function nameApart(name: string, taken: ReadonlySet<string>, first = 0): string {
  let count = first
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
  const taken = boundNames(range, boundNames(param.type))
  if (param.type.kind === 'tuple-type') for (const part of param.type.parts) taken.add(part.name)
  if (!taken.has(param.name)) return type
  const fresh = new Variable(nameApart(param.name, taken), param.type, param.style)
  return new FunctionType(fresh, substitute(range, [param], [fresh]))
}
