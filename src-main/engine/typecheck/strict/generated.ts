/** The demands of generated declarations that no proof could show without those very declarations. */
import { headOf, leavesOf } from '../../logic/build'
import type { ConstDecl, Decl } from '../../logic/declarations'
import type { Term } from '../../logic/terms'
import type { Demand } from './demand'

const callee = (term: Term | string): ConstDecl | undefined => {
  const head = typeof term === 'string' ? undefined : headOf(term)
  return head?.kind === 'constant' ? head.decl : undefined
}

export function holdsByConstruction(decl: Decl, { claim, origin: { subject } }: Demand): boolean {
  const source = decl.generatedBy
  // An induction rule is the definition with another predicate in it, and the definition's TCCs are about any predicate.
  if (source?.kind === 'const') return source.tccs.length > 0
  if (source?.kind !== 'type' || !source.datatype) return false
  // An accessor's type is its part's type in the constructor, with the other accessors for the earlier parts.
  if (decl.kind === 'const' && decl.accesses) return source.tccs.length > 0
  const called = callee(subject)
  // An element's own part has the type that its constructor takes, even where the accessor is shared and gives less.
  if (decl.kind === 'formula') return decl.name.endsWith('_eta') && called?.generatedBy === source
  // A map keeps each constructor, and so what the recognizers say of a part.
  const isRecognition = (test: Term): boolean => !!callee(test)?.recognizes
  return decl.name === 'map' && called === decl && leavesOf(claim, 'OR').every(isRecognition)
}
