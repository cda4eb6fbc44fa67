import { actualsEqual, TermMap, typesEqual } from '../../logic/equality'
import type { Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'

/** For equal terms. They may still differ in their types, as `car[nat](l)` and `car[int](l)` do. */
export function typedAlike(a: Term, b: Term): boolean {
  if (a === b) return true
  if (a.kind === 'constant') return b.kind === 'constant' && actualsEqual(a.actuals, b.actuals)
  if ('declared' in a && 'declared' in b && a.declared !== b.declared)
    if (!a.declared || !b.declared || !typesEqual(a.declared, b.declared)) return false
  if (a.kind === 'record' && b.kind === 'record')
    return a.fields.every(({ label, value }) => typedAlike(value, b.get(label)!))
  if (a.kind === 'cases' && b.kind === 'cases')
    if (!a.branches.every(({ constructor }, i) => typedAlike(constructor, b.branches[i].constructor))) return false
  const others = childrenOf(b)
  return childrenOf(a).every((child, i) => typedAlike(child, others[i]))
}

/** A table for answers that depend on a term being well typed. */
export class Memo<V> {
  private readonly entries = new TermMap<readonly [Term, V]>()

  get(term: Term): V | undefined {
    const entry = this.entries.get(term)
    return entry && typedAlike(entry[0], term) ? entry[1] : undefined
  }

  set(term: Term, value: V): void {
    this.entries.set(term, [term, value])
  }
}
