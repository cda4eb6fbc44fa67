/** Induction on a measure of some variables. */
import { lemma as useLemma } from '../kernel/lemma'
import { refuse } from '../kernel/monitor'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { detuple } from '../kernel/tuples'
import { forall, implies, lambda, operandsOf, operation, tupleOf } from '../logic/build'
import { BOOL, NAT } from '../logic/builtins'
import { isClosed } from '../logic/free'
import { Binder, Variable, type Term } from '../logic/terms'
import { functionType, structureOf, TupleType, type Type } from '../logic/types'
import { isNumeric, typeOf } from '../logic/typing'
import { drop, following, readTerm, thenWithNew } from './formulas'
import { inductionVariable, universalFormula } from './induction'
import { instantiateFormula } from './instantiate'
import { lemma } from './lemma'
import { sourcesNamed } from './lemma-sources'
import { byParts, cutThen, flatten, prop } from './propositional'
import { assert, beta } from './simplify/simplification'
import { numbering, skolemizeFormula, skolemizeFresh } from './skolem'
import { finishing, onSubgoals, orElse, sequence, skip, spread, withGoal, type Strategy } from './strategy'

export interface MeasureArguments {
  readonly measure: string
  readonly vars: readonly string[]
  readonly fnum: Fnums
  readonly order?: string
}

/** The new constants of a step, for what follows it. */
function withConstants(step: Strategy, next: (constants: readonly Term[], added: Formula[]) => Strategy): Strategy {
  return withGoal((goal) =>
    thenWithNew(step, (added) => withGoal((subgoal) => next(subgoal.skolems.slice(goal.skolems.length), added))),
  )
}

const reduceLambdas = (fnum: number): Strategy => beta(fnum, { letReduce: false })

const wellFounded = orElse(...['wf_nat', 'well_founded_le'].map((name) => finishing(lemma(name))), assert())

export class MeasureInduction {
  private readonly formula: Formula
  private readonly variables: readonly Variable[]
  private readonly others: readonly Variable[]
  private readonly body: Term
  private readonly measure: Term
  private readonly range: Type
  private readonly order: Term

  constructor(goal: Sequent, { measure, vars, fnum, order }: MeasureArguments) {
    this.formula = universalFormula(goal, fnum)
    const binder = this.formula.term as Binder
    const named = vars.map((name) => inductionVariable(binder, name))
    const isInOrder = named.every((variable) => isClosed(variable.type))
    this.variables = isInOrder ? named : binder.variables.filter((variable) => named.includes(variable))
    this.others = binder.variables.filter((variable) => !named.includes(variable))
    this.body = binder.body
    const value = goal.scope.checkTerm(measure, undefined, this.variables).value
    this.measure = lambda(this.variables, value)
    if (!named.length || !isClosed(this.measure)) refuse('The types of the variables depend on other bound variables.')
    this.range = isNumeric(value) ? NAT : structureOf(typeOf(value))
    const [i, j] = [new Variable('i', NAT), new Variable('j', NAT)]
    const isPlain = order === undefined && isNumeric(value)
    this.order = isPlain
      ? lambda([i, j], operation('<', i, j))
      : readTerm(goal, order ?? '<', functionType([this.range, this.range], BOOL))
  }

  /** Adds the prelude's `measure_induction`, instantiated. */
  readonly introduce: Strategy = (goal) => {
    const { variables, others, body } = this
    const domain = variables.length === 1 ? variables[0].type : new TupleType(variables)
    const { decl } = sourcesNamed(goal, 'measure_induction.measure_induction')[0]
    const predicate = lambda(variables, forall(others, body))
    const inference = useLemma(goal, decl, [domain, this.range, this.measure, this.order])
    return onSubgoals(inference, (subgoal, i) =>
      i ? wellFounded : instantiateFormula(subgoal.formulas[0], [predicate], 'drop'),
    )
  }

  /** Leaves the step of the induction as the scheme states it, and hands it to `next`. */
  private byScheme(next: (step: Formula) => Strategy): Strategy {
    const { formula, variables } = this
    const conclude = (all: Formula): Strategy =>
      withGoal((goal) => {
        const step = skolemizeFormula(formula, (variable, taken) =>
          variables.includes(variable) ? numbering(goal)(variable, taken) : undefined,
        )
        const inOrder = (formula.term as Binder).variables.filter((variable) => variables.includes(variable))
        return withConstants(step, (constants) =>
          sequence(
            instantiateFormula(all, [tupleOf(variables.map((variable) => constants[inOrder.indexOf(variable)]))]),
            beta(),
            assert(),
          ),
        )
      })
    const cases = (scheme: Formula): Strategy =>
      byParts(scheme, conclude, (step) => sequence(drop(formula), next(step)))
    return thenWithNew(this.introduce, ([scheme], i) => (i ? skip : following(scheme, reduceLambdas, cases)))
  }

  /** Replaces the formula by the step of the induction, with a variable for each of `vars`. */
  induct(): Strategy {
    return this.byScheme((step) => (this.variables.length > 1 ? (goal) => detuple(goal, [step], true) : skip))
  }
}

export function measureInduct(args: MeasureArguments): Strategy {
  return withGoal((goal) => new MeasureInduction(goal, args).induct())
}

/** Turns the hypothesis `FORALL y: smaller IMPLIES FORALL z: p` into `FORALL y: FORALL z: smaller IMPLIES p`. */
function withVariablesInFront(hypothesis: Formula, onTcc: Strategy): Strategy {
  if (hypothesis.term.kind !== 'binder') return skip
  const { variables, body } = hypothesis.term
  const [smaller, claim] = operandsOf(body, 'IMPLIES') ?? []
  if (claim?.kind !== 'binder' || claim.binder !== 'forall') return skip
  const justify = (wanted: Formula): Strategy =>
    withConstants(
      following(wanted, skolemizeFresh, (inner) => skolemizeFormula(inner)),
      (constants) => {
        const finish = (all: Formula): Strategy => instantiateFormula(all, constants.slice(variables.length))
        const use = thenWithNew(
          instantiateFormula(hypothesis, constants.slice(0, variables.length)),
          ([instance], tcc) => (tcc ? skip : byParts(instance, finish, () => skip)),
        )
        return sequence(use, prop, assert())
      },
    )
  const moved = forall(variables, new Binder('forall', claim.variables, implies(smaller, claim.body)))
  return cutThen(moved, () => drop(hypothesis), justify, onTcc)
}

/** As in PVS, the TCCs are skolemized and flattened along with the step. */
export function measureInductPlus(args: MeasureArguments, preds: boolean): Strategy {
  const open = sequence(skolemizeFresh(1, preds), flatten())
  const openStep = thenWithNew(skolemizeFresh(1, preds), (added) => {
    const implication = added.findLast(({ isAntecedent }) => !isAntecedent)
    if (!implication) return skip
    const parts = withGoal((goal) => flatten(goal.numberOf(implication), 1))
    return thenWithNew(parts, ([hypothesis]) =>
      sequence(hypothesis ? withVariablesInFront(hypothesis, open) : skip, flatten()),
    )
  })
  return spread(measureInduct(args), [openStep], open)
}
