import { refuse } from '../../kernel/monitor'
import { defineStrategy, type CommandGroup } from '../../strategies/registry'
import { withGoal } from '../../strategies/strategy'
import { describeCounterexample, refuteGoal } from '.'

const refute = defineStrategy({
  name: 'refute',
  aliases: ['random-test'],
  parameters: {},
  help: 'Looks for values that make the current goal false, and shows them. It never changes the proof.',
  run: () =>
    withGoal((goal) => {
      const found = refuteGoal(goal)
      if (!found) return refuse('No counterexample was found. That does not show that the goal is true.')
      const heading = found.tentative ? 'The goal may be false:' : 'The goal is false:'
      return refuse([heading, ...describeCounterexample(found)].join('\n  '))
    }),
})

export const REFUTE_COMMANDS: CommandGroup = { title: 'Counterexamples', commands: [refute] }
