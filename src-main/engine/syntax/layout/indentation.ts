/** The column at which a line within a declaration starts. It follows from the constructs that are open there. */
import type { Token } from '../lexer'
import { words } from '../vocabulary'

export const STEP = 2
/** Past this column, what a construct holds is indented from its line and not aligned with its start. */
const FARTHEST = 60

// prettier-ignore
const CLOSERS: ReadonlyMap<string, string> = new Map(Object.entries({
  '(': ')', '[': ']', '{': '}', '(#': '#)', '[#': '#]', '(:': ':)', '[:': ':]', '{:': ':}', '<open>': '<close>',
  IF: 'ENDIF', CASES: 'ENDCASES', COND: 'ENDCOND', LET: 'IN',
}))
const PARTS = new Set(words('THEN ELSE ELSIF'))
/** A line that ends in one of these leaves the lines after it hanging. */
const HANGING = new Set(words(': = := -> <formula> WHERE'))

/** What stands between a branch's condition and its value, by the keyword that ends the branches. */
const ARROWS = new Map<string | undefined, string>(Object.entries({ ENDCASES: ':', ENDCOND: '->' }))

interface Frame {
  readonly closer?: string
  /** The column of its keywords and of its closer. */
  edge: number
  /** The column at which its items start, and that at which the present one goes on. */
  base: number
  indent: number
}

export class Indenter {
  private frames: Frame[] = []
  /** Where the present line, and the present item within it, began. */
  private lineIndent = 0
  private itemIndent = 0

  /** How many constructs are open. */
  get depth(): number {
    return this.frames.length
  }

  startDeclaration(column: number): void {
    this.frames = [{ edge: column, base: column + STEP, indent: column + STEP }]
  }

  /** For a token that starts a line. */
  columnOf({ kind }: Token): number {
    const { closer, edge, base, indent } = this.frames.at(-1)!
    if (kind === closer || (PARTS.has(kind) && closer === 'ENDIF')) return edge
    return kind === 'MEASURE' || kind === 'ELSE' ? base : indent
  }

  startLine(column: number): void {
    this.lineIndent = this.itemIndent = column
  }

  /** `opens` is false for an IF that is only a name. */
  pass({ kind, text }: Token, column: number, endsLine: boolean, opens: boolean): void {
    const frame = this.frames.at(-1)!
    const closer = opens ? CLOSERS.get(kind) : undefined
    if (closer) {
      const isBlock = closer.startsWith('END')
      const isAligned = column <= FARTHEST && (isBlock || !endsLine)
      const edge = isAligned ? column : this.lineIndent
      const base = edge + (isBlock || !isAligned ? STEP : text.length === 1 ? 1 : text.length + 1)
      this.frames.push({ closer, edge, base, indent: base })
      this.itemIndent = isAligned && !isBlock ? base : edge
    } else if (kind === frame.closer) {
      this.frames.pop()
      const outer = this.frames.at(-1)!
      if (kind === 'IN') outer.indent = Math.max(outer.indent, frame.edge + (endsLine ? 0 : 'IN '.length))
      this.itemIndent = Math.max(this.lineIndent, outer.closer ? outer.base : 0)
    } else if (kind === ',' || PARTS.has(kind)) frame.indent = frame.base
    else if (ARROWS.get(frame.closer) === kind && frame.indent === frame.base) frame.indent += STEP
    else if (endsLine && HANGING.has(kind)) frame.indent = Math.max(frame.indent, this.itemIndent + STEP)
  }
}
