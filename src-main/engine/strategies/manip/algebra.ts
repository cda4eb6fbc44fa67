/** Relations, sums and products as the Manip and Field commands see them. */
import type { Formula } from '../../kernel/sequent'
import { isSum } from '../../logic/arithmetic'
import { leavesOf, numeral, operandsOf, operation, operatorOf } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import type { Application, Term } from '../../logic/terms'
import { equation, isNumeric } from '../../logic/typing'

export type Comparison = '=' | '<' | '<=' | '>' | '>='
export type Side = 'left' | 'right'

export const ZERO = numeral(0)
export const ONE = numeral(1)

const REVERSED = { '=': '=', '<': '>', '<=': '>=', '>': '<', '>=': '<=' } as const
const NEGATED = { '<': '>=', '<=': '>', '>': '<=', '>=': '<' } as const
const WORDS = { '=': 'eq', '<': 'lt', '<=': 'le', '>': 'gt', '>=': 'ge' } as const

export const opposite = (side: Side): Side => (side === 'left' ? 'right' : 'left')

export class Relation {
  constructor(
    readonly left: Term,
    readonly comparison: Comparison,
    readonly right: Term,
  ) {}

  static of(term: Term): Relation | undefined {
    const operator = operatorOf(term)
    if (!operator || !(operator in REVERSED)) return undefined
    const [left, right] = (term as Application).args
    return new Relation(left, operator as Comparison, right)
  }

  get term(): Term {
    const { left, comparison, right } = this
    return comparison === '=' ? equation(left, right) : operation(comparison, left, right)
  }

  get isEquation(): boolean {
    return this.comparison === '='
  }

  get isStrict(): boolean {
    return this.comparison === '<' || this.comparison === '>'
  }

  get isAscending(): boolean {
    return this.comparison.startsWith('<')
  }

  /** How the prelude's lemmas spell the comparison. */
  get word(): string {
    return WORDS[this.comparison]
  }

  /** The same statement, read from the right. */
  get reversed(): Relation {
    return new Relation(this.right, REVERSED[this.comparison], this.left)
  }

  /** The opposite of an inequality. An equation has none and stays. */
  get negated(): Relation {
    return this.comparison === '=' ? this : new Relation(this.left, NEGATED[this.comparison], this.right)
  }

  between(left: Term, right: Term): Relation {
    return new Relation(left, this.comparison, right)
  }

  withSide(side: Side, term: Term): Relation {
    return side === 'left' ? this.between(term, this.right) : this.between(this.left, term)
  }

  /** An inequality in the same direction. */
  withStrictness(isStrict: boolean): Relation {
    return new Relation(this.left, `${this.comparison[0]}${isStrict ? '' : '='}` as Comparison, this.right)
  }
}

/** A formula's equation or inequality, where that is between numbers. */
export function relationIn({ term }: Formula): Relation | undefined {
  const relation = Relation.of(term)
  return relation && isNumeric(relation.left) ? relation : undefined
}

export function inequalityIn(formula: Formula): Relation | undefined {
  const relation = relationIn(formula)
  return relation?.isEquation ? undefined : relation
}

/** What an inequality of the sequent lets one assume: a consequent's negation. */
export function assumptionIn(formula: Formula): Relation {
  return formula.isAntecedent ? relationIn(formula)! : relationIn(formula)!.negated
}

export interface Summand {
  readonly term: Term
  readonly isSubtracted: boolean
}

export const flipped = ({ term, isSubtracted }: Summand): Summand => ({ term, isSubtracted: !isSubtracted })

/** From left to right, whatever the parentheses. With `throughMinus`, `-a` is a subtracted `a`. */
export function summandsOf(term: Term, throughMinus = false): Summand[] {
  const negated = throughMinus && operandsOf(term, 'negate')
  if (negated) return summandsOf(negated[0], true).map(flipped)
  if (!isSum(term)) return [{ term, isSubtracted: false }]
  const [left, right] = (term as Application).args.map((arg) => summandsOf(arg, throughMinus))
  return [...left, ...(operatorOf(term) === '-' ? right.map(flipped) : right)]
}

export function sumOf([first, ...rest]: readonly Summand[]): Term {
  if (!first) return ZERO
  return rest.reduce(
    (sum, { term, isSubtracted }) => operation(isSubtracted ? '-' : '+', sum, term),
    first.isSubtracted ? operation('negate', first.term) : first.term,
  )
}

export const factorsOf = (term: Term): Term[] => leavesOf(term, '*')
export const times = (a: Term, b: Term): Term => operation('*', a, b)
export const productOf = (factors: readonly Term[]): Term => (factors.length ? factors.reduce(times) : ONE)

/** The items of `a` that `b` has too, and what is left of each list. Repeated items count separately. */
export function common<T>(
  a: readonly T[],
  b: readonly T[],
  same: (x: T, y: T) => boolean,
): { shared: T[]; onlyA: T[]; onlyB: T[] } {
  const result = { shared: [] as T[], onlyA: [] as T[], onlyB: [...b] }
  for (const item of a) {
    const at = result.onlyB.findIndex((other) => same(item, other))
    if (at >= 0) result.onlyB.splice(at, 1)
    result[at < 0 ? 'onlyA' : 'shared'].push(item)
  }
  return result
}

export const commonFactors = (a: readonly Term[], b: readonly Term[]): ReturnType<typeof common<Term>> =>
  common(a, b, termsEqual)
