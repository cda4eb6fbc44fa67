/** A program's streams. A file is read whole when it is opened, and written as the program goes. */
import { Element } from '../evaluate/values'
import type { World } from './world'

export class Stream extends Element {
  isOpen = true
  /** Where the next character is read or written. */
  position = 0

  constructor(
    readonly kind: 'standard' | 'string' | 'file',
    readonly isInput: boolean,
    /** All that there is to read, or has been written; of standard input, what has come so far. */
    public text = '',
    readonly path = '',
    readonly isError = false,
  ) {
    super(`<a stream${path && ` on ${path}`}>`)
  }

  write(world: () => World, more: string): void {
    if (this.kind === 'standard') return void world().write(more, this.isError)
    const { text, position } = this
    const appends = position >= text.length
    this.text = appends ? text + more : text.slice(0, position) + more + text.slice(position + more.length)
    this.position += more.length
    if (this.kind === 'file') world().writeFile(this.path, appends ? more : this.text, appends)
  }

  /** The next character, without taking it. */
  peek(world: () => World): string | undefined {
    if (this.kind === 'standard' && this.position >= this.text.length)
      [this.text, this.position] = [world().read() ?? '', 0]
    return this.text[this.position]
  }

  private readWhile(world: () => World, test: (character: string) => boolean): string {
    let found = ''
    for (let next; (next = this.peek(world)) !== undefined && test(next); this.position++) found += next
    return found
  }

  readLine(world: () => World): string {
    const line = this.readWhile(world, (next) => next !== '\n')
    if (this.text[this.position] === '\n') this.position++
    return line.replace(/\r$/, '')
  }

  /** The next run of characters that are neither blank nor among the separators. The one that ends it is taken too. */
  readToken(world: () => World, separators: string): string {
    const separates = (next: string): boolean => /\s/.test(next) || separators.includes(next)
    this.readWhile(world, separates)
    const token = this.readWhile(world, (next) => !separates(next))
    this.position = Math.min(this.position + 1, this.text.length)
    return token
  }
}
