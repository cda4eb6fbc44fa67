/** What a step changed, down to the subterm. */
import { termsEqual } from '../../../engine/logic/equality'
import { sizeOf } from '../../../engine/logic/shape'
import type { Term } from '../../../engine/logic/terms'
import { childrenOf } from '../../../engine/logic/traverse'

/** Whether two terms look alike at the top, so that their children can be compared one by one. */
function sameShape(a: Term, b: Term): boolean {
  if (a.kind !== b.kind || childrenOf(a).length !== childrenOf(b).length || !childrenOf(a).length) return false
  if (a.kind === 'application' && b.kind === 'application') return sameText(a.fn, b.fn) || sameShape(a.fn, b.fn)
  if (a.kind === 'binder' && b.kind === 'binder')
    return a.binder === b.binder && a.variables.length === b.variables.length
  if (a.kind === 'field' && b.kind === 'field') return a.label === b.label
  return a.kind !== 'projection' || a.index === (b as typeof a).index
}

/** Variables are renewed when a binder is rebuilt, so they are compared by name. */
function sameText(a: Term, b: Term): boolean {
  if (a.kind === 'variable' && b.kind === 'variable') return a.name === b.name
  if (a.kind === 'constant' && b.kind === 'constant') return a.decl === b.decl
  return a === b || termsEqual(a, b)
}

/** The terms that lead from a formula down to one of its subterms. */
type Path = readonly Term[]

function differences(path: Path, before: Term): Path[] {
  const now = path.at(-1)!
  if (sameText(now, before)) return []
  if (!sameShape(now, before)) return [path]
  const earlier = childrenOf(before)
  return childrenOf(now).flatMap((child, i) => differences([...path, child], earlier[i]))
}

/** What a formula may have come from: another, or its body where a quantifier was taken off. */
const candidates = (origin: Term): Term[] => (origin.kind === 'binder' ? [origin, origin.body] : [origin])

/** The smallest parts in which a formula differs from the likeliest of its origins; the whole of it where it is new. */
export function changedParts(term: Term, origins: readonly Term[]): Path[] {
  let best = { parts: [[term]] as Path[], size: sizeOf(term) }
  for (const origin of origins.flatMap(candidates)) {
    const parts = differences([term], origin)
    const size = parts.reduce((sum, path) => sum + sizeOf(path.at(-1)!), 0)
    if (parts.length && size < best.size) best = { parts, size }
  }
  return best.parts
}
