/** Proving by running a formula. */
import { evaluation } from '../kernel/evaluation'
import { chosen } from './formulas'
import { param } from './parameters'
import { defineStrategy, type CommandGroup } from './registry'
import { orElse, skip, withGoal, type Strategy } from './strategy'

export const EVALUATION_COMMANDS: CommandGroup = {
  title: 'Evaluation',
  commands: [
    defineStrategy({
      name: 'eval-formula',
      parameters: { fnum: param.fnums('1'), 'safe?': param.flag(true), 'quiet?': param.flag() },
      help: 'Evaluates a formula without unknowns, and closes the goal if a consequent is TRUE or an antecedent FALSE.',
      describe: () => 'Evaluating the formula',
      run: ({ fnum }) =>
        withGoal((goal) =>
          orElse(
            ...chosen(goal, fnum).map(
              (formula): Strategy =>
                (at) =>
                  evaluation(at, formula),
            ),
            skip,
          ),
        ),
    }),
  ],
}
