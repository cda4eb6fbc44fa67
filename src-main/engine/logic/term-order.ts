/**
 * The order of the terms in a sum or product. Any order is sound; saved proofs count on this one, in which PVS shows
 * them. A term is ranked by a tree of words: numbers come before words, and words before lists.
 */
import { operatorOf } from './build'
import { BOOLEAN } from './builtins'
import type { Builtin } from './declarations'
import { remember } from './tables'
import type { Application, Constant, FieldAccess, Term, Variable } from './terms'
import { childrenOf } from './traverse'
import { structureOf, type RecordType, type Type } from './types'
import { functionTypeOf, typeOf } from './typing'
import { hasConnective } from './shape'

type Rank = bigint | string | readonly Rank[]

// prettier-ignore
const OPERATOR_WORDS: Partial<Record<Builtin, string>> = {
  '+': 'PLUS', '-': 'DIFFERENCE', '*': 'TIMES', '/': 'DIVIDE', negate: 'MINUS', '=': 'EQUAL', IFF: 'EQUAL',
  '<': 'LESSP', '<=': 'LESSEQP', '>': 'GREATERP', '>=': 'GREATEREQP', '/=': 'NOT', NOT: 'NOT', AND: 'AND', OR: 'OR',
  IMPLIES: 'IMPLIES',
}

function sortWord(type: Type): string {
  for (; type.kind === 'subtype'; type = type.base) {
    const builtin = type.predicate.kind === 'constant' && type.predicate.decl.builtin
    if (builtin === 'integer_pred') return 'INTEGER'
    if (builtin === 'real_pred') return 'NUMBER'
  }
  if (type.kind === 'base-type') return type.decl === BOOLEAN.decl ? 'BOOL' : ''
  return type.kind === 'function-type' ? 'FUNCTIONAL' : type.kind === 'record-type' ? 'ARRAY' : ''
}

const applyWord = (arity: number, range: Type): string => `APPLY-${arity}-${sortWord(range)}`

function rankOfConstant({ decl }: Constant): Rank {
  const siblings = decl.constructs?.datatype.constructors
  if (siblings?.every(({ accessors }) => !accessors.length)) return BigInt(siblings.indexOf(decl.constructs!))
  return [`${decl.name}_2`]
}

function rankOfApplication(term: Application, inner: readonly Variable[]): Rank {
  const args = term.args.map((arg) => rankOf(arg, inner))
  const operator = operatorOf(term)
  const word = operator && OPERATOR_WORDS[operator]
  if (word) return [word, ...args]
  const fn = rankOf(term.fn, inner)
  return [applyWord(args.length, functionTypeOf(term.fn).range), typeof fn === 'string' ? [fn] : fn, ...args]
}

function fieldPosition({ target, label }: FieldAccess): bigint {
  const { fields } = structureOf(typeOf(target)) as RecordType
  return BigInt(fields.filter(({ name }) => name < label).length)
}

/** `inner` are the variables bound inside the term that is being ranked, innermost first. */
function computeRank(term: Term, inner: readonly Variable[]): Rank {
  const headed = (word: string): Rank => [word, ...childrenOf(term).map((child) => rankOf(child, inner))]
  switch (term.kind) {
    case 'variable':
      return inner.includes(term) ? ['*subtype*', `*${inner.indexOf(term) + 1}*`] : `*${term.name}_1*`
    case 'constant':
      return rankOfConstant(term)
    case 'numeral': {
      const { numerator, denominator, isInteger } = term.value
      return isInteger && numerator >= 0n ? numerator : ['DIVIDE', numerator, denominator]
    }
    case 'application':
      return rankOfApplication(term, inner)
    case 'binder': {
      const body = hasConnective(term.body)
        ? [applyWord(1, typeOf(term.body)), 'T']
        : rankOf(term.body, [...term.variables, ...inner])
      return ['LAMBDA', BigInt(term.variables.length), body]
    }
    case 'field':
      return [applyWord(1, typeOf(term)), rankOf(term.target, inner), fieldPosition(term)]
    case 'projection':
      return [`TUPSEL-${sortWord(typeOf(term))}`, BigInt(term.index), rankOf(term.target, inner)]
    case 'if':
    case 'cases':
      return headed('if')
    case 'tuple':
      return headed('TUPCONS')
    case 'record':
    case 'update':
      return headed('UPDATE')
  }
}

const ranks = new WeakMap<Term, Rank>()

function rankOf(term: Term, inner: readonly Variable[]): Rank {
  return inner.length ? computeRank(term, inner) : remember(ranks, term, () => computeRank(term, inner))
}

const tier = (rank: Rank): number => (typeof rank === 'bigint' ? 0 : typeof rank === 'string' ? 1 : 2)

function compareRanks(a: Rank, b: Rank): number {
  if (a === b) return 0
  if (typeof a !== 'object' || typeof b !== 'object') return tier(a) - tier(b) || (a < b ? -1 : 1)
  for (let i = 0; i < a.length && i < b.length; i++) {
    const order = compareRanks(a[i], b[i])
    if (order) return order
  }
  return b.length - a.length
}

/** A multiple by a natural number stands where the term itself would. */
function placeOf(term: Term): Rank {
  const rank = rankOf(term, [])
  return typeof rank === 'object' && rank[0] === 'TIMES' && typeof rank[1] === 'bigint' ? rank[2] : rank
}

export function sortTerms(terms: readonly Term[]): readonly Term[] {
  return terms.length < 2 ? terms : terms.toSorted((a, b) => compareRanks(placeOf(a), placeOf(b)))
}
