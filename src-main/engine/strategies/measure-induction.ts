/** Induction on a measure of some variables. */
import { lemma as useLemma } from '../kernel/lemma'
import { refuse } from '../kernel/monitor'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { forall, implies, lambda, not, operation, project, tupleOf } from '../logic/build'
import { BOOL, NAT } from '../logic/builtins'
import { isClosed } from '../logic/free'
import { applyReduced, substitute, valuesAlong } from '../logic/substitution'
import { Variable, type Binder, type Term } from '../logic/terms'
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
import { finishing, onSubgoals, orElse, sequence, skip, withGoal, type Strategy } from './strategy'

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

  /** The step with a variable for each of `vars`; with `outermost`, the other variables are bound outside its premise. */
  private statedStep(outermost: boolean): Term {
    const { variables, others, body, measure } = this
    const copies = (stem: string): Variable[] =>
      valuesAlong(variables, (type, _, i) => new Variable(variables.length > 1 ? `${stem}_${i + 1}` : stem, type))
    const [xs, ys] = [copies('x'), copies('y')]
    const smaller = applyReduced(this.order, [applyReduced(measure, ys), applyReduced(measure, xs)])
    const at = (values: readonly Variable[], term: Term): Term => substitute(term, variables, values)
    const inner = outermost
      ? at(ys, forall(others, implies(smaller, body)))
      : implies(smaller, at(ys, forall(others, body)))
    return forall(xs, implies(forall(ys, inner), at(xs, forall(others, body))))
  }

  /** Proves the stated step's hypothesis from the scheme's. */
  private hypothesisFrom(known: Formula, claim: Formula, outermost: boolean): Strategy {
    const isNested = outermost && this.others.length > 0
    const opening = isNested
      ? following(claim, skolemizeFresh, (inner) => skolemizeFormula(inner))
      : skolemizeFormula(claim)
    return withConstants(opening, (constants) => {
      const [smaller, rest] = [constants.slice(0, this.variables.length), constants.slice(this.variables.length)]
      const finish = (all: Formula): Strategy => (isNested ? instantiateFormula(all, rest) : skip)
      const reduce = (instance: Formula): Strategy =>
        following(instance, reduceLambdas, (reduced) => byParts(reduced, finish, () => skip))
      const use = thenWithNew(instantiateFormula(known, [tupleOf(smaller)]), ([instance], tcc) =>
        tcc ? skip : reduce(instance),
      )
      return sequence(use, prop, assert())
    })
  }

  /** Proves the scheme's step from the stated one. */
  private stepFrom(stated: Formula, step: Formula, outermost: boolean): Strategy {
    return withConstants(skolemizeFormula(step), ([x], [implication]) => {
      const parts = this.variables.length > 1 ? this.variables.map((_, i) => project(x, i)) : [x]
      const use = (hypothesis: Formula): Strategy =>
        thenWithNew(instantiateFormula(stated, parts), ([instance], tcc) =>
          tcc
            ? assert()
            : byParts(
                instance,
                () => assert(),
                (claim) => this.hypothesisFrom(hypothesis, claim, outermost),
              ),
        )
      return following(implication, (at) => flatten(at, 1), use)
    })
  }

  /** Replaces the formula by the step of the induction, and hands that to `next`. */
  induct(outermost: boolean, next: (step: Formula) => Strategy): Strategy {
    if (this.variables.length === 1 && !(outermost && this.others.length)) return this.byScheme(next)
    const justify = (stated: Formula): Strategy => this.byScheme((step) => this.stepFrom(stated, step, outermost))
    // Cutting the negation puts the step before the TCCs of its justification.
    return cutThen(not(this.statedStep(outermost)), (step) => sequence(drop(this.formula), next(step)), justify)
  }
}

export function measureInduct(args: MeasureArguments): Strategy {
  return withGoal((goal) => new MeasureInduction(goal, args).induct(false, () => skip))
}

export function measureInductPlus(args: MeasureArguments, preds: boolean): Strategy {
  const open = (step: Formula): Strategy =>
    withGoal((goal) => sequence(skolemizeFresh(goal.numberOf(step), preds), flatten()))
  return withGoal((goal) => new MeasureInduction(goal, args).induct(true, open))
}
