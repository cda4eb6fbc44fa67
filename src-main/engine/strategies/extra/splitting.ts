/** Splitting a formula so that each part may use those before it, and splitting a quantifier into its cases. */
import { evaluateText } from '../../evaluate'
import { refuse } from '../../kernel/monitor'
import { instantiable, instantiate, skolemizable, skolemize } from '../../kernel/quantifiers'
import type { Formula, Sequent } from '../../kernel/sequent'
import { typePredicates } from '../../kernel/type-facts'
import { and, disjunction, implies, leavesOf, negate, not, numeral } from '../../logic/build'
import { BOOL, INT } from '../../logic/builtins'
import { isClosed } from '../../logic/free'
import { printTerm } from '../../logic/printer'
import { conjunctsOf } from '../../logic/shape'
import { isSubtype, membership } from '../../logic/subtypes'
import { Binder, type Term, type Variable } from '../../logic/terms'
import { equation } from '../../logic/typing'
import { replaceBy } from '../equality'
import { drop, following, hide } from '../formulas'
import { Relation } from '../manip/algebra'
import { arg } from '../manip/arguments'
import { formulasOf, someFormulasOf, someSelections } from '../manip/expressions/evaluate'
import { pick } from '../manip/expressions/positions'
import { optional } from '../manip/steps'
import { param } from '../parameters'
import { byConnectives, cutThen, flatten, split } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { alongMain, finishing, onSubgoals, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { onTccs, TCC_STEP } from './tccs'
import { unusedName } from './temporary-names'

const MOST_VALUES = 1000

const partsOf = ({ term, isAntecedent }: Formula): Term[] => conjunctsOf(isAntecedent ? negate(term) : term)

function splash(formula: Formula, parts: readonly Term[], tccs: Strategy, assumed: Formula[] = []): Strategy {
  if (!parts.length) {
    const simplify = withGoal((goal) => assert([formula, ...assumed].map((it) => goal.numberOf(it))))
    return orElse(finishing(byConnectives(formula, ...assumed)), simplify)
  }
  const next = (part: Formula): Strategy => splash(formula, parts.slice(1), tccs, [part, ...assumed])
  return cutThen(parts[0], next, () => drop(formula), tccs)
}

/** The integers that a variable's type allows. */
function valuesOf(goal: Sequent, variable: Variable): Term[] {
  const limits = isSubtype(variable.type, INT) ? membership(variable, variable.type, INT) : []
  const [lower, upper]: bigint[][] = [[], []]
  for (const given of limits.flatMap((limit) => leavesOf(limit, 'AND')).flatMap((limit) => Relation.of(limit) ?? [])) {
    const { left, right, isAscending, isStrict, isEquation } = given.left === variable ? given : given.reversed
    if (left !== variable || !isClosed(right) || isEquation) continue
    const bound = evaluateText(printTerm(right), goal.scope, () => goal.monitor.poll())
    if (!('value' in bound && /^-?\d+$/.test(bound.value))) continue
    ;(isAscending ? upper : lower).push(BigInt(bound.value) + (isStrict ? (isAscending ? -1n : 1n) : 0n))
  }
  if (!lower.length || !upper.length) refuse(`The type of ${variable.name} is no range of integers with known ends.`)
  const [low, high] = [lower.reduce((a, b) => (a > b ? a : b)), upper.reduce((a, b) => (a < b ? a : b))]
  if (high - low >= MOST_VALUES) refuse(`${variable.name} has more than ${MOST_VALUES} values.`)
  return Array.from({ length: Math.max(0, Number(high - low) + 1) }, (_, i) => numeral(low + BigInt(i)))
}

function unroll(formula: Formula, name: string | undefined): Strategy {
  return (goal) => {
    const { variables } = formula.term as Binder
    const variable = variables.find((it) => !name || it.name === name) ?? refuse(`The formula does not bind ${name}.`)
    const values = valuesOf(goal, variable)
    if (!skolemizable(formula)) {
      const instance = (value: Term): Strategy =>
        onTccs((at) => instantiate(at, formula, (it) => (it === variable ? value : undefined), 'keep'), assert())
      return alongMain(...values.map(instance), hide(formula))(goal)
    }
    const names = variables.map((it) => (it === variable ? unusedName(goal, it.name) : undefined))
    const byValue = ({ skolems }: Sequent): Strategy => {
      const constant = skolems.at(-1)!
      const putIn = (equal: Formula): Strategy => sequence(replaceBy(equal, { inTypes: true }), hide(equal))
      return cutThen(
        disjunction(values.map((value) => equation(constant, value))),
        (cases) => following(cases, (fnum) => optional(split(fnum)), putIn),
        () => sequence((at) => typePredicates(at, [constant]), flatten(), assert()),
      )
    }
    return onSubgoals(skolemize(goal, formula, names), byValue)
  }
}

interface Position {
  readonly variable?: string
  readonly quantifier?: number
}

/** A quantified formula with a condition after a variable, after a quantifier, or after all of them. */
function conditioned(
  binder: Binder,
  where: Position,
  read: (bound: Variable[]) => Term,
  outer: Variable[] = [],
  depth = 1,
): Term {
  const { variables, body } = binder
  const inner = body.kind === 'binder' && body.binder === binder.binder ? body : undefined
  const index = where.variable ? variables.findIndex(({ name }) => name === where.variable) : variables.length - 1
  const isHere = index >= 0 && (where.quantifier ? where.quantifier === depth : where.variable || !inner)
  if (!isHere) {
    const next = inner ?? refuse('The formula has no such variable or quantifier.')
    return new Binder(binder.binder, variables, conditioned(next, where, read, [...outer, ...variables], depth + 1))
  }
  const [before, after] = [variables.slice(0, index + 1), variables.slice(index + 1)]
  const rest = after.length ? new Binder(binder.binder, after, body) : body
  return new Binder(
    binder.binder,
    before,
    (binder.binder === 'forall' ? implies : and)(read([...outer, ...before]), rest),
  )
}

export const SPLITTING_COMMANDS: Command[] = [
  defineStrategy({
    name: 'splash',
    parameters: {
      fnum: arg.fnums('*'),
      'reverse?': param.flag(),
      order: param.optional(param.any()),
      'tcc-step': TCC_STEP,
    },
    help: 'Like split, but the subgoal for each part assumes the parts before it, and the last part comes first. ORDER lists the parts to take; REVERSE? takes them backwards.',
    describe: () => 'Splitting, with earlier parts as hypotheses',
    run: (args) =>
      withGoal((goal) => {
        const [formula] = someFormulasOf(goal, args.fnum, 'formula to split', (it) => partsOf(it).length > 1)
        const parts = args.order ? pick(partsOf(formula), args.order).picked : partsOf(formula)
        return splash(formula, args['reverse?'] ? parts.toReversed() : parts, args['tcc-step'])
      }),
  }),
  defineStrategy({
    name: 'unroll',
    parameters: { fnum: arg.fnums('*'), var: param.optional(param.name()) },
    help: 'Replaces a quantifier over a range of integers by its instances: formulas where it could be instantiated, and subgoals where it could be skolemized. VAR chooses the variable.',
    describe: () => 'Unrolling a quantifier',
    run: (args) =>
      withGoal((goal) => {
        const formula = formulasOf(goal, args.fnum).find((it) => instantiable(it).length)
        return unroll(formula ?? someFormulasOf(goal, args.fnum, 'quantifier', skolemizable)[0], args.var)
      }),
  }),
  defineStrategy({
    name: 'suffices',
    parameters: {
      fnum: arg.fnums(),
      expr: arg.expr(),
      'after-var': param.optional(param.name()),
      'after-qn': param.optional(param.integer()),
      'tcc-step': TCC_STEP,
    },
    help: 'For FORALL x: A below the line, splits on FORALL x: EXPR IMPLIES A, and likewise for EXISTS above it. The condition may stand after the variable AFTER-VAR or the quantifier AFTER-QN.',
    describe: () => 'Adding a condition under a quantifier',
    run: (args) =>
      withGoal((goal) => {
        const [formula] = someFormulasOf(goal, args.fnum, 'FORALL below the line or EXISTS above it', skolemizable)
        const [{ value }] = someSelections(goal, args.expr)
        const where = { variable: args['after-var'], quantifier: args['after-qn'] }
        const term = conditioned(
          formula.term as Binder,
          where,
          (bound) => goal.scope.checkTerm(value, BOOL, bound).value,
        )
        return cutThen(
          formula.isAntecedent ? not(term) : term,
          () => skip,
          () => drop(formula),
          args['tcc-step'],
        )
      }),
  }),
]
