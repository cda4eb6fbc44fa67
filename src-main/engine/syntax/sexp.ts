/** S-expressions: the syntax of prover commands, `.prf` files and `pvs-strategies`. */
import type { Span } from './tree'

export { printSexp } from './sexp-printer'
export { readSexp, readSexpAt, readSexps } from './sexp-reader'

interface Located {
  /** Absent where the form was built and not read. */
  readonly span?: Span
}

export interface SexpSymbol extends Located {
  readonly kind: 'symbol'
  /** In lower case and without a package: compare this. */
  readonly name: string
  /** As spelt, without bars: use this where the symbol stands for a PVS name. */
  readonly text: string
  /** Whether it was written with bars or backslashes, which keep its letter case in Lisp. */
  readonly escaped?: boolean
}

/** `'x`, `` `x ``, `,x`, `,@x` and `#'x` are read as lists of two, headed by these names. */
export const READER_MACROS: ReadonlyMap<string, string> = new Map([
  ["'", 'quote'],
  ['`', 'quasiquote'],
  [',', 'unquote'],
  [',@', 'unquote-splicing'],
  ["#'", 'function'],
])

/** `nil` is read as a symbol and `()` as a list: use `isNil` and `listItems`, which take both. */
export type Sexp =
  | SexpSymbol
  /** `:preds?` has the name `preds?`, in lower case. */
  | (Located & { readonly kind: 'keyword'; readonly name: string })
  | (Located & { readonly kind: 'string'; readonly value: string })
  /** An integer has the denominator 1. A ratio or decimal is not reduced; `text` is how it was written. */
  | (Located & {
      readonly kind: 'number'
      readonly numerator: bigint
      readonly denominator: bigint
      readonly text?: string
    })
  | (Located & { readonly kind: 'char'; readonly value: string })
  /** `(a b . c)` has the `tail` c, which is never a list or nil. */
  | (Located & { readonly kind: 'list'; readonly items: readonly Sexp[]; readonly tail?: Sexp })

export type SexpOf<K extends Sexp['kind']> = Extract<Sexp, { readonly kind: K }>

/** Builders. An `escaped` symbol is printed in bars, so that Lisp keeps its letter case. */
export const sexp = {
  symbol: (text: string, escaped = false): SexpSymbol => ({ kind: 'symbol', name: text.toLowerCase(), text, escaped }),
  keyword: (name: string): Sexp => ({ kind: 'keyword', name }),
  string: (value: string): Sexp => ({ kind: 'string', value }),
  integer: (value: number | bigint): Sexp => ({ kind: 'number', numerator: BigInt(value), denominator: 1n }),
  list: (items: readonly Sexp[]): SexpOf<'list'> => ({ kind: 'list', items }),
}

type Argument = Sexp | string | number | readonly string[]

function formOf(argument: Argument): Sexp {
  if (typeof argument === 'string') return sexp.string(argument)
  if (typeof argument === 'number') return sexp.integer(argument)
  return 'kind' in argument ? argument : sexp.list(argument.map(formOf))
}

/** `(name args...)` */
export const call = (name: string, ...args: Argument[]): Sexp => sexp.list([sexp.symbol(name), ...args.map(formOf)])

export const NIL: Sexp = sexp.symbol('nil')
export const T: Sexp = sexp.symbol('t')

/** Whether `form` is the symbol with this lower-case name. */
export function isSymbol(form: Sexp | undefined, name: string): boolean {
  return form?.kind === 'symbol' && form.name === name
}

export function isNil(form: Sexp): boolean {
  return form.kind === 'list' ? form.items.length === 0 : isSymbol(form, 'nil')
}

/** The items of a list, none for `nil`, and `undefined` for any other atom. */
export function listItems(form: Sexp): readonly Sexp[] | undefined {
  return form.kind === 'list' ? form.items : isNil(form) ? [] : undefined
}

export function integerValue(form: Sexp): number | undefined {
  return form.kind === 'number' && form.denominator === 1n ? Number(form.numerator) : undefined
}
