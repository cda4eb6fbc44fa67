/** Commands whose arguments are taken from the sequent. */
import type { Sequent } from '../../kernel/sequent'
import { BOOL } from '../../logic/builtins'
import { printTerm } from '../../logic/printer'
import type { Term } from '../../logic/terms'
import { mapChildren, withHint } from '../../logic/traverse'
import { call, printSexp, type Sexp } from '../../syntax/sexp'
import { nameReplace } from '../equality'
import { drop, readTerm, thenWithNew } from '../formulas'
import { param, readText } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { branch, finishing, sequence, skip, withGoal, type Strategy } from '../strategy'
import { arg } from './arguments'
import { evaluate, formulasOf, someFormulasOf, someSelections, termOf } from './expressions/evaluate'
import { infixOf } from './expressions/locations'
import { fillTemplate } from './expressions/templates'
import { copyToFront, inTurn, moveToFront } from './steps'

const TEMPLATE = { command: param.any(), 'expr-specs': arg.restExprs() }

const filledIn = (goal: Sequent, template: Sexp, specs: Sexp): Sexp =>
  fillTemplate(template, { numbered: evaluate(goal, specs) }, goal)

function forEach(name: string, isReversed: boolean, help: string): Command {
  return defineStrategy({
    name,
    parameters: TEMPLATE,
    help,
    describe: ({ command }) => `Applying ${printSexp(command)} to each expression`,
    run: (args, commands) =>
      withGoal((goal) => {
        const steps = someSelections(goal, args['expr-specs']).map((selection) =>
          withGoal((at) => commands.strategy(fillTemplate(args.command, { numbered: [selection] }, at))),
        )
        return inTurn(isReversed ? steps.toReversed() : steps)
      }),
  })
}

function rotation(name: string, side: '-' | '+', what: string): Command {
  return defineStrategy({
    name,
    parameters: {},
    help: `Makes the first ${what} the last.`,
    describe: () => `Rotating the ${what}s`,
    run: () => withGoal((goal) => moveToFront(goal.select(side).slice(1))),
  })
}

function fullyParenthesized(term: Term): Term {
  return mapChildren(term, (child) => {
    const inner = fullyParenthesized(child)
    return infixOf(inner) ? withHint(inner, { ...inner.hint, parens: true }) : inner
  })
}

const show =
  (text: (goal: Sequent) => string): Strategy =>
  (goal) => {
    const message = text(goal)
    return void goal.monitor.say(() => message)
  }

export const INVOCATION_COMMANDS: Command[] = [
  defineStrategy({
    name: 'invoke',
    parameters: TEMPLATE,
    help: 'Applies a command with the values of extended expressions for %1, %2, ... in its strings and for $1, $1s, $1n, $*, ... among its arguments.',
    describe: ({ command }) => `Invoking ${printSexp(command)}`,
    run: (args, commands) => withGoal((goal) => commands.strategy(filledIn(goal, args.command, args['expr-specs']))),
  }),
  forEach('for-each', false, 'Like invoke, once for each value of the extended expressions.'),
  forEach('for-each-rev', true, 'Like for-each, from the last value to the first.'),
  defineStrategy({
    name: 'show-subst',
    parameters: TEMPLATE,
    help: 'Shows the command that invoke would apply, and changes nothing.',
    run: (args) => show((goal) => printSexp(filledIn(goal, args.command, args['expr-specs']))),
  }),
  defineStrategy({
    name: 'show-parens',
    parameters: { fnums: arg.fnums('*') },
    help: 'Shows formulas with parentheses around each infix operation, and changes nothing.',
    run: ({ fnums }) =>
      show((goal) =>
        someFormulasOf(goal, fnums)
          .map((formula) => `[${goal.numberOf(formula)}] ${printTerm(fullyParenthesized(formula.term))}`)
          .join('\n'),
      ),
  }),
  defineStrategy({
    name: 'claim',
    parameters: { cond: arg.expr(), 'try-just': arg.justification(), 'expr-specs': arg.restExprs() },
    help: 'Applies case to COND, with the values of extended expressions for %1, %2, .... TRY-JUST is a step to prove it, or t for grind.',
    describe: ({ cond }) => `Claiming ${printSexp(cond)}`,
    run: (args) =>
      withGoal((goal) =>
        cutThen(
          readTerm(goal, readText(filledIn(goal, args.cond, args['expr-specs'])), BOOL),
          () => skip,
          () => args['try-just'],
        ),
      ),
  }),
  defineStrategy({
    name: 'name-extract',
    parameters: { name: param.name(), 'expr-specs': arg.restExprs() },
    help: 'Applies name-replace to the value of an extended expression, and keeps the equation. Several values are named NAME_1, NAME_2, ....',
    describe: ({ name }) => `Extracting ${name}`,
    run: ({ name, 'expr-specs': specs }) =>
      withGoal((goal) =>
        inTurn(
          someSelections(goal, specs).map((selection, i, { length }) =>
            nameReplace(length > 1 ? `${name}_${i + 1}` : name, termOf(goal, selection), { hide: false }),
          ),
        ),
      ),
  }),
  defineStrategy({
    name: 'move-to-front',
    parameters: { fnums: arg.restFnums() },
    help: 'Puts formulas first on their sides of the sequent, in the order that they have.',
    describe: () => 'Moving formulas to the front',
    run: ({ fnums }) =>
      withGoal((goal) => {
        const moved = someFormulasOf(goal, fnums)
        return moveToFront(goal.formulas.filter((formula) => moved.includes(formula)))
      }),
  }),
  rotation('rotate--', '-', 'antecedent'),
  rotation('rotate++', '+', 'consequent'),
  defineStrategy({
    name: 'use-with',
    parameters: { lemma: param.name(), fnums: arg.restFnums() },
    help: 'Like use, looking for instances in these formulas first.',
    describe: ({ lemma }) => `Using lemma ${lemma}`,
    run: ({ lemma, fnums }, commands) =>
      withGoal((goal) => {
        const use = commands.strategy(call('use', lemma))
        return thenWithNew(copyToFront(formulasOf(goal, fnums)), (copies) => sequence(use, drop(...copies)))
      }),
  }),
  defineStrategy({
    name: 'branch-back',
    parameters: { step: param.step(), steplist: param.steps() },
    help: 'Like branch, but a step of the list is taken back unless it finishes its subgoal.',
    run: ({ step, steplist }) => branch(step, steplist.map(finishing)),
  }),
  defineStrategy({
    name: 'unwind-protect',
    parameters: { 'main-step': param.step(), 'cleanup-step': param.step() },
    help: 'Applies the first step, and the second to the goals that remain. No setting outlives its branch, so a finished goal needs no cleaning up.',
    run: (args) => sequence(args['main-step'], args['cleanup-step']),
  }),
]
