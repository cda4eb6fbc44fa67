/** Reading `.prf` files that may be damaged. */
import { remember } from '../../engine/logic/tables'
import { Lines } from '../../engine/syntax/lines'
import { SourceError } from '../../engine/syntax/tree'
import type { Problem } from '../model'
import { readEntry, readSections, sliceOf, type Section } from './prf'
import { skim } from './skim'

export interface ProofFile {
  /** For a damaged file, a sound text that holds the proofs that could be read. */
  readonly text: string
  readonly sections: readonly Section[]
  readonly damage?: Problem
}

const CONFLICT_MARK = /^(<{7}|\|{7}|={7}|>{7})(?: .*)?$/m
/** What a crash of the system leaves of data that had not reached the disk. A stray NUL is only a blank. */
const ZEROS = /^\0+$|\0{16}/
/** A theory starts in the first column. An entry goes on with the number of its default proof, or with a label. */
const LANDMARK = /\(([^\s()"]+)\s+(?=\d+\s+\(|""\s+\(|\(:)|^\(([^\s()"]+)(?=\s*\()/gm
const THEORY_NAME = /^(\|?)\p{L}[\p{L}\p{N}_?]*\1$/u
/** Each false start may read to the end of the text. */
const MAX_FALSE_STARTS = 200

/** The two texts between which a merge could not decide. */
function sidesOf(text: string): string[] {
  const sides = ['', '']
  const parts = text.split(CONFLICT_MARK)
  for (let i = 0; i < parts.length; i += 2) {
    const mark = parts[i - 1]?.[0] ?? '>'
    if ('<>'.includes(mark)) sides[0] += parts[i]
    if ('=>'.includes(mark)) sides[1] += parts[i]
  }
  return sides
}

/** Adds the text of each whole entry to its theory's, and gives the place of the first one that is not whole. */
function gatherEntries(text: string, theory: string, into: Map<string, Set<string>>): number | undefined {
  const falseStarts: number[] = []
  const landmarks = new RegExp(LANDMARK)
  for (let match; falseStarts.length < MAX_FALSE_STARTS && (match = landmarks.exec(text));) {
    if (match[2]) {
      if (THEORY_NAME.test(match[2])) theory = match[2]
      continue
    }
    try {
      const { span, proofs } = readEntry(text, skim(text, match.index, 2))
      if (proofs.length) remember(into, theory, () => new Set()).add(sliceOf(text, span))
      landmarks.lastIndex = span.end
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      falseStarts.push(match.index)
    }
  }
  return falseStarts[0]
}

function salvage(text: string, stem: string, cause: SourceError): ProofFile {
  const theories = new Map<string, Set<string>>()
  const sides = CONFLICT_MARK.test(text) ? sidesOf(text) : [text]
  const [broken] = sides.map((side) => gatherEntries(side, `|${stem.replace(/[|\\]/g, '\\$&')}|`, theories))
  const isVague = sides.length === 1 && broken !== undefined
  const position = new Lines(text).positionAt(isVague ? broken : cause.span.start)
  const count = [...theories.values()].reduce((sum, entries) => sum + entries.size, 0)
  const message = `The file is damaged: ${cause.message}. Entail has read the proofs of ${count} formulas from it.`
  const sound = Array.from(theories, ([name, entries]) => `(${[name, ...entries].join('\n ')})\n`).join('')
  return { text: sound, sections: readSections(sound), damage: { ...position, message } }
}

/** `stem` is the file's name, which stands in for a theory's name that is lost. */
export function readProofFile(text: string, stem: string): ProofFile {
  try {
    const mark = CONFLICT_MARK.exec(text)?.index
    if (mark !== undefined) throw new SourceError('it has the marks of a merge conflict', { start: mark, end: mark })
    const zeros = ZEROS.exec(text)?.index
    if (zeros !== undefined) throw new SourceError('it has NUL bytes in place of text', { start: zeros, end: zeros })
    return { text, sections: readSections(text) }
  } catch (error) {
    if (error instanceof SourceError) return salvage(text, stem, error)
    throw error
  }
}
