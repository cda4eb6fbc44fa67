/** What a name stands for, as far as a rename is concerned. */
import { remember } from '../../../engine/logic/tables'
import type { Binding, ParsedFile } from '../../../engine/syntax/tree'
import type { Reference } from '../../../engine/typecheck/api'
import type { CheckedFile, Workspace } from '../../../workspace/workspace'
import { declarationOf, type Site } from '../language/navigation'
import { contains, isTheory } from '../places'

export interface Meaning {
  readonly target: Reference['target']
  /** Where that is declared. */
  readonly site: Site
}

const untyped = new WeakMap<ParsedFile, Set<number>>()

/** The starts of the parameters and quantified variables that are written without a type. */
function untypedBindings(parsed: ParsedFile): Set<number> {
  const starts = new Set<number>()
  const nodes = new Set<object>(parsed.units)
  for (const node of nodes)
    for (const [key, value] of Object.entries(node)) {
      if (typeof value === 'object' && value && key !== 'span') nodes.add(value)
      if (key !== 'params' && key !== 'bindings') continue
      for (const { name, type } of [value ?? []].flat(2) as Partial<Binding>[])
        if (name && !type) starts.add(name.span.start)
    }
  return starts
}

/** A bound variable that takes its type from a VAR has to be spelt like it, and so counts as that VAR. */
export function meaningOf(workspace: Workspace, { source, units }: CheckedFile, reference: Reference): Meaning {
  const { target } = reference
  const site = declarationOf(workspace, source, reference)
  if (isTheory(target) || target.kind !== 'bound') return { target, site }
  const { start } = site.span
  if (!remember(untyped, source.parsed, untypedBindings).has(start)) return { target, site }
  const declared = units
    .find(({ unit }) => contains(unit.span, start))
    ?.theories[0]?.declarations.findLast(
      ({ kind, name, nameSpan }) => kind === 'var' && name === target.name && !!nameSpan && nameSpan.start < start,
    )
  return declared ? { target: declared, site: { source, span: declared.nameSpan! } } : { target, site }
}
