/** The kinds of tokens. The grammar reads a text with one character for each token: its kind's `codeOf`. */
import { closest, distance } from 'fastest-levenshtein'
import { BRACKETS, INFIX, PREFIX } from './operators'

export const words = (text: string): string[] => text.trim().split(/\s+/)

export const FORMULA_KEYWORDS: readonly string[] = words(`
  ASSUMPTION AXIOM CHALLENGE CLAIM CONJECTURE COROLLARY FACT FORMULA LAW LEMMA OBLIGATION POSTULATE PROPOSITION SUBLEMMA
  THEOREM _TEST_`)

/** The keyword of formulas that a word is likely to be a misspelling of. */
export function keywordLike(word: string): string | undefined {
  const keyword = closest(word.toUpperCase(), FORMULA_KEYWORDS)
  return word.length > 3 && distance(word.toUpperCase(), keyword) <= (word.length > 5 ? 2 : 1) ? keyword : undefined
}

/** The kinds that follow a declaration's colon, and that can stand nowhere else after one. */
export const DECLARED_AS: readonly string[] = words(`
  <formula> TYPE VAR RECURSIVE CORECURSIVE INDUCTIVE COINDUCTIVE MACRO JUDGEMENT DATATYPE CODATATYPE THEORY LIBRARY`)

/** The kinds that can be a name. */
export const NAME_KINDS: readonly string[] = words('<name> <number> <constant> <infix> <prefix> <sign> = + < → IF')

/** The kinds that start an expression and are no name. */
export const EXPRESSION_OPENERS: readonly string[] = words(
  '( (# (: [: {: { <open> ` <string> <char> LAMBDA FORALL EXISTS LET CASES COND TABLE',
)

/** Reserved words and symbols that are a kind of their own. */
const LITERALS = words(`
  ALL ARRAY AS ASSUMING AUTO_REWRITE BEGIN BUT BY CASES CLOSURE CODATATYPE COINDUCTIVE COND CONTAINING CONVERSION
  CORECURSIVE DATATYPE ELSE ELSIF END ENDASSUMING ENDCASES ENDCOND ENDIF ENDTABLE EXISTS EXPORTING FORALL FROM FUNCTION
  GHOST HAS_TYPE IF IMPORTING IN INDUCTIVE JUDGEMENT LAMBDA LET LIBRARY MACRO MEASURE OF RECURSIVE SUBTYPES SUBTYPE_OF
  TABLE THEN THEORY TYPE VAR WHERE WITH
  ( ) [ ] { } (# #) [# #] (: :) [: :] {: :} |[ | || , ; . : :: := ::= :-> -> |-> \` ! @ = + < →`)

/** Kinds with several spellings. A `<sign>` is both a prefix and an infix operator. */
const FAMILIES: Record<string, readonly string[]> = {
  '<infix>': [...INFIX.keys()].filter((id) => !PREFIX.has(id)),
  '<prefix>': [...PREFIX.keys()].filter((id) => !INFIX.has(id)),
  '<sign>': [...PREFIX.keys()].filter((id) => INFIX.has(id)),
  '<constant>': ['TRUE', 'FALSE', ...BRACKETS.keys()],
  '<open>': [...BRACKETS.values()].map(([open]) => open),
  '<close>': [...BRACKETS.values()].map(([, close]) => close),
  '<formula>': FORMULA_KEYWORDS,
  TYPE: ['TYPE+', 'NONEMPTY_TYPE'],
  CONVERSION: ['CONVERSION+', 'CONVERSION-'],
  AUTO_REWRITE: ['AUTO_REWRITE+', 'AUTO_REWRITE-'],
  LAMBDA: ['λ'],
  FORALL: ['∀'],
  EXISTS: ['∃'],
  ';': ['§'],
}

const KINDS = [
  ...new Set([...words('<name> <number> <string> <char> <invalid>'), ...Object.keys(FAMILIES), ...LITERALS]),
]

/** The kind of each reserved word, in upper case, and of each symbol. */
export const RESERVED: ReadonlyMap<string, string> = new Map([
  ...Object.entries(FAMILIES).flatMap(([kind, spellings]) => spellings.map((spelling) => [spelling, kind] as const)),
  ...LITERALS.map((literal) => [literal, literal] as const),
])

const CODES = new Map(KINDS.map((kind, i) => [kind, String.fromCharCode(i + 1)]))

export function codeOf(kind: string): string {
  const code = CODES.get(kind)
  if (!code) throw new Error(`No token is of the kind ${kind}`)
  return code
}

/** The kinds of the codes from `first` to `last`. */
export function kindsBetween(first: string, last: string): string[] {
  return KINDS.slice(first.charCodeAt(0) - 1, last.charCodeAt(0))
}
