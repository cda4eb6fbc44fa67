/** Reads the units of a file one declaration at a time, going on after an error at the next declaration. */
import { readSoundDeclarations, runRule } from './grammar'
import { LIMITS } from './limits'
import type { Tokens } from './tokens'
import type { Declaration, Diagnostic, ParsedFile, SourceError, Unit } from './tree'
import { keywordLike } from './vocabulary'

const UNIT_KEYWORDS = ['THEORY', 'DATATYPE', 'CODATATYPE']

export class UnitReader {
  private readonly units: Unit[] = []
  private readonly errors: Diagnostic[] = []
  private at = 0
  private unread: string[] = []

  constructor(private readonly tokens: Tokens) {}

  read(): ParsedFile {
    while (this.hasMore()) this.readUnit()
    if (this.errors.length >= LIMITS.syntaxErrors && this.at < this.tokens.list.length) {
      this.report(this.tokens.errorAt(this.at, 'There are too many syntax errors to read on from here.'))
    }
    return { units: this.units, errors: this.errors }
  }

  private hasMore(): boolean {
    return this.at < this.tokens.list.length && this.errors.length < LIMITS.syntaxErrors
  }

  private report({ message, span }: SourceError): void {
    this.errors.push({ message, span })
  }

  private accept(kind: string): boolean {
    if (this.tokens.kind(this.at) !== kind) return false
    this.at++
    return true
  }

  private readUnit(): void {
    const start = this.at
    const head = runRule('Unit', this.tokens, { start })
    if (head.error) {
      this.report(head.error)
      this.at = this.find(Math.max(start + 1, head.at), (index) => this.startsUnit(index))
      return
    }
    this.at = head.at
    if (head.value.kind === 'datatype') this.units.push(head.value)
    else {
      const unread: string[] = (this.unread = [])
      const assuming = this.accept('ASSUMING') ? this.readAssuming() : []
      const body = this.readDeclarations()
      this.readEnd(head.value.name.id)
      this.units.push({
        ...head.value,
        assuming,
        body,
        ...(unread.length > 0 && { unread }),
        span: this.tokens.span({ start, end: this.at }),
      })
    }
    this.accept(';')
  }

  private readAssuming(): Declaration[] {
    const start = this.at - 1
    const assuming = this.readDeclarations('ENDASSUMING')
    if (!this.accept('ENDASSUMING')) this.report(this.tokens.errorAt(start, 'This ASSUMING has no ENDASSUMING.'))
    return assuming
  }

  private readEnd(name: string): void {
    const { tokens } = this
    if (!this.accept('END')) {
      if (this.errors.length >= LIMITS.syntaxErrors) return
      this.report(tokens.errorAt(this.at - 1, `Expected 'END ${name}' after this.`))
    } else if (this.startsUnit(this.at) || !this.accept('<name>')) {
      this.report(tokens.errorAt(this.at - 1, `Expected the theory's name after END: 'END ${name}'.`))
    } else if (tokens.list[this.at - 1].text !== name) {
      this.report(
        tokens.errorAt(this.at - 1, `Expected 'END ${name}', but found 'END ${tokens.list[this.at - 1].text}'.`),
      )
    }
  }

  private readDeclarations(closer = 'END'): Declaration[] {
    const declarations: Declaration[] = []
    while (this.hasMore() && !['END', closer].includes(this.tokens.kind(this.at)) && !this.startsTheory(this.at)) {
      if (this.accept(';')) continue
      if (this.accept('ASSUMING') || this.accept('ENDASSUMING')) {
        this.report(
          this.tokens.errorAt(this.at - 1, 'A theory has one ASSUMING ... ENDASSUMING part, right after BEGIN.'),
        )
        continue
      }
      const start = this.at
      this.at = readSoundDeclarations(this.tokens, start, declarations)
      if (this.at === start) this.recover()
    }
    return declarations
  }

  /** Reports why the declaration here cannot be read, and moves to the next one. */
  private recover(): void {
    const { tokens, at: start } = this
    const outcome = runRule('Declaration', tokens, { start })
    const [error, stuck] = [outcome.error!, outcome.at]
    if (tokens.headerEnd(start) !== undefined) this.unread.push(tokens.list[start].text)
    if (['DATATYPE', 'CODATATYPE'].includes(this.keywordOf(start))) {
      this.report(error)
      this.at = Math.min(this.find(start, (index) => tokens.kind(index) === 'END') + 2, tokens.list.length)
      return
    }
    const margin = tokens.indentation(start) ?? Infinity
    this.at = this.find(start + 1, (index) => {
      const indentation = tokens.indentation(index)
      const colon = tokens.headerEnd(index)
      if ((colon ?? index) < stuck) return false
      if (colon === undefined) return tokens.surelyStartsDeclaration(index)
      if (tokens.kind(index - 1) === ';' && index - 1 !== stuck) return true
      return indentation !== undefined && (indentation <= margin || tokens.surelyStartsDeclaration(index))
    })
    if (this.at > stuck) return this.report(this.misspeltKeyword(start, stuck) ?? error)
    // The grammar has run on into the next declaration, so the fault lies at the end of this one.
    const alone = runRule('Declaration', tokens, { start, end: this.at })
    const advice = `Put a ';' before this declaration: its '${tokens.list[this.at]?.text}' continues the one before.`
    this.report(alone.error ?? tokens.errorAt(this.at, advice))
  }

  /** `name: THEORM ...` reads as a constant of that type, and fails just after it. */
  private misspeltKeyword(start: number, stuck: number): SourceError | undefined {
    const at = this.tokens.headerEnd(start)! + 1
    if (this.keywordOf(start) !== '<name>' || stuck > at + 2) return undefined
    const { text } = this.tokens.list[at]
    const keyword = keywordLike(text)
    return keyword ? this.tokens.errorAt(at, `${text} is not a keyword. Did you mean ${keyword}?`) : undefined
  }

  /** The kind of the token after the colon of a declaration that starts here. */
  private keywordOf(index: number): string {
    const colon = this.tokens.headerEnd(index)
    return colon === undefined ? '' : this.tokens.kind(colon + 1)
  }

  private startsTheory(index: number): boolean {
    if (this.keywordOf(index) !== 'THEORY') return false
    return ['BEGIN', 'EXPORTING'].includes(this.tokens.kind(this.tokens.headerEnd(index)! + 2))
  }

  private startsUnit(index: number): boolean {
    const follows = this.tokens.kind(index - 1) === 'END' || this.tokens.kind(index - 2) === 'END'
    return this.startsTheory(index) || (follows && UNIT_KEYWORDS.includes(this.keywordOf(index)))
  }

  private find(from: number, test: (index: number) => boolean): number {
    while (from < this.tokens.list.length && !test(from)) from++
    return from
  }
}
