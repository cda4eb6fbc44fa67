/** What a name means. The user's text appears only in code blocks, so none of it can act as markup. */
import { basename, dirname } from 'node:path'
import { MarkupKind, type Hover } from 'vscode-languageserver-protocol'
import type { Decl } from '../../../engine/logic/declarations'
import { printDeclaration, printType } from '../../../engine/logic/printer'
import type { Workspace } from '../../../workspace/workspace'
import type { Engine } from '../engine'
import { isTheory, rangeOf } from '../places'
import { isField } from './fields'
import { declarationOf, useAt, type Place, type Site, type Use } from './navigation'

const MAX_LINES = 16
const WIDTH = 76

function codeBlock(text: string): string {
  const lines = text.slice(0, 4000).split('\n')
  const shown = lines.length > MAX_LINES ? [...lines.slice(0, MAX_LINES - 1), '  …'] : lines
  const fence = '`'.repeat(Math.max(2, ...(text.slice(0, 4000).match(/`+/g) ?? []).map((run) => run.length)) + 1)
  return [`${fence}pvs`, ...shown, fence].join('\n')
}

/** The comment lines that stand directly above a declaration. */
function commentAbove({ source: { text }, span }: Site): string[] {
  const lines = text.slice(Math.max(0, span.start - 2000), span.start).split('\n')
  if (lines.pop()!.trim()) return []
  const comment = lines.slice(lines.findLastIndex((line) => !/^\s*%/.test(line)) + 1)
  return comment.slice(-6).map((line) => line.trim())
}

function originOf(workspace: Workspace, { theory }: Decl, { source }: Use): string[] {
  const path = workspace.pathOf(theory)
  if (path === source.path) return []
  if (theory.isPrelude) return [`% from ${theory.name}, in the prelude`]
  return [`% from ${dirname(path) === dirname(source.path) ? '' : `${basename(dirname(path))}@`}${theory.name}`]
}

function describe(workspace: Workspace, use: Use): string[] {
  const { target, type } = use
  const typed = type ? [`${target.name}: ${printType(type, { width: WIDTH })}`] : []
  const comment = (): string[] => commentAbove(declarationOf(workspace, use.source, use))
  if (isTheory(target)) {
    const formals = target.formals.map((formal) => printDeclaration(formal)).join(', ')
    return [[...comment(), `${target.name}${formals && `[${formals}]`}: THEORY`].join('\n')]
  }
  if (isField(target))
    return [[`% a field of ${printType(target.record, { width: Infinity })}`, ...comment(), ...typed].join('\n')]
  if (target.kind === 'bound') return typed
  const declaration = [...originOf(workspace, target, use), ...comment(), printDeclaration(target, { width: WIDTH })]
  const isInformative = target.kind === 'const' && (target.arity > 0 || target.formals.length > 0)
  return [...(isInformative ? typed : []), declaration.join('\n')]
}

export function hover({ workspace }: Engine, place: Place): Hover | null {
  const use = useAt(workspace, place)
  const value = use && describe(workspace, use).map(codeBlock).join('\n\n')
  return value ? { contents: { kind: MarkupKind.Markdown, value }, range: rangeOf(use.source, use.span) } : null
}
