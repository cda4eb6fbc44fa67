/** From a name in a file to its declaration, and to its other uses. */
import type { Location, Position } from 'vscode-languageserver-protocol'
import { tokenize } from '../../../engine/syntax/lexer'
import type { Span } from '../../../engine/syntax/tree'
import type { Reference } from '../../../engine/typecheck/api'
import type { SourceFile } from '../../../workspace/source-file'
import type { Workspace } from '../../../workspace/workspace'
import type { Engine } from '../engine'
import { contains, isTheory, locationOf, offsetOf, siteOf } from '../places'
import { declaresField, fieldSite, isField } from './fields'

export interface Place {
  readonly path: string
  readonly position: Position
}

export interface Site {
  readonly source: SourceFile
  readonly span: Span
}

export type Use = Reference & Site

/** The name itself, without the theory and actuals that may stand around it. */
function nameWithin({ text }: SourceFile, { span, target }: Reference): Span {
  if (span.end - span.start === target.name.length) return span
  let depth = 0
  const token = tokenize(text.slice(span.start, span.end)).findLast((token) => {
    depth += Number(token.text === ']') - Number(token.text === '[')
    return depth === 0 && token.text === target.name
  })
  return token ? { start: span.start + token.start, end: span.start + token.end } : span
}

export function useAt(workspace: Workspace, { path, position }: Place): Use | undefined {
  const { source, references } = workspace.check(path)
  const offset = offsetOf(source, position)
  const [best] = references
    .filter(({ span }) => contains(span, offset))
    .map((reference) => ({ ...reference, source, span: nameWithin(source, reference) }))
    .filter(({ span }) => contains(span, offset))
    .sort((a, b) => Number(a.span.end === offset) - Number(b.span.end === offset) || b.span.start - a.span.start)
  return best
}

export function declarationOf(workspace: Workspace, source: SourceFile, { target }: Reference): Site {
  if (isField(target)) return fieldSite(workspace, source, target)
  return !isTheory(target) && target.kind === 'bound' ? { source, span: target.span } : siteOf(workspace, target)
}

/** In the context's files and in the file of the use, the declaration first. */
export function usesOf(workspace: Workspace, use: Use): Site[] {
  const home = declarationOf(workspace, use.source, use)
  const isLocal = !isTheory(use.target) && use.target.kind === 'bound' && !declaresField(home.source, home.span)
  const files = new Set([use.source.path, ...(isLocal ? [] : workspace.files())])
  const found = new Map([[`${home.source.path}:${home.span.start}`, home]])
  for (const path of files) {
    if (path !== use.source.path && !workspace.source(path).text.includes(use.target.name)) continue
    const { source, references } = workspace.check(path)
    for (const reference of references.filter(({ target }) => target.name === use.target.name)) {
      const site = declarationOf(workspace, source, reference)
      if (site.source.path !== home.source.path || site.span.start !== home.span.start) continue
      const span = nameWithin(source, reference)
      found.set(`${path}:${span.start}`, { source, span })
    }
  }
  return [...found.values()]
}

export function definition({ workspace }: Engine, place: Place): Location | null {
  const use = useAt(workspace, place)
  const site = use && declarationOf(workspace, use.source, use)
  return site ? locationOf(site.source, site.span) : null
}

export function references({ workspace }: Engine, place: Place & { includeDeclaration?: boolean }): Location[] {
  const use = useAt(workspace, place)
  const sites = use ? usesOf(workspace, use).slice(place.includeDeclaration === false ? 1 : 0) : []
  return sites.map(({ source, span }) => locationOf(source, span))
}
