/** Lisp's functions on lists and other sequences. */
import { refuse } from '../../kernel/monitor'
import { NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import { filled, Vector } from './containers'
import { keyed, type Primitive, primitives, setterOf, type Run, type Signature } from './runtime'
import {
  asCons,
  asIndex,
  asList,
  asText,
  car,
  cdr,
  cellsOf,
  Cons,
  equal,
  isNull,
  isString,
  isTruthy,
  listOf,
  truth,
} from './values'

const { list, integer } = sexp

/** The items of a list or vector, or the characters of a string. */
export function elements(sequence: Sexp): readonly Sexp[] {
  if (sequence instanceof Vector) return sequence.slots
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
  assoc: (items, matches) => items.find((pair) => isTruthy(pair) && matches(car(pair))) ?? NIL,
  rassoc: (items, matches) => items.find((pair) => isTruthy(pair) && matches(cdr(pair))) ?? NIL,
  position(items, matches) {
    const index = items.findIndex(matches)
    return index < 0 ? NIL : integer(index)
  },
  member: (items, matches, sequence) => cellsOf(sequence)[items.findIndex(matches)] ?? NIL,
}

/** `find`, `find-if` and `find-if-not`, and likewise for the others. */
const searches = Object.entries({ ...SEARCHES, delete: SEARCHES.remove }).flatMap(([name, search]) =>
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

const along = (path: string, value: Sexp): Sexp =>
  [...path].reduceRight((it, step) => (step === 'a' ? car(it) : cdr(it)), value)
const pathsOf = (length: number): string[] =>
  length ? pathsOf(length - 1).flatMap((rest) => [`a${rest}`, `d${rest}`]) : ['']

/** `car`, `cadr` and so on to four letters, `first` to `tenth`, and `rest`, each with its setter. */
const accessors = [
  ...[1, 2, 3, 4].flatMap(pathsOf).map((path) => [`c${path}r`, path]),
  ...'first second third fourth fifth sixth seventh eighth ninth tenth'
    .split(' ')
    .map((name, i) => [name, 'a' + 'd'.repeat(i)]),
  ['rest', 'd'],
].flatMap(([name, path]): [string, Signature][] => [
  [name, [1, 1, ([value]) => along(path, value)]],
  [
    setterOf(name),
    [2, 2, ([value, whole]) => (asCons(along(path.slice(1), whole))[path[0] === 'a' ? 'car' : 'cdr'] = value)],
  ],
])

function after(count: Sexp, list: Sexp, run: Run): Sexp {
  for (let left = asIndex(count); left > 0 && isTruthy(list); left--, run.spend()) list = cdr(list)
  return list
}

/** Joins the lists by changing the end of each. */
function spliced(lists: readonly Sexp[]): Sexp {
  return lists.reduceRight((rest, first, i) => {
    if (i === lists.length - 1 || isNull(first)) return i === lists.length - 1 ? first : rest
    cellsOf(first).at(-1)!.cdr = rest
    return first
  }, NIL)
}

function replaced(fresh: Sexp, old: Sexp, tree: Sexp, run: Run): Sexp {
  if (equal(old, tree, run.spend)) return fresh
  return tree instanceof Cons
    ? new Cons(replaced(fresh, old, tree.car, run), replaced(fresh, old, tree.cdr, run))
    : tree
}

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
  ...Object.fromEntries([...searches, ...accessors]),
  cons: [2, 2, ([head, rest]) => new Cons(head, rest)],
  acons: [3, 3, ([key, value, rest]) => new Cons(new Cons(key, value), rest)],
  list: [0, Infinity, (args) => list(args)],
  'list*': [1, Infinity, (args) => listOf(args.slice(0, -1), args.at(-1))],
  'make-list': [1, 3, (args, run) => list(filled(args, run))],
  'copy-list': [1, 1, ([items]) => (items instanceof Cons ? listOf(items.items, items.tail) : items)],
  'copy-tree': [1, 1, ([tree], run) => replaced(NIL, NIL, tree, run)],
  subst: [3, 5, ([fresh, old, tree], run) => replaced(fresh, old, tree, run)],
  rplaca: [2, 2, ([cell, value]) => ((asCons(cell).car = value), cell)],
  rplacd: [2, 2, ([cell, value]) => ((asCons(cell).cdr = value), cell)],
  pairlis: [2, 3, ([keys, values, rest], run) => listOf([...mapping([sexp.symbol('cons'), keys, values], run)], rest)],
  getf: [2, 3, ([items, key, otherwise = NIL]) => keyed(asList(items), 0, asText(key)) ?? otherwise],
  nth: [2, 2, ([index, items], run) => car(after(index, items, run))],
  [setterOf('nth')]: [3, 3, ([value, index, items], run) => (asCons(after(index, items, run)).car = value)],
  elt: [2, 2, ([items, index]) => elements(items)[asIndex(index)] ?? refuse('The index is out of range.')],
  nthcdr: [2, 2, ([index, items], run) => after(index, items, run)],
  last: [1, 2, ([items, count]) => cellsOf(items).slice(count ? -asIndex(count) : -1)[0] ?? NIL],
  butlast: [1, 2, ([items, count]) => list(asList(items).slice(0, count ? -asIndex(count) || undefined : -1))],
  length: [1, 1, ([items]) => integer(elements(items).length)],
  subseq: [
    2,
    3,
    ([it, from, to = NIL]) => like(it, elements(it).slice(asIndex(from), isNull(to) ? undefined : asIndex(to))),
  ],
  append: [0, Infinity, (args, run) => listOf(joined(args.slice(0, -1), run), args.at(-1))],
  nconc: [0, Infinity, spliced],
  coerce: [
    2,
    2,
    ([items, type]) => like(asText(type).toLowerCase() === 'string' ? sexp.string('') : NIL, elements(items)),
  ],
  concatenate: [
    1,
    Infinity,
    ([type, ...args], run) => like(asText(type).toLowerCase() === 'string' ? sexp.string('') : NIL, joined(args, run)),
  ],
  reverse: [1, 1, reverse],
  nreverse: [1, 1, reverse],
  mapcar: [2, Infinity, (args, run) => list([...mapping(args, run)])],
  mapc: [2, Infinity, (args, run) => (Array.from(mapping(args, run)), args[1])],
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
    7,
    (args, run) => {
      const [items, { key, same }] = [asList(args[0]), options(args, 1, run, 'from-end')]
      const keepsFirst = isTruthy(keyed(args, 1, 'from-end') ?? NIL)
      return list(items.filter((a, i) => !items.some((b, j) => (keepsFirst ? j < i : j > i) && same(key(a), key(b)))))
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
    8,
    (args, run) => {
      const { key } = options(args, 2, run, 'initial-value', 'from-end')
      const initial = keyed(args, 2, 'initial-value')
      const isBackward = isTruthy(keyed(args, 2, 'from-end') ?? NIL)
      const given = elements(args[1]).map(key)
      const items = [...(initial ? [initial] : []), ...(isBackward ? given.reverse() : given)]
      if (!items.length) return run.call(args[0], [])
      return items.reduce((a, b) => run.call(args[0], isBackward ? [b, a] : [a, b]))
    },
  ],
})
