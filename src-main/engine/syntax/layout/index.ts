/**
 * Laying out a file. Only blanks change: each declaration starts a line, lines are indented by their structure, tokens
 * are spaced evenly, and lines that are too long are broken. The author's other line breaks stay, and so do tables.
 */
import { commentsOf } from '../comments'
import { tokenize, type Token } from '../lexer'
import { parseFile } from '../parse'
import { Tokens } from '../tokens'
import { SourceError, type Declaration, type ParsedFile, type Unit } from '../tree'
import { words } from '../vocabulary'
import { Indenter, STEP } from './indentation'
import { blankBetween, endsOperand } from './spacing'

const WIDTH = 100
/** Each round breaks every long line once. */
const MAX_ROUNDS = 200
/** Where a line is best broken, the best first: after the tokens of `AFTER`, and before the others. */
const BREAKS = [
  '<formula> IN',
  ': WHERE',
  'ELSE ELSIF MEASURE',
  ', OF',
  'THEN',
  'IFF <=> IMPLIES => ⇒ ⇔',
  'OR ∨',
  'AND & ∧',
  '= :=',
  '+ -',
].map(words)
const AFTER = new Set(words('<formula> : , OF = :='))

/** By offset, the column of each token that has to start a line. */
function fixedStarts({ units }: ParsedFile, tokens: readonly Token[]): Map<number, number> {
  const starts = new Map<number, number>()
  const indexAt = new Map(tokens.map(({ start }, i) => [start, i]))
  function mark(node: Unit | Declaration, column: number): void {
    starts.set(node.span.start, column)
    if (!('assuming' in node)) return
    const members = node.kind === 'theory' ? node.body : node.constructors
    for (const member of members)
      if ('kind' in member) mark(member, column + STEP)
      else starts.set(member.span.start, column + STEP)
    for (const assumption of node.assuming) mark(assumption, column + 2 * STEP)
    // The keywords of an inner datatype have been marked by now.
    for (let i = indexAt.get(node.span.start) ?? tokens.length; tokens[i]?.start < node.span.end; i++) {
      const { kind, start } = tokens[i]
      if (starts.has(start)) continue
      if (kind === 'BEGIN' || kind === 'END') starts.set(start, column)
      else if (/^(?:END)?ASSUMING$|^EXPORTING$/.test(kind) || (kind === 'IMPORTING' && tokens[i - 1].kind === 'BEGIN'))
        starts.set(start, column + STEP)
    }
  }
  for (const unit of units) mark(unit, 0)
  return starts
}

interface Placed {
  readonly index: number
  readonly column: number
  readonly depth: number
}

class Layout {
  private readonly tokens: Tokens
  private readonly starts: Map<number, number>
  /** The tokens, by index, before which a long line has been broken. */
  private readonly breaks = new Set<number>()

  constructor(
    private readonly source: string,
    parsed: ParsedFile,
  ) {
    this.tokens = new Tokens(source)
    this.starts = fixedStarts(parsed, this.tokens.list)
  }

  text(): string {
    for (let round = 0; ; round++) {
      const { size } = this.breaks
      const text = this.round()
      if (this.breaks.size === size || round === MAX_ROUNDS) return text
    }
  }

  private gapBefore(index: number): string {
    const { list } = this.tokens
    return this.source.slice(list[index - 1]?.end ?? 0, list[index]?.start)
  }

  private startsLine(index: number): boolean {
    const [token, gap] = [this.tokens.list[index], this.gapBefore(index)]
    if (!token || !index || this.starts.has(token.start) || this.breaks.has(index)) return true
    return gap.includes('%') || (gap.includes('\n') && token.text !== ';')
  }

  /** The comments and empty lines of a gap, and the end of its last line. A comment at the margin stays there. */
  private between(gap: string, indent: number, isFirst: boolean): string {
    const lines = gap.split('\n')
    const trailing = isFirst ? '' : lines.shift()!.trim()
    const own = lines.map((line) => (line.includes('%') ? ' '.repeat(line[0] === '%' ? 0 : indent) + line.trim() : ''))
    if (own.at(-1) === '') own.pop()
    const kept = own.filter((line, i) => line || (i ? own[i - 1] : !isFirst))
    return [...(isFirst ? [] : [trailing && ` ${trailing}`]), ...kept, ''].join('\n')
  }

