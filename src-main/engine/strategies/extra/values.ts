/** The value of a term without unknowns, as a term. That the two are equal is left to the kernel's own evaluation. */
import { evaluateTerm, outcomeOf, type Evaluation } from '../../evaluate'
import { isNumber, rationalOf } from '../../evaluate/numbers'
import { parametersOf } from '../../evaluate/search'
import { showValue } from '../../evaluate/show'
import { Data, fieldOf, Stuck, type Value } from '../../evaluate/values'
import type { Sequent } from '../../kernel/sequent'
import { apply, numeral } from '../../logic/build'
import { truthValue } from '../../logic/builtins'
import { substitute } from '../../logic/substitution'
import { Constant, RecordLiteral, Tuple, type Term, type Variable } from '../../logic/terms'
import { structureOf, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { SourceError } from '../../syntax/tree'

const NO_TERM = new Stuck(() => 'Its value is a function, which cannot be written as a term.')

function partsOf(values: readonly Value[], variables: readonly Variable[]): Term[] {
  const terms: Term[] = []
  for (const [i, { type }] of variables.entries())
    terms.push(termFor(values[i], substitute(type, variables.slice(0, i), terms)))
  return terms
}

export function termFor(value: Value, declared: Type): Term {
  const type = structureOf(declared)
  if (typeof value === 'boolean') return truthValue(value)
  if (isNumber(value)) return numeral(rationalOf(value))
  if (type.kind === 'tuple-type') return new Tuple(partsOf(value as Value[], type.parts), type)
  if (type.kind === 'record-type') {
    const values = partsOf(
      type.fields.map(({ name }) => fieldOf(value, name)),
      type.fields,
    )
    return new RecordLiteral(
      type.fields.map(({ name }, i) => ({ label: name, value: values[i] })),
      type,
    )
  }
  if (type.kind !== 'base-type' || !(value instanceof Data)) throw NO_TERM
  const { variant, args } = value
  const hint = type.decl.theory.isPrelude && type.decl.name === 'list' ? ({ style: 'list' } as const) : undefined
  if (!args.length) return new Constant(variant.decl, type.actuals, hint)
  return apply(new Constant(variant.decl, type.actuals), partsOf(args, parametersOf(variant, type)), hint)
}

/** `reach` is how many elements of an infinite type a quantifier tries. `poll` is called now and then, and may throw. */
export function valueAsTerm(term: Term, { scope }: Sequent, poll: () => void, reach?: number): Evaluation<Term> {
  return outcomeOf(() => {
    const [value, evaluator] = evaluateTerm(term, poll, reach)
    try {
      return termFor(value, typeOf(term))
    } catch (thrown) {
      if (thrown !== NO_TERM) throw thrown
    }
    // A string or a set has a literal of its own.
    try {
      return scope.checkTerm(showValue(value, evaluator), structureOf(typeOf(term))).value
    } catch (error) {
      throw error instanceof SourceError ? NO_TERM : error
    }
  })
}
