/** Goals and their formulas as Lisp values. As in PVS, the formula of an antecedent is a negation. */
import { selectFormulas, type Formula, type Sequent } from '../../kernel/sequent'
import { BOOL, FALSE, INTEGER, NUMBER, REAL, TRUE } from '../../logic/builtins'
import { printTerm } from '../../logic/printer'
import { NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import { readFnums } from '../parameters'
import { primitives, type Run } from './runtime'
import { TermValue, TypeValue } from './terms'
import { asList, Handle, isTruthy, mismatch } from './values'

/** It stands for both a proof state and its sequent. */
class GoalValue extends Handle {
  constructor(readonly goal: Sequent) {
    super()
  }

  get value(): string {
    return `#<goal ${labelOf(this.goal)}>`
  }
}

class FormulaValue extends Handle {
  constructor(readonly formula: Formula) {
    super()
  }

  get value(): string {
    return printTerm(this.formula.asConsequent)
  }

  override equals(other: Handle): boolean {
    return other instanceof FormulaValue && other.formula === this.formula
  }
}

const asGoal = (value: Sexp): Sequent => (value instanceof GoalValue ? value.goal : mismatch('a goal', value))
const asFormula = (value: Sexp): Formula =>
  value instanceof FormulaValue ? value.formula : mismatch('a sequent formula', value)
export const formulaList = (formulas: readonly Formula[]): Sexp => sexp.list(formulas.map((it) => new FormulaValue(it)))

/** The theory's name, and the goal's number at each split on the way to it. */
function labelOf(goal: Sequent): string {
  let path = ''
  for (let origin = goal.origin; origin; origin = origin.parent.origin) {
    if (origin.siblings > 1) path = `.${origin.number}${path}`
  }
  return goal.scope.theory.name + path
}

function ofParent(goal: Sequent, value: (parent: Sequent) => Sexp): Sexp {
  return goal.origin ? value(goal.origin.parent) : NIL
}

/** The numbers that the `chosen` have among `all`. */
function numbers(all: readonly Formula[], chosen: readonly Formula[]): Sexp {
  let [antecedent, consequent] = [0, 0]
  const fnums = all.map(({ isAntecedent }) => (isAntecedent ? --antecedent : ++consequent))
  return sexp.list(fnums.filter((_, i) => chosen.includes(all[i])).map(sexp.integer))
}

function newFormulas(goal: Sequent): Sexp {
  const old = goal.origin?.parent.formulas ?? []
  return numbers(
    goal.formulas,
    goal.formulas.filter((formula) => !old.includes(formula)),
  )
}

const goalValue = (goal: Sequent): Sexp => new GoalValue(goal)
const labelValue = (goal: Sequent): Sexp => sexp.string(labelOf(goal))

export const GOAL_VARIABLES: ReadonlyMap<string, (goal: Sequent) => Sexp> = new Map(
  Object.entries<(goal: Sequent) => Sexp>({
    '*ps*': goalValue,
    '*goal*': goalValue,
    '*label*': labelValue,
    '*par-ps*': (goal) => ofParent(goal, goalValue),
    '*par-goal*': (goal) => ofParent(goal, goalValue),
    '*par-label*': (goal) => ofParent(goal, labelValue),
    '*+*': (goal) => formulaList(goal.consequents),
    '*-*': (goal) => formulaList(goal.antecedents),
    '*new-fmla-nums*': newFormulas,
    '*current-context*': goalValue,
    true: () => T,
    false: () => NIL,
    '*true*': () => new TermValue(TRUE),
    '*false*': () => new TermValue(FALSE),
    '*boolean*': () => new TypeValue(BOOL),
    '*number*': () => new TypeValue(NUMBER),
    '*real*': () => new TypeValue(REAL),
    '*integer*': () => new TypeValue(INTEGER),
  }),
)

/** The arguments are formulas, the numbers to take, the numbers to leave out, and a test. */
function gather([formulas, wanted, unwanted = NIL, test]: readonly Sexp[], run: Run): readonly Formula[] {
  const all = asList(formulas).map(asFormula)
  const excluded = selectFormulas(all, readFnums(unwanted))
  return selectFormulas(all, readFnums(wanted)).filter(
    (formula) => !excluded.includes(formula) && (!test || isTruthy(run.call(test, [new FormulaValue(formula)]))),
  )
}

const gatherNumbers = (args: readonly Sexp[], run: Run): Sexp =>
  numbers(asList(args[0]).map(asFormula), gather(args, run))

export const GOAL_FUNCTIONS = primitives({
  'current-goal': [1, 1, ([state]) => goalValue(asGoal(state))],
  'parent-proofstate': [1, 1, ([state]) => ofParent(asGoal(state), goalValue)],
  'get-goalnum': [1, 1, ([state]) => sexp.integer(asGoal(state).origin?.number ?? 1)],
  's-forms': [1, 1, ([goal]) => formulaList(asGoal(goal).formulas)],
  'p-sforms': [1, 1, ([goal]) => formulaList(asGoal(goal).consequents)],
  'n-sforms': [1, 1, ([goal]) => formulaList(asGoal(goal).antecedents)],
  'hidden-s-forms': [1, 1, ([goal]) => formulaList(asGoal(goal).hidden)],
  formula: [1, 1, ([formula]) => new TermValue(asFormula(formula).asConsequent)],
  label: [
    1,
    1,
    ([it]) =>
      it instanceof GoalValue
        ? labelValue(it.goal)
        : sexp.list(asFormula(it).labels.map((label) => sexp.symbol(label, true))),
  ],
  'select-seq': [2, 2, (args, run) => formulaList(gather(args, run))],
  'delete-seq': [2, 2, ([formulas, fnums], run) => formulaList(gather([formulas, sexp.symbol('*'), fnums], run))],
  'gather-seq': [3, 4, (args, run) => formulaList(gather(args, run))],
  'gather-fnums': [3, 4, gatherNumbers],
  'find-all-sformnums': [
    3,
    3,
    ([formulas, fnums, test], run) => {
      const all = asList(formulas).map(asFormula)
      const holds = (formula: Formula): boolean => isTruthy(run.call(test, [new TermValue(formula.asConsequent)]))
      return numbers(all, gather([formulas, fnums], run).filter(holds))
    },
  ],
  'collect-skolem-constants': [0, 0, (_, { goal }) => sexp.list(goal.skolems.map((it) => new TermValue(it)))],
})
