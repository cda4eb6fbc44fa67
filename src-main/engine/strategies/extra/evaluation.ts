/** The values of terms without unknowns. */
import { evaluateText } from '../../evaluate'
import { replace } from '../../kernel/equality'
import { evaluation } from '../../kernel/evaluation'
import { refuse } from '../../kernel/monitor'
import type { Formula, Sequent } from '../../kernel/sequent'
import type { Term } from '../../logic/terms'
import { equation } from '../../logic/typing'
import { isNil, type Sexp } from '../../syntax/sexp'
import { hide } from '../formulas'
import { arg } from '../manip/arguments'
import { someFormulasOf, someSelections, termOf } from '../manip/expressions/evaluate'
import { itemsOf, param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { alongMain, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { LABELS } from './labels'
import { addLabels } from './marks'
import { valueAsTerm } from './values'

function valueText(goal: Sequent, expr: Sexp): string {
  const result = evaluateText(someSelections(goal, expr)[0].value, goal.scope, () => goal.monitor.poll())
  return 'value' in result ? result.value : refuse(result.reason)
}

const evaluating =
  (formula: Formula): Strategy =>
  (goal) =>
    evaluation(goal, formula)

const evaluatingFirst = withGoal(({ formulas }) => evaluating(formulas[0]))

/** Adds `term = value` as the first antecedent, and goes on with `next`. */
const equating = (
  term: Term,
  value: Term,
  tccs: Strategy,
  next: (equation: Formula) => Strategy = () => skip,
): Strategy => cutThen(equation(term, value), next, evaluating, tccs)

const FLAGS = { 'quiet?': param.flag(), 'timing?': param.flag() }

export const EXTRA_EVALUATION_COMMANDS: Command[] = [
  defineStrategy({
    name: 'eval-expr',
    parameters: { expr: arg.expr(), 'safe?': param.flag(), 'auto?': param.flag(true), ...FLAGS },
    help: 'Adds the equation between a term without unknowns and its value as an antecedent. With AUTO?, its TCCs are evaluated too.',
    describe: () => 'Evaluating a term',
    run: (args) =>
      withGoal((goal) => {
        const term = termOf(goal, args.expr)
        const result = valueAsTerm(term, goal, () => goal.monitor.poll())
        return 'value' in result
          ? equating(term, result.value, args['auto?'] ? evaluatingFirst : skip)
          : refuse(result.reason)
      }),
  }),
  defineStrategy({
    name: 'extra-evalexprs',
    parameters: { evalexprs: param.any(), label: LABELS, where: param.fnums('*') },
    help: 'For each pair of a term and its value, as the Lisp function extra-get-evalexprs gives them, puts the value for the term in WHERE, and hides the equation under LABEL.',
    describe: () => 'Putting values for terms',
    run: ({ evalexprs, label, where }) => {
      const putIn = (formula: Formula): Strategy =>
        sequence(
          (goal) => replace(goal, formula, goal.select(where)),
          addLabels([formula], label),
          withGoal(({ formulas }) => hide(formulas[0])),
        )
      const stepFor = (pair: Sexp): Strategy =>
        withGoal((goal) => {
          const value =
            (pair.kind === 'list' && !isNil(pair) && (pair.tail ?? pair.items[1])) ||
            refuse('Expected pairs of a term and its value.')
          return equating(termOf(goal, itemsOf(pair)[0]), termOf(goal, value), evaluatingFirst, putIn)
        })
      return alongMain(...itemsOf(evalexprs).map(stepFor))
    },
  }),
  defineStrategy({
    name: 'eval',
    parameters: { expr: arg.expr(), 'safe?': param.flag(), ...FLAGS },
    help: 'Shows the value of a term without unknowns, and changes nothing.',
    run: (args) => (goal) => {
      const text = valueText(goal, args.expr)
      return void goal.monitor.say(() => text)
    },
  }),
  defineStrategy({
    name: 'eval-formula*',
    parameters: { fnums: arg.fnums('*'), 'safe?': param.flag(), 'quiet?': param.flag() },
    help: 'Applies eval-formula to each formula, until one closes the goal.',
    describe: () => 'Evaluating the formulas',
    run: ({ fnums }) => withGoal((goal) => orElse(...someFormulasOf(goal, fnums).map(evaluating))),
  }),
]
