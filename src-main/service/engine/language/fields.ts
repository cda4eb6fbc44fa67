/** Where the fields of records are declared. A record type is found in the text by its labels. */
import type { RecordType } from '../../../engine/logic/types'
import { remember } from '../../../engine/logic/tables'
import type { Ident, Span, TypeExpr } from '../../../engine/syntax/tree'
import type { Reference } from '../../../engine/typecheck/api'
import type { FieldTarget } from '../../../engine/typecheck/elaborate/reader'
import type { SourceFile } from '../../../workspace/source-file'
import type { Workspace } from '../../../workspace/workspace'
import { sourceOf } from '../places'

/** A `[# ... #]` in a text, with the name of the declaration that it stands in. */
interface Written {
  readonly owner?: string
  readonly labels: readonly Ident[]
}

const written = new WeakMap<SourceFile, Written[]>()

function recordsIn(source: SourceFile): Written[] {
  if (!source.text.includes('#]')) return []
  return remember(written, source, () => {
    const found: Written[] = []
    const pending: [node: unknown, owner?: string][] = [[source.parsed.units]]
    for (const [node, outer] of pending) {
      if (typeof node !== 'object' || node === null) continue
      const type = node as TypeExpr
      const owner = 'formals' in node && 'name' in node ? (node.name as Ident | undefined)?.id : outer
      if (type.kind === 'record-type') found.push({ owner, labels: type.fields.flatMap(({ name }) => name ?? []) })
      for (const [key, part] of Object.entries(node)) if (key !== 'span') pending.push([part, owner])
    }
    return found
  })
}

export const isField = (target: Reference['target']): target is FieldTarget => 'record' in target

/** The labels of the record type of which the name at this place declares a field, in the order of the alphabet. */
export function labelsAround(source: SourceFile, { start }: Span): string[] | undefined {
  const record = recordsIn(source).find(({ labels }) => labels.some(({ span }) => span.start === start))
  return record?.labels.map(({ id }) => id).sort()
}

export const declaresField = (source: SourceFile, span: Span): boolean => labelsAround(source, span) !== undefined

/** The likeliest files first. They are read only until the field is found. */
function* homesOf(workspace: Workspace, source: SourceFile, { alias }: RecordType): Generator<SourceFile> {
  if (alias?.decl) yield sourceOf(workspace, (alias.decl.original ?? alias.decl).theory)
  for (const path of [source.path, ...workspace.importChain(source.path).reverse(), ...workspace.preludeFiles()])
    yield workspace.source(path)
}

/** Of the record types with this field and no foreign ones, the one of the type's name, or else with the most labels. */
export function fieldSite(
  workspace: Workspace,
  source: SourceFile,
  { name, record, span }: FieldTarget,
): { source: SourceFile; span: Span } {
  const score = ({ owner, labels }: Written): number =>
    labels.length + (owner === record.alias?.name ? record.fields.length : 0)
  for (const home of homesOf(workspace, source, record)) {
    const [best] = recordsIn(home)
      .filter(({ labels }) => labels.some(({ id }) => id === name) && labels.every(({ id }) => record.field(id)))
      .sort((a, b) => score(b) - score(a))
    if (best) return { source: home, span: best.labels.find(({ id }) => id === name)!.span }
  }
  return { source, span }
}
