/** Why a formula is false: values for its quantifiers, and the run of the system along which it fails. Not trusted. */
import { outcomeOf, type Evaluation } from '../../evaluate'
import { modelsOf } from '../../evaluate/symbolic'
import { ALWAYS, type Bdd } from '../../evaluate/symbolic/bdd'
import { Symbolic, SymClosure } from '../../evaluate/symbolic/evaluator'
import {
  call,
  framed,
  itemsOf,
  keyOf,
  optionsOf,
  SymFn,
  truthOf,
  tupleOf,
  type Frame,
  type Sym,
} from '../../evaluate/symbolic/values'
import { argumentListsOf, headOf, operatorOf } from '../../logic/build'
import { Binder, type Application, type Constant, type Term } from '../../logic/terms'
import { functionTypeOf } from '../../logic/typing'
import { changes, show, World } from './world'

/** The operators that ask for a run, with their numbers of argument lists. The others of CTL are defined by them. */
const RUN_OPERATORS = new Map(
  Object.entries({ 'ctlops.EX': 1, 'ctlops.EU': 1, 'ctlops.EG': 1, 'fairctlops.fairEG': 2, 'Fairctlops.FairEG': 2 }),
)
const MAX_STATES = 500

/** A variable's value, a state of the run, or the state that a run without end goes back to. */
type Event = { readonly name: string; readonly value: Sym } | { readonly state: Sym } | { readonly loopsTo: Sym }

/** It remembers which term each set of an operator came from. */
class Noting extends Symbolic {
  readonly origins = new WeakMap<SymFn, readonly [Application, Frame]>()

  protected override application(term: Application, frame: Frame): Sym {
    const [value, head] = [super.application(term, frame), headOf(term)]
    const lists =
      head.kind === 'constant' &&
      head.decl.theory.isPrelude &&
      RUN_OPERATORS.get(`${head.decl.theory.name}.${head.decl.name}`)
    if (value instanceof SymFn && lists === argumentListsOf(term).length) this.origins.set(value, [term, frame])
    return value
  }
}

class Explainer {
  constructor(
    private readonly symbolic: Noting,
    private readonly world: World,
  ) {}

  /** What shows that the formula has the value that it has. */
  explain(formula: Term, frame: Frame): Event[] {
    const { symbolic, world } = this
    const holds = (term: Term): boolean => world.holds(symbolic.truth(term, frame))
    if (formula.kind === 'if') return this.explain(holds(formula.test) ? formula.then : formula.otherwise, frame)
    if (formula.kind === 'binder')
      return holds(formula) === (formula.binder === 'exists') ? this.witnesses(formula, frame) : []
    if (formula.kind !== 'application') return []
    const [operator, { fn, args }] = [operatorOf(formula), formula]
    if (!operator && fn.kind === 'constant' && !fn.decl.isDefined) return []
    if (!operator)
      return this.explainCall(symbolic.evaluate(fn, frame), tupleOf(args.map((arg) => symbolic.evaluate(arg, frame))))
    if (!['NOT', 'AND', 'OR', 'IMPLIES'].includes(operator)) return []
    const isReversed = (i: number): boolean => operator === 'NOT' || (operator === 'IMPLIES' && i === 0)
    const reasons = args
      .filter((arg, i) => (holds(arg) !== isReversed(i)) === holds(formula))
      .map((arg) => this.explain(arg, frame))
    return reasons.findLast((events) => events.some((event) => 'state' in event)) ?? reasons.flat()
  }

  private witnesses({ binder, variables: [variable, ...rest], body }: Binder, frame: Frame): Event[] {
    const { symbolic } = this
    const inner = rest.length ? new Binder(binder, rest, body) : body
    const truthAt = (element: Sym): Bdd => symbolic.truth(inner, framed(frame, [variable], [element]))
    const value = this.world.pick(variable.type, frame, (element) =>
      symbolic.bdds.iff(truthAt(element), Number(binder === 'exists')),
    )
    return [{ name: variable.name, value }, ...this.explain(inner, framed(frame, [variable], [value]))]
  }

  private explainCall(fn: Sym, argument: Sym): Event[] {
    const origin = fn instanceof SymFn && this.symbolic.origins.get(fn)
    if (origin) return this.world.holds(truthOf(call(fn, argument))) ? this.run(fn, origin[0], origin[1], argument) : []
    if (!(fn instanceof SymClosure)) return []
    const { variables, body } = fn.lambda
    return this.explain(body, framed(fn.frame, variables, itemsOf(argument, variables.length)))
  }

