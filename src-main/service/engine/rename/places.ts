/** The places in the text that a rename changes, as far as they can be told without trying. */
import type { RenameNote } from '../../../../shared/protocol'
import { tokenize, type Token } from '../../../engine/syntax/lexer'
import type { Span } from '../../../engine/syntax/tree'
import { isError } from '../../../workspace/checker'
import type { CheckedFile, Workspace } from '../../../workspace/workspace'
import { labelsAround } from '../language/fields'
import type { Site } from '../language/navigation'
import { contains, locationOf } from '../places'
import { meaningOf, type Meaning } from './meaning'
import type { Files } from './pairing'
import type { Target } from './target'

/** A name in the text. */
export interface Word extends Token {
  readonly path: string
  /** What the typechecker took it for, and where that is declared. It records nothing for some kinds of place. */
  readonly meaning?: Meaning
  readonly previous?: string
  readonly next?: string
}

/** The names of a file that pass a test. */
export function wordsOf(workspace: Workspace, file: CheckedFile, isWanted: (text: string) => boolean): Word[] {
  const { source } = file
  const references = new Map(file.references.map((reference) => [reference.span.end, reference]))
  return tokenize(source.text).flatMap((token, i, all) => {
    if (token.kind !== '<name>' || !isWanted(token.text)) return []
    const reference = references.get(token.end)
    const meaning = reference && meaningOf(workspace, file, reference)
    return [{ ...token, path: source.path, meaning, previous: all[i - 1]?.text, next: all[i + 1]?.text }]
  })
}

/** The declaration that a place lies in; nothing in the frame of a theory, or in text that could not be parsed. */
export function declarationAround({ source }: CheckedFile, offset: number): Span | undefined {
  const nodes = source.parsed.units.flatMap((unit) => (unit.kind === 'theory' ? unit.body : [unit]))
  return nodes.find(({ span }) => contains(span, offset))?.span
}

/** Whether the typechecker may have given up before it came to a word. */
function isUnread(file: CheckedFile, word: Word): boolean {
  const errors = file.diagnostics.filter(isError)
  const around = errors.length ? declarationAround(file, word.start) : undefined
  if (!around) return errors.length > 0
  const isInside = ({ span }: { span: Span }): boolean => contains(around, span.start)
  return errors.some(isInside) || !file.references.some(isInside)
}

/** Whether a word is the one after the END of the theory or datatype that is being renamed. */
function closesTarget({ home: { source, span } }: Target, word: Word): boolean {
  const nodes = source.parsed.units.flatMap((unit) => [unit, ...(unit.kind === 'theory' ? unit.body : [])])
  const node = nodes.find((node) => 'assuming' in node && node.name.span.start === span.start)
  return word.path === source.path && !!node && contains(node.span, word.start)
}

export interface Places {
  readonly sure: Word[]
  /** Words without a recorded meaning in text that typechecks: a theory before a dot, a name after EXPORTING, a label. */
  readonly possible: Word[]
  readonly notes: RenameNote[]
}

/** `words` are those of all the files that are spelt like the target. */
export function placesOf(files: Files, target: Target, words: readonly Word[]): Places {
  const { home, name, kind } = target
  const places: Places = { sure: [], possible: [], notes: [] }
  // Record types with the same labels are one type, wherever each is written.
  const labels = kind === 'field' && String(labelsAround(home.source, home.span))
  const isTarget = ({ source, span }: Site): boolean =>
    labels && files.has(source.path)
      ? String(labelsAround(source, span)) === labels
      : source.path === home.source.path && span.start === home.span.start
  const own = files.get(home.source.path)!
  const reach = target.declared || kind === 'field' ? undefined : declarationAround(own, home.span.start)
  const isInReach = ({ path, start }: Word): boolean =>
    path === home.source.path ? !reach || contains(reach, start) : kind !== 'variable'
  const hasNamesake = words.some(
    ({ meaning }) =>
      meaning && !isTarget(meaning.site) && 'theory' in meaning.target && files.has(meaning.site.source.path),
  )

  for (const word of words) {
    const file = files.get(word.path)!
    if (word.meaning ? isTarget(word.meaning.site) : isTarget({ source: file.source, span: word }))
      places.sure.push(word)
    else if (word.meaning || !isInReach(word)) continue
    else if (word.previous === 'END') places.sure.push(...(closesTarget(target, word) ? [word] : []))
    else if (word.next === '.' && kind !== 'unit' && kind !== 'declaration') continue
    else if (!isUnread(file, word)) places.possible.push(word)
    else {
      const around = declarationAround(file, word.start)
      const isBinder = (other: Word): boolean =>
        other.path === word.path &&
        other.next === ':' &&
        (around ? contains(around, other.start) : other === word) &&
        !isTarget({ source: file.source, span: other })
      const isPlain = !hasNamesake && !words.some(isBinder) && (kind === 'field' || word.previous !== '`')
      const message = isPlain
        ? `This declaration has an error, so ${name} is renamed in it by its spelling alone.`
        : `This declaration has an error, and ${name} may mean something else in it. It is left as it is.`
      if (isPlain) places.sure.push(word)
      places.notes.push({ message, location: locationOf(file.source, word), isLeft: !isPlain })
    }
  }
  return places
}
