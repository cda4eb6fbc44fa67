/** Clearing a relation of divisions, and of a common factor. */
import { Interrupted } from '../../kernel/monitor'
import type { Formula } from '../../kernel/sequent'
import { operation } from '../../logic/build'
import { REAL } from '../../logic/builtins'
import { termsEqual } from '../../logic/equality'
import { replaceEverywhere } from '../../logic/replacement'
import type { Constant, Term } from '../../logic/terms'
import { equation } from '../../logic/typing'
import { NIL } from '../../syntax/sexp'
import { withMark } from '../extra/marks'
import { TCC_STEP } from '../extra/tccs'
import { naming } from '../extra/temporary-names'
import { commonFactors, factorsOf, ONE, productOf, relationIn, ZERO } from '../manip/algebra'
import { arg, type Sign } from '../manip/arguments'
import { termOf } from '../manip/expressions/evaluate'
import { factored } from '../manip/factoring'
import { evident, onRelation, optional, relationsAt, reshape } from '../manip/steps'
import { param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { alongMain, finishing, orElse, sequence, tryThen, withGoal, type Strategy } from '../strategy'
import { denominatorOf, productOfPowers } from './monomials'
import { grindReals, realProps, simpleRealProps, undistributed } from './real-props'
import { Workbench, type Settings } from './workbench'

const MOST_ROUNDS = 40

function cancelBy(formula: Formula, term: Term, settings: Settings, finish: Strategy): Strategy {
  return withGoal((goal) => {
    const bench = new Workbench(goal, settings)
    const tidy = bench.reduceSummands(
      sequence(simpleRealProps(bench.mark), finishing(sequence(bench.putBack(), finish))),
    )
    const work = (sums: readonly Constant[]): Strategy => {
      const divisor = replaceEverywhere(term, (part) => sums.find(({ decl }) => termsEqual(decl.definition!, part)))
      const divide = (sign: Sign): Strategy => bench.multiply(operation('/', ONE, divisor), sign, tidy)
      return cutThen(
        equation(divisor, ZERO),
        () => finishing(sequence(bench.putBack(), bench.grind)),
        () => (relationIn(formula)!.isEquation ? divide('+') : bench.bySign(divisor, divide)),
        bench.sideCondition,
      )
    }
    return bench.run(formula, work)
  })
}

/** Factors both sides, and cancels what they then have in common. */
function cancelCommon(mark: string, settings: Settings): Strategy {
  const factor = (side: 'left' | 'right'): Strategy =>
    onRelation(mark, (formula, { [side]: term }) =>
      optional(
        withGoal((goal) => reshape({ fnum: goal.numberOf(formula), term }, factored(term), evident, settings.tccs)),
      ),
    )
  const cancel = onRelation(mark, (formula, { left, right }) => {
    const { shared } = commonFactors(factorsOf(left), factorsOf(right))
    if (shared.length) return cancelBy(formula, productOf(shared), settings, assert())
    return finishing(grindReals(settings.theories, settings.commands))
  })
  return alongMain(factor('left'), factor('right'), cancel)
}

/** What remains to do once no division is left. */
function conclusion(bench: Workbench, cancels: boolean): Strategy {
  const { mark, settings } = bench
  const simplify = realProps(mark, settings.theories, settings.commands)
  if (cancels) return sequence(simplify, cancelCommon(mark, settings))
  const grind = orElse(finishing(bench.grind), finishing(undistributed(mark, bench.grind, settings.tccs)))
  return orElse(finishing(assert()), sequence(undistributed(mark, simplify, settings.tccs), grind))
}

/** Multiplies by all divisors, and again by those that were nested in them or in named sums. */
function clearDivisions(bench: Workbench, last: Strategy, round = 0): Strategy {
  if (round > MOST_ROUNDS) throw new Interrupted(`field seems to loop: divisions remain after ${MOST_ROUNDS} rounds.`)
  const again = withGoal(() => clearDivisions(bench, last, round + 1))
  const uncover = tryThen(bench.putBack('divisor_'), again, tryThen(bench.putBack(), again, last))
  const multiply = withGoal((goal) => {
    const [relation] = goal.select(bench.mark).flatMap((formula) => relationIn(formula) ?? [])
    const { whole, powers } = relation ? denominatorOf(relation) : { whole: 1n, powers: [] }
    if (whole === 1n && !powers.length) return uncover
    const bases = powers.map(({ base }) => base)
    return naming(bases, 'divisor', bench.mark, bench.sideCondition, (names) => {
      const product = productOfPowers(
        whole,
        powers.map(({ exponent }, i) => ({ base: names[i], exponent })),
      )
      const by = (sign: Sign): Strategy => bench.multiply(product, sign, again)
      return bench.knowingNonzero(names, relation.isEquation ? by('+') : bench.bySign(product, by))
    })
  })
  return bench.reduceSummands(multiply)
}

export const CANCELLING_COMMANDS: Command[] = [
  defineStrategy({
    name: 'field',
    parameters: { fnum: arg.fnums('(+ -)'), theories: param.any('nil'), 'cancel?': param.flag(), 'tcc-step': TCC_STEP },
    help: 'Multiplies a relation by its divisors until it has none, splitting on their sign for an inequality, and simplifies it with real_props and THEORIES. CANCEL? then cancels common factors.',
    describe: () => 'Removing divisions and simplifying',
    run: (args, commands) =>
      withGoal((goal) => {
        const [formula] = relationsAt(goal, args.fnum)
        const bench = new Workbench(goal, { theories: args.theories, tccs: args['tcc-step'], commands })
        const work = bench.run(formula, () => clearDivisions(bench, conclusion(bench, args['cancel?'])))
        return orElse(finishing(assert()), work)
      }),
  }),
  defineStrategy({
    name: 'cancel-by',
    parameters: { fnum: arg.fnums(), expr: arg.expr(), 'tcc-step': TCC_STEP, 'auto-step': arg.step('(assert)') },
    help: 'Divides each summand of a relation by a term, splitting on whether that is 0 and, for an inequality, on its sign. AUTO-STEP is tried to finish the goal.',
    describe: () => 'Cancelling a common term',
    run: (args, commands) =>
      withGoal((goal) => {
        const [formula] = relationsAt(goal, args.fnum)
        const settings = { theories: NIL, tccs: args['tcc-step'], commands }
        return cancelBy(formula, termOf(goal, args.expr, REAL), settings, args['auto-step'])
      }),
  }),
  defineStrategy({
    name: 'cancel-formula',
    parameters: { fnum: arg.fnums('(+ -)'), 'tcc-step': TCC_STEP },
    help: 'Factors both sides of a relation, and applies cancel-by with the factors that they share.',
    describe: () => 'Cancelling common factors',
    run: (args, commands) =>
      withGoal((goal) =>
        withMark(relationsAt(goal, args.fnum).slice(0, 1), (mark) =>
          cancelCommon(mark, { theories: NIL, tccs: args['tcc-step'], commands }),
        ),
      ),
  }),
]
