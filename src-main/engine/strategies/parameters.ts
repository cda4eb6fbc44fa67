/** The kinds of parameter that a command can have, and how each reads its argument. */
import { refuse } from '../kernel/monitor'
import type { Fnums } from '../kernel/sequent'
import { integerValue, isNil, isSymbol, listItems, printSexp, type Sexp } from '../syntax/sexp'
import type { Commands } from './registry'
import type { Strategy } from './strategy'

/** What completion offers for an argument. */
export type ParameterKind = 'flag' | 'fnums' | 'integer' | 'term' | 'name' | 'text' | 'choice' | 'step' | 'any'

export interface Parameter<T> {
  readonly kind: ParameterKind
  /** As the user would write it. A parameter without one is required, unless it is a `rest`. */
  readonly default?: string
  /** It takes the remaining positional arguments, as one list. Parameters after it are given by keyword. */
  readonly rest?: boolean
  read(value: Sexp, commands: Commands): T
}

/** The pairs of `("x" "a + 1" "y" 2)`. */
export type Bindings = readonly (readonly [name: string, value: string])[]

function expected(what: string, value: Sexp): never {
  return refuse(`Expected ${what}, but found ${printSexp(value)}.`)
}

/** A string, or a symbol or number that stands for one. */
export function readText(value: Sexp): string {
  if (value.kind === 'string') return value.value
  if (value.kind === 'symbol') return value.text
  return value.kind === 'number' ? printSexp(value) : expected('a string', value)
}

function readFnumList(value: Sexp): (number | string)[] {
  const items = listItems(value)
  // The reader takes the comma of `(2, 3)` for an unquote.
  if (items)
    return items.slice(isSymbol(items[0], 'unquote') || isSymbol(items[0], 'quote') ? 1 : 0).flatMap(readFnumList)
  if (value.kind === 'string' && /^-\d+$/.test(value.value)) return [Number(value.value)]
  if (value.kind === 'symbol' || value.kind === 'string') return [readText(value)]
  return [integerValue(value) ?? expected('a formula number or a label', value)]
}

export function readFnums(value: Sexp): Fnums {
  const fnums = readFnumList(value)
  return fnums.length === 1 ? fnums[0] : fnums
}

/** The items of a list; anything else is a list of one. */
export const itemsOf = (value: Sexp): readonly Sexp[] => listItems(value) ?? [value]

const readTexts = (value: Sexp): string[] => listItems(value)?.flatMap(readTexts) ?? [readText(value)]

function readBindings(value: Sexp): Bindings {
  const texts = listItems(value)?.map(readText)
  if (!texts || texts.length % 2) return expected('a list of names, each followed by a term', value)
  return texts.flatMap((name, i) => (i % 2 ? [] : [[name.trim(), texts[i + 1]] as const]))
}

const of =
  <T>(kind: ParameterKind, read: Parameter<T>['read']) =>
  (initial?: string): Parameter<T> => ({ kind, read, default: initial })

/** Each takes the default as the user would write it: `param.fnums('*')`. Without one, the parameter is required. */
export const param = {
  flag: (initial = false): Parameter<boolean> => of('flag', (value) => !isNil(value))(initial ? 't' : 'nil'),
  fnums: of('fnums', readFnums),
  integer: of('integer', (value) => integerValue(value) ?? expected('an integer', value)),
  term: of('term', readText),
  /** The name of a lemma, definition or theory. */
  name: of('name', (value) => readText(value).trim()),
  text: of('text', readText),
  /** One string, or a list of them. */
  texts: of('text', readTexts),
  bindings: (): Parameter<Bindings> => of('term', readBindings)('nil'),
  step: of<Strategy>('step', (value, commands) => commands.strategy(value)),
  steps: of<Strategy[]>('step', (value, commands) => itemsOf(value).map((item) => commands.strategy(item))),
  /** The argument as it was written. */
  any: of('any', (value) => value),

  /** One of some symbols, in lower case; `nil` and `t` are symbols too. */
  choice<const C extends string>(choices: readonly C[], initial: NoInfer<C>): Parameter<C> {
    const read = (value: Sexp): C => {
      const name = isNil(value) ? 'nil' : readText(value).toLowerCase()
      if (name === 'nil' && !choices.includes(name as C)) return initial
      return choices.find((choice) => choice === name) ?? expected(`one of ${choices.join(', ')}`, value)
    }
    return { kind: 'choice', default: initial, read }
  },

  /** Absent or `nil` gives `undefined`. */
  optional<T>({ kind, read }: Parameter<T>): Parameter<T | undefined> {
    return { kind, default: 'nil', read: (value, commands) => (isNil(value) ? undefined : read(value, commands)) }
  },

  /** Any number of arguments, each read by `item`. */
  rest<T>({ kind, read }: Parameter<T>): Parameter<T[]> {
    return { kind, rest: true, read: (value, commands) => itemsOf(value).map((item) => read(item, commands)) }
  },

  /** Any number of strings, or lists of them. */
  restTexts: (kind: ParameterKind): Parameter<string[]> => ({ kind, rest: true, read: readTexts }),

  /** Any number of formula numbers; `none` stands for no argument. */
  restFnums: (none: Fnums = []): Parameter<Fnums> => ({
    kind: 'fnums',
    rest: true,
    read: (value) => (readFnumList(value).length ? readFnums(value) : none),
  }),
}

/** Which way an equation is used. */
export const DIRECTION = param.choice(['lr', 'rl'], 'lr')
