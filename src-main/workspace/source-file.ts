import { messageOf } from '../../shared/text'
import { Lines, type Position } from '../engine/syntax/lines'
import { parseFile } from '../engine/syntax/parse'
import type { Diagnostic, ParsedFile, Unit } from '../engine/syntax/tree'
import type { Snapshot } from './files/disk'

/** A `.pvs` file at one moment. It is parsed on first use. */
export class SourceFile {
  private lines?: Lines
  private tree?: ParsedFile

  constructor(
    readonly path: string,
    readonly snapshot: Snapshot,
  ) {}

  get text(): string {
    return this.snapshot.text
  }

  get parsed(): ParsedFile {
    return (this.tree ??= this.parse())
  }

  set parsed(tree: ParsedFile) {
    this.tree ??= tree
  }

  position(offset: number): Position {
    return (this.lines ??= new Lines(this.text)).positionAt(offset)
  }

  unit(name: string): Unit | undefined {
    return this.parsed.units.find((unit) => unit.name.id === name)
  }

  /** The syntax errors from the start of a unit to the start of the next. */
  syntaxErrorsOf(unit: Unit): Diagnostic[] {
    const { units, errors } = this.parsed
    if (!errors.length) return []
    const end = units[units.indexOf(unit) + 1]?.span.start ?? Infinity
    return errors.filter(({ span }) => span.start >= unit.span.start && span.start < end)
  }

  private parse(): ParsedFile {
    const refuse = (message: string): ParsedFile => ({ units: [], errors: [{ message, span: { start: 0, end: 0 } }] })
    if (this.snapshot.problem) return refuse(this.snapshot.problem)
    try {
      return parseFile(this.text)
    } catch (error) {
      return refuse(`Internal error in the parser: ${messageOf(error)}`)
    }
  }
}
