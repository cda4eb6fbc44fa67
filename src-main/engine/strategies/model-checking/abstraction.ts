/**
 * Predicate abstraction, for invariants. The prover itself finds which abstract states can be reached. Their union is an
 * inductive invariant, and is proved to be one by ordinary steps, so nothing here is trusted.
 */
import { Evaluator } from '../../evaluate/evaluator'
import { listElements } from '../../evaluate/search'
import { refuse } from '../../kernel/monitor'
import { cut } from '../../kernel/propositional'
import type { Formula, Sequent } from '../../kernel/sequent'
import { expandDefinitions } from '../../kernel/simplify/expand'
import {
  and,
  apply,
  conjunction,
  disjunction,
  exists,
  fieldOf,
  forall,
  headOf,
  implies,
  lambda,
  not,
} from '../../logic/build'
import { BOOL, TRUE } from '../../logic/builtins'
import { printTerm } from '../../logic/printer'
import { applyReduced } from '../../logic/substitution'
import { Variable, type Application, type Constant, type Term } from '../../logic/terms'
import { functionType, structureOf, type Type } from '../../logic/types'
import { equation, functionTypeOf, isBoolean } from '../../logic/typing'
import { termFor } from '../extra/values'
import { drop, keepOnly, readTerm } from '../formulas'
import { inst } from '../instantiate'
import { cutThen, flatten, prop, split } from '../propositional'
import { beta } from '../simplify/simplification'
import { skolemizeFresh, skosimpStar } from '../skolem'
import {
  alongMain,
  attempt,
  finishing,
  orElse,
  repeat,
  sequence,
  skip,
  spread,
  withGoal,
  type Strategy,
} from '../strategy'

const [MAX_VALUES, MAX_STATES] = [64, 2000]

/** For a field of the abstract state: the conditions on a concrete state under which it has each of its values. */
export type Observation = (state: Term) => Term[]
/** For each observation, which of its conditions holds. */
type Cube = readonly number[]

/** A field that `given` has no function for is the concrete state's field of that name. */
export function observationsOf(
  goal: Sequent,
  concrete: Type,
  abstract: Type,
  given: ReadonlyMap<string, string>,
): Observation[] {
  const [from, to] = [structureOf(concrete), structureOf(abstract)]
  if (to.kind !== 'record-type') return refuse('The abstract state has to be a record.')
  for (const name of given.keys()) if (!to.field(name)) refuse(`The abstract state has no field ${name}.`)
  const evaluator = new Evaluator({ poll: () => goal.monitor.poll(), reach: 1 })
  return to.fields.map(({ name, type }) => {
    const values =
      listElements(evaluator, { type, env: undefined }, MAX_VALUES) ?? refuse(`The field ${name} has too many values.`)
    const fn = given.has(name) ? readTerm(goal, given.get(name)!, functionType(concrete, type)) : undefined
    if (!fn && !(from.kind === 'record-type' && from.field(name))) refuse(`There is no function for the field ${name}.`)
    return (state) => {
      const part = fn ? applyReduced(fn, [state]) : fieldOf(state, name)
      return isBoolean(part) ? [not(part), part] : values.map((value) => equation(part, termFor(value, type)))
    }
  })
}

/** Whether it is `AG(next, safe)(state)`. */
function isInvariance({ term, isAntecedent }: Formula): boolean {
  const head = headOf(term)
  return !isAntecedent && head.kind === 'constant' && head.decl.theory.isPrelude && head.decl.name === 'AG'
}

const lastSkolems = ({ skolems }: Sequent, count: number): Constant[] => skolems.slice(-count)

class Abstraction {
  constructor(
    private readonly observations: readonly Observation[],
    /** It simplifies a goal, and closes one whose facts contradict each other. */
    private readonly decide: Strategy,
  ) {}

  describe(cube: Cube, state: Term): Term {
    return conjunction(this.observations.map((observe, i) => observe(state)[cube[i]]))
  }

  /** The goal with one more fact; nothing where that closes it. */
  supposing(goal: Sequent, fact: Term): Sequent | undefined {
    const [assumed] = cut(goal, [fact]).subgoals
    const left = attempt(sequence(flatten(), this.decide), assumed)?.subgoals
    return left?.length === 0 ? undefined : left?.length === 1 ? left[0] : assumed
  }

  /** The abstract states that the prover cannot exclude for this state. */
  possible(goal: Sequent | undefined, state: Term, cube: Cube = []): Cube[] {
    const conditions = this.observations[cube.length]?.(state)
    if (!goal || !conditions) return goal ? [cube] : []
    return conditions.flatMap((condition, i) => this.possible(this.supposing(goal, condition), state, [...cube, i]))
  }

  /** Splits on all that is observed of the states, as far as `decide` leaves a goal. */
  byCases(states: readonly Term[]): Strategy {
    const splitting = ([conditions, ...rest]: readonly Term[][]): Strategy => {
      const inEach = withGoal(() => sequence(flatten(), this.decide, splitting(rest)))
      return (
        conditions?.reduceRight(
          (others, condition) =>
            cutThen(
              condition,
              () => inEach,
              () => others,
              this.decide,
            ),
          this.decide,
        ) ?? skip
      )
    }
    return sequence(
      this.decide,
      splitting(states.flatMap((state) => this.observations.map((observe) => observe(state)))),
    )
  }
}

