/** Completion in the editor. The declaration under the cursor is unfinished, so its text is read as tokens only. */
import { CompletionItemKind, type CompletionItem, type CompletionList } from 'vscode-languageserver-protocol'
import type { Decl, Theory } from '../../../engine/logic/declarations'
import { printType } from '../../../engine/logic/printer'
import { maximalType } from '../../../engine/logic/subtypes'
import { tokenize, type Token } from '../../../engine/syntax/lexer'
import { RESERVED } from '../../../engine/syntax/vocabulary'
import { scopeAtEnd } from '../../../engine/typecheck'
import type { Context } from '../../../workspace/context'
import { isFolder } from '../../../workspace/layout'
import type { SourceFile } from '../../../workspace/source-file'
import type { Workspace } from '../../../workspace/workspace'
import { listFolder } from '../../home/folders'
import type { Engine } from '../engine'
import { offsetOf } from '../places'
import { isIdentifier } from './identifiers'
import { bestMatches } from './matching'
import type { Place } from './navigation'

const MAX_ITEMS = 100
/** How far back the text is read for the variables that are bound nearby. */
const NEARBY_LENGTH = 600

interface Candidate {
  readonly name: string
  readonly kind: CompletionItemKind
  /** Worked out only for the candidates that are offered. */
  readonly detail?: () => string
}

const KEYWORDS: readonly Candidate[] = [...RESERVED.keys()]
  .filter((word) => /^[A-Z]{2}/.test(word))
  .map((name) => ({ name, kind: CompletionItemKind.Keyword }))

function candidatesFor(decl: Decl): Candidate[] {
  const { name } = decl
  if (!/^\p{L}/u.test(name) || RESERVED.has(name)) return []
  if (decl.kind === 'type') return [{ name, kind: CompletionItemKind.Class, detail: () => 'TYPE' }]
  if (decl.kind !== 'const' && decl.kind !== 'var') return []
  const isFunction = decl.type.kind === 'function-type'
  const kind = CompletionItemKind[decl.kind === 'var' ? 'Variable' : isFunction ? 'Function' : 'Constant']
  return [{ name, kind, detail: () => printType(decl.type) }]
}

export function fieldsOf(decl: Decl): Candidate[] {
  const declared = decl.kind === 'type' ? decl.definition : 'type' in decl ? decl.type : undefined
  const type = declared && maximalType(declared)
  if (type?.kind !== 'record-type') return []
  return type.fields.map(({ name, type }) => ({ name, kind: CompletionItemKind.Field, detail: () => printType(type) }))
}

const modules = (names: readonly string[], detail?: string): Candidate[] =>
  names.map((name) => ({ name, kind: CompletionItemKind.Module, detail: detail ? () => detail : undefined }))

const theoriesOf = (context: Context): string[] => context.files().flatMap((file) => context.unitsOf(file))

const declaredLibraries = ({ parsed }: SourceFile): { name: string; path: string }[] =>
  parsed.units
    .flatMap((unit) => (unit.kind === 'theory' ? unit.body : []))
    .flatMap((node) => (node.kind === 'library' ? [{ name: node.name.id, path: node.path }] : []))

/** The context's theories, the libraries with their `@`, and the prelude's theories. */
function importable(workspace: Workspace, source: SourceFile): Candidate[] {
  const { layout } = workspace
  const folders = layout.libraryRoots.filter(isFolder).flatMap((root) => listFolder(root).folders)
  const found = folders.filter(({ pvsFiles }) => pvsFiles > 0).map(({ name }) => name)
  const libraries = [...declaredLibraries(source).map(({ name }) => name), ...found].filter(isIdentifier)
  return [
    ...modules(theoriesOf(layout.root)),
    ...modules(
      libraries.map((name) => `${name}@`),
      'library',
    ),
    ...modules(
      workspace.prelude().theories.map(({ name }) => name),
      'prelude',
    ),
  ]
}

function inLibrary({ layout }: Workspace, source: SourceFile, name: string): Candidate[] {
  const declared = declaredLibraries(source).find((library) => library.name === name)
  const library = layout.findLibrary(declared ?? { name }, layout.contextOf(source.path))
  return typeof library === 'string' ? [] : modules(theoriesOf(library))
}

/** Whether a theory's name comes next: after IMPORTING, or after a comma in its list. */
function expectsTheory(tokens: readonly Token[]): boolean {
  const rest = tokens.slice(tokens.findLastIndex(({ text }) => text === 'IMPORTING'))
  let line = rest.map(({ kind, text }) => (kind === '<name>' ? 'n' : text)).join('')
  for (let before = ''; line !== before; line = line.replace(/\[[^[\]]*\]/g, '')) before = line
  return /^IMPORTING(n(@n)?,)*$/.test(line)
}

function visibleAt(theory: Theory | undefined, offset: number): Decl[] {
  const isLater = (decl: Decl): boolean => decl.theory === theory && (decl.span?.start ?? 0) > offset
  return theory ? [...scopeAtEnd(theory).visibleDeclarations()].filter((decl) => !isLater(decl)) : []
}

export function completion({ workspace }: Engine, { path, position }: Place): CompletionList {
  const { source, theories } = workspace.check(path)
  const offset = offsetOf(source, position)
  const nearby = source.text.slice(source.text.lastIndexOf('\n', offset - NEARBY_LENGTH) + 1, offset)
  if (nearby.slice(nearby.lastIndexOf('\n') + 1).includes('%')) return { isIncomplete: false, items: [] }
  const word = nearby.slice(-100).match(/[\p{L}\d_?]*$/u)![0]
  const tokens = tokenize(nearby.slice(0, nearby.length - word.length))

  const candidates = (): Candidate[] => {
    const [qualifier, last] = [tokens.at(-2)?.text, tokens.at(-1)?.text]
    if (last === '@' && qualifier) return inLibrary(workspace, source, qualifier)
    if (expectsTheory(tokens)) return importable(workspace, source)
    const visible = visibleAt(
      theories.findLast(({ span }) => span && span.start <= offset),
      offset,
    )
    if (last === '`') return visible.flatMap(fieldsOf)
    if (last === '.' && visible.some(({ theory }) => theory.name === qualifier))
      return visible.filter(({ theory }) => theory.name === qualifier).flatMap(candidatesFor)
    // Besides the variables, these take in the name of a function whose definition is being typed.
    const bound = tokens.filter(({ kind }, i) => kind === '<name>' && /^[:,=()]$/.test(tokens[i + 1]?.text ?? ''))
    const declared = new Set([...visible, ...theories].map(({ name }) => name))
    const locals = bound
      .filter(({ text }) => !declared.has(text))
      .map(({ text }) => ({ name: text, kind: CompletionItemKind.Variable }))
    const isKeywordLikely = /^[A-Z]+$/.test(word)
    // In the prelude the short names are the common ones.
    const prelude = visible.filter(({ theory }) => theory.isPrelude).sort((a, b) => a.name.length - b.name.length)
    const names = [
      ...locals,
      ...[...visible.filter(({ theory }) => !theory.isPrelude), ...prelude].flatMap(candidatesFor),
    ]
    return isKeywordLikely ? [...KEYWORDS, ...names] : [...names, ...KEYWORDS]
  }
  const items = bestMatches(candidates(), word, MAX_ITEMS).map(({ name, kind, detail }, i): CompletionItem => ({
    label: name,
    kind,
    detail: detail?.(),
    sortText: String(i).padStart(3, '0'),
  }))
  return { isIncomplete: items.length === MAX_ITEMS, items }
}
