/** More ways of combining commands, and commands that show a message. */
import { refuse } from '../../kernel/monitor'
import type { Sequent } from '../../kernel/sequent'
import { annotate } from '../../kernel/structural'
import type { Sexp } from '../../syntax/sexp'
import { format } from '../language/format'
import { LISP_LIMITS } from '../language/limits'
import { param, readText } from '../parameters'
import { defineStrategy, type Command, type Commands } from '../registry'
import {
  alongMain,
  finishing,
  orElse,
  repeat,
  repeatAll,
  saying,
  sequence,
  skip,
  tryBranch,
  tryThen,
  withGoal,
  type Strategy,
} from '../strategy'
import { LABELS } from './labels'

const MOST_TIMES = 1000
const STEPS = param.rest(param.step())
const OTHERWISE = param.step('(skip)')

/** Along the first subgoal, until the step changes nothing or has been applied so many times. */
export function repeatAtMost(step: Strategy, times: number | undefined, name: string, everywhere = false): Strategy {
  if (times === undefined) return (everywhere ? repeatAll : repeat)(step, name)
  if (times > MOST_TIMES) refuse(`${name} repeats a step at most ${MOST_TIMES} times.`)
  if (times <= 0) return skip
  const again = withGoal(() => repeatAtMost(step, times - 1, name, everywhere))
  return tryBranch(step, everywhere ? [again] : [again, skip])
}

/** A command for all subgoals, and with `@` one for the first subgoal alone. */
function withMainVariant(make: (suffix: string, where: string, isMain: boolean) => Command): Command[] {
  return [make('', 'to all goals', false), make('@', 'along the first subgoal', true)]
}

const hasLabel = (goal: Sequent, labels: readonly string[]): boolean => goal.select(labels).length > 0
const LABEL = { ...LABELS, default: undefined }

function whileLabel(name: string, wanted: boolean): Command[] {
  return withMainVariant((suffix, where, isMain) =>
    defineStrategy({
      name: name + suffix,
      kind: 'combinator',
      parameters: { label: LABEL, steps: STEPS },
      help: `Applies the steps in turn ${where}, as long as ${wanted ? 'some' : 'no'} formula has the label.`,
      run: ({ label, steps }) =>
        steps.reduceRight((rest, step) => {
          const both = (isMain ? alongMain : sequence)(step, rest)
          return withGoal((goal) => (hasLabel(goal, label) === wanted ? both : skip))
        }, skip),
    }),
  )
}

function message(name: string, help: string, deliver: (text: string) => Strategy): Command {
  return defineStrategy({
    name,
    kind: 'combinator',
    parameters: { msg: param.any(), args: param.rest(param.any()), 'force-printing?': param.flag(true) },
    help: `${help} MSG is a Lisp format over ARGS.`,
    run: ({ msg, args }) => withGoal(() => deliver(formatted(msg, args))),
  })
}

function formatted(control: Sexp, args: readonly Sexp[]): string {
  let spent = 0
  const spend = (steps: number): void => {
    if ((spent += steps) > LISP_LIMITS.steps) refuse('The message is too long.')
  }
  return format(readText(control), args, spend).trim()
}

function defaultStrategy({ scope }: Sequent, commands: Commands): Strategy {
  const names = [`${scope.theory.name}-default-strategy`, 'context-default-strategy']
  return commands.strategy(names.find((name) => commands.find(name)) ?? 'grind')
}

