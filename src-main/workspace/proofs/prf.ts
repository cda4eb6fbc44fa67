/**
 * The structure of a `.prf` file: `(theory entry ...)` for each theory. PVS has written an entry as
 *
 *     (formula "" (command) subproofs ...)                                     one proof, the oldest form
 *     (formula default (id description created ran script status refers ...) ...)
 *     (formula default (id description created script refers procedure origin) ...)
 *
 * and at times with a further pair of parentheses around a TCC's proof, before its origin.
 */
import { listItems, readSexp, readSexpAt, type Sexp } from '../../engine/syntax/sexp'
import { SourceError, type Span } from '../../engine/syntax/tree'
import { skim, skipBlanks, type Form } from './skim'

export interface StoredProof {
  readonly span: Span
  readonly id: string
  readonly description: string
  /** Absent in the oldest form, whose `script` lacks its parentheses. */
  readonly descriptionSpan?: Span
  readonly script: Span
  /** For a TCC: the declaration that raised it, its kind, the expression and the expected type. */
  readonly origin?: Span
}

export interface Entry {
  readonly span: Span
  readonly name: string
  readonly nameSpan: Span
  readonly proofs: readonly StoredProof[]
  readonly defaultIndex: number
  /** Absent in the oldest form. */
  readonly defaultSpan?: Span
}

export interface Section {
  readonly span: Span
  readonly theory: string
  readonly entries: readonly Entry[]
}

export const sliceOf = (text: string, { start, end }: Span): string => text.slice(start, end)

const INTEGER = /^\d+$/
const NOTHING = /^(?:nil|\|nil\||\(\s*\))$/i

function malformed(what: string, span: Span): never {
  throw new SourceError(`expected ${what}`, span)
}

function nameAt(text: string, form: Form | undefined, around: Span): string {
  const token = form && sliceOf(text, form)
  if (!token || /^[("]/.test(token)) malformed('a name', form ?? around)
  return token.replace(/^(?:#:|[\w-]+::)/, '').replace(/\\([^])|\|/g, '$1')
}

function stringAt(text: string, form: Form): string {
  const value = /^["#]/.test(text[form.start]) && !/^#\d+#/.test(sliceOf(text, form)) && readSexpAt(text, form.start)
  return value && value.kind === 'string' ? value.value : ''
}

function readProof(text: string, form: Form): StoredProof {
  const outer = form.items ?? malformed('a proof', form)
  const isWrapped = outer.length > 0 && text[outer[0].start] === '('
  const fields = isWrapped ? skim(text, outer[0].start, 1).items! : outer
  const isLong = !isWrapped && fields.length > 7
  const script = fields[isLong ? 4 : 3] ?? malformed('a proof', form)
  if (!/^[(#]/.test(text[script.start]) && !NOTHING.test(sliceOf(text, script))) malformed('a proof script', script)
  const origin = isWrapped || fields.length === 7 ? outer.at(-1) : undefined
  return {
    span: form,
    id: nameAt(text, fields[0], form),
    description: stringAt(text, fields[1]),
    descriptionSpan: fields[1],
    script,
    origin: origin && text[origin.start] === '(' ? origin : undefined,
  }
}

/** The form must have been skimmed to a depth of 2. */
export function readEntry(text: string, form: Form): Entry {
  const [nameSpan, second, ...rest] = form.items ?? malformed("a formula's proofs", form)
  const name = nameAt(text, nameSpan, form)
  const entry = { span: form, name, nameSpan, defaultIndex: 0 }
  if (!second || (!rest.length && NOTHING.test(sliceOf(text, second)))) return { ...entry, proofs: [] }
  if (INTEGER.test(sliceOf(text, second))) {
    const proofs = rest.map((proof) => readProof(text, proof))
    const index = Number(sliceOf(text, second))
    return { ...entry, proofs, defaultIndex: index < proofs.length ? index : 0, defaultSpan: second }
  }
  const label = second.items ? rest[0] : second
  if (!label || !/^["#]/.test(text[label.start])) malformed('a proof script', second)
  const script = { start: label.start, end: (rest.at(-1) ?? second).end }
  return { ...entry, proofs: [{ span: script, id: `${name}-1`, description: '', script }] }
}

/** Throws a `SourceError` at the first sign of damage. */
export function readSections(text: string): Section[] {
  const sections: Section[] = []
  for (let at = skipBlanks(text, 0); at < text.length; at = skipBlanks(text, sections.at(-1)!.span.end)) {
    const span = skim(text, at, 3)
    const [name, ...entries] = span.items ?? malformed("a theory's proofs", span)
    sections.push({ span, theory: nameAt(text, name, span), entries: entries.map((entry) => readEntry(text, entry)) })
  }
  return sections
}

export function scriptTextOf(text: string, { script, descriptionSpan }: StoredProof): string {
  return descriptionSpan ? sliceOf(text, script) : `(${sliceOf(text, script)})`
}

function formWithin(form: Sexp, span: Span): Sexp | undefined {
  if (form.span?.end === span.end && form.span.start >= span.start) return form
  const inner = listItems(form)?.find((item) => item.span && item.span.end >= span.end)
  return inner && formWithin(inner, span)
}

/** Throws a `SourceError` for a script that is no s-expression. */
export function scriptOf(text: string, section: Section, proof: StoredProof): Sexp {
  const own = scriptTextOf(text, proof)
  // A reference such as #1# stands for a form elsewhere among the theory's proofs.
  const isShared = /[\s(]#\d+#/.test(own)
  return (isShared && formWithin(readSexpAt(text, section.span.start)!, proof.script)) || readSexp(own)
}

/** Whether a script leaves no goal open on purpose. */
export function isFinishedText(script: string): boolean {
  return !/\(\s*\|?postpone\|?[\s)]/i.test(script) && /^[^(]*\([^(]*\(/.test(script)
}
