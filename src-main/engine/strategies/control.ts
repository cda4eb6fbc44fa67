/** The commands that combine other commands, and those that steer a proof at the prompt. */
import { refuse } from '../kernel/monitor'
import { param } from './parameters'
import { defineStrategy, type Command, type CommandGroup, type Commands } from './registry'
import { readScript, type Script } from './script'
import {
  alongMain,
  attempt,
  branch,
  fail,
  finishing,
  onSubgoals,
  orElse,
  repeat,
  repeatAll,
  saying,
  sequence,
  skip,
  spread,
  tryBranch,
  tryThen,
  type Strategy,
} from './strategy'
import { printSexp } from '../syntax/sexp'

function replaying(script: Script, commands: Commands): Strategy {
  return (goal) => {
    const [step, branches] = [commands.strategy(script.command), script.branches.map((b) => replaying(b, commands))]
    return (branches.length === 1 ? sequence(step, branches[0]) : spread(step, branches))(goal)
  }
}

/** `Proof` carries these out itself. */
function atPrompt(command: Omit<Command, 'run'>): Command {
  return { ...command, run: () => () => refuse(`${command.name} works only at the prompt, not inside a strategy.`) }
}

export const SESSION_COMMANDS: CommandGroup = {
  title: 'Steering a proof',
  commands: [
    defineStrategy({
      name: 'postpone',
      aliases: ['checkpoint'],
      parameters: { 'print?': param.flag() },
      help: 'Leaves the current goal for later and moves to the next open one. Inside a strategy it changes nothing.',
      run: () => skip,
    }),
    atPrompt({
      name: 'undo',
      parameters: { to: param.any('1'), 'force?': param.flag() },
      help:
        'Goes back along the current branch: by a number of steps, to the last use of a command such as ' +
        '(undo split), or to a goal such as (undo "lemma.2"). (undo undo) takes back an undo that came just before.',
    }),
    atPrompt({
      name: 'restore',
      parameters: {},
      help: 'Shows the current goal again. An interrupted command leaves the proof as it was, so nothing is lost.',
    }),
    atPrompt({
      name: 'show-hidden',
      aliases: ['show-hidden-formulas'],
      parameters: {},
      help: 'Shows the hidden formulas, with the numbers that reveal takes.',
    }),
    atPrompt({ name: 'quit', aliases: ['exit', 'q'], parameters: {}, help: 'Ends the proof attempt.' }),
    atPrompt({
      name: 'help',
      parameters: { name: param.name('*') },
      help: 'Describes a command, or lists all commands.',
    }),
    defineStrategy({
      name: 'rerun',
      parameters: { proof: param.optional(param.any()), 'recheck?': param.flag(), 'break?': param.flag() },
      help: 'Runs a proof script on the current goal; without one, the saved proof of the formula.',
      run:
        ({ proof }, commands) =>
        (goal) =>
          replaying(readScript(proof ?? refuse('There is no script to rerun.')), commands)(goal),
    }),
  ],
}