/** That a set which is closed under the steps, and has only safe states, lies within `AG`; and its proof. */
function inductionFor(operator: Constant, type: Type): [Term, Strategy] {
  const [u, v, state] = ['u', 'v', 'state'].map((name) => new Variable(name, type))
  const [safe, inside] = ['safe', 'inside'].map((name) => new Variable(name, functionType(type, BOOL)))
  const next = new Variable('next', functionType([type, type], BOOL))
  const premises = [
    forall([u, v], implies(and(apply(inside, [u]), apply(next, [u, v])), apply(inside, [v]))),
    forall([u], implies(apply(inside, [u]), apply(safe, [u]))),
    apply(inside, [state]),
  ]
  const claim = forall(
    [next, safe, inside, state],
    implies(conjunction(premises), apply(apply(operator, [next, safe]), [state])),
  )
  const isWanted = ({ decl }: Constant): boolean =>
    decl.theory.isPrelude && decl.isDefined && !decl.builtin && !decl.theory.name.startsWith('boolean')
  const unfold = repeat((goal) =>
    expandDefinitions(goal, '*', { isWanted, ifDecided: false, inActuals: false, afterwards: 'simplify' }),
  )
  const proof = withGoal((goal) => {
    const outside = lambda([u], not(apply(lastSkolems(goal, 2)[0], [u])))
    const [closed, isSafe] = goal.antecedents
    const using = (formula: Formula, count: number): Strategy =>
      withGoal((at) => inst(at.numberOf(formula), lastSkolems(at, count)))
    const others = (at: Sequent): Formula => at.antecedents.find((it) => !goal.formulas.includes(it))!
    const eachCase = orElse(
      finishing(sequence(using(isSafe, 1), prop)),
      finishing(sequence(skosimpStar(), using(closed, 2), prop)),
    )
    return sequence(
      unfold,
      flatten(),
      withGoal((at) => inst(at.numberOf(others(at)), [outside])),
      beta(),
      split(),
      skolemizeFresh('+'),
      prop,
      eachCase,
    )
  })
  return [claim, sequence(skolemizeFresh(1), flatten(), proof)]
}

/** Proves `AG(next, safe)(state)` below the line, or refuses with an abstract run to a state that may be unsafe. */
export function byAbstraction(observations: readonly Observation[], prepare: Strategy, decide: Strategy): Strategy {
  return (goal) => {
    const target = goal.formulas.find(isInvariance) ?? refuse('It proves only AG(next, safe)(state) below the line.')
    const { fn: set, args } = target.term as Application
    const [[next, safe], [start], type] = [(set as Application).args, args, functionTypeOf(set).domain]
    const abstraction = new Abstraction(observations, decide)
    const prepared = (step: Strategy): Sequent => attempt(alongMain(step, prepare), goal)?.subgoals[0] ?? goal
    const [u, v] = ['state', 'successor'].map((name) => new Variable(name, type))
    const pair = prepared(alongMain(keepOnly(), (at) => cut(at, [exists([u, v], TRUE)]), skolemizeFresh(-1)))
    const [from, to] = lastSkolems(pair, 2)
    const stepping = abstraction.supposing(pair, applyReduced(next, [from, to]))

    const runs = new Map(abstraction.possible(prepared(drop(target)), start).map((cube) => [String(cube), [cube]]))
    for (const run of runs.values()) {
      const here = abstraction.describe(run.at(-1)!, from)
      if (abstraction.supposing(pair, and(here, not(applyReduced(safe, [from]))))) {
        const lines = run.map(
          (cube, i) => `state ${i + 1}: ${printTerm(abstraction.describe(cube, u)).replace(/\s+/g, ' ')}`,
        )
        refuse(
          ['The property may fail at the end of this abstract run. If it does not, add a predicate:', ...lines].join(
            '\n  ',
          ),
        )
      }
      for (const cube of abstraction.possible(stepping && abstraction.supposing(stepping, here), to))
        if (!runs.has(String(cube))) runs.set(String(cube), [...run, cube])
      if (runs.size > MAX_STATES) refuse(`There are more than ${MAX_STATES} abstract states.`)
    }

    const invariant = lambda([u], disjunction([...runs.values()].map((run) => abstraction.describe(run.at(-1)!, u))))
    const [principle, proof] = inductionFor(headOf(set) as Constant, type)
    const ofStates = (count: number): Strategy =>
      sequence(
        withGoal(({ consequents }) => keepOnly(consequents[0])),
        skolemizeFresh(1),
        prepare,
        flatten(),
        withGoal((at) => abstraction.byCases(lastSkolems(at, count))),
      )
    const initially = sequence(drop(target), prepare, abstraction.byCases([start]))
    const applying = sequence(
      inst(-1, [next, safe, invariant, start]),
      spread(split(-1), [skip, ofStates(2), ofStates(1), initially]),
    )
    return cutThen(
      principle,
      () => applying,
      (claim) => sequence(keepOnly(claim), proof),
    )(goal)
  }
}
