/**
 * An expression is read in two passes. The first gives a draft, with the types that it could have. The second is told
 * the type expected, and builds the term.
 */
import type { Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { typesEqual } from '../../logic/equality'
import { printType } from '../../logic/printer'
import { SourceError, type Span } from '../../syntax/tree'
import { fits, isOpen, UNKNOWN } from '../unify'

export interface Option {
  readonly type: Type
  /** How far away its names were declared; see `NEARNESS`. */
  readonly nearness: number
}

export interface Draft {
  readonly span: Span
  /** The likeliest first. */
  readonly options: readonly Option[]
  /** Whether it hands the expected type on to its parts, which may be converted one by one. */
  readonly transparent?: boolean
  /** A list literal, whose items' types do not settle the instance of a function that it is given to. */
  readonly isList?: boolean
  /** The term for an expected type that an option fits; parts of that type may be unknown. */
  build(expected: Type | undefined): Term
}

/** With more combinations than this, the types of a tuple's or record's overloaded parts are left to its context. */
const MOST_COMBINATIONS = 24

export function settled(term: Term, type: Type, span: Span, nearness = 0): Draft {
  return { span, options: [{ type, nearness }], build: () => term }
}

export function distinctOptions<O extends Option>(options: readonly O[]): O[] {
  if (options.length < 2) return [...options]
  const sorted = options.toSorted((a, b) => a.nearness - b.nearness)
  return sorted.filter((option, i) => sorted.findIndex(({ type }) => typesEqual(type, option.type)) === i)
}

/** One option for each way to choose an option of each draft. */
export function combinations(drafts: readonly Draft[], combine: (types: Type[]) => Type): Option[] {
  let choices: Option[][] = [[]]
  const isDeferred = drafts.reduce((count, { options }) => count * options.length, 1) > MOST_COMBINATIONS
  for (const { options } of drafts) {
    if (options.length === 1) for (const chosen of choices) chosen.push(options[0])
    else if (isDeferred) choices[0].push({ type: UNKNOWN, nearness: options[0].nearness })
    else choices = choices.flatMap((chosen) => options.map((option) => [...chosen, option]))
  }
  return choices.map((chosen) => ({
    type: combine(chosen.map(({ type }) => type)),
    nearness: chosen.reduce((sum, { nearness }) => sum + nearness, 0) / (chosen.length || 1),
  }))
}

/** The expected type where it is fully known, and else the type of the draft's likeliest option that fits it. */
export function refine(options: readonly Option[], expected: Type | undefined): Type | undefined {
  if (expected && !isOpen(expected)) return expected
  const fitting = options.filter(({ type }) => !expected || fits(type, expected))
  return fitting.find(({ type }) => !isOpen(type))?.type ?? expected ?? fitting[0]?.type
}

export function describeOptions({ options }: Pick<Draft, 'options'>): string {
  // Arithmetic is declared over `numfield`, a name that few users have met.
  const named = (type: Type): string => printType(type).replace(/^(numfield|number_field)$/, 'number')
  return [...new Set(options.map(({ type }) => named(type)))].slice(0, 4).join(' or ')
}

export function mismatch(draft: Pick<Draft, 'options' | 'span'>, expected: Type | string): SourceError {
  const wanted = typeof expected === 'string' ? expected : `type ${printType(expected)}`
  return new SourceError(`Expected ${wanted}, found ${describeOptions(draft)}`, draft.span)
}
