/** Replacing a term throughout the sequent: by one with its operands exchanged or regrouped, or by any other. */
import { refuse } from '../../kernel/monitor'
import type { Fnums, Formula, Sequent } from '../../kernel/sequent'
import { apply, operatorOf } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import { printTerm } from '../../logic/printer'
import { maximalType } from '../../logic/subtypes'
import type { Application, Term } from '../../logic/terms'
import { equation, typeOf } from '../../logic/typing'
import type { Sexp } from '../../syntax/sexp'
import { replaceBy } from '../equality'
import { keepOnly, readTerm } from '../formulas'
import { param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Command, type Commands } from '../registry'
import { finishing, sequence, withGoal, type Strategy } from '../strategy'
import type { Side } from './algebra'
import { arg } from './arguments'
import { formulasOf, sitesOf, someSelections, termOf } from './expressions/evaluate'

function equate(
  from: Term,
  to: Term,
  targets: (at: Sequent) => Fnums,
  justify: (claim: Formula) => Strategy,
): Strategy {
  const replacing = (source: Formula): Strategy =>
    withGoal((goal) => replaceBy(source, { hide: true, literally: true, targets: targets(goal) }))
  return cutThen(equation(from, to), replacing, justify)
}

function asOperation(term: Term): Application {
  return term.kind === 'application' && term.args.length === 2
    ? term
    : refuse(`${printTerm(term)} does not have two operands.`)
}

/** The three operands of `x o (y o z)`, or for the right side of `(x o y) o z`. */
function operandsFor({ fn, args }: Application, side: Side): Term[] {
  const inner = asOperation(args[side === 'left' ? 1 : 0])
  if (!termsEqual(inner.fn, fn)) refuse(`${printTerm(inner)} has another operator than the term around it.`)
  return side === 'left' ? [args[0], ...inner.args] : [...inner.args, args[1]]
}

type Rearrangement = (term: Application, side: Side) => Term

const swapped: Rearrangement = ({ fn, args }) => apply(fn, args.toReversed())

const grouped: Rearrangement = (term, side) => {
  const [[x, y, z], { fn }] = [operandsFor(term, side), term]
  return apply(fn, side === 'left' ? [apply(fn, [x, y]), z] : [x, apply(fn, [y, z])])
}

const swapGrouped: Rearrangement = (term, side) => {
  const [[x, y, z], { fn }] = [operandsFor(term, side), term]
  return apply(fn, side === 'left' ? [y, apply(fn, [x, z])] : [apply(fn, [x, z]), y])
}

function rearrange(term: Term, how: Rearrangement, side: Side, commands: Commands): Strategy {
  const prove = commands.strategy(operatorOf(term) ? '(ground)' : '(then (grind) (apply-extensionality) (grind))')
  const justify = (claim: Formula): Strategy => finishing(sequence(keepOnly(claim), prove))
  return equate(term, how(asOperation(term), side), () => '*', justify)
}

/** `a o b`, `a o (b o c)` for the left side, or `(a o b) o c`. */
function written(goal: Sequent, operator: string, isInfix: boolean, operands: readonly Sexp[], side: Side): Term {
  const join = (a: string, b: string): string => (isInfix ? `(${a}) ${operator} (${b})` : `${operator}(${a}, ${b})`)
  const [a, b, c] = operands.map((operand) => someSelections(goal, operand)[0].value)
  return readTerm(goal, c === undefined ? join(a, b) : side === 'left' ? join(a, join(b, c)) : join(join(a, b), c))
}

function atLocation(name: string, how: Rearrangement, help: string, sided: boolean): Command {
  return {
    name: `${name}!`,
    parameters: { 'expr-loc': arg.expr(), ...(sided ? { side: arg.side('l') } : {}) },
    help: `${help} The term is at a location such as (! 1 l).`,
    describe: () => `Applying ${name}!`,
    run: (args, commands) =>
      withGoal((goal) => rearrange(sitesOf(goal, args['expr-loc'] as Sexp)[0].term, how, args.side as Side, commands)),
  }
}

function grouping(name: string, how: Rearrangement, help: string): Command[] {
  const command = defineStrategy({
    name,
    parameters: {
      term1: arg.expr(),
      operator: param.name(),
      term2: arg.expr(),
      term3: arg.expr(),
      side: arg.side('l'),
      'infix?': param.flag(true),
    },
    help,
    describe: () => `Applying ${name}`,
    run: ({ term1, operator, term2, term3, side, 'infix?': isInfix }, commands) =>
      withGoal((goal) => rearrange(written(goal, operator, isInfix, [term1, term2, term3], side), how, side, commands)),
  })
  return [command, atLocation(name, how, help, true)]
}

const SWAP_HELP = 'Replaces x o y by y o x. Their equality becomes a subgoal unless it can be proved at once.'

export const REGROUPING_COMMANDS: Command[] = [
  defineStrategy({
    name: 'swap',
    parameters: { lhs: arg.expr(), operator: param.name(), rhs: arg.expr(), 'infix?': param.flag(true) },
    help: SWAP_HELP,
    describe: () => 'Exchanging operands',
    run: ({ lhs, operator, rhs, 'infix?': isInfix }, commands) =>
      withGoal((goal) => rearrange(written(goal, operator, isInfix, [lhs, rhs], 'left'), swapped, 'left', commands)),
  }),
  atLocation('swap', swapped, SWAP_HELP, false),
  ...grouping('group', grouped, 'Replaces x o (y o z) by (x o y) o z, or with SIDE r the other way round.'),
  ...grouping(
    'swap-group',
    swapGrouped,
    'Replaces x o (y o z) by y o (x o z), or with SIDE r (x o y) o z by (x o z) o y.',
  ),
  defineStrategy({
    name: 'equate',
    parameters: { lhs: arg.expr(), rhs: arg.expr(), 'try-just': arg.justification(), fnums: arg.fnums('*') },
    help: 'Replaces LHS by RHS in FNUMS. Their equality becomes a subgoal; TRY-JUST is a step to prove it, or t for grind.',
    describe: () => 'Replacing a term by an equal one',
    run: (args) =>
      withGoal((goal) => {
        const [from, targets] = [termOf(goal, args.lhs), formulasOf(goal, args.fnums)]
        const to = termOf(goal, args.rhs, maximalType(typeOf(from)))
        const numbers = (at: Sequent): Fnums => targets.map((target) => at.numberOf(target))
        return equate(from, to, numbers, () => args['try-just'])
      }),
  }),
]
