/** The kinds of parameter that the Manip, Field and Extrategies commands share. */
import { refuse } from '../../kernel/monitor'
import { isNil, isSymbol, printSexp, type Sexp } from '../../syntax/sexp'
import { param, type Parameter } from '../parameters'
import { finishing, skip, type Strategy } from '../strategy'
import type { Side } from './algebra'

/** Positive, negative, zero or positive, zero or negative, and unknown. */
export type Sign = '+' | '-' | '0+' | '0-' | '*'

/** As in PVS, a string is not the symbol that it spells: `"-"` says nothing of the sign. */
function readSign(value: Sexp): Sign {
  return (['+', '-', '0+', '0-'] as const).find((sign) => isSymbol(value, sign)) ?? '*'
}

/** Anything but `l` is the right. */
const readSide = (value: Sexp): Side => (isSymbol(value, 'l') ? 'left' : 'right')

export const arg = {
  /** Formulas, as an extended expression. */
  fnums: (initial?: string): Parameter<Sexp> => ({ ...param.any(initial), kind: 'fnums' }),
  restFnums: (): Parameter<Sexp> => ({ ...param.any(), kind: 'fnums', rest: true }),
  /** A term or a place, as an extended expression. */
  expr: (initial?: string): Parameter<Sexp> => ({ ...param.any(initial), kind: 'term' }),
  restExprs: (): Parameter<Sexp> => ({ ...param.any(), kind: 'term', rest: true }),
  sign: (initial?: string): Parameter<Sign> => ({ kind: 'choice', default: initial, read: readSign }),
  side: (initial?: string): Parameter<Side> => ({ kind: 'choice', default: initial, read: readSide }),

  /** `l`, `r`, or `*` for both. */
  sides: (initial?: string): Parameter<Side[]> => ({
    kind: 'choice',
    default: initial,
    read: (value) => (isSymbol(value, '*') ? ['left', 'right'] : [readSide(value)]),
  }),

  /** A step for a side condition, kept only where it finishes it; `t` is `grind`. */
  justification: (): Parameter<Strategy> => ({
    kind: 'step',
    default: 'nil',
    read: (value, commands) =>
      isNil(value) ? skip : finishing(commands.strategy(isSymbol(value, 't') ? 'grind' : value)),
  }),

  /** A step, or `nil` for none. */
  step: (initial: string): Parameter<Strategy> => ({
    kind: 'step',
    default: initial,
    read: (value, commands) => (isNil(value) ? skip : commands.strategy(value)),
  }),

  /** One of the symbols of a table. */
  among: <T>(table: Readonly<Record<string, T>>, initial: string): Parameter<T> => ({
    kind: 'choice',
    default: initial,
    read(value) {
      const name = printSexp(value).toLowerCase()
      if (!Object.hasOwn(table, name)) refuse(`Expected one of ${Object.keys(table).join(', ')}, but found ${name}.`)
      return table[name]
    },
  }),
}
