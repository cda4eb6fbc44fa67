/** What types say: the predicates of a term's type, and when two elements of a type are equal. */
import { apply, conjunction, fieldOf, forall, implies, project } from '../logic/build'
import { INTEGER, NAT } from '../logic/builtins'
import type { Decl } from '../logic/declarations'
import { distinctTerms, typesEqual } from '../logic/equality'
import { collectDeclarations, isClosed } from '../logic/free'
import { printType } from '../logic/printer'
import { applyReduced, substitute } from '../logic/substitution'
import { asSubtype, supertypeChain, withoutOuterPredicates } from '../logic/subtypes'
import { Constant, Variable, type Term } from '../logic/terms'
import { structureOf, type Subtype, type Type } from '../logic/types'
import { equation, typeOf } from '../logic/typing'
import { infer, type Inference } from './inference'
import { refuse } from './monitor'
import { obligationsOf, obligationsOfActual, withTccs } from './obligations'
import { clausesOf } from './propositional'
import { Formula, type Sequent } from './sequent'

/** The number types whose predicates the decision procedures know anyway. */
const FAMILIAR = [NAT, ...supertypeChain(INTEGER)]

/** The widest first. Unless `all` are wanted, a familiar type's predicate appears only where it is the first. */
function predicatesOf(term: Term, type: Type, all: boolean): Term[] {
  const found: Term[] = []
  // Saved proofs count on what PVS shows, which says nothing of the fields of a list's elements.
  const above = (lower: Type): Subtype | undefined => asSubtype(lower, withoutOuterPredicates)
  for (let layer = above(type); layer; layer = above(layer.base)) {
    if (!all && found.length && FAMILIAR.some((familiar) => typesEqual(familiar, layer))) break
    found.unshift(applyReduced(layer.predicate, [term]))
  }
  return found
}

/** The declared type where no judgement improves on it, then of the judged ones the 2nd, 4th, ..., 3rd and 1st. */
function inOrderOfPvs(types: readonly Type[], declared: Type): Type[] {
  const judged = types.filter((type) => type !== declared)
  const [odd, even] = [0, 1].map((rest) => judged.filter((_, i) => i % 2 === rest))
  return [...(judged.length && !types.includes(declared) ? [] : [declared]), ...even, ...odd.reverse()]
}

/**  Γ, p(t) ⊢ Δ
 *   ───────────
 *      Γ ⊢ Δ      for the predicates p of the declared and judged types of t, with the TCCs of t. */
export function typePredicates(goal: Sequent, terms: readonly Term[], all = false): Inference | undefined {
  const relied = new Set<Decl>()
  const obligations = terms.flatMap((term) => obligationsOf(goal, term, undefined, relied))
  const facts = terms.flatMap((term) => {
    const types = inOrderOfPvs(goal.scope.recording(relied).judgedTypes(term), typeOf(term))
    const predicates = distinctTerms(types.flatMap((type) => predicatesOf(term, type, all)))
    // Of two predicates that are the same the first stays, but of two conjuncts the last.
    return distinctTerms(predicates.flatMap(clausesOf).reverse()).toReversed()
  })
  if (!facts.length) return undefined
  return withTccs(infer(goal, [goal.add(...facts.map((fact) => new Formula(fact, true)))]), obligations, relied)
}

/** The recognizer that a type's predicates include. */
export function recognizerOf(type: Type): Constant | undefined {
  for (; type.kind === 'subtype'; type = type.base) {
    if (type.predicate.kind === 'constant' && type.predicate.decl.recognizes) return type.predicate
  }
  return undefined
}

/** The ways of looking at an element that together determine it, and the variables that they take. */
export function observations(
  type: Type,
): { variables: readonly Variable[]; parts: (element: Term) => Term[] } | undefined {
  const structure = structureOf(type)
  switch (structure.kind) {
    case 'function-type': {
      const { domain } = structure
      const variables = domain.kind === 'tuple-type' ? numbered(domain.parts) : [new Variable('x', domain)]
      return { variables, parts: (fn) => [apply(fn, variables)] }
    }
    case 'tuple-type':
      return { variables: [], parts: (tuple) => structure.parts.map((_, i) => project(tuple, i)) }
    case 'record-type': {
      const labels = structure.fields.map(({ name }) => name)
      if (structure.fields.every((field) => isClosed(field.type))) labels.sort()
      return { variables: [], parts: (record) => labels.map((label) => fieldOf(record, label)) }
    }
    default: {
      const recognizer = recognizerOf(type)
      if (!recognizer) return undefined
      const accessors = recognizer.decl.recognizes!.accessors.map((decl) => new Constant(decl, recognizer.actuals))
      return { variables: [], parts: (element) => accessors.map((accessor) => apply(accessor, [element])) }
    }
  }
}

function numbered(parts: readonly Variable[]): Variable[] {
  const made: Variable[] = []
  for (const [i, { type }] of parts.entries())
    made.push(new Variable(`x_${i + 1}`, substitute(type, parts.slice(0, i), made)))
  return made
}

/** That two elements of the type agree in all their parts. */
export function agreement(type: Type, left: Term, right: Term): Term | undefined {
  const found = observations(type)
  if (!found) return undefined
  const others = found.parts(right)
  return forall(found.variables, conjunction(found.parts(left).map((part, i) => equation(part, others[i]))))
}

/**  Γ, FORALL (f, g: T): (f and g agree in all parts) IMPLIES f = g ⊢ Δ
 *   ───────────────────────────────────────────────────────────────────
 *                                  Γ ⊢ Δ
 *  for a function, tuple or record type T, or the subtype of one constructor. */
export function extensionality(goal: Sequent, type: Type): Inference {
  const relied = new Set<Decl>()
  const obligations = obligationsOfActual(goal, type, relied)
  const [f, g] = [new Variable('f', type, 'chained'), new Variable('g', type)]
  const premise = agreement(type, f, g) ?? refuse(`There is no extensionality axiom for ${printType(type)}.`)
  collectDeclarations(premise, relied)
  return withTccs(infer(goal, [goal.assume(forall([f, g], implies(premise, equation(f, g))))]), obligations, relied)
}
