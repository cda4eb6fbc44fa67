/** Changes to the text of a `.prf` file that leave all other bytes as they are. What they write, PVS 8 reads. */
import { NIL, printSexp, sexp, type Sexp } from '../../engine/syntax/sexp'
import type { Span } from '../../engine/syntax/tree'
import { scriptTextOf, sliceOf, type Entry, type Section, type StoredProof } from './prf'
import { skim, skipBlanks } from './skim'

export interface Edit extends Span {
  readonly text: string
}

export interface NewProof {
  readonly id: string
  readonly description: string
  readonly script: Sexp
}

const WIDTH = 80
/** Lisp counts seconds from 1900. */
const LISP_EPOCH = 2_208_988_800

const replace = ({ start, end }: Span, text: string): Edit => ({ start, end, text })
const insert = (at: number, text: string): Edit => ({ start: at, end: at, text })
const quoted = (text: string): string => (text ? printSexp(sexp.string(text)) : printSexp(NIL))
const scriptText = (script: Sexp): string => printSexp(script, { width: WIDTH, indent: 3 })

/** Bars keep a name's letter case under every Lisp. */
const symbol = (name: string): string => printSexp(sexp.symbol(name, true))

function proofText(id: string, description: string, script: string): string {
  const created = Math.floor(Date.now() / 1000) + LISP_EPOCH
  return `\n  (${symbol(id)} ${quoted(description)} ${created}\n   ${script}\n   nil shostak)`
}

const newProofText = ({ id, description, script }: NewProof): string => proofText(id, description, scriptText(script))

export function applyEdits(text: string, edits: readonly Edit[], lineEnd: string): string {
  let [result, at] = ['', 0]
  for (const edit of edits.toSorted((a, b) => a.start - b.start)) {
    result += text.slice(at, edit.start) + edit.text.replace(/\r?\n/g, lineEnd)
    at = edit.end
  }
  return result + text.slice(at)
}

/** Gives an entry of the oldest form, which holds one proof, the form that holds several. */
export function modernize(text: string, entry: Entry): Edit {
  const proofs = entry.proofs.map((proof) => proofText(proof.id, '', scriptTextOf(text, proof)))
  return replace(entry.span, `(${sliceOf(text, entry.nameSpan)} 0${proofs.join('')})`)
}

export function addEntry(text: string, section: Section | string, formula: string, proof: NewProof): Edit {
  const entry = `\n (${symbol(formula)} 0${newProofText(proof)})`
  if (typeof section !== 'string') return insert(section.span.end - 1, entry)
  return insert(text.length, `${/[^\r\n]$/.test(text) ? '\n' : ''}(${symbol(section)}${entry})\n`)
}

export const renameEntry = (entry: Entry, name: string): Edit => replace(entry.nameSpan, symbol(name))

export function renameSection(text: string, { span }: Section, name: string): Edit {
  return replace(skim(text, skipBlanks(text, span.start + 1), 0), symbol(name))
}

export const addProof = (entry: Entry, proof: NewProof): Edit => insert(entry.span.end - 1, newProofText(proof))

export const setDefault = (entry: Entry, index: number): Edit => replace(entry.defaultSpan!, String(index))

export const setScript = (proof: StoredProof, script: Sexp): Edit => replace(proof.script, scriptText(script))

export const setDescription = (proof: StoredProof, text: string): Edit => replace(proof.descriptionSpan!, quoted(text))

/** Takes the indentation before the form with it, unless that would join it to a comment. */
export function removeForm(text: string, { start, end }: Span): Edit {
  const before = text.slice(0, start).trimEnd()
  const followsComment = before.slice(before.lastIndexOf('\n') + 1).includes(';')
  return replace({ start: followsComment ? start : before.length, end }, '')
}
