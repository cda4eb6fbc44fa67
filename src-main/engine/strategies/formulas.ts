/** Finding the formulas and terms that a command's arguments mean, and following formulas from step to step. */
import type { Inference } from '../kernel/inference'
import { refuse } from '../kernel/monitor'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { weaken } from '../kernel/structural'
import { isClosed } from '../logic/free'
import { compatible } from '../logic/subtypes'
import { remember } from '../logic/tables'
import type { Term } from '../logic/terms'
import type { Type } from '../logic/types'
import { typeOf } from '../logic/typing'
import type { Scope } from '../typecheck/api'
import { attempt, onSubgoals, type Strategy } from './strategy'

export const showFnums = (fnums: Fnums): string => (typeof fnums === 'object' ? `(${fnums.join(' ')})` : `${fnums}`)

/** Like `goal.select`, but refuses numbers and labels of which none is there. */
export function chosen(goal: Sequent, fnums: Fnums): readonly Formula[] {
  const formulas = goal.select(fnums)
  if (formulas.length || [fnums].flat().every((fnum) => '*+-'.includes(`${fnum}`))) return formulas
  const range = (count: number, sign: string): string[] =>
    count > 1 ? [`${sign}1 to ${sign}${count}`] : count ? [`${sign}1`] : []
  const present = [...range(goal.antecedents.length, '-'), ...range(goal.consequents.length, '')].join(' and ')
  return refuse(`There is no formula ${showFnums(fnums)}. The sequent has ${present || 'none'}.`)
}

/** The first of the formulas meant that passes the test; `what` describes it for the refusal. */
export function firstChosen(
  goal: Sequent,
  fnums: Fnums,
  what = 'formula',
  test: (formula: Formula) => unknown = () => true,
): Formula {
  return chosen(goal, fnums).find(test) ?? refuse(`There is no ${what} in ${showFnums(fnums)}.`)
}

const offered = new WeakMap<Scope, Map<string, Term>>()

/** Lets a text stand for a term that a strategy holds, where reading the text would give another term or none. */
export function offerTerm(scope: Scope, text: string, term: Term): string {
  remember(offered, scope, () => new Map()).set(text, term)
  return text
}

/** PVS reads `x !1` as `x!1`. */
const SPACED_SKOLEM = /(?<=[\w?])\s+!(?=\d)/g

/** A term as the user wrote it. The kernel raises its TCCs when a rule takes it. */
export function readTerm(goal: Sequent, text: string, expected?: Type): Term {
  if (expected && !isClosed(expected)) refuse(`The type for ${text} depends on a variable that stays quantified.`)
  const held = offered.get(goal.scope)?.get(text)
  return held && (!expected || compatible(typeOf(held), expected))
    ? held
    : goal.scope.checkTerm(text.replace(SPACED_SKOLEM, '!'), expected).value
}

/** Lisp saves a bare name in capitals. Where nothing is called so, it means the nearest name with those letters. */
export function inItsOwnCase(name: string, { scope }: Sequent): string {
  if (!/^[A-Z][A-Z\d_?]*$/.test(name) || scope.isDeclared(name)) return name
  if (scope.isDeclared(name.toLowerCase())) return name.toLowerCase()
  for (const decl of scope.visibleDeclarations()) if (decl.name.toUpperCase() === name) return decl.name
  return name
}

export function readType(goal: Sequent, text: string): Type {
  return goal.scope.checkType(text).value
}

/** The formulas of a later goal that an earlier one lacks. */
export function addedTo(before: Sequent, after: Sequent): Formula[] {
  return after.formulas.filter((formula) => !before.formulas.includes(formula))
}

/** Runs `next` on each subgoal of `first` with the formulas that are new in it; on the goal itself where it is idle. */
export function thenWithNew(first: Strategy, next: (added: Formula[], index: number) => Strategy): Strategy {
  return (goal) => {
    const inference = attempt(first, goal)
    return inference
      ? onSubgoals(inference, (subgoal, i) => next(addedTo(goal, subgoal), i))
      : attempt(next([], 0), goal)
  }
}

/** Runs a step on one formula, and then `next` on what has become of it in each subgoal that still has it. */
export function following(
  formula: Formula,
  step: (fnum: number) => Strategy,
  next: (formula: Formula) => Strategy,
): Strategy {
  return (goal): Inference | undefined =>
    thenWithNew(step(goal.numberOf(formula)), (added) => (subgoal) => {
      const successor = subgoal.formulas.includes(formula) ? formula : subgoal.tcc === goal.tcc ? added[0] : undefined
      return successor && next(successor)(subgoal)
    })(goal)
}

export const hide =
  (...formulas: Formula[]): Strategy =>
  (goal) =>
    weaken(goal, formulas, true)
export const drop =
  (...formulas: Formula[]): Strategy =>
  (goal) =>
    weaken(goal, formulas, false)

/** Forgets all formulas but these. */
export const keepOnly =
  (...kept: Formula[]): Strategy =>
  (goal) =>
    weaken(
      goal,
      goal.formulas.filter((formula) => !kept.includes(formula)),
      false,
    )
