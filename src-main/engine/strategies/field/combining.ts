/** Negating, adding and subtracting relations, and applying a function to both sides. */
import { refuse } from '../../kernel/monitor'
import type { Formula, Sequent } from '../../kernel/sequent'
import { numeral, operation } from '../../logic/build'
import type { Term } from '../../logic/terms'
import type { Sexp } from '../../syntax/sexp'
import { LABELS, protect } from '../extra/labels'
import { addLabels, onLabelled, withMark } from '../extra/marks'
import { TCC_STEP } from '../extra/tccs'
import { addedTo, hide } from '../formulas'
import { assumptionIn, Relation, relationIn } from '../manip/algebra'
import { arg } from '../manip/arguments'
import { someFormulasOf } from '../manip/expressions/evaluate'
import { transformed } from '../manip/inequalities'
import { evident, relationsAt } from '../manip/steps'
import { param } from '../parameters'
import { cutThen } from '../propositional'
import { defineStrategy, type Arguments, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { finishing, onSubgoals, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { simpleRealProps } from './real-props'
import { multiplyMarked } from './workbench'

const RESULT = { 'hide?': param.flag(true), label: LABELS, 'tcc-step': TCC_STEP }
const FINISHED = { ...RESULT, 'auto-step': arg.step('(assert)') }
const RESULT_HELP = 'HIDE? hides what it came from, LABEL labels it, and AUTO-STEP is tried to finish the goal.'

type Options = Arguments<typeof FINISHED>

function negateSides(formula: Formula, options: Options): Strategy {
  const negate = (mark: string): Strategy => {
    const relabel = onLabelled(mark, (result) => addLabels([result], options.label, true))
    const tidy = sequence(simpleRealProps(mark), options.label.length ? relabel : skip, finishing(options['auto-step']))
    return multiplyMarked(mark, numeral(-1), '-', tidy, options['tcc-step'])
  }
  return protect([formula], withMark([formula], negate), [], options['hide?'])
}

/** The sum of what two formulas let one assume, stated in the manner of the first inequality among them. */
function sumOfRelations(first: Formula, second: Formula, change: (relation: Relation) => Relation): Term {
  const a = relationIn(first)!
  const add = (b: Relation, model: Relation): Relation =>
    model.between(operation('+', a.left, b.left), operation('+', a.right, b.right))
  const b = change(relationIn(second)!)
  if (a.isEquation || b.isEquation) return add(b, a.isEquation ? b : a).term
  const [known, other] = [assumptionIn(first), change(assumptionIn(second))]
  const aligned = known.isAscending === other.isAscending ? other : other.reversed
  const sum = add(aligned, known).withStrictness(known.isStrict || other.isStrict)
  return (first.isAntecedent ? sum : sum.negated).term
}

function withSidesNegated(relation: Relation): Relation {
  const [left, right] = [relation.left, relation.right].map((side) => operation('negate', side))
  return relation.isEquation ? relation.between(left, right) : relation.between(right, left)
}

function combine(
  first: Formula,
  second: Formula,
  change: (relation: Relation) => Relation,
  options: Options,
): Strategy {
  const done = options['hide?'] ? hide(first, second) : skip
  const follows = (sum: Formula): Strategy => finishing(evident(sum, first, second))
  const tidy = (sum: Formula): Strategy =>
    sequence(
      withMark([sum], (mark) =>
        sequence(
          onLabelled(mark, (it) => addLabels([it], options.label)),
          simpleRealProps(mark),
        ),
      ),
      finishing(options['auto-step']),
    )
  return cutThen(
    sumOfRelations(first, second, change),
    (sum) => orElse(follows(sum), sequence(tidy(sum), done)),
    (sum) => orElse(follows(sum), sequence(addLabels([sum], options.label), done)),
    options['tcc-step'],
  )
}

function applyToSides(goal: Sequent, fnum: Sexp, template: string, swap: boolean, options: Options): Strategy {
  const [formula] = someFormulasOf(goal, fnum, 'equation or inequality', ({ term }) => Relation.of(term))
  const labelled = (result: Formula): Strategy =>
    addLabels([result], options.label.length ? options.label : formula.labels)
  const finish = finishing(options['auto-step'])
  const isCongruence = formula.isAntecedent && Relation.of(formula.term)!.isEquation
  return transformed(formula, template, swap, (term) =>
    cutThen(
      term,
      (result) => orElse(finish, sequence(labelled(result), options['hide?'] ? hide(formula) : skip)),
      (result) => orElse(isCongruence ? finishing(assert()) : skip, finish, labelled(result)),
      options['tcc-step'],
    ),
  )
}

export const COMBINING_COMMANDS: Command[] = [
  defineStrategy({
    name: 'neg-formula',
    parameters: { fnum: arg.fnums('(+ -)'), ...FINISHED },
    help: `Multiplies both sides of a relation by -1. ${RESULT_HELP}`,
    describe: () => 'Negating both sides',
    run: (args) => withGoal((goal) => negateSides(relationsAt(goal, args.fnum)[0], args)),
  }),
  defineStrategy({
    name: 'add-formulas',
    parameters: { fnum1: arg.fnums(), fnum2: param.optional(arg.fnums()), ...FINISHED },
    help: `States the sum of two relations, or of one with itself. ${RESULT_HELP}`,
    describe: () => 'Adding two relations',
    run: (args) =>
      withGoal((goal) =>
        combine(relationsAt(goal, args.fnum1)[0], relationsAt(goal, args.fnum2 ?? args.fnum1)[0], (it) => it, args),
      ),
  }),
  defineStrategy({
    name: 'sub-formulas',
    parameters: { fnum1: arg.fnums(), fnum2: arg.fnums(), ...RESULT },
    help: 'Like add-formulas, with both sides of the second relation negated.',
    describe: () => 'Subtracting one relation from another',
    run: (args) =>
      withGoal((goal) => {
        const [first, second] = [relationsAt(goal, args.fnum1)[0], relationsAt(goal, args.fnum2)[0]]
        if (first === second) refuse('A formula cannot be subtracted from itself.')
        return combine(first, second, withSidesNegated, { ...args, 'auto-step': assert() })
      }),
  }),
  defineStrategy({
    name: 'both-sides-f',
    aliases: ['wrap-formula'],
    parameters: { fnum: arg.fnums(), f: param.term(), ...FINISHED, 'postfix?': param.flag(), 'swap?': param.flag() },
    help: `States the relation between F of each side; with POSTFIX?, F is text to put after each side. SWAP? exchanges them. That it follows becomes a subgoal. ${RESULT_HELP}`,
    describe: ({ f }) => `Applying ${f} to both sides`,
    run: (args) =>
      withGoal((goal) =>
        applyToSides(goal, args.fnum, args['postfix?'] ? `(%1)${args.f}` : `${args.f}(%1)`, args['swap?'], args),
      ),
  }),
  defineStrategy({
    name: 'wrap-manip',
    parameters: { fnum: arg.fnums(), manip: param.step(), 'tcc-step': TCC_STEP, 'labels?': param.flag(true) },
    help: 'Applies a Manip command, and tries TCC-STEP on all subgoals but the first. With LABELS?, the new formulas get the labels of FNUM.',
    run: (args) => (goal) => {
      const labels = args['labels?'] ? someFormulasOf(goal, args.fnum).flatMap((formula) => formula.labels) : []
      const inference = args.manip(goal)
      const next = (subgoal: Sequent, i: number): Strategy =>
        i ? args['tcc-step'] : addLabels(addedTo(goal, subgoal), labels)
      return inference && onSubgoals(inference, next)
    },
  }),
]