  private round(): string {
    const { source, tokens, starts } = this
    const { list } = tokens
    const indenter = new Indenter()
    const parts: string[] = []
    const lines: { placed: Placed[]; width: number }[] = []
    indenter.startDeclaration(0)
    for (let index = 0, column = 0; index < list.length; index++) {
      const token = list[index]
      const fixed = starts.get(token.start)
      if (fixed !== undefined) indenter.startDeclaration(fixed)
      if (this.startsLine(index)) {
        column = fixed ?? indenter.columnOf(token)
        const commentIndent = column + (token.kind.startsWith('END') ? STEP : 0)
        parts.push(this.between(this.gapBefore(index), commentIndent, !index), ' '.repeat(column))
        indenter.startLine(column)
        lines.push({ placed: [], width: 0 })
      } else {
        const before = starts.has(list[index - 1].start) ? undefined : list[index - 2]
        parts.push(blankBetween(source, before, list[index - 1], token))
        column += parts.at(-1)!.length
      }
      const line = lines.at(-1)!
      line.placed.push({ index, column, depth: indenter.depth })
      indenter.pass(token, column, this.startsLine(index + 1), token.kind !== 'IF' || tokens.startsConditional(index))
      for (let open = Number(token.kind === 'TABLE'); open && list[index + 1];)
        open += Number(list[++index].kind === 'TABLE') - Number(list[index].kind === 'ENDTABLE')
      const text = source.slice(token.start, list[index].end)
      parts.push(text)
      column = text.includes('\n') ? text.length - text.lastIndexOf('\n') - 1 : column + text.length
      line.width = Math.max(line.width, column)
    }
    for (const { placed, width } of lines) if (width > WIDTH) this.breakLine(placed)
    return (parts.join('') + this.between(this.gapBefore(list.length), 0, !list.length)).replace(/\n+$/, '\n')
  }

  /** At the outermost place that leaves a first part which fits, and among those at the best and last. */
  private breakLine(placed: readonly Placed[]): void {
    const { list } = this.tokens
    let best: { index: number; cost: number } | undefined
    for (const { index, column, depth } of placed.slice(1).filter((one) => one.column <= WIDTH)) {
      const [left, right] = [list[index - 1], list[index]]
      const isDefinition = left.kind === '=' && depth === 1 && this.definesAt(index - 1)
      const rank = BREAKS.findIndex(
        (names) =>
          (AFTER.has(left.kind) && names.includes(left.kind) && (left.kind !== ':' || this.closesBinder(index - 1))) ||
          (!AFTER.has(right.text) && names.includes(right.text) && endsOperand(left)),
      )
      if ((rank < 0 && !isDefinition) || column < placed[0].column + 8) continue
      const cost = depth * 100 + (isDefinition ? 0 : rank)
      if (!best || cost <= best.cost) best = { index, cost }
    }
    if (best) this.breaks.add(best.index)
  }

  /** Whether this `=` is the first of a declaration that is no formula. */
  private definesAt(index: number): boolean {
    const { list } = this.tokens
    for (let i = index - 1; i >= 0 && list[i].kind !== '=' && list[i].kind !== '<formula>'; i--)
      if (this.starts.has(list[i].start)) return true
    return false
  }

  /** Whether this colon is the first after a quantifier or a LAMBDA, brackets aside. */
  private closesBinder(index: number): boolean {
    const { list } = this.tokens
    for (let [i, depth] = [index - 1, 0]; i >= 0 && depth >= 0 && !this.starts.has(list[i].start); i--) {
      depth += Number(list[i].kind === ')') - Number(list[i].kind === '(')
      if (!depth && /^(?:FORALL|EXISTS|LAMBDA|:)$/.test(list[i].kind)) return list[i].kind !== ':'
    }
    return false
  }
}

/** All that a text says: its tokens as they are spelt, its comments, and its syntax trees without their places. */
function contentOf(text: string, parsed = parseFile(text)): string {
  const tokens = tokenize(text)
  const pieces = [...tokens, ...commentsOf(text, tokens)].sort((a, b) => a.start - b.start)
  const spelt = pieces.map(({ start, end }) => text.slice(start, end).trimEnd())
  return JSON.stringify([spelt, parsed], (key, value) =>
    key === 'span' ? 0 : typeof value === 'bigint' ? `${value}` : value,
  )
}

/** For a text with `\n` line ends. It throws a `SourceError` for a syntax error, and rather than change the meaning. */
export function layOut(text: string): string {
  const parsed = parseFile(text)
  const [error] = parsed.errors
  if (error) throw new SourceError(error.message, error.span)
  const result = new Layout(text, parsed).text()
  if (result === text || contentOf(result) === contentOf(text, parsed)) return result
  throw new SourceError('This file cannot be laid out without changing what it says.', { start: 0, end: 0 })
}
