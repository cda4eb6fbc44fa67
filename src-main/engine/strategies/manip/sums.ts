/** Moving, ordering and cancelling summands. */
import { refuse } from '../../kernel/monitor'
import { operatorOf } from '../../logic/build'
import { termsEqual } from '../../logic/equality'
import type { Term } from '../../logic/terms'
import { call, sexp, type Sexp } from '../../syntax/sexp'
import { replaceBy } from '../equality'
import { param } from '../parameters'
import { defineStrategy, type Command } from '../registry'
import { alongMain, repeat, skip, withGoal, type Strategy } from '../strategy'
import { common, flipped, opposite, relationIn, summandsOf, sumOf, type Side, type Summand } from './algebra'
import { arg } from './arguments'
import { formulasOf } from './expressions/evaluate'
import { pick } from './expressions/positions'
import { reshaping } from './reshaping'
import { onRelation, onRelations, optional, relationsAt, restate } from './steps'

function moveTerms(fnum: number, side: Side, positions: Sexp): Strategy {
  return onRelation(fnum, (formula, relation) => {
    const summands = summandsOf(relation[side])
    const { others } = pick(summands, positions)
    const moved = summands.filter((summand) => !others.includes(summand)).map(flipped)
    const target = sumOf([...summandsOf(relation[opposite(side)]), ...moved])
    return restate(formula, relation.withSide(side, sumOf(others)).withSide(opposite(side), target).term)
  })
}

const isolate = (fnum: number, side: Side, position: Sexp): Strategy =>
  onRelation(fnum, (_, relation) => {
    pick(summandsOf(relation[side]), position)
    return moveTerms(fnum, side, call('^', position))
  })

function crossAdd(fnum: number): Strategy {
  const step = onRelation(fnum, (_, relation) => {
    const side = (['left', 'right'] as const).find((it) => operatorOf(relation[it]) === '-')
    if (!side) return skip
    return moveTerms(fnum, side, sexp.integer(summandsOf(relation[side]).findIndex((it) => it.isSubtracted) + 1))
  })
  return repeat(step, 'cross-add')
}

const areSame = (a: Summand, b: Summand): boolean => a.isSubtracted === b.isSubtracted && termsEqual(a.term, b.term)

/** The summands of a term, without the pairs that add up to 0. */
function netSummands(term: Term): Summand[] {
  return summandsOf(term, true).reduce((kept: Summand[], summand) => {
    const at = kept.findIndex((other) => areSame(other, flipped(summand)))
    return at < 0 ? [...kept, summand] : kept.toSpliced(at, 1)
  }, [])
}

function withoutMinusSigns(term: Term): Term {
  return sumOf(summandsOf(term, true).toSorted((a, b) => Number(a.isSubtracted) - Number(b.isSubtracted)))
}

const ISOLATING = { fnum: arg.fnums(), side: arg.side(), 'term-num': param.any() }

export const SUM_COMMANDS: Command[] = [
  defineStrategy({
    name: 'move-terms',
    parameters: { fnum: arg.fnums(), side: arg.side(), 'term-nums': param.any('*') },
    help: 'Moves summands from the SIDE l or r of a relation to the other. TERM-NUMS is a number, counted from the right if negative, a list, * or (^ n ...) for all but some.',
    describe: () => 'Moving terms to the other side',
    run: (args) => onRelations(args.fnum, (fnum) => moveTerms(fnum, args.side, args['term-nums'])),
  }),
  defineStrategy({
    name: 'isolate',
    parameters: ISOLATING,
    help: 'Moves all summands but one from a side of a relation to the other.',
    describe: () => 'Isolating a term',
    run: (args) => onRelations(args.fnum, (fnum) => isolate(fnum, args.side, args['term-num'])),
  }),
  defineStrategy({
    name: 'isolate-replace',
    parameters: { ...ISOLATING, targets: arg.fnums('*') },
    help: 'Applies isolate to an antecedent equation, replaces the isolated term in TARGETS, and hides the equation.',
    describe: () => 'Isolating a term and replacing it',
    run: (args) =>
      withGoal((goal) => {
        const [formula] = relationsAt(goal, args.fnum)
        if (!formula.isAntecedent || !relationIn(formula)!.isEquation) refuse('Expected an antecedent equation.')
        const fnum = goal.numberOf(formula)
        const targets = formulasOf(goal, args.targets).map((target) => goal.numberOf(target))
        return alongMain(
          optional(isolate(fnum, args.side, args['term-num'])),
          onRelation(fnum, (solved) => replaceBy(solved, { targets, hide: true, rightToLeft: args.side === 'right' })),
        )
      }),
  }),
  defineStrategy({
    name: 'cross-add',
    parameters: { fnums: arg.fnums('*') },
    help: 'Adds what each side subtracts to both sides, until no side is a difference.',
    describe: () => 'Adding the subtrahends to both sides',
    run: ({ fnums }) => onRelations(fnums, crossAdd),
  }),
  defineStrategy({
    name: 'cancel-add',
    parameters: { fnums: arg.fnums('*') },
    help: 'Removes the summands that stand on both sides of a relation, or on one side with both signs.',
    describe: () => 'Cancelling summands',
    run: ({ fnums }) =>
      onRelations(fnums, (fnum) =>
        onRelation(fnum, (formula, relation) => {
          const { onlyA, onlyB } = common(netSummands(relation.left), netSummands(relation.right), areSame)
          return restate(formula, relation.between(sumOf(onlyA), sumOf(onlyB)).term)
        }),
      ),
  }),
  reshaping.atSites({
    name: 'cancel-add',
    parameters: {},
    help: 'Removes the summands that a sum has with both signs.',
    result: (term) => sumOf(netSummands(term)),
  }),
  ...reshaping.both({
    name: 'permute-terms',
    place: { fnum: arg.fnums(), side: arg.sides() },
    parameters: { 'term-nums': param.any('1'), end: arg.side('r') },
    help: 'Puts some summands, in the order given, at the END l or r of their sum.',
    result(term, args) {
      const { picked, others } = pick(summandsOf(term), args['term-nums'])
      return sumOf(args.end === 'left' ? [...picked, ...others] : [...others, ...picked])
    },
  }),
  ...reshaping.both({
    name: 'elim-unary',
    place: { fnum: arg.fnums(), side: arg.sides('*') },
    parameters: {},
    help: 'Rewrites a sum with its added terms first and without minus signs on single terms: -x + y becomes y - x.',
    result: withoutMinusSigns,
  }),
]
