/** The values of terms without unknowns. */
import { evaluateText } from '../../evaluate'
import { evaluation } from '../../kernel/evaluation'
import { refuse } from '../../kernel/monitor'
import type { Formula, Sequent } from '../../kernel/sequent'
import { maximalType } from '../../logic/subtypes'
import { equation, typeOf } from '../../logic/typing'
import type { Sexp } from '../../syntax/sexp'
import { readTerm } from '../formulas'
import { arg } from '../manip/arguments'
import { someFormulasOf, someSelections, termOf } from '../manip/expressions/evaluate'
import { param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { orElse, skip, withGoal, type Strategy } from '../strategy'

function valueText(goal: Sequent, expr: Sexp): string {
  const result = evaluateText(someSelections(goal, expr)[0].value, goal.scope, () => goal.monitor.poll())
  return 'value' in result ? result.value : refuse(result.reason)
}

const evaluating =
  (formula: Formula): Strategy =>
  (goal) =>
    evaluation(goal, formula)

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
        const value = readTerm(goal, valueText(goal, args.expr), maximalType(typeOf(term)))
        const tccs = args['auto?'] ? withGoal(({ formulas }) => evaluating(formulas[0])) : skip
        return cutThen(equation(term, value), () => skip, evaluating, tccs)
      }),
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