export const COMBINATORS: CommandGroup = {
  title: 'Combining commands',
  commands: [
    defineStrategy({ name: 'skip', kind: 'combinator', parameters: {}, help: 'Changes nothing.', run: () => skip }),
    defineStrategy({
      name: 'skip-msg',
      kind: 'combinator',
      parameters: { msg: param.text(), 'force-printing?': param.flag() },
      help: 'Shows a message and changes nothing.',
      run: ({ msg }) => saying(msg),
    }),
    defineStrategy({
      name: 'fail',
      kind: 'combinator',
      parameters: {},
      help: 'Takes back all that was done since the nearest enclosing try, else or apply.',
      run: () => fail,
    }),
    defineStrategy({
      name: 'then',
      aliases: ['then*'],
      kind: 'combinator',
      parameters: { steps: param.rest(param.step()) },
      help: 'Applies each step to all goals that the step before it left.',
      run: ({ steps }) => sequence(...steps),
    }),
    defineStrategy({
      name: 'then@',
      kind: 'combinator',
      parameters: { steps: param.rest(param.step()) },
      help: 'Applies each step to the first goal that the step before it left.',
      run: ({ steps }) => alongMain(...steps),
    }),
    defineStrategy({
      name: 'try',
      kind: 'combinator',
      parameters: { step: param.step(), then: param.step(), else: param.step('(skip)') },
      help: 'Applies the first step, and then the second to its subgoals. Where the first does nothing, applies the third.',
      run: (args) => tryThen(args.step, args.then, args.else),
    }),
    defineStrategy({
      name: 'else',
      aliases: ['else*'],
      kind: 'combinator',
      parameters: { steps: param.rest(param.step()) },
      help: 'Applies the first of the steps that changes something.',
      run: ({ steps }) => orElse(...steps, skip),
    }),
    defineStrategy({
      name: 'branch',
      kind: 'combinator',
      parameters: { step: param.step(), steplist: param.steps() },
      help: 'Applies a step, then the nth step of the list to its nth subgoal, and the last one to any further subgoals.',
      run: ({ step, steplist }) => branch(step, steplist),
    }),
    defineStrategy({
      name: 'spread',
      aliases: ['spread@'],
      kind: 'combinator',
      parameters: { step: param.step(), steplist: param.steps() },
      help: 'Applies a step, then the nth step of the list to its nth subgoal. Further subgoals stay as they are.',
      run: ({ step, steplist }) => spread(step, steplist),
    }),
    defineStrategy({
      name: 'spread!',
      kind: 'combinator',
      parameters: { step: param.step(), steplist: param.steps() },
      help: 'Like spread, but refuses where the list does not have one step for each subgoal.',
      run:
        ({ step, steplist }) =>
        (goal) => {
          const inference = attempt(step, goal)
          if (!inference) return undefined
          const count = inference.subgoals.length
          if (count !== steplist.length) refuse(`There are ${count} subgoals for ${steplist.length} steps.`)
          return onSubgoals(inference, (_, i) => steplist[i])
        },
    }),
    defineStrategy({
      name: 'try-branch',
      kind: 'combinator',
      parameters: { step: param.step(), steplist: param.steps(), 'else-step': param.step('(skip)') },
      help: 'Like branch, with a step to apply where the first one does nothing.',
      run: (args) => tryBranch(args.step, args.steplist, args['else-step']),
    }),
    defineStrategy({
      name: 'repeat',
      kind: 'combinator',
      parameters: { step: param.any() },
      help: 'Applies a step again and again along the first subgoal, until it changes nothing.',
      run: ({ step }, commands) => repeat(commands.strategy(step), printSexp(step)),
    }),
    defineStrategy({
      name: 'repeat*',
      kind: 'combinator',
      parameters: { step: param.any() },
      help: 'Applies a step again and again along all subgoals, until it changes nothing.',
      run: ({ step }, commands) => repeatAll(commands.strategy(step), printSexp(step)),
    }),
    defineStrategy({
      name: 'apply',
      parameters: {
        strategy: param.step(),
        comment: param.any('nil'),
        'save?': param.any('nil'),
        'time?': param.flag(),
        timeout: param.any('nil'),
      },
      help: 'Applies a strategy as one step.',
      run: ({ strategy }) => strategy,
    }),
    defineStrategy({
      name: 'time',
      kind: 'combinator',
      parameters: { strat: param.step() },
      help: 'Applies a strategy, and says how long it took.',
      run:
        ({ strat }) =>
        (goal) => {
          const start = Date.now()
          const inference = strat(goal)
          const seconds = (Date.now() - start) / 1000
          goal.monitor.say(() => `Run time: ${seconds} s.`)
          return inference
        },
    }),
    defineStrategy({
      name: 'finalize',
      parameters: { step: param.step() },
      help: 'Applies a step if it finishes the goal, and otherwise changes nothing.',
      run: ({ step }) => finishing(step),
    }),
  ],
}
