/** CASES, and the application of an updated function, read as IF. */
import { apply, conjunction, spread } from '../logic/build'
import { isClosed } from '../logic/free'
import { Cases, Conditional, Constant, Update, type Term } from '../logic/terms'
import { structureOf, type Type } from '../logic/types'
import { checkedAt, equation, functionTypeOf, rangeAt, typeOf } from '../logic/typing'
import { enterBranch } from './simplify/redexes'

function casesAsIf(term: Cases): Conditional | undefined {
  const { subject, branches, otherwise } = term
  const declared = checkedAt(typeOf(term))
  const tested = otherwise ? branches : branches.slice(0, -1)
  const last = otherwise ?? enterBranch(branches.at(-1)!, subject)
  const chain = tested.reduceRight((rest, branch, i): Term => {
    const { decl, actuals } = branch.constructor
    const test = apply(new Constant(decl.constructs!.recognizer, actuals), [subject])
    return new Conditional(test, enterBranch(branch, subject), rest, declared, i ? { style: 'elsif' } : undefined)
  }, last)
  return tested.length ? (chain as Conditional) : undefined
}

function hasDependentParts(type: Type): boolean {
  if (type.kind === 'function-type') return hasDependentParts(type.range)
  if (type.kind === 'base-type') return false
  if (type.kind === 'subtype') return structureOf(type).kind !== 'base-type'
  return (type.kind === 'tuple-type' ? type.parts : type.fields).some(
    (part) => !isClosed(part.type) || hasDependentParts(part.type),
  )
}

/** The term as an IF, where it is an IF or a CASES. */
export function asConditional(term: Term): Conditional | undefined {
  return term.kind === 'if' ? term : term.kind === 'cases' ? casesAsIf(term) : undefined
}

/** `(f WITH [(a) := v])(b)` as `IF b = a THEN v ELSE f(b) ENDIF`. */
export function updateAsConditional(term: Term): Conditional | undefined {
  if (term.kind !== 'application' || term.fn.kind !== 'update') return undefined
  const { target, assignments, declared } = term.fn
  const { path, value, maplet } = assignments.at(-1)!
  const [first, ...deeper] = path
  if (first.kind !== 'args') return undefined
  // Without its last assignment the update would have a smaller domain than its type says.
  if (maplet && assignments.length > 1) return undefined
  // Only all assignments together need keep a dependent record or tuple within its type.
  if (assignments.length > 1 && assignments.some(({ path }) => path.length > 1) && hasDependentParts(declared))
    return undefined
  const earlier = assignments.length > 1 ? new Update(target, assignments.slice(0, -1), declared) : target
  const before = apply(earlier, term.args)
  const count = Math.max(term.args.length, first.args.length)
  const places = spread(first.args, count)
  const test = conjunction(spread(term.args, count).map((arg, i) => equation(arg, places[i])))
  const inner = deeper.length
    ? new Update(before, [{ path: deeper, value, maplet }], rangeAt(functionTypeOf(term.fn), term.args))
    : value
  return new Conditional(test, inner, before, checkedAt(typeOf(term)))
}
