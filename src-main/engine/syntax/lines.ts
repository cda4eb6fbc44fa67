/** A place in a text. Both numbers count from 1, the column in UTF-16 units. */
export interface Position {
  readonly line: number
  readonly column: number
}

/** Converts between offsets and positions in one text. A line ends at LF, CRLF or CR. */
export class Lines {
  private readonly starts = [0]

  constructor(private readonly text: string) {
    for (const match of text.matchAll(/\r\n?|\n/g)) this.starts.push(match.index + match[0].length)
  }

  positionAt(offset: number): Position {
    let [low, high] = [0, this.starts.length - 1]
    while (low < high) {
      const middle = (low + high + 1) >> 1
      if (this.starts[middle] <= offset) low = middle
      else high = middle - 1
    }
    return { line: low + 1, column: offset - this.starts[low] + 1 }
  }

  /** A position past the end of its line, or of the text, gives that end. */
  offsetAt({ line, column }: Position): number {
    if (line > this.starts.length) return this.text.length
    const start = this.starts[Math.max(line, 1) - 1]
    const content = this.text.slice(start, this.starts[Math.max(line, 1)]).replace(/\r?\n?$/, '')
    return start + Math.min(Math.max(column, 1) - 1, content.length)
  }
}
