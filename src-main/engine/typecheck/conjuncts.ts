/**
 * Comparing subtypes by the conjuncts of their predicates, as PVS does: with `group?(S) = monoid?(S) AND ...`, every
 * `(group?)` is a `(monoid?)` without a judgement or a TCC.
 */
import { leavesOf, operandsOf, operatorOf } from '../logic/build'
import type { ConstDecl } from '../logic/declarations'
import { termsEqual } from '../logic/equality'
import { isLambda } from '../logic/shape'
import { applyReduced, definitionOf } from '../logic/substitution'
import { supertypeChain } from '../logic/subtypes'
import { remember } from '../logic/tables'
import { Variable, type Constant, type Term } from '../logic/terms'
import type { Type } from '../logic/types'

/** A formula that holds, and the definitions that were unfolded to see it. */
interface Conjunct {
  readonly formula: Term
  readonly unfolded: readonly ConstDecl[]
}

function isDefinedByConjunction(fn: Term): fn is Constant {
  if (fn.kind !== 'constant' || fn.decl.role !== 'defined' || !fn.decl.isDefined) return false
  const definition = fn.decl.definition!
  return isLambda(definition) && operatorOf(definition.body) === 'AND'
}

/** The parts of a conjunction, or of the call of a predicate that is defined as one. */
function partsOf({ formula, unfolded }: Conjunct): Conjunct[] | undefined {
  if (formula.kind === 'application' && isDefinedByConjunction(formula.fn)) {
    const body = applyReduced(definitionOf(formula.fn)!, formula.args)
    return [{ formula: body, unfolded: [...unfolded, formula.fn.decl] }]
  }
  return operandsOf(formula, 'AND')?.map((part) => ({ formula: part, unfolded }))
}

const withParts = (whole: Conjunct): Conjunct[] => [whole, ...(partsOf(whole)?.flatMap(withParts) ?? [])]

/** Whether it is more than one atom. Most predicates are not, and need no closer look. */
function isCompound(predicate: Term): boolean {
  if (!isLambda(predicate)) return isDefinedByConjunction(predicate)
  const { body } = predicate
  const operator = operatorOf(body)
  return operator === 'AND' || operator === 'OR' || (body.kind === 'application' && isDefinedByConjunction(body.fn))
}

const predicatesOf = (type: Type): Term[] =>
  supertypeChain(type).flatMap((layer) => (layer.kind === 'subtype' ? [layer.predicate] : []))

const compounds = new WeakMap<Type, boolean>()
const known = new WeakMap<Type, { readonly element: Variable; readonly facts: readonly Conjunct[] }>()

/** The definitions by which each element of the type satisfies the predicate, where its conjuncts show that. */
export function impliesByConjuncts(type: Type, predicate: Term): readonly ConstDecl[] | undefined {
  if (type.kind !== 'subtype') return undefined
  if (!isCompound(predicate) && !remember(compounds, type, () => predicatesOf(type).some(isCompound))) return undefined
  const { element, facts } = remember(known, type, () => {
    const element = new Variable('x', type)
    const stated = predicatesOf(type).map((own) => ({ formula: applyReduced(own, [element]), unfolded: [] }))
    return { element, facts: stated.flatMap(withParts) }
  })
  const grounds: ConstDecl[] = []
  const holds = (wanted: Conjunct): boolean => {
    // PVS sees through a choice among predicates, such as recognizers, but asks for `x /= 0 OR n >= 0` of a natural n.
    const disjuncts = leavesOf(wanted.formula, 'OR')
    const choices = disjuncts.every((one) => one.kind === 'application' && !operatorOf(one)) ? disjuncts : []
    const fact = facts.find(({ formula }) => [wanted.formula, ...choices].some((one) => termsEqual(formula, one)))
    if (fact) grounds.push(...fact.unfolded, ...wanted.unfolded)
    return !!fact || (partsOf(wanted)?.every(holds) ?? false)
  }
  return holds({ formula: applyReduced(predicate, [element]), unfolded: [] }) ? grounds : undefined
}
