/** Bound variables, in the style in which they were declared. Each function here brings them into scope. */
import { typesEqual } from '../equality'
import { substitute } from '../substitution'
import { showsNoType, type BindingStyle, type Term, type Variable } from '../terms'
import type { Type } from '../types'
import { LISTED, type Printer } from './context'
import { block, BREAK, commas, enclose, fill, type Doc } from './layout'

interface Item {
  readonly doc: Doc
  /** A bare name that takes its type from a VAR. */
  readonly isBare: boolean
  /** Whether it gives a type, which a bare name before it would take for its own. */
  readonly isTyped: boolean
}

/** The `T` and `p` of a variable that was declared as `x: T | p`. */
function restriction(variable: Variable): { own: Variable; predicate: Term } | undefined {
  const { type } = variable
  if (type.kind !== 'subtype' || type.alias || type.predicate.kind !== 'binder') return undefined
  const { hint, variables, body } = type.predicate
  return hint?.spelling === '|' && variables.length === 1 ? { own: variables[0], predicate: body } : undefined
}

/** Whether its type goes without saying. A variable that had to be renamed has no VAR. */
function isImplicit(printer: Printer, variable: Variable, style: BindingStyle): boolean {
  return showsNoType(style) && !printer.explicit && printer.names.nameFor(variable) === variable.name
}

function items(printer: Printer, variables: readonly Variable[], allowsPredicates: boolean): Item[] {
  const shown = variables.map((variable) => {
    const restricted = allowsPredicates ? restriction(variable) : undefined
    const { type, style } = restricted?.own ?? variable
    const written: Type | undefined = isImplicit(printer, variable, style) ? undefined : type
    return { variable, restricted, written }
  })
  const result: Item[] = []
  let sharing: Doc[] = []
  shown.forEach(({ variable, restricted, written }, i) => {
    const next = shown[i + 1]?.written
    const isChained = variable.style === 'chained' && !restricted && next && typesEqual(variable.type, next)
    const type = written && !isChained && printer.type(written)
    sharing.push(printer.names.bind(variable, variables))
    if (isChained) return
    const head = block([fill(commas(sharing)), ...(type ? [': ', type] : [])])
    const predicate = restricted && substitute(restricted.predicate, [restricted.own], [variable])
    const doc = predicate ? fill([head, ' |', BREAK, printer.term(predicate, LISTED)], 2) : head
    result.push({ doc, isBare: !type && !predicate, isTyped: !!type })
    sharing = []
  })
  return result
}

function inParentheses(list: readonly Item[]): Doc {
  const docs = list.map(({ doc, isTyped }, i) => (isTyped && list[i - 1]?.isBare ? enclose('(', [doc], ')') : doc))
  return enclose('(', docs, ')')
}

/** `(x, y: T, z)`, as after the name of a function. */
export function parameters(printer: Printer, variables: readonly Variable[]): Doc {
  return inParentheses(items(printer, variables, true))
}

/** `(x, y: T)`, `x, y` or `x, (y: T)`, as after FORALL. */
export function binderVariables(printer: Printer, variables: readonly Variable[]): Doc {
  const list = items(printer, variables, true)
  if (!list.some(({ isBare }) => isBare)) return inParentheses(list)
  return fill(commas(list.map(({ doc, isBare }) => (isBare ? doc : enclose('(', [doc], ')')))))
}

/** `{x: T | p}` or `{(x, y: T) | p}`. */
export function setBuilder(printer: Printer, variables: readonly Variable[], body: Term): Doc {
  return printer.names.scoped(() => {
    const head = variables.length > 1 ? parameters(printer, variables) : items(printer, variables, false)[0].doc
    return enclose('{', [fill([head, ' |', BREAK, printer.term(body)], 1)], '}')
  })
}
