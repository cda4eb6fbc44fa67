/** Reads s-expressions with a stack of its own, since a saved proof nests deeper than a recursive parser can go. */
import { LIMITS } from './limits'
import { isNil, READER_MACROS, type Sexp } from './sexp'
import { SourceError, type Span } from './tree'

const BLANK = /(?:\s+|;[^\r\n]*)*/y
const ATOM = /(?:[^\s()"'`,;|\\]+|\\[^]|\|[^|\\]*(?:\\[^][^|\\]*)*\|)+/y
const STRING = /"[^"\\]*(?:\\[^][^"\\]*)*"/y
const PREFIX = /,@|['`,]|#(?:['+-]|\d+=|\d*[AaSsPp](?=[("])|\d*(?=\())/y
const NUMBER = /^([+-]?)(?:(\d+)(?:\/(0*[1-9]\d*)|\.)?|(\d*)\.(\d+))$/
const CHARACTER = /#\\(?:[A-Za-z]{2,}|[^])/uy
/** What `#+` and `#-` may ask for. Entail is no Lisp system, so it is neither `sbcl` nor `allegro`. */
const FEATURES = ['pvs', 'entail', 'common-lisp']
const CHARACTER_NAMES = new Map(Object.entries({ space: ' ', newline: '\n', tab: '\t', return: '\r' }))

/** An open list, or a prefix that waits for its form. `dot` is the number of items before a list's dot. */
type Frame = { start: number; items: Sexp[]; dot?: number } | { start: number; prefix: string }

/** The prefixes of the form after the feature of a `#+` or `#-`. */
const [KEPT, SKIPPED] = ['the feature', 'this feature']

function hasFeature(feature: Sexp): boolean {
  if (feature.kind !== 'list') return 'name' in feature && FEATURES.includes(feature.name)
  const [head, ...parts] = feature.items
  const name = head && 'name' in head ? head.name : ''
  return name === 'and' ? parts.every(hasFeature) : parts.some(hasFeature) === (name === 'or')
}

/** Reads a text that holds exactly one form. Throws SourceError. */
export function readSexp(text: string): Sexp {
  const forms = readSexps(text)
  if (forms.length === 0) throw new SourceError('Expected an expression, but found nothing.', { start: 0, end: 0 })
  if (forms.length > 1) throw new SourceError('Expected one expression, but more follows it.', forms[1].span)
  return forms[0]
}

/** Reads all forms of a text. Throws SourceError. */
export function readSexps(text: string): (Sexp & { span: Span })[] {
  const forms = []
  for (let form = readSexpAt(text, 0); form; form = readSexpAt(text, form.span.end)) forms.push(form)
  return forms
}

/** Reads the first form at or after `offset`, if any is left; go on from its `span.end`. Throws SourceError. */
export function readSexpAt(text: string, offset: number): (Sexp & { span: Span }) | undefined {
  return new Reader(text, offset).read() as (Sexp & { span: Span }) | undefined
}

class Reader {
  private readonly stack: Frame[] = []
  private readonly labels = new Map<string, { form: Sexp; length: number }>()
  private shared = 0

  constructor(
    private readonly text: string,
    private at: number,
  ) {}

  read(): Sexp | undefined {
    for (;;) {
      this.skipBlanks()
      if (this.at >= this.text.length) return this.endOfText()
      let form = this.token()
      while (form) {
        const frame = this.stack.at(-1)
        if (!frame) return form
        if ('items' in frame) {
          frame.items.push(form)
          break
        }
        this.stack.pop()
        if (frame.prefix === '#+' || frame.prefix === '#-') {
          const isKept: boolean = hasFeature(form) === (frame.prefix === '#+')
          form = this.open({ start: frame.start, prefix: isKept ? KEPT : SKIPPED })
        } else form = frame.prefix === SKIPPED ? undefined : this.prefixed(frame.prefix, form, this.from(frame.start))
      }
    }
  }

  private endOfText(): undefined {
    const frame = this.stack.at(-1)
    if (!frame) return undefined
    const message =
      'items' in frame ? "Unbalanced parentheses: this '(' is never closed." : `Nothing follows ${frame.prefix}.`
    throw new SourceError(message, { start: frame.start, end: frame.start + 1 })
  }

  private skipBlanks(): void {
    for (this.match(BLANK); this.text.startsWith('#|', this.at); this.match(BLANK)) {
      const start = this.at
      const marks = /#\||\|#/g
      marks.lastIndex = start + 2
      for (let depth = 1; depth > 0;) {
        const mark = marks.exec(this.text) ?? this.fail('This #| comment is never closed.', start)
        depth += mark[0] === '#|' ? 1 : -1
      }
      this.at = marks.lastIndex
    }
  }

  /** Gives the form that the next token completes, if it completes one. */
  private token(): Sexp | undefined {
    const start = this.at
    switch (this.text[start]) {
      case '(':
        this.at++
        return this.open({ start, items: [] })
      case ')':
        return this.close()
      case '"': {
        const quoted = this.match(STRING) ?? this.fail('This string is never closed.', start)
        return { kind: 'string', value: unescape(quoted.slice(1, -1)), span: this.from(start) }
      }
      case '“':
      case '”':
      case '„':
        return this.fail(`'${this.text[start]}' is a typographic quote. Type " in its place.`, start)
    }
    const prefix = this.match(PREFIX)
    if (prefix) return this.open({ start, prefix })
    const character = this.match(CHARACTER)?.slice(2)
    if (character) {
      return { kind: 'char', value: CHARACTER_NAMES.get(character.toLowerCase()) ?? character, span: this.from(start) }
    }
    return this.atom(this.match(ATOM) ?? this.fail(`This '${this.text[start]}' is never closed.`, start), start)
  }

  private open(frame: Frame): undefined {
    if (this.stack.push(frame) > LIMITS.sexpNesting) {
      this.fail(`Lists are nested more than ${LIMITS.sexpNesting} deep.`, frame.start)
    }
    return undefined
  }

  private close(): Sexp {
    const frame = this.stack.pop() ?? this.fail("Unbalanced parentheses: this ')' closes nothing.", this.at)
    if (!('items' in frame)) this.fail(`Nothing follows ${frame.prefix}.`, frame.start)
    const { items, dot } = frame
    this.at++
    const span = this.from(frame.start)
    if (dot === undefined) return { kind: 'list', items, span }
    if (items.length !== dot + 1) this.fail('Exactly one item must follow the dot in a list.', this.at - 1)
    const tail = items.pop()!
    if (tail.kind === 'list') return { ...tail, items: items.concat(tail.items), span }
    return isNil(tail) ? { kind: 'list', items, span } : { kind: 'list', items, tail, span }
  }

  private atom(token: string, start: number): Sexp | undefined {
    const span = this.from(start)
    if (token === '.') {
      const frame = this.stack.at(-1)
      if (!frame || !('items' in frame) || !frame.items.length || frame.dot) this.fail('Misplaced dot.', start)
      frame.dot = frame.items.length
      return undefined
    }
    if (/^#\d+#$/.test(token)) return this.reference(token, span)
    if (/^#[^:]/.test(token)) this.fail(`The reader syntax ${token.slice(0, 2)} is not supported.`, start)
    const number = NUMBER.exec(token)
    if (number) {
      if (token.length > LIMITS.numeralLength) this.fail(`A numeral has at most ${LIMITS.numeralLength} digits.`, start)
      const [, sign, whole, divisor, units, decimals] = number
      const denominator = decimals ? 10n ** BigInt(decimals.length) : BigInt(divisor ?? 1)
      return { kind: 'number', numerator: BigInt(sign + (whole ?? units + decimals)), denominator, text: token, span }
    }
    const bare = token.includes(':') ? token.replace(/^(?:#:|[\w-]+::|:|pvs:)(?=[^])/i, '') : token
    const escaped = /[|\\]/.test(bare)
    const text = escaped ? bare.replace(/\\([^])|\|/g, '$1') : bare
    const name = text.toLowerCase()
    return token[0] === ':' && bare !== token
      ? { kind: 'keyword', name, span }
      : { kind: 'symbol', name, text, escaped, span }
  }

  private reference(token: string, span: Span): Sexp {
    const label = this.labels.get(token.slice(0, -1)) ?? this.fail(`${token} refers to no finished form.`, span.start)
    this.shared += label.length
    if (this.shared > LIMITS.sexpSharing) this.fail(`References such as ${token} stand for too much text.`, span.start)
    return { ...label.form, span }
  }

  private prefixed(prefix: string, form: Sexp, span: Span): Sexp {
    const name = READER_MACROS.get(prefix)
    if (name) return { kind: 'list', items: [{ kind: 'symbol', name, text: name, span }, form], span }
    if (prefix.endsWith('=')) {
      const length = span.end - span.start + (form.kind === 'list' ? this.shared : 0)
      this.labels.set(prefix.slice(0, -1), { form, length })
    }
    // SBCL writes some strings as #A((3) BASE-CHAR . "abc"). Vectors and structures are read as lists.
    const isString = /a$/i.test(prefix) && form.kind === 'list' && form.tail?.kind === 'string'
    return { ...(isString ? form.tail! : form), span }
  }

  private match(pattern: RegExp): string | undefined {
    const start = (pattern.lastIndex = this.at)
    if (!pattern.test(this.text)) return undefined
    this.at = pattern.lastIndex
    return this.text.slice(start, this.at)
  }

  private from(start: number): Span {
    return { start, end: this.at }
  }

  private fail(message: string, start: number): never {
    throw new SourceError(message, { start, end: start + 1 })
  }
}

function unescape(text: string): string {
  return text.includes('\\') ? text.replace(/\\([^])/g, '$1') : text
}
