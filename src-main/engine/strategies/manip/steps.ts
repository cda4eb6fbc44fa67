/** The steps that the algebraic commands are made of. */
import { lemma } from '../../kernel/lemma'
import { Refusal, refuse } from '../../kernel/monitor'
import { instantiate } from '../../kernel/quantifiers'
import type { Fnums, Formula, Sequent } from '../../kernel/sequent'
import { stopRewrites } from '../../kernel/simplify/install'
import { rewritesOf } from '../../kernel/simplify/session'
import { copy } from '../../kernel/structural'
import { iff } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import { printTerm } from '../../logic/printer'
import type { Term } from '../../logic/terms'
import { equation } from '../../logic/typing'
import type { Sexp } from '../../syntax/sexp'
import { replaceBy } from '../equality'
import { addedTo, drop, hide, keepOnly } from '../formulas'
import { cutThen, prop } from '../propositional'
import { rewrite } from '../rewrite'
import { assert } from '../simplify/simplification'
import { alongMain, attempt, finishing, onSubgoals, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { relationIn, type Relation, type Side } from './algebra'
import { someFormulasOf, type Site } from './expressions/evaluate'

/** A step that may well not apply, and then has nothing to say. */
export function optional(step: Strategy): Strategy {
  return (goal) => {
    try {
      return step(goal)
    } catch (error) {
      if (error instanceof Refusal) return undefined
      throw error
    }
  }
}

/** Like `alongMain`, but a single step's refusal is the command's. */
export const inTurn = (steps: readonly Strategy[]): Strategy => (steps.length === 1 ? steps[0] : alongMain(...steps))

/** A step on a formula and its relation. It does nothing where the formula is gone, or no relation any more. */
export function onRelation(fnum: Fnums, step: (formula: Formula, relation: Relation) => Strategy): Strategy {
  return withGoal((goal) => {
    const [formula] = goal.select(fnum)
    const relation = formula && relationIn(formula)
    return relation ? step(formula, relation) : skip
  })
}

/** The numeric relations that an extended expression means. Refuses where there is none. */
export function relationsAt(goal: Sequent, fnums: Sexp): Formula[] {
  return someFormulasOf(goal, fnums, 'equation or inequality between numbers', relationIn)
}

export function relationNumbers(goal: Sequent, fnums: Sexp): number[] {
  return relationsAt(goal, fnums).map((f) => goal.numberOf(f))
}

/** A step for each of those relations in turn, by the numbers that they have at the start. */
export function onRelations(fnums: Sexp, step: (fnum: number) => Strategy): Strategy {
  return withGoal((goal) => inTurn(relationNumbers(goal, fnums).map(step)))
}

/** A step for each of some sides of those relations. */
export function onSides(fnums: Sexp, sides: readonly Side[], step: (site: Site) => Strategy): Strategy {
  return onRelations(fnums, (fnum) =>
    inTurn(sides.map((side) => onRelation(fnum, (_, relation) => step({ fnum, term: relation[side] })))),
  )
}

/** The prelude's lemmas on reals name their variables by a sign and one of these letters, as in `n0z` and `px`. */
export type LawTerms = Readonly<Partial<Record<'w' | 'x' | 'y' | 'z', Term>>>

/** Brings in an instance of a lemma of the prelude, and goes on with it and with its TCCs. */
export function withLaw(name: string, terms: LawTerms, use: (law: Formula) => Strategy, tccs: Strategy): Strategy {
  return (goal) => {
    const decl = goal.scope.resolve(name).value.findLast(({ decl }) => decl.kind === 'formula' && decl.theory.isPrelude)
    const stated = lemma(goal, decl?.decl ?? refuse(`The prelude has no lemma ${name} before this formula.`), [])
    const [general] = stated.subgoals
    const valueFor = ({ name }: { name: string }): Term | undefined => terms[name.at(-1) as keyof LawTerms]
    const instance = stated.followedBy([instantiate(general, general.formulas[0], valueFor, 'hide')])
    return onSubgoals(instance, (subgoal, i) => {
      const [law] = addedTo(goal, subgoal)
      return i ? tccs : law ? use(law) : skip
    })
  }
}

/** Replaces with an antecedent in one formula, and hides the antecedent. */
export function replacingIn(target: Formula, source: Formula, rightToLeft = false): Strategy {
  return withGoal((goal) => replaceBy(source, { targets: goal.numberOf(target), hide: true, rightToLeft }))
}

export function rewriteIn(fnums: Fnums, name: string): Strategy {
  return optional(rewrite(name, { fnums, targets: fnums }))
}

/** A step with more automatic rewrites, which are turned off again after it. */
export function withRewrites(install: Strategy, step: Strategy): Strategy {
  return (goal) => {
    const before = new Set(rewritesOf(goal).all)
    const installed = install(goal)
    const inference = attempt(step, installed?.subgoals[0] ?? goal)
    const whole = inference && (installed?.followedBy([inference]) ?? inference)
    return whole && onSubgoals(whole, () => (subgoal) => stopRewrites(subgoal, (rule) => !before.has(rule)))
  }
}

/** Proves a claim from these formulas by the connectives and the decision procedures, or else simplifies its goal. */
export function evident(...formulas: Formula[]): Strategy {
  return orElse(finishing(sequence(keepOnly(...formulas), prop, assert())), assert())
}

/** Puts an equivalent in the place of a formula. */
export function restate(formula: Formula, term: Term, tccs: Strategy = skip): Strategy {
  if (termsEqual(formula.term, term)) refuse(`That leaves ${printTerm(term)} as it is.`)
  return cutThen(iff(formula.term, term), (equivalence) => replacingIn(formula, equivalence), evident, tccs)
}

/** Puts an equal term for each occurrence of a subterm in its formula. */
export function reshape(
  { fnum, term }: Site,
  result: Term,
  justify: (claim: Formula) => Strategy = evident,
  tccs: Strategy = skip,
): Strategy {
  return withGoal((goal) => {
    if (termsEqual(term, result)) refuse(`That leaves ${printTerm(term)} as it is.`)
    const [formula] = goal.select(fnum)
    if (!formula) return skip
    const replacing = (source: Formula): Strategy =>
      sequence(
        withGoal((at) => replaceBy(source, { targets: at.numberOf(formula), literally: true })),
        hide(source),
      )
    return cutThen(equation(term, result), replacing, justify, tccs)
  })
}

/** Copies of formulas, in front of the others and in this order. */
export function copyToFront(formulas: readonly Formula[]): Strategy {
  return sequence(...formulas.toReversed().map((formula) => (goal: Sequent) => copy(goal, formula)))
}

export const moveToFront = (formulas: readonly Formula[]): Strategy =>
  sequence(copyToFront(formulas), drop(...formulas))