export const CONTROL_COMMANDS: Command[] = [
  defineStrategy({
    name: 'try@',
    kind: 'combinator',
    parameters: { step: param.step(), 'then-step': param.step(), 'else-step': OTHERWISE },
    help: 'Like try, with the second step on the first subgoal only.',
    run: (args) => tryBranch(args.step, [args['then-step'], skip], args['else-step']),
  }),
  ...withMainVariant((suffix, where, isMain) =>
    defineStrategy({
      name: `try-then${suffix}`,
      kind: 'combinator',
      parameters: { steps: param.steps(), 'else-step': OTHERWISE },
      help: `Applies the steps in turn ${where}. At the first that changes nothing, applies ELSE-STEP and stops.`,
      run: ({ steps, 'else-step': otherwise }) =>
        steps.reduceRight(
          (rest, step) => (isMain ? tryBranch(step, [rest, skip], otherwise) : tryThen(step, rest, otherwise)),
          skip,
        ),
    }),
  ),
  ...withMainVariant((suffix, where, isMain) =>
    defineStrategy({
      name: `for${suffix}`,
      kind: 'combinator',
      parameters: { n: { ...param.optional(param.integer()), default: undefined }, steps: STEPS },
      help: `Repeats the steps ${where}, N times or until nothing changes. N may be nil.`,
      run: ({ n, steps }) => repeatAtMost(alongMain(...steps), n, `for${suffix}`, !isMain),
    }),
  ),
  ...whileLabel('when-label', true),
  ...whileLabel('unless-label', false),
  defineStrategy({
    name: 'if-label',
    kind: 'combinator',
    parameters: { label: LABEL, 'then-step': param.step(), 'else-step': OTHERWISE },
    help: 'Applies the first step where some formula has the label, and otherwise the second.',
    run: (args) => withGoal((goal) => (hasLabel(goal, args.label) ? args['then-step'] : args['else-step'])),
  }),
  ...withMainVariant((suffix, where, isMain) =>
    defineStrategy({
      name: `when-imported-theory${suffix}`,
      kind: 'combinator',
      parameters: { theory: param.name(), steps: STEPS },
      help: `Applies the steps in turn ${where}, if the theory is imported.`,
      run: ({ theory, steps }) =>
        withGoal(({ scope }) => {
          const isImported = [...scope.visibleDeclarations()].some((it) => it.theory.name === theory.split('@').at(-1))
          return isImported ? (isMain ? alongMain : sequence)(...steps) : skip
        }),
    }),
  ),
  defineStrategy({
    name: 'finalize*',
    parameters: { steps: STEPS },
    help: 'Applies the first of the steps that finishes the goal, and otherwise changes nothing.',
    run: ({ steps }) => orElse(...steps.map(finishing), skip),
  }),
  defineStrategy({
    name: 'touch',
    kind: 'combinator',
    parameters: { step: OTHERWISE },
    help: 'Applies a step, which counts as a change for try and else even where it makes none.',
    run: ({ step }) => sequence(step, (goal) => annotate(goal, goal.comment ?? '')),
  }),
  defineStrategy({
    name: 'quietly',
    kind: 'combinator',
    parameters: { steps: STEPS, 'quiet?': param.flag(true) },
    help: 'The same as then: a command shows only its last messages anyway.',
    run: ({ steps }) => sequence(...steps),
  }),
  defineStrategy({
    name: 'skip-steps',
    kind: 'combinator',
    parameters: { steps: param.rest(param.any()), 'touch?': param.flag() },
    help: 'Leaves the steps out. With TOUCH?, that counts as a change.',
    run: (args, commands) => (args['touch?'] ? commands.strategy('touch') : skip),
  }),
  message('printf', 'Shows a message, and changes nothing.', saying),
  message('warning-msg', 'Shows a warning, and changes nothing.', (text) => saying(`Warning: ${text}`)),
  message('error-msg', 'Shows an error, and changes nothing.', (text) => saying(`Error: ${text}`)),
  message('commentf', 'Like comment.', (text) => (goal) => annotate(goal, text)),
  defineStrategy({
    name: 'default-strategy',
    parameters: {},
    help: 'Applies the command THEORY-default-strategy for the theory of the formula, or else context-default-strategy, or else grind.',
    describe: () => 'Applying the default strategy',
    run: (_, commands) => withGoal((goal) => defaultStrategy(goal, commands)),
  }),
]
