/**
 * Constants whose value does not depend on which subtype is given for a type parameter: `length[nat](l)` is
 * `length[int](l)`. Types are sets of values, so a definition can tell two instances apart only by ranging over the
 * type, in a quantifier or as a lambda's domain, or by calling something that can.
 */
import type { ConstDecl, FormalDecl } from './declarations'
import { collectDeclarations } from './free'
import { remember } from './tables'
import type { Actual, Constant, Term } from './terms'
import { childrenOf } from './traverse'
import { structureOf } from './types'

const verdicts = new WeakMap<ConstDecl, readonly boolean[]>()

/**
 * Whether the constant is the same function whatever its `index`th actual is, on the arguments that both instances
 * accept. That holds of the built-in constants, of a datatype's own in its positive parameters, and of what is defined
 * from those alone.
 */
export function ignoresActual(decl: ConstDecl, index: number): boolean {
  if (decl.builtin) return true
  const constructor = decl.constructs ?? decl.recognizes ?? decl.accesses?.[0].constructor
  if (constructor) return constructor.datatype.positive[index] ?? false
  if (!decl.isDefined || (decl.role !== 'defined' && decl.role !== 'recursive')) return false
  return remember(verdicts, decl, () => decl.formals.map((formal) => isUniformIn(decl, formal)))[index]
}

/** A function's instances differ in their domains, so only their values at the same arguments can be equal. */
export const isValue = ({ decl }: Constant, isApplied: boolean): boolean =>
  isApplied || structureOf(decl.type).kind !== 'function-type'

function isUniformIn(decl: ConstDecl, formal: FormalDecl): boolean {
  if (formal.kind !== 'type' || formal.definition) return false
  const isFree = (node: Actual): boolean => !collectDeclarations(node, new Set()).has(formal)
  const ignores = (callee: ConstDecl, index: number): boolean =>
    callee === decl ? decl.formals[index] === formal : ignoresActual(callee, index)
  const isUniform = (term: Term, isApplied: boolean): boolean => {
    // The predicate of `S: TYPE FROM T` has no actuals, and yet `T` is its domain.
    if (term.kind === 'constant' && term.decl.role === 'formal' && term.decl.generatedBy)
      return isApplied || isFree(term.decl.type)
    if (term.kind === 'constant')
      return term.actuals.every((actual, i) => isFree(actual) || (isValue(term, isApplied) && ignores(term.decl, i)))
    const isRanging = term.kind === 'binder' && !(isApplied && term.binder === 'lambda')
    if (isRanging && !term.variables.every(({ type }) => isFree(type))) return false
    return childrenOf(term).every((child, i) => isUniform(child, term.kind === 'application' && i === 0))
  }
  // Where the constant is a function, only its calls are compared, and each of those applies the definition.
  return isUniform(decl.definition!, true)
}
