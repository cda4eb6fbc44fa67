/** Lisp's functions on lists and other sequences. None changes a list in place. */
import { refuse } from '../../kernel/monitor'
import { isNil, NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import { keyed, type Primitive, primitives, type Run } from './runtime'
import { asIndex, asList, asText, car, cdr, cons, equal, isString, isTruthy, truth } from './values'

const { list, integer } = sexp

/** The items of a list, or the characters of a string. */
function elements(sequence: Sexp): readonly Sexp[] {
  return isString(sequence) ? [...sequence.value].map((value) => ({ kind: 'char', value })) : asList(sequence)
}

/** A sequence of the same sort as `model`. */
const like = (model: Sexp, items: readonly Sexp[]): Sexp =>
  isString(model) ? sexp.string(items.map(asText).join('')) : list(items)

/** The `:key` and `:test` among the arguments from `start` on, and any of the `others`. */
function options(args: readonly Sexp[], start: number, run: Run, ...others: string[]) {
  for (let i = start; i < args.length; i += 2) {
    const key = args[i]
    if (key.kind !== 'keyword' || !['key', 'test', ...others].includes(key.name)) {
      refuse(`Expected one of the keywords :${['key', 'test', ...others].join(', :')}.`)
    }
  }
  const [key, test] = [keyed(args, start, 'key'), keyed(args, start, 'test')]
  return {
    key: (item: Sexp): Sexp => (key ? run.call(key, [item]) : item),
    same: (a: Sexp, b: Sexp): boolean => (test ? isTruthy(run.call(test, [a, b])) : equal(a, b, run.spend)),
  }
}

type Search = (items: readonly Sexp[], matches: (item: Sexp) => boolean, sequence: Sexp) => Sexp

const SEARCHES: Record<string, Search> = {
  find: (items, matches) => items.find(matches) ?? NIL,
  count: (items, matches) => integer(items.filter(matches).length),
  remove: (items, matches, sequence) =>
    like(
      sequence,
      items.filter((item) => !matches(item)),
    ),
  assoc: (items, matches) => items.find((pair) => !isNil(pair) && matches(car(pair))) ?? NIL,
  position(items, matches) {
    const index = items.findIndex(matches)
    return index < 0 ? NIL : integer(index)
  },
  member(items, matches) {
    const index = items.findIndex(matches)
    return index < 0 ? NIL : list(items.slice(index))
  },
}

/** `find`, `find-if` and `find-if-not`, and likewise for the others. */
const searches = Object.entries(SEARCHES).flatMap(([name, search]) =>
  ['', '-if', '-if-not'].map((suffix) => {
    const apply: Primitive = (args, run) => {
      const [[sought, sequence], { key, same }] = [args, options(args, 2, run)]
      const matches = (item: Sexp): boolean =>
        suffix ? isTruthy(run.call(sought, [key(item)])) === (suffix === '-if') : same(sought, key(item))
      return search(elements(sequence), matches, sequence)
    }
    return [name + suffix, [2, 6, apply]] as const
  }),
)

/** `car`, `cadr` and so on, to three letters. */
const accessors = ['a', 'd']
  .flatMap((x) => ['', 'a', 'd', 'aa', 'ad', 'da', 'dd'].map((rest) => x + rest))
  .map((path) => {
    const apply: Primitive = ([value]) => [...path].reduceRight((it, step) => (step === 'a' ? car(it) : cdr(it)), value)
    return [`c${path}r`, [1, 1, apply]] as const
  })

const ordinals = ['first', 'second', 'third', 'fourth', 'fifth'].map(
  (name, i) => [name, [1, 1, ([items]: readonly Sexp[]) => asList(items)[i] ?? NIL]] as const,
)

/** The function's values on the first items of the lists, the second items, and so on. */
function* mapping([fn, ...sequences]: readonly Sexp[], run: Run): Generator<Sexp> {
  const lists = sequences.map(elements)
  for (let i = 0; lists.every((items) => i < items.length); i++)
    yield run.call(
      fn,
      lists.map((items) => items[i]),
    )
}

const firstMapped = (args: readonly Sexp[], run: Run, wanted: boolean): Sexp | undefined => {
  for (const value of mapping(args, run)) if (isTruthy(value) === wanted) return value
  return undefined
}

function joined(sequences: readonly Sexp[], run: Run): Sexp[] {
  return sequences.flatMap((sequence) => {
    const items = elements(sequence)
    run.spend(items.length)
    return items
  })
}

/** The items of the first list that are in the second, or those that are not. */
function among(args: readonly Sexp[], run: Run, wanted: boolean): Sexp[] {
  const { key, same } = options(args, 2, run)
  return asList(args[0]).filter((a) => asList(args[1]).some((b) => same(key(a), key(b))) === wanted)
}

const reverse: Primitive = ([sequence]) => like(sequence, elements(sequence).toReversed())

export const LIST_FUNCTIONS = primitives({
  ...Object.fromEntries([...searches, ...accessors, ...ordinals]),
  cons: [2, 2, ([head, rest]) => cons(head, rest)],
  list: [0, Infinity, (args) => list(args)],
  'list*': [1, Infinity, (args) => args.reduceRight((rest, head) => cons(head, rest))],
  rest: [1, 1, ([items]) => cdr(items)],
  nth: [2, 2, ([index, items]) => asList(items)[asIndex(index)] ?? NIL],
  elt: [2, 2, ([items, index]) => elements(items)[asIndex(index)] ?? refuse('The index is out of range.')],
  nthcdr: [2, 2, ([index, items]) => list(asList(items).slice(asIndex(index)))],
  last: [1, 1, ([items]) => list(asList(items).slice(-1))],
  butlast: [1, 1, ([items]) => list(asList(items).slice(0, -1))],
  length: [1, 1, ([items]) => integer(elements(items).length)],
  subseq: [
    2,
    3,
    ([it, from, to = NIL]) => like(it, elements(it).slice(asIndex(from), isNil(to) ? undefined : asIndex(to))),
  ],
  append: [0, Infinity, (args, run) => list(joined(args, run))],
  nconc: [0, Infinity, (args, run) => list(joined(args, run))],
  concatenate: [
    1,
    Infinity,
    ([type, ...args], run) => like(asText(type).toLowerCase() === 'string' ? sexp.string('') : NIL, joined(args, run)),
  ],
  reverse: [1, 1, reverse],
  nreverse: [1, 1, reverse],
  mapcar: [2, Infinity, (args, run) => list([...mapping(args, run)])],
  mapcan: [2, Infinity, (args, run) => list(joined([...mapping(args, run)], run))],
  some: [2, Infinity, (args, run) => firstMapped(args, run, true) ?? NIL],
  notany: [2, Infinity, (args, run) => truth(!firstMapped(args, run, true))],
  every: [2, Infinity, (args, run) => firstMapped(args, run, false) ?? T],
  intersection: [2, 6, (args, run) => list(among(args, run, true))],
  'set-difference': [2, 6, (args, run) => list(among(args, run, false))],
  union: [2, 6, (args, run) => list([...among(args, run, false), ...asList(args[1])])],
  subsetp: [2, 6, (args, run) => truth(among(args, run, false).length === 0)],
  'remove-duplicates': [
    1,
    5,
    (args, run) => {
      const [items, { key, same }] = [asList(args[0]), options(args, 1, run)]
      return list(items.filter((a, i) => !items.some((b, j) => j > i && same(key(a), key(b)))))
    },
  ],
  sort: [
    2,
    4,
    (args, run) => {
      const { key } = options(args, 2, run)
      const precedes = (a: Sexp, b: Sexp): number => Number(isTruthy(run.call(args[1], [key(a), key(b)])))
      return list(asList(args[0]).toSorted((a, b) => precedes(b, a) - precedes(a, b)))
    },
  ],
  reduce: [
    2,
    6,
    (args, run) => {
      const { key } = options(args, 2, run, 'initial-value')
      const initial = keyed(args, 2, 'initial-value')
      const items = [...(initial ? [initial] : []), ...elements(args[1]).map(key)]
      return items.length ? items.reduce((a, b) => run.call(args[0], [a, b])) : run.call(args[0], [])
    },
  ],
})
