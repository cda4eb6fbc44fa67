/** Converts between the engine's offsets and the protocol's positions. */
import type { Location, Position, Range } from 'vscode-languageserver-protocol'
import type { Decl, Theory } from '../../engine/logic/declarations'
import { Lines } from '../../engine/syntax/lines'
import type { Span } from '../../engine/syntax/tree'
import type { SourceFile } from '../../workspace/source-file'
import type { Workspace } from '../../workspace/workspace'
import { uriOf } from '../uris'

const START: Span = { start: 0, end: 0 }

export function rangeOf(source: Pick<SourceFile, 'position'>, { start, end }: Span): Range {
  const at = (offset: number): Position => {
    const { line, column } = source.position(offset)
    return { line: line - 1, character: column - 1 }
  }
  return { start: at(start), end: at(end) }
}

export function offsetOf({ text }: SourceFile, { line, character }: Position): number {
  return new Lines(text).offsetAt({ line: line + 1, column: character + 1 })
}

export const locationOf = (source: SourceFile, span: Span): Location => ({
  uri: uriOf(source.path),
  range: rangeOf(source, span),
})

export const contains = ({ start, end }: Span, offset: number): boolean => start <= offset && offset <= end

export const isTheory = (target: object): target is Theory => 'declarations' in target

/** The file of a theory. The engine's own declarations, such as `real`, belong to theories that know no file. */
export function sourceOf(workspace: Workspace, theory: Theory): SourceFile {
  const isBuiltIn = theory.isPrelude && !workspace.checker.homeOf(theory)
  const home =
    isBuiltIn &&
    workspace.layout.prelude.filesDeclaring(theory.name).find((file) => workspace.layout.isPreludeFile(file))
  return workspace.source(home || workspace.pathOf(theory))
}

/** Where something is declared: its name, or for a TCC the expression that raised it. */
export function siteOf(workspace: Workspace, target: Decl | Theory): { source: SourceFile; span: Span } {
  if (isTheory(target)) {
    const source = sourceOf(workspace, target)
    const unit = source.parsed.units.find(({ span }) => contains(span, target.span?.start ?? -1))
    return { source, span: source.unit(target.name)?.name.span ?? unit?.name.span ?? START }
  }
  if (target.original) return siteOf(workspace, target.original)
  const span = (target.kind === 'formula' ? target.tcc?.span : undefined) ?? target.nameSpan ?? target.span
  if (!span) return siteOf(workspace, target.generatedBy ?? target.theory)
  return { source: sourceOf(workspace, target.theory), span }
}

export function declaredAt(workspace: Workspace, target: Decl | Theory): Location {
  const { source, span } = siteOf(workspace, target)
  return locationOf(source, span)
}