  /** A run from `start`, which is in the set that the operator gives. */
  private run(set: SymFn, operator: Application, frame: Frame, start: Sym): Event[] {
    const { symbolic, world } = this
    const { bdds } = symbolic
    const [[next, first, second], [fairness] = []] = argumentListsOf(operator).map((args) =>
      args.map((arg) => symbolic.evaluate(arg, frame)),
    )
    const type = functionTypeOf(operator).domain
    const isIn = (states: Sym, state: Sym): Bdd => truthOf(call(states, state))
    const leadsTo = (states: Sym) =>
      new SymFn((u) => symbolic.exists(type, frame, (v) => [isIn(states, v), isIn(next, tupleOf([u, v]))]))
    const both = (a: Sym, b: Sym): SymFn => new SymFn((state) => bdds.and(isIn(a, state), isIn(b, state)))
    const states = [start]
    const stepInto = (target: Sym): void =>
      void states.push(
        world.pick(type, frame, (v) => bdds.and(isIn(target, v), isIn(next, tupleOf([states.at(-1), v])))),
      )
    // The sets on the way to a least fixed point are the states within so many steps, so this is a shortest way.
    const walk = (through: Sym, target: Sym): void => {
      const rings: SymFn[] = []
      symbolic.fixedPoint(type, frame, true, (ring) => {
        rings.push(ring)
        return new SymFn((u) => bdds.or(isIn(target, u), isIn(both(through, leadsTo(ring)), u)))
      })
      const distance = rings.findIndex((ring) => world.holds(isIn(ring, states.at(-1))))
      for (let i = distance - 1; i > 0; i--) stepInto(rings[i])
    }
    const events = (): Event[] => states.map((state) => ({ state }))

    const { name } = (headOf(operator) as Constant).decl
    if (name === 'EX' || name === 'EU') {
      if (name === 'EX') stepInto(first)
      else walk(first, second)
      return [
        ...events(),
        ...this.explainCall(name === 'EX' ? first : second, states.at(-1)).filter((it, i) => i > 0 || !('state' in it)),
      ]
    }
    const conditions = name === 'FairEG' ? listed(fairness) : [fairness ?? new SymFn(() => ALWAYS)]
    for (const seen = new Set<string>(); states.length < MAX_STATES;) {
      if (seen.size === seen.add(keyOf(states.at(-1))).size)
        return [...events().slice(0, -1), { loopsTo: states.at(-1) }]
      for (const condition of conditions) {
        if (fairness) walk(set, both(both(set, condition), leadsTo(set)))
        stepInto(set)
      }
      if (!conditions.length) break
    }
    return events()
  }
}

function listed(list: Sym): Sym[] {
  const [first, rest] = optionsOf(list)[0]?.args ?? []
  return first === undefined ? [] : [first, ...listed(rest)]
}

function linesOf(events: readonly Event[]): string[] {
  const states: Sym[] = []
  return events.map((event) => {
    if ('name' in event) return `${states.length ? 'where ' : ''}${event.name} = ${show(event.value)}`
    if ('loopsTo' in event)
      return `then state ${states.findIndex((state) => keyOf(state) === keyOf(event.loopsTo)) + 1} again, for ever`
    const text = states.length ? changes(states.at(-1), event.state).join(', ') || 'no change' : show(event.state)
    return `state ${states.push(event.state)}: ${text}`
  })
}

/** The lines of a counterexample to formulas that the kernel found to have a model, or why some could not be evaluated. */
export function counterexampleTo(formulas: readonly Term[], poll: () => void): Evaluation<string[]> {
  const symbolic = new Noting(poll)
  const { models, reason } = modelsOf(formulas, symbolic)
  if (reason) return { reason }
  return outcomeOf(() => {
    const world = new World(symbolic, models)
    const reasons = formulas.map((formula) => new Explainer(symbolic, world).explain(formula, undefined))
    const events = reasons.find((some) => some.some((event) => 'state' in event)) ?? reasons.flat()
    return linesOf([...world.constants.map(([name, value]) => ({ name, value })), ...events])
  })
}
