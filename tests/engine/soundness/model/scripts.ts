/** Random proof scripts: a few steps that bring in facts or reshape the goal, and then one that may close it. */
import { assumptionsOf, printTerm } from './print'
import { someSort, type Scope } from './scope'
import { nodesOf, type Declaration, type Theory } from './syntax'
import { someNumber, someTerm } from './terms'

export interface Material {
  scope: Scope
  /** The formula, or the declaration that the TCC comes from. */
  declaration: Declaration
  /** The names of formulas that may be cited, with actuals where they need them. */
  lemmas: string[]
  theory: Theory
}

const RESHAPING = [
  '(skosimp*)',
  '(skolem-typepred)',
  '(flatten)',
  '(split)',
  '(lift-if)',
  '(beta)',
  '(assert)',
  '(iff)',
  '(inst?)',
  '(replace -1)',
  '(replace -1 :dir rl)',
  '(apply-extensionality)',
  '(decompose-equality)',
  '(all-typepreds)',
  '(hide 1)',
  '(hide -1)',
]
const CLOSING = ['(assert)', '(grind)', '(grind)', '(ground)', '(smash)', '(eval-formula)', '(grind-with-ext)']

const inTurn = (...steps: string[]) => `(then ${steps.join(' ')})`

/** The terms of the declaration that a step could name: calls, updates and the like. */
const partsOf = (declaration: Declaration): string[] =>
  nodesOf(declaration)
    .filter(({ is }) => ['apply', 'field', 'if', 'let', 'cases', 'update'].includes(is))
    .map(printTerm)

function someStep({ scope, declaration, lemmas }: Material): string {
  const { dice } = scope
  const parts = partsOf(declaration)
  const binders = nodesOf(declaration).flatMap(({ binder }) => binder?.name ?? [])
  const term = () =>
    dice.weighted(
      [parts.length && 2, () => dice.pick(parts)],
      [binders.length && 1, () => `${dice.pick(binders)}!1`],
      [2, () => printTerm(someTerm(scope, someSort(scope), dice.between(1, 2)))],
    )
  const witness = () => printTerm(dice.chance(60) ? someNumber(scope) : someTerm(scope, someSort(scope), 0))
  const local = scope.constants.filter(({ from }) => !from)
  return dice.weighted(
    [8, () => dice.pick(RESHAPING)],
    [3, () => `(typepred "${term()}")`],
    [1, () => `(${dice.pick(['name', 'name-replace'])} "v${dice.between(0, 99)}" "${term()}")`],
    [1, () => `(case "${printTerm(someTerm(scope, 'bool', 1))}")`],
    [2, () => `(inst ${dice.pick(['+', '-'])} "${witness()}")`],
    [local.length && 2, () => `(expand "${dice.recent(local).name}")`],
    [lemmas.length && 3, () => `(${dice.pick(['lemma', 'lemma', 'use', 'rewrite'])} "${dice.recent(lemmas)}")`],
    [lemmas.length && 1, () => `(auto-rewrite "${dice.recent(lemmas)}")`],
  )
}

export function someScript(material: Material): string {
  const { dice } = material.scope
  return inTurn(...dice.several(1, 4, () => someStep(material)), dice.pick(CLOSING))
}

/** Scripts that often succeed, in a random order, so that each command gets to close goals. */
export function plainScripts({ scope }: Material): string[] {
  const { dice } = scope
  const witnessed = inTurn('(flatten)', `(inst * "${printTerm(someNumber(scope))}")`, '(grind)')
  const opened = inTurn('(skosimp* :preds? t)', dice.pick(['(assert)', '(grind)']))
  const [first, second] = dice.chance(50) ? ['(assert)', '(eval-formula)'] : ['(eval-formula)', '(assert)']
  return dice.chance(50) ? [first, '(grind)', second, witnessed] : ['(grind)', first, opened, second]
}

/** The second brings in all that the theory takes for granted, which may be contradictory. */
export function tccScripts({ theory }: Material): string[] {
  const assumptions = assumptionsOf(theory).map((name) => `(lemma "${name}")`)
  const types = theory.formals.filter(({ subtype }) => !subtype).map(({ name }) => `(typepred "${name}")`)
  return ['(assert)', inTurn(...assumptions, ...types, '(tcc)')]
}

/** Looks for a contradiction in one lemma. An ill-typed one has it in the types of its terms. */
export function scriptFrom(lemma: string, { scope }: Material): string {
  const instance = `(inst - "${printTerm(someNumber(scope))}")`
  return inTurn(`(lemma "${lemma}")`, instance, '(skosimp* :preds? t)', '(assert)', '(all-typepreds)', '(grind)')
}
