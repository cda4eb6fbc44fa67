/** Recognising a TCC that an earlier one of the theory already states. */
import { negate, operandsOf } from '../../logic/build'
import type { FormulaDecl } from '../../logic/declarations'
import { hashOf, termsEqual, typesEqual } from '../../logic/equality'
import { Substitution } from '../../logic/substitution'
import { isSubtype } from '../../logic/subtypes'
import { fileUnder } from '../../logic/tables'
import { Variable, type Term } from '../../logic/terms'

/** A formula as `FORALL variables: d1 OR d2 OR ...`; the last disjunct is its conclusion. */
interface Clause {
  readonly variables: Variable[]
  readonly disjuncts: Term[]
}

function addDisjuncts(formula: Term, holds: boolean, clause: Clause): Clause {
  const negated = operandsOf(formula, 'NOT')
  const implication = holds ? operandsOf(formula, 'IMPLIES') : undefined
  const parts = operandsOf(formula, holds ? 'OR' : 'AND')
  if (negated) return addDisjuncts(negated[0], !holds, clause)
  if (implication) return addDisjuncts(implication[1], true, addDisjuncts(implication[0], false, clause))
  if (parts) return addDisjuncts(parts[1], holds, addDisjuncts(parts[0], holds, clause))
  if (formula.kind === 'binder' && formula.binder === (holds ? 'forall' : 'exists')) {
    const renaming = new Substitution()
    for (const variable of formula.variables) {
      const fresh = new Variable(variable.name, renaming.type(variable.type))
      clause.variables.push(fresh)
      renaming.bind(variable, fresh)
    }
    return addDisjuncts(renaming.term(formula.body), holds, clause)
  }
  clause.disjuncts.push(holds ? formula : negate(formula))
  return clause
}

const clauseOf = (formula: Term): Clause => addDisjuncts(formula, true, { variables: [], disjuncts: [] })

/** Whether an instance of `general`, with a variable of `special` for each of its own, is part of `special`. */
function subsumes(general: Clause, special: Clause): boolean {
  if (general.disjuncts.length > special.disjuncts.length) return false
  const instance = new Substitution()
  const unused = new Set(special.variables)
  for (const variable of general.variables) {
    const type = instance.type(variable.type)
    const candidates = [...unused]
    const partner =
      candidates.findLast((other) => other.name === variable.name && isSubtype(other.type, type)) ??
      candidates.find((other) => typesEqual(other.type, type))
    if (!partner) return false
    unused.delete(partner)
    instance.bind(variable, partner)
  }
  return general.disjuncts.every((disjunct) => {
    const wanted = instance.term(disjunct)
    return special.disjuncts.some((other) => termsEqual(other, wanted))
  })
}

export class TccIndex {
  private readonly byConclusion = new Map<number, { readonly tcc: FormulaDecl; readonly clause: Clause }[]>()

  add(tcc: FormulaDecl): void {
    const clause = clauseOf(tcc.statement)
    fileUnder(this.byConclusion, hashOf(clause.disjuncts.at(-1)!), { tcc, clause })
  }

  /** An earlier TCC from which the formula follows. */
  subsuming(formula: Term, accept: (tcc: FormulaDecl) => boolean): FormulaDecl | undefined {
    const clause = clauseOf(formula)
    for (const key of new Set(clause.disjuncts.map(hashOf))) {
      const found = this.byConclusion
        .get(key)
        ?.find((earlier) => accept(earlier.tcc) && subsumes(earlier.clause, clause))
      if (found) return found.tcc
    }
    return undefined
  }
}
