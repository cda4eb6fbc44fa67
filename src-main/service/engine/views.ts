/** Read-only views of a context: TCCs, expanded theories, proof chains, imports, statuses and the prelude. */
import { basename, dirname } from 'node:path'
import type { Params, PreludeTheory, Result, TheoryInfo } from '../../../shared/protocol'
import { addCounts, countStatuses } from '../../../shared/status'
import type { Decl, Theory } from '../../engine/logic/declarations'
import { printDeclaration, printTcc, printTerm } from '../../engine/logic/printer'
import { remember } from '../../engine/logic/tables'
import type { ChainEntry, TheoryRef } from '../../workspace/model'
import { reachable } from '../../workspace/reachable'
import { showExpanded, showTccs } from '../../workspace/views'
import { isProvable, kindOf, type Workspace } from '../../workspace/workspace'
import { isChosen, type BatchOptions } from '../batch/selection'
import { fail } from '../errors'
import { pathOf, uriOf } from '../uris'
import { inWorkspace, type Engine } from './engine'
import { formulasOf } from './files'
import { declaredAt } from './places'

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
      const origin = comment
        .replace(/\s*(^\s*%\s*)+/gm, ' ')
        .replace(' expected type ', ', expected type ')
        .trim()
      return { ...info, origin, statement: printTerm(decl.goal, { width: 80 }) }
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

const libraryOf = ({ folder }: Workspace, file: string): string | undefined =>
  dirname(file) === folder ? undefined : basename(dirname(file))

/** Each theory comes before those that it imports. */
export function theoryStatuses(engine: Engine, params: Params<'theory/statuses'>): Result<'theory/statuses'> {
  const { workspace } = engine
  const path = pathOf(params.uri)
  if (workspace.layout.isPreludeFile(path)) return []
  const links = new Map(workspace.importGraph([path]).map((link) => [workspace.theory(link), link]))
  const importsOf = (theory: Theory): Theory[] =>
    (links.get(theory)?.imports ?? []).flatMap((imported) => workspace.theory(imported) ?? [])
  const known = new Map<Theory, Omit<TheoryInfo, 'chainCounts'>>()
  const infoOf = (theory: Theory): Omit<TheoryInfo, 'chainCounts'> =>
    remember(known, theory, () => {
      const file = workspace.pathOf(theory)
      const formulas = formulasOf(engine, file, theory)
      const library = libraryOf(workspace, file)
      return {
        ...declaredAt(workspace, theory),
        theory: theory.name,
        library,
        formulas,
        counts: countStatuses(formulas),
      }
    })
  const chains = new Map<Theory, Set<Theory>>()
  const chainOf = (theory: Theory): Set<Theory> =>
    remember(chains, theory, () => new Set([theory, ...importsOf(theory).flatMap((other) => [...chainOf(other)])]))
  const tops = engine.theories(params)
  const wanted = params.imports ? [...reachable(tops, importsOf)].reverse() : tops
  return wanted.map((theory) => ({ ...infoOf(theory), chainCounts: addCounts([...chainOf(theory)].map(infoOf)) }))
}

/** How many results a batch will give. */
export function countFormulas(
  { workspace }: Engine,
  options: Pick<BatchOptions, 'files' | 'imports' | 'only' | 'tccsOnly'>,
): number {
  const given = options.files ?? workspace.files()
  const files = new Set(given)
  if (options.imports) for (const file of files) for (const other of workspace.importChain(file)) files.add(other)
  return [...files].flatMap((file) =>
    workspace
      .check(file)
      .theories.flatMap(({ declarations }) => declarations.filter(isProvable))
      .filter((decl) =>
        isChosen({ theory: decl.theory.name, formula: decl.name, kind: kindOf(decl) }, options, !given.includes(file)),
      ),
  ).length
}

export function importGraph(engine: Engine, { theory }: Params<'context/importGraph'>): Result<'context/importGraph'> {
  const { workspace } = engine
  const idOf = ({ file, theory }: TheoryRef): string => [libraryOf(workspace, file), theory].filter(Boolean).join('@')
  const top = theory === undefined ? undefined : workspace.findTheory(theory)
  if (typeof top === 'string') fail(top)
  const all = new Map(workspace.importGraph(top && [workspace.pathOf(top)]).map((link) => [idOf(link), link]))
  const wanted = new Set(top ? [idOf({ file: workspace.pathOf(top), theory: top.name })] : all.keys())
  for (const id of wanted) for (const imported of all.get(id)?.imports ?? []) wanted.add(idOf(imported))
  const links = [...all].filter(([id]) => wanted.has(id))
  return {
    theories: links.map(([id, link]) => {
      const [library, found] = [libraryOf(workspace, link.file), workspace.theory(link)]
      const counts = library ? undefined : found && countStatuses(formulasOf(engine, link.file, found))
      return { id, theory: link.theory, library, location: found && declaredAt(workspace, found), counts }
    }),
    imports: links.flatMap(([from, { imports }]) => imports.map((imported) => ({ from, to: idOf(imported) }))),
  }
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
