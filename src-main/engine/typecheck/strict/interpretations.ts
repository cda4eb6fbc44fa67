/** What it takes for the copies that an interpretation makes to stand on their originals. */
import { forall, conjunction } from '../../logic/build'
import { isFormal, type Decl, type ImportDecl, type TypeDecl } from '../../logic/declarations'
import { collectDeclarations } from '../../logic/free'
import { printType } from '../../logic/printer'
import { compatible } from '../../logic/subtypes'
import { Variable } from '../../logic/terms'
import type { FunctionType } from '../../logic/types'
import { malformed, type Derivation } from './derivation'
import { deriveActual, groundsOfStatement } from './instances'

/** The assumptions are left to their copies, since they are about the interpreted names. */
export function deriveInterpreted(derivation: Derivation, { imported: { theory, actuals = [] } }: ImportDecl): void {
  const bounds = theory.formals.flatMap((formal) => (formal.kind === 'const' ? formal.type : (formal.definition ?? [])))
  const own = bounds
    .flatMap((type) => [...collectDeclarations(type, new Set())])
    .find((decl) => decl.theory === theory && !isFormal(decl))
  if (own) malformed(`a parameter's type mentions ${own.name}, which the interpretation replaces`)
  derivation.place.rely(theory.formals)
  for (const index of actuals.keys())
    deriveActual(derivation, { theory, formals: theory.formals }, actuals, index, undefined)
}

function deriveMappedType(derivation: Derivation, copy: TypeDecl, original: TypeDecl): void {
  const type = copy.definition!
  derivation.type(type, undefined)
  if (original.nonempty) derivation.requireNonempty(type, undefined)
  if (!original.predicate) return
  const predicate = copy.copiedBy!.copies.find((other) => other.original === original.predicate)
  const above = predicate?.kind === 'const' ? (predicate.type as FunctionType).domain : undefined
  if (!above || !compatible(type, above)) malformed(`${copy.name} is not mapped to a subtype of its supertype`)
  const x = new Variable('x', type)
  const missing = derivation.subtyping.missing(x, above)
  if (missing.length)
    derivation.raise([forall([x], conjunction(missing))], undefined, {
      kind: 'subtype',
      subject: printType(type),
      expected: above,
    })
}

/** A copy is well formed, and a copied lemma holds, if the values fit and the axioms before it hold of them. */
export function deriveCopy(derivation: Derivation, copy: Decl): void {
  const { original, formals, theory } = copy
  if (theory.formals.some((formal, i) => formals[i] && formals[i] !== formal))
    malformed(`${copy.name} has parameters of its own, so its interpretation must follow the theory's parameters`)
  if (!original || original.generatedBy) return
  if (copy.kind === 'formula' && copy.isAxiom) {
    derivation.place.rely(groundsOfStatement(original))
    const kind = copy.keyword === 'ASSUMPTION' ? 'assuming' : 'mapped-axiom'
    // What an earlier interpretation has answered for is a theorem by now.
    if (!original.original) derivation.raise([copy.statement], undefined, { kind, subject: original.name })
  } else if (copy.kind === 'const' && original.kind === 'const' && copy.isDefined && !original.isDefined) {
    derivation.place.rely([original])
    derivation.term(copy.definition!, copy.type, undefined)
  } else if (copy.kind === 'type' && original.kind === 'type' && copy.definition && !copy.predicate) {
    if (original.definition && !original.predicate) return
    derivation.place.rely([original])
    deriveMappedType(derivation, copy, original)
  }
}
