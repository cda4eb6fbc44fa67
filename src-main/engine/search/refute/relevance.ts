/** Which axioms bear on a formula. The others speak of other things, which can be given any meaning that suits them. */
import { isFormal, type Decl, type FormulaDecl } from '../../logic/declarations'
import { collectDeclarations } from '../../logic/free'
import { remember } from '../../logic/tables'
import type { Actual } from '../../logic/terms'

const found = new WeakMap<Actual, readonly Decl[]>()

/** The uninterpreted constants and types that a formula's value may depend on, also through definitions and types. */
function unknownsOf(formula: Actual): readonly Decl[] {
  return remember(found, formula, () => {
    const [reached, seen] = [new Set<Decl>(), new Set<Actual>()]
    collectDeclarations(formula, reached, seen)
    const unknowns: Decl[] = []
    for (const decl of reached) {
      if (decl.kind !== 'const' && decl.kind !== 'type') continue
      const isLocal = decl.kind === 'const' ? decl.role === 'skolem' : false
      if (decl.theory.isPrelude && !isLocal) continue
      const accessors =
        decl.kind === 'type' ? (decl.datatype?.constructors.map((it) => it.decl.type) ?? []) : [decl.type]
      for (const part of [decl.definition, ...accessors]) if (part) collectDeclarations(part, reached, seen)
      const isFixed = decl.kind === 'type' ? decl.datatype : decl.constructs || decl.recognizes || decl.accesses
      if (!decl.definition && !isFixed) unknowns.push(decl)
    }
    return unknowns
  })
}

/**
 * The axioms that share an unknown with the formulas, or with an axiom that does. One that speaks only of parameters
 * is always among them, since any type or value may have been given for those.
 */
export function bearingOn(formulas: readonly Actual[], axioms: readonly FormulaDecl[]): FormulaDecl[] {
  const concerned = new Set(formulas.flatMap(unknownsOf))
  const bearing = new Set<FormulaDecl>()
  for (let size = -1; size < bearing.size;) {
    size = bearing.size
    for (const axiom of axioms) {
      const unknowns = unknownsOf(axiom.statement)
      const isAboutParameters = unknowns.length > 0 && unknowns.every(isFormal)
      if (!isAboutParameters && !unknowns.some((decl) => concerned.has(decl))) continue
      bearing.add(axiom)
      for (const decl of unknowns) concerned.add(decl)
    }
  }
  return axioms.filter((axiom) => bearing.has(axiom))
}
