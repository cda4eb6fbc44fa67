/** `MEASURE m BY order`. */
import { apply, lambda } from '../../logic/build'
import { BOOL, BUILTINS, NAT, NUMBER } from '../../logic/builtins'
import { mentions } from '../../logic/free'
import { applyReduced } from '../../logic/substitution'
import { compatible, supertypeChain } from '../../logic/subtypes'
import { Constant, Variable, type Term } from '../../logic/terms'
import { functionType, structureOf, Subtype, tupleType, type TupleType, type Type } from '../../logic/types'
import { dependentFunctionType, functionTypeOf, typeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import { SourceError, type DeclarationOf, type Expr } from '../../syntax/tree'
import { adapt } from '../elaborate/conversions'
import { draftOf, readTerm } from '../elaborate/expressions'
import type { Reader } from '../elaborate/reader'
import { binding } from '../obligations/conditions'
import type { Descent } from '../obligations/recursion'
import type { Walk } from '../obligations/walk'
import { fits, UNKNOWN } from '../unify'

type Lists = readonly (readonly Variable[])[]

/** The variables of the lambdas that a definition begins with. */
export function leadingParameters(definition: Term): Lists {
  const lists: (readonly Variable[])[] = []
  for (; definition.kind === 'binder' && definition.binder === 'lambda'; definition = definition.body)
    lists.push(definition.variables)
  return lists
}

const domainOf = (list: readonly Variable[]): Type => dependentFunctionType(list, BOOL).domain

/** The measure at the parameters, with the parameter lists that it takes. It may be written as a function of them. */
function readValue(reader: Reader, node: Expr, lists: Lists, written: number): { value: Term; params: Lists } {
  const draft = draftOf(reader, node)
  const onFirst = functionType(domainOf(lists[0]), UNKNOWN)
  const isParameter = node.kind === 'name' && lists.flat().some(({ name }) => name === node.name.id)
  const isFunction =
    !isParameter && !fits(draft.options[0].type, NUMBER) && draft.options.some(({ type }) => fits(type, onFirst))
  let value = draft.build(isFunction ? onFirst : draft.options.some(({ type }) => fits(type, NUMBER)) ? NAT : undefined)
  const mentioned =
    lists.slice(0, written).findLastIndex((list) => list.some((variable) => mentions(value, variable))) + 1
  let depth = mentioned
  for (; depth < lists.length && fits(typeOf(value), functionType(domainOf(lists[depth]), UNKNOWN)); depth++) {
    value = applyReduced(value, lists[depth])
  }
  return { value, params: lists.slice(0, Math.max(depth, 1)) }
}

function defaultOrder(reader: Reader, type: Type, node: Expr): Term {
  if (compatible(type, NUMBER)) return new Constant(BUILTINS['<'])
  const less = reader.place.preludeConstant('ordinals', '<')
  if (less && fits(less.type, functionType([type, type], BOOL))) return new Constant(less)
  throw new SourceError(
    `A measure of type ${printType(type)} needs a well-founded order: add BY and the order`,
    node.span,
  )
}

const orderedBy = (order: Term): Type => (structureOf(functionTypeOf(order).domain) as TupleType).parts[0].type

export function readDescent(
  reader: Reader,
  node: DeclarationOf<'const'>,
  lists: Lists,
  written: number,
): { descent: Descent; params: Lists } {
  if (!lists.length) throw new SourceError('A RECURSIVE definition needs parameters', node.name.span)
  if (!node.measure) throw new SourceError('A RECURSIVE definition needs a MEASURE', node.name.span)
  const { value, params: taken } = readValue(reader, node.measure, lists, written)
  // The order has to be on one type for all calls.
  const isFixed = (type: Type): boolean => !lists.flat().some((variable) => mentions(type, variable))
  const type = supertypeChain(typeOf(value)).find(isFixed) ?? typeOf(value)
  let order = node.order
    ? draftOf(reader, node.order).build(functionType([type, type], BOOL))
    : defaultOrder(reader, type, node.measure)
  const depth = lists.findLastIndex((list) => list.some((variable) => mentions(order, variable))) + 1
  if (lists.flat().some((variable) => mentions(orderedBy(order), variable))) {
    throw new SourceError(
      'The type that the order of a measure is on cannot depend on the parameters',
      node.order!.span,
    )
  }
  if (order.kind === 'constant' && order.decl.builtin && node.order)
    order = adapt(reader, readTerm(reader, node.order, typeOf(order)), functionType([NAT, NAT], BOOL))
  const params = lists.slice(0, Math.max(depth, taken.length))
  const ofParams = (term: Term): Term => params.reduceRight((body, list) => lambda(list, body), term)
  return { descent: { measure: ofParams(value), order: depth ? ofParams(order) : order, varies: depth > 0 }, params }
}

/** The measure's own TCCs, and that its order is well founded. */
export function checkDescent(walk: Walk, descent: Descent, params: Lists, hasOrder: boolean): void {
  const { measure, varies } = descent
  const atParams = (term: Term): Term => params.reduce((fn: Term) => (fn as Term & { kind: 'binder' }).body, term)
  const [value, order] = [atParams(measure), varies ? atParams(descent.order) : descent.order]
  const ordered = orderedBy(order)
  const ordinal = walk.place.preludeType('ordinals', 'ordinal')?.definition
  walk.term(value, hasOrder ? ordered : compatible(ordered, NUMBER) ? NAT : ordinal, binding(params.flat(), undefined))
  if (!hasOrder) {
    // PVS checks the measure once more, as a function of one tuple.
    const z = new Variable('z', domainOf(params[0]))
    if (params.length === 1 && params[0].length > 1)
      walk.term(applyReduced(measure, [z]), undefined, binding([z], undefined))
    return
  }
  const conditions = varies ? binding(params.flat(), undefined) : undefined
  walk.term(order, functionType(tupleType([ordered, ordered]), BOOL), conditions)
  const wellFounded = walk.place.preludeConstant('orders', 'well_founded?')
  if (!wellFounded) throw new SourceError('BY needs well_founded? of the prelude', walk.span!)
  const predicate = new Constant(wellFounded, [ordered])
  if (walk.subtyping.hasType(order, new Subtype(functionTypeOf(predicate).domain, predicate))) return
  walk.raise([apply(predicate, [order])], conditions, { kind: 'well-founded', subject: order })
}
