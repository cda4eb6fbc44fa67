/** Read-only views of a context: TCCs, expanded theories, proof chains, imports, text search and the prelude. */
import { basename, dirname } from 'node:path'
import type { Params, PreludeTheory, Result, SearchMatch } from '../../../shared/protocol'
import { countStatuses } from '../../../shared/status'
import type { Decl } from '../../engine/logic/declarations'
import { printDeclaration, printTcc, printTerm } from '../../engine/logic/printer'
import { escapeRegExp } from '../../engine/syntax/lexer'
import type { ChainEntry, TheoryRef } from '../../workspace/model'
import { showExpanded, showTccs } from '../../workspace/views'
import { kindOf } from '../../workspace/workspace'
import { fail } from '../errors'
import { pathOf, uriOf } from '../uris'
import { inWorkspace, type Engine } from './engine'
import { formulasOf } from './files'
import { declaredAt, locationOf } from './places'

const MAX_MATCHES = 2000
const MAX_LINE_LENGTH = 400

export function tccs(engine: Engine, params: Params<'theory/tccs'>): Result<'theory/tccs'> {
  const { workspace } = engine
  const [path, theories] = [pathOf(params.uri), engine.theories(params)]
  const positionAt = (offset: number): { line: number; column: number } => workspace.source(path).position(offset)
  const infos = theories.flatMap((theory) => formulasOf(engine, path, theory)).filter(({ isTcc }) => isTcc)
  return {
    text: theories.map((theory) => showTccs(workspace, theory, engine.statuses)).join('\n\n'),
    tccs: infos.map((info) => {
      const decl = workspace.formula(inWorkspace(info))!
      const comment = printTcc(decl, { positionAt }).match(/^(?:\s*%.*\n)*/)![0]
      const origin = comment.replace(/\s*(^\s*%\s*)+/gm, ' ').trim()
      return { ...info, origin, statement: printTerm(decl.statement, { width: 80 }) }
    }),
  }
}

export function expanded(engine: Engine, params: Params<'theory/expanded'>): Result<'theory/expanded'> {
  const show = engine.theories(params).map((theory) => showExpanded(engine.workspace, theory, engine.statuses))
  return { text: show.join('\n\n') }
}

function roleOf({ kind, status }: ChainEntry): 'lemma' | 'tcc' | 'axiom' | 'assumption' {
  if (status === 'axiom') return kind === 'assumption' ? kind : 'axiom'
  return kind.endsWith('-tcc') ? 'tcc' : 'lemma'
}

export function chain({ statuses }: Engine, ref: Params<'formula/chain'>): Result<'formula/chain'> {
  const { status, entries } = statuses.chain(inWorkspace(ref))
  return {
    status,
    entries: entries.map((entry) => {
      const { theory, formula, status, restsOn } = entry
      const [uri, start] = [uriOf(entry.file), { line: entry.line - 1, character: entry.column - 1 }]
      const location = { uri, range: { start, end: start } }
      const provable = status === 'axiom' ? {} : { status, ref: { uri, theory, formula } }
      return { theory, name: formula, role: roleOf(entry), location, restsOn: [...restsOn], ...provable }
    }),
  }
}

export function importGraph(engine: Engine, { theory }: Params<'context/importGraph'>): Result<'context/importGraph'> {
  const { workspace } = engine
  const libraryOf = (file: string): string | undefined =>
    dirname(file) === workspace.folder ? undefined : basename(dirname(file))
  const idOf = ({ file, theory }: TheoryRef): string => [libraryOf(file), theory].filter(Boolean).join('@')
  const top = theory === undefined ? undefined : workspace.findTheory(theory)
  if (typeof top === 'string') fail(top)
  const all = new Map(workspace.importGraph(top && [workspace.pathOf(top)]).map((link) => [idOf(link), link]))
  const wanted = new Set(top ? [idOf({ file: workspace.pathOf(top), theory: top.name })] : all.keys())
  for (const id of wanted) for (const imported of all.get(id)?.imports ?? []) wanted.add(idOf(imported))
  const links = [...all].filter(([id]) => wanted.has(id))
  return {
    theories: links.map(([id, link]) => {
      const [library, found] = [libraryOf(link.file), workspace.theory(link)]
      const counts = found && !library ? countStatuses(formulasOf(engine, link.file, found)) : undefined
      return { id, theory: link.theory, library, location: found && declaredAt(workspace, found), counts }
    }),
    imports: links.flatMap(([from, { imports }]) => imports.map((imported) => ({ from, to: idOf(imported) }))),
  }
}

export function searchText({ workspace }: Engine, params: Params<'context/search'>): Result<'context/search'> {
  const literal = escapeRegExp(params.query)
  const pattern = new RegExp(
    params.wholeWord ? `(?<![\\w?])${literal}(?![\\w?])` : literal,
    params.caseSensitive ? 'g' : 'gi',
  )
  const matches: SearchMatch[] = []
  for (const source of workspace.files().map((path) => workspace.source(path))) {
    for (const { 0: found, index } of source.text.matchAll(pattern)) {
      if (matches.length === MAX_MATCHES) return { matches, truncated: true }
      const location = locationOf(source, { start: index, end: index + found.length })
      const start = index - location.range.start.character
      matches.push({ ...location, line: source.text.slice(start, start + MAX_LINE_LENGTH).split('\n', 1)[0] })
    }
  }
  return { matches, truncated: false }
}

function describeKind(decl: Decl): string {
  return decl.kind === 'formula' ? kindOf(decl) : decl.kind === 'const' ? 'constant' : decl.kind
}

export function prelude({ workspace }: Engine): PreludeTheory[] {
  const isListed = (decl: Decl): boolean =>
    decl.kind === 'formula' ? !decl.tcc : ['type', 'const', 'judgement'].includes(decl.kind)
  return workspace.prelude().theories.map((theory) => {
    const { text } = workspace.source(workspace.pathOf(theory))
    return {
      theory: theory.name,
      location: declaredAt(workspace, theory),
      declarations: theory.declarations.filter(isListed).map((decl) => ({
        name: decl.name,
        kind: describeKind(decl),
        text:
          decl.span && !decl.generatedBy
            ? text.slice(decl.span.start, decl.span.end)
            : printDeclaration(decl, { width: 80 }),
        range: declaredAt(workspace, decl).range,
      })),
    }
  })
}
