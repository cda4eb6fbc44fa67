import { tokenize, type Token } from './lexer'
import { LIMITS } from './limits'
import { SourceError, type Span } from './tree'
import { codeOf, DECLARED_AS, EXPRESSION_OPENERS, NAME_KINDS, words } from './vocabulary'

// prettier-ignore
const CLOSERS = new Map(Object.entries({
  '(': ')', '[': ']', '|[': ']', '{': '}', '(#': '#)', '[#': '#]', '(:': ':)', '[:': ':]', '{:': ':}', '<open>': '<close>',
}))
const NAMES = new Set(NAME_KINDS)
const BINARY = new Set(words('<infix> = < →'))
const OPERANDS = new Set([...NAME_KINDS.filter((kind) => !BINARY.has(kind)), ...EXPRESSION_OPENERS])
const DECLARERS = new Set(words('IMPORTING JUDGEMENT CONVERSION AUTO_REWRITE ASSUMING ENDASSUMING END'))

/** The tokens of a text, with the look-ahead that lets the grammar choose without backtracking. */
export class Tokens {
  readonly list: readonly Token[]
  /** What the grammar reads. */
  readonly codes: string
  /** For an opening bracket the index of its closing one, and for an IF that of its THEN; else 0. */
  private readonly partners: Int32Array
  /** The opening brackets with a comma directly inside. */
  private readonly lists = new Set<number>()

  constructor(readonly source: string) {
    this.list = tokenize(source)
    this.codes = this.list.map((token) => codeOf(token.kind)).join('')
    this.partners = new Int32Array(this.list.length)
    this.pairUp()
  }

  kind(index: number): string {
    return this.list[index]?.kind ?? '<end>'
  }

  /** The text covered by the tokens from `start` up to but without `end`. */
  span({ start, end }: Span): Span {
    const last = this.list[end - 1]?.end ?? 0
    return { start: start < end ? this.list[start].start : last, end: last }
  }

  /** Whether the prefix operator here is applied to what follows, as against standing for itself: `-(a, b)`, `f(-)`. */
  appliesPrefix(index: number): boolean {
    const next = this.kind(index + 1)
    if (next === '(') {
      const isArgumentList = this.lists.has(index + 1) && this.kind(this.partners[index + 1] + 1) !== '`'
      return this.kind(index) === '<prefix>' || !isArgumentList
    }
    return OPERANDS.has(next) || (BINARY.has(next) && ['(', '['].includes(this.kind(index + 2)))
  }

  /** Whether the IF here starts a conditional, as against being the name in `IF(a, b, c)`. */
  startsConditional(index: number): boolean {
    if (this.kind(index) !== 'IF') return false
    if (this.kind(index + 1) === '(' && this.lists.has(index + 1)) return this.partners[index] > 0
    return OPERANDS.has(this.kind(index + 1)) || BINARY.has(this.kind(index + 1))
  }

  /** Whether assignments start here, as in `e::T WITH [a := 1]`, and not the extension of a type. */
  startsUpdate(index: number): boolean {
    let at = index + 1
    while (['<name>', '<number>', '`', '('].includes(this.kind(at))) at = (this.partners[at] || at) + 1
    return this.kind(index) === '[' && [':=', '|->'].includes(this.kind(at))
  }

  /** If names and parameters start here as they would in a declaration, the index of the colon after them. */
  headerEnd(index: number): number | undefined {
    if (!NAMES.has(this.kind(index))) return undefined
    let at = index + 1
    const limit = index + 2 * LIMITS.chainLength
    while (at < limit && [',', '.'].includes(this.kind(at)) && NAMES.has(this.kind(at + 1))) at += 2
    while (['(', '['].includes(this.kind(at)) && this.partners[at]) at = this.partners[at] + 1
    return this.kind(at) === ':' ? at : undefined
  }

  /** Whether what starts here can only be a declaration, or the end of a list of them. */
  surelyStartsDeclaration(index: number): boolean {
    const kind = this.kind(index)
    if (kind === 'RECURSIVE') return this.kind(index + 1) === 'JUDGEMENT' && this.kind(index - 1) !== ':'
    if (DECLARERS.has(kind)) return kind !== 'JUDGEMENT' || ![':', 'RECURSIVE'].includes(this.kind(index - 1))
    const colon = this.headerEnd(index)
    return colon !== undefined && DECLARED_AS.includes(this.kind(colon + 1))
  }

  /** Whether a declaration may end before this token. */
  endsDeclaration(index: number): boolean {
    const kind = this.kind(index)
    if (kind === '<end>' || kind === 'RECURSIVE' || DECLARERS.has(kind)) return true
    if (this.headerEnd(index) !== undefined) return true
    // The next one may be faulty, or be named with a reserved word.
    return (kind === '<name>' || this.kind(index + 1) === ':') && this.indentation(index) !== undefined
  }

  /** The token's column, from 0, if it is the first on its line. */
  indentation(index: number): number | undefined {
    const before = this.source.slice(this.list[index - 1]?.end ?? 0, this.list[index].start)
    const newline = Math.max(before.lastIndexOf('\n'), before.lastIndexOf('\r'))
    if (newline < 0 && index > 0) return undefined
    return before.slice(newline + 1).replaceAll('\t', ' '.repeat(8)).length
  }

  errorAt(index: number, message: string): SourceError {
    return new SourceError(message, this.span({ start: index, end: Math.min(index + 1, this.list.length) }))
  }

  private pairUp(): void {
    const open: { index: number; closer?: string; tests: number[] }[] = [{ index: -1, tests: [] }]
    for (let index = 0; index < this.list.length; index++) {
      const { kind } = this.list[index]
      const top = open[open.length - 1]
      if (kind === top.closer) this.partners[open.pop()!.index] = index
      else if (kind === ',') this.lists.add(top.index)
      else if (kind === 'IF' || kind === 'ELSIF') top.tests.push(index)
      else if (kind === 'THEN' && top.tests.length) this.partners[top.tests.pop()!] = index
      else if (CLOSERS.has(kind)) open.push({ index, closer: CLOSERS.get(kind), tests: [] })
    }
  }
}
