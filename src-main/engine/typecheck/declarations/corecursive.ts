/** A CORECURSIVE definition has a solution if each call of itself is guarded: it stands for a part of a constructor. */
import { argumentListsOf, headOf } from '../../logic/build'
import { typesEqual } from '../../logic/equality'
import { mentions } from '../../logic/free'
import { isLambda } from '../../logic/shape'
import type { Term, Variable } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import type { TupleType, Type } from '../../logic/types'
import { functionTypeOf } from '../../logic/typing'
import { SourceError, type Span } from '../../syntax/tree'

/**
 * `self` stands for the function in its `body`. The range is one and the same codatatype for all calls, and a part
 * that holds a call has just that type, so nothing has to be proved of the function before it exists.
 */
export function requireGuarded(self: Variable, params: readonly Variable[], range: Type, body: Term, span: Span): void {
  if (range.kind !== 'base-type' || !range.decl.datatype?.co || params.some((param) => mentions(range, param))) {
    const wanted = 'a codatatype, without a predicate and the same for all arguments'
    throw new SourceError(`The range of a CORECURSIVE definition must be ${wanted}`, span)
  }
  const isFree = (term: Term): boolean => !mentions(term, self)
  const isProductive = (term: Term, isGuarded: boolean): boolean => {
    if (isFree(term)) return true
    if (headOf(term) === self) return isGuarded && argumentListsOf(term).flat().every(isFree)
    if (term.kind === 'if' || term.kind === 'cases') {
      const [test, ...values] = childrenOf(term)
      return isFree(test) && values.every((value) => isProductive(value, isGuarded))
    }
    if (term.kind !== 'application') return false
    const { fn, args } = term
    if (isLambda(fn)) return [...fn.variables, ...args].every(isFree) && isProductive(fn.body, isGuarded)
    if (fn.kind !== 'constant' || fn.decl.constructs?.datatype.decl !== range.decl || !isFree(fn)) return false
    const { domain } = functionTypeOf(fn)
    const types = args.length > 1 ? (domain as TupleType).parts.map(({ type }) => type) : [domain]
    return args.every((arg, i) => isFree(arg) || (typesEqual(types[i], range) && isProductive(arg, true)))
  }
  if (!isProductive(body, false))
    throw new SourceError(
      `Each call of ${self.name} in its own definition must be an argument of a constructor of ${range.decl.name}`,
      span,
    )
}
