/** The commands through which steps reach Lisp. */
import { withTactic } from '../../kernel/tactics'
import type { Sequent } from '../../kernel/sequent'
import { call, NIL, printSexp, sexp, type Sexp } from '../../syntax/sexp'
import { param } from '../parameters'
import { defineStrategy, type Command, type CommandGroup, type Commands } from '../registry'
import type { Strategy } from '../strategy'
import { commandOf } from './definitions'
import { nameIn } from './lambda-lists'
import { Program } from './program'
import { Env } from './runtime'
import { strategyOf } from './steps'
import { asText } from './values'

/** The command of each `deftactic`, by the form that its branch remembers. */
const tactics = new WeakMap<Sexp, Command>()

/** The commands in force at a goal: these, and the tactics of its branch. */
export function commandsAt(commands: Commands, goal: Sequent): Commands {
  if (!goal.tactics) return commands
  return commands.with({ title: 'Tactics of this branch', commands: goal.tactics.map((form) => tactics.get(form)!) })
}

/** With the functions and variables of `program` for their Lisp code. */
export function languageCommands(program = new Program()): CommandGroup {
  const step = (owner: string, form: Sexp, commands: Commands): Strategy =>
    strategyOf(form, { program, commands, owner, env: new Env() })
  const control = (name: string, parts: readonly Sexp[], commands: Commands): Strategy =>
    step(name, call(name, ...parts), commands)
  const guarded = (name: string, help: string): Command =>
    defineStrategy({
      name,
      kind: 'combinator',
      parameters: { condition: param.any(), steps: param.rest(param.any()) },
      help,
      run: ({ condition, steps }, commands) => control(name, [condition, ...steps], commands),
    })
  const fresh = (what: string, help: string): Command[] =>
    ['', '@'].map((at) =>
      defineStrategy({
        name: `with-fresh-${what}${at}`,
        parameters: { bindings: param.any(), steps: param.rest(param.any()) },
        help: at ? `Like with-fresh-${what}, with each step on the first subgoal only.` : help,
        run: ({ bindings, steps }, commands) => control(`with-fresh-${what}${at}`, [bindings, ...steps], commands),
      }),
    )
  const mapping = (name: string, help: string): Command =>
    defineStrategy({
      name,
      kind: 'combinator',
      parameters: { funstep: param.any(), list: param.any('nil'), 'list?': param.any('nil') },
      help,
      run: (args, commands) => control(name, [args.funstep, args.list, args['list?']], commands),
    })
  const commands = [
    defineStrategy({
      name: 'if',
      kind: 'combinator',
      parameters: { condition: param.any(), step1: param.any(), step2: param.any('(skip)') },
      help: 'Evaluates a Lisp condition on the goal. Applies the second step where it is nil, and otherwise the first.',
      run: ({ condition, step1, step2 }, commands) => control('if', [condition, step1, step2], commands),
    }),
    guarded('when', 'Applies the steps in sequence, unless the Lisp condition is nil.'),
    guarded('unless', 'Applies the steps in sequence, if the Lisp condition is nil.'),
    guarded('when@', 'Like when, with each step on the first subgoal only.'),
    guarded('unless@', 'Like unless, with each step on the first subgoal only.'),
    defineStrategy({
      name: 'let',
      aliases: ['let*'],
      kind: 'combinator',
      parameters: { bindings: param.any(), step: param.any() },
      help: 'Evaluates the Lisp bindings ((x e) ...) in turn, and applies the step with their values put in.',
      run: (args, commands) => control('let', [args.bindings, args.step], commands),
    }),
    ...fresh(
      'labels',
      'Applies the steps with each variable of ((var fnums option ...) ...) bound to a new label of those formulas, which is removed afterwards. :hide and :delete then do so to the formulas; :tccs adds their TCCs meanwhile, labelled *var-tccs*; :list n binds a list of labels.',
    ),
    ...fresh(
      'names',
      'Applies the steps with each variable of ((var term option ...) ...) bound to a new name for the term, which is put back afterwards. The definition is hidden under the label *var*. :tccs adds the TCCs of the term meanwhile, labelled *var-tccs*; :list n binds a list of names.',
    ),
    mapping(
      'mapstep',
      'Applies in sequence the steps that a Lisp function makes of the items of a list, or with LIST? of its tails.',
    ),
    mapping('mapstep@', 'Like mapstep, with each step on the first subgoal only.'),
    defineStrategy({
      name: 'sklisp',
      kind: 'combinator',
      parameters: { lispexpr: param.any() },
      help: 'Evaluates a Lisp expression for its effect, and changes nothing.',
      run: ({ lispexpr }, commands) => control('sklisp', [lispexpr], commands),
    }),
    defineStrategy({
      name: 'quote',
      kind: 'combinator',
      parameters: { step: param.any() },
      help: 'Applies the step as it stands.',
      run: (args, commands) => step('quote', args.step, commands),
    }),
    defineStrategy({
      name: 'lisp',
      kind: 'combinator',
      parameters: { expression: param.any() },
      help: 'Shows the value of a Lisp expression, and changes nothing.',
      run:
        ({ expression }) =>
        (goal) => {
          const value = program.evaluate(call('format', NIL, '~s', expression), new Env(), 'lisp', goal)
          return void goal.monitor.say(() => asText(value))
        },
    }),
    defineStrategy({
      name: 'deftactic',
      parameters: { name: param.any(), arg_or_step: param.any(), step: param.optional(param.any()) },
      help: 'Defines a command for the rest of this branch: (deftactic name step) or (deftactic name (parameters) step).',
      describe: ({ name }) => `Defining the tactic ${printSexp(name)}`,
      run: (args) => (goal) => {
        const [lambdaList, body] = args.step ? [args.arg_or_step, args.step] : [NIL, args.arg_or_step]
        const form = sexp.list([args.name, lambdaList, body])
        const help = `A tactic of this branch: ${printSexp(body)}`
        tactics.set(form, commandOf({ name: nameIn(args.name), lambdaList, body, help, isRule: true }, program))
        return withTactic(goal, form)
      },
    }),
  ]
  return { title: 'The strategy language', commands }
}
