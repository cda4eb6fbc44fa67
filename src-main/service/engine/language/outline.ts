/** The structure of files, from their syntax alone, so that it is there whatever errors they have. */
import {
  FoldingRangeKind,
  SymbolKind,
  type DocumentSymbol,
  type FoldingRange,
  type SymbolInformation,
} from 'vscode-languageserver-protocol'
import type { Declaration, Ident, Span, Unit } from '../../../engine/syntax/tree'
import type { SourceFile } from '../../../workspace/source-file'
import { uriOf } from '../../uris'
import type { Engine } from '../engine'
import { rangeOf } from '../places'

const MAX_SYMBOLS = 500

const KINDS: Partial<Record<(Declaration | Unit)['kind'], SymbolKind>> = {
  theory: SymbolKind.Module,
  datatype: SymbolKind.Struct,
  type: SymbolKind.Class,
  enumeration: SymbolKind.Enum,
  var: SymbolKind.Variable,
  const: SymbolKind.Constant,
  formula: SymbolKind.Boolean,
  judgement: SymbolKind.Boolean,
  library: SymbolKind.Package,
}

const partsOf = (node: Declaration | Unit): readonly Declaration[] =>
  'assuming' in node ? [...node.assuming, ...('body' in node ? node.body : [])] : []

function symbolsOf(source: SourceFile, node: Declaration | Unit): DocumentSymbol[] {
  const symbol = (name: Ident, span: Span, kind: SymbolKind): DocumentSymbol => ({
    name: name.id,
    kind,
    range: rangeOf(source, { start: Math.min(span.start, name.span.start), end: Math.max(span.end, name.span.end) }),
    selectionRange: rangeOf(source, name.span),
  })
  const kind = node.kind === 'const' && node.params.length ? SymbolKind.Function : KINDS[node.kind]
  if (!kind || !('name' in node) || !node.name) return []
  const children = [
    ...partsOf(node).flatMap((part) => symbolsOf(source, part)),
    ...(node.kind === 'datatype' ? node.constructors.map((c) => symbol(c.name, c.span, SymbolKind.Constructor)) : []),
    ...(node.kind === 'enumeration' ? node.members.map((m) => symbol(m, m.span, SymbolKind.EnumMember)) : []),
  ]
  const detail = node.kind === 'formula' ? node.keyword : undefined
  return [{ ...symbol(node.name, node.span, kind), detail, children }]
}

export function outline({ workspace }: Engine, { path }: { path: string }): DocumentSymbol[] {
  const source = workspace.source(path)
  return source.parsed.units.flatMap((unit) => symbolsOf(source, unit))
}

export function symbols(engine: Engine, { query }: { query: string }): SymbolInformation[] {
  const matching = (uri: string, found: DocumentSymbol[], containerName?: string): SymbolInformation[] =>
    found.flatMap(({ name, kind, selectionRange: range, children = [] }) => [
      ...(name.toLowerCase().includes(query.toLowerCase())
        ? [{ name, kind, containerName, location: { uri, range } }]
        : []),
      ...matching(uri, children, name),
    ])
  const files = engine.workspace.files()
  return files.flatMap((path) => matching(uriOf(path), outline(engine, { path }))).slice(0, MAX_SYMBOLS)
}

export function folding({ workspace }: Engine, { path }: { path: string }): FoldingRange[] {
  const source = workspace.source(path)
  const byLine = new Map<number, FoldingRange>()
  const add = (span: Span, kind?: FoldingRangeKind): void => {
    const { start, end } = rangeOf(source, span)
    if (end.line > start.line && !byLine.has(start.line))
      byLine.set(start.line, { startLine: start.line, endLine: end.line, kind })
  }
  for (const node of source.parsed.units.flatMap((unit) => [unit, ...partsOf(unit)])) add(node.span)
  for (const { 0: comment, index } of source.text.matchAll(/^[ \t]*%.*(?:\n[ \t]*%.*)+/gm))
    add({ start: index, end: index + comment.length }, FoldingRangeKind.Comment)
  return [...byLine.values()].sort((a, b) => a.startLine - b.startLine)
}
