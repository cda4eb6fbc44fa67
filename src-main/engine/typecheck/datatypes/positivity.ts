/** Where a datatype, or one of its parameters, may occur in its accessors' types. */
import type { Datatype, Decl } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { collectDeclarations, forEachPart, isClosed } from '../../logic/free'
import { isTerm, type Actual, type Term } from '../../logic/terms'
import { childrenOf, someSubterm } from '../../logic/traverse'
import type { Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { ownActuals } from './constructors'

export const occursIn = (decl: Decl, node: Actual): boolean => collectDeclarations(node, new Set()).has(decl)

/** Whether it occurs within a subtype. */
export function isConstrainedIn(decl: Decl, node: Actual): boolean {
  let found = node.kind === 'subtype' && occursIn(decl, node)
  forEachPart(node, (part) => (found ||= isConstrainedIn(decl, part)))
  return found
}

/** Whether the predicate only asks which constructor built its argument. */
function onlyRecognizes(predicate: Term, datatype: Datatype): boolean {
  const body = predicate.kind === 'binder' ? predicate.body : predicate
  const isOther = (term: Term): boolean => {
    if (term.kind !== 'constant') return term.kind !== 'application' && term.kind !== 'variable'
    return term.decl.generatedBy !== datatype.decl && !['AND', 'OR', 'NOT'].includes(term.decl.builtin ?? '')
  }
  return isClosed(predicate) && !someSubterm(body, isOther)
}

const isPath = (term: Term): boolean =>
  term.kind === 'field' || term.kind === 'projection' ? isPath(term.target) : term.kind === 'variable'

/** Whether a condition looks at no value of type `decl`, but only at what holds them, as `length(args) = 2` does. */
function ignoresElements(decl: Decl, term: Term): boolean {
  if (!occursIn(decl, term)) return true
  if (isPath(term)) return !occursIn(decl, typeOf(term))
  const inner = (part: Term): boolean => ignoresElements(decl, part)
  if (term.kind === 'binder') return !term.variables.some(({ type }) => occursIn(decl, type)) && inner(term.body)
  if (term.kind !== 'application') return term.kind === 'if' && childrenOf(term).every(inner)
  const { fn, args } = term
  const isOfList = fn.kind === 'constant' && fn.decl.theory.isPrelude && LIST_SHAPES.includes(fullNameOf(fn.decl))
  return isOfList ? args.every(isPath) : [fn, ...args].every(inner)
}

const LIST_SHAPES = ['list_props.length', 'list_adt.null?', 'list_adt.cons?']
const fullNameOf = ({ theory, name }: Decl): string => `${theory.name}.${name}`

/** Whether `decl`, the datatype or a parameter, occurs only where a larger type would give a larger whole. */
export function isStrictlyPositive(decl: Decl, type: Type, datatype: Datatype): boolean {
  const within = (inner: Type): boolean => isStrictlyPositive(decl, inner, datatype)
  if (!occursIn(decl, type)) return true
  switch (type.kind) {
    case 'base-type':
      if (type.decl === datatype.decl) return actualsEqual(type.actuals, ownActuals(datatype))
      return type.actuals.every((actual, i) =>
        type.decl.datatype?.positive[i] && !isTerm(actual) ? within(actual) : !occursIn(decl, actual),
      )
    case 'subtype': {
      const { base, predicate } = type
      if (!within(base)) return false
      if (!occursIn(decl, predicate) || onlyRecognizes(predicate, datatype) || isRecognizer(predicate)) return true
      return predicate.kind === 'binder' && ignoresElements(decl, predicate.body)
    }
    case 'function-type':
      return !occursIn(decl, type.domain) && within(type.range)
    case 'tuple-type':
      return type.parts.every((part) => within(part.type))
    case 'record-type':
      return type.fields.every((field) => within(field.type))
  }
}

const isRecognizer = (predicate: Term): boolean => predicate.kind === 'constant' && predicate.decl.role === 'recognizer'
