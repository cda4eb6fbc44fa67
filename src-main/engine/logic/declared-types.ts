/** Showing the types of bound variables where the VAR declarations that gave them are out of sight. */
import { substitute, valuesAlong } from './substitution'
import { remember } from './tables'
import { Binder, showsNoType, Variable, type Term } from './terms'
import { mapChildren } from './traverse'

const results = new WeakMap<Term, Term>()

function declaring(term: Term): Term {
  const inner = mapChildren(term, declaring)
  if (inner.kind !== 'binder' || inner.binder === 'lambda' || inner.variables.every(({ style }) => !showsNoType(style)))
    return inner
  const made = valuesAlong(
    inner.variables,
    (type, { name, style }) => new Variable(name, type, showsNoType(style) ? 'explicit' : style),
  )
  return new Binder(inner.binder, made, substitute(inner.body, inner.variables, made), inner.hint)
}

/** An equal term whose quantifiers print with types. */
export function withDeclaredTypes(term: Term): Term {
  return remember(results, term, declaring)
}
