/** The items `[fnums] pattern ... [occurrences]`, with which `match` and `(~ ...)` begin. */
import { refuse } from '../../../kernel/monitor'
import { integerValue, isSymbol, listItems, printSexp, sexp, type Sexp } from '../../../syntax/sexp'
import { isSearch } from './forms'
import { positionsOf } from './positions'
import type { Selection, Values } from './selection'
import { isSyntaxClass, SyntaxPattern, type Instance } from './syntax-patterns'

interface Request {
  readonly pattern: string
  readonly fnums: Sexp
  readonly occurrences: Sexp
}

export interface Found extends Values {
  /** The values of the named variables, for each instance in turn. */
  readonly captured: readonly Selection[]
}

function patternText(item: Sexp): string | undefined {
  if (item.kind === 'string') return item.value
  return item.kind === 'symbol' && isSyntaxClass(item.name) ? `%{${item.name}}` : undefined
}

const repetitionOf = (item: Sexp): string | undefined =>
  item.kind === 'symbol' ? /^&(\d+)$/.exec(item.name)?.[1] : undefined

function isPattern(item: Sexp): boolean {
  const parts = listItems(item)
  if (!parts) return patternText(item) !== undefined || repetitionOf(item) !== undefined
  return !isSearch(item) && parts.some((part) => patternText(part))
}

const isOccurrences = (item: Sexp | undefined): boolean =>
  !!item && (isSymbol(item, '*') || (listItems(item) ?? [item]).every((part) => integerValue(part) !== undefined))

function requestOf(item: Sexp, general: Omit<Request, 'pattern'>, previous: Request | undefined): Request {
  const later = (by: number): Request => {
    const last = previous ?? refuse(`${printSexp(item)} repeats a pattern, but there is none before it.`)
    return { ...last, occurrences: sexp.integer((integerValue(last.occurrences) ?? 1) + by) }
  }
  const repetition = repetitionOf(item)
  if (repetition) return later(Number(repetition))
  const parts = listItems(item) ?? [item]
  const at = parts.findIndex((part) => patternText(part) !== undefined)
  const [pattern, fnums] = [patternText(parts[at])!, parts[at - 1] ?? general.fnums]
  const isAgain = !parts[at + 1] && previous?.pattern === pattern && printSexp(previous.fnums) === printSexp(fnums)
  return isAgain ? later(1) : { pattern, fnums, occurrences: parts[at + 1] ?? general.occurrences }
}

export class SyntaxSearch {
  private readonly requests: Request[] = []
  /** The items that follow those of the search. */
  readonly rest: readonly Sexp[]

  constructor(items: readonly Sexp[]) {
    const start = items.length && !isPattern(items[0]) ? 1 : 0
    let end = start
    while (end < items.length && isPattern(items[end])) end++
    if (end === start) refuse('Expected a pattern, such as "f(%x)" or lambda.')
    const isCounted = isOccurrences(items[end])
    const general = {
      fnums: start ? items[0] : sexp.symbol('*'),
      occurrences: isCounted ? items[end] : sexp.integer(1),
    }
    for (const item of items.slice(start, end)) this.requests.push(requestOf(item, general, this.requests.at(-1)))
    this.rest = items.slice(end + Number(isCounted))
  }

  /** Nothing unless each pattern has an instance. `subjectsOf` gives the terms that formula numbers stand for. */
  run(subjectsOf: (fnums: Sexp) => readonly Selection[]): Found | undefined {
    const instances: Instance[] = []
    const named = new Map<string, Selection>()
    for (const { pattern, fnums, occurrences } of this.requests) {
      const parsed = new SyntaxPattern(pattern)
      const all = subjectsOf(fnums).flatMap((subject) => parsed.instancesIn(subject, named))
      const chosen = positionsOf(occurrences, all.length).map((i) => all[i])
      if (!chosen.length) return undefined
      instances.push(...chosen)
      for (const [name, value] of chosen[0].variables) if (!named.has(name)) named.set(name, value)
    }
    const captured = instances.flatMap(({ variables }) => [...variables.values()])
    return { numbered: instances.map(({ whole }) => whole), named, captured }
  }
}
