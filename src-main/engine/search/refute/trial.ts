/** One attempt to make a formula false. */
import { showValue } from '../../evaluate/show'
import { bind, Element, unlessStuck, type Env, type Value } from '../../evaluate/values'
import { operandsOf } from '../../logic/build'
import type { Decl } from '../../logic/declarations'
import type { Constant, Term, Variable } from '../../logic/terms'
import { someSubterm } from '../../logic/traverse'
import { structureOf } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import type { Scope } from '../../typecheck/api'
import type { Choices } from './choices'
import { DrawnModel } from './model'
import { Steerer } from './steer'

/** Something that a counterexample has to satisfy. Without a formula, it cannot be checked. */
export interface Premise {
  readonly name: string
  readonly formula?: Term
}

export interface Problem {
  readonly formula: Term
  readonly scope: Scope
  readonly premises: readonly Premise[]
  /** Parameters and Skolem constants: a counterexample needs values for them even where the formula does not. */
  readonly parameters: readonly Constant[]
}

export interface Counterexample {
  /** By name: the quantified variables, then the constants and types that the formula's value depends on. */
  readonly values: Readonly<Record<string, string>>
  /** Whether it might break one of the `unchecked` axioms. */
  readonly tentative: boolean
  readonly unchecked: readonly string[]
}

const hasParts = (unknown: Term): boolean => structureOf(typeOf(unknown)).kind !== 'base-type'

export class Trial {
  private readonly model: DrawnModel
  private readonly witnesses: [string, Value][] = []
  /** The constants and types that the formula itself asked for. */
  private relevant = new Set<Decl>()
  readonly unchecked: string[] = []

  constructor(
    private readonly problem: Problem,
    readonly choices: Choices,
    poll: () => void,
    reach: number,
  ) {
    this.model = new DrawnModel(problem.scope, choices, poll, reach)
  }

  /** Whether the formula is false, and no premise is. It may be stuck. */
  run(): boolean {
    const { evaluator, drawer } = this.model
    const { formula, parameters, premises } = this.problem
    const states = parameters.filter(
      (it) =>
        it.decl.role === 'skolem' &&
        !it.decl.isDefined &&
        hasParts(it) &&
        someSubterm(formula, (part) => part.kind === 'constant' && part.decl === it.decl),
    )
    states.forEach((state, i) =>
      this.model.settle(state, states.slice(i + 1), (drawn) => this.steered(state, formula, undefined, drawn)),
    )
    if (!this.falsify(formula, undefined)) return false
    this.relevant = new Set([...this.model.constants.keys(), ...this.model.types.keys()])
    for (const parameter of parameters) evaluator.evaluate(parameter, undefined)
    for (const { name, formula: premise } of premises) {
      const value = premise && unlessStuck(() => evaluator.evaluate(premise, undefined))
      if (value === false) return false
      if (value === undefined) this.unchecked.push(name)
    }
    this.model.checkNonempty()
    if (drawer.drewPartialFunction) this.unchecked.push('the dependent type of a function')
    return true
  }

  /** An element of an uninterpreted type is called after a constant that has it as its value. */
  counterexample(): Counterexample {
    const { evaluator } = this.model
    const constants = [...this.model.constants].filter(([decl]) => this.relevant.has(decl))
    const types = [...this.model.types].filter(([decl]) => this.relevant.has(decl))
    const named = new Set<Value>()
    const shown = [...this.witnesses]
    const declaredFirst = constants.toSorted(([a], [b]) => Number(a.role === 'skolem') - Number(b.role === 'skolem'))
    for (const [{ name, role }, { value }] of declaredFirst) {
      if (value instanceof Element && !named.has(value) && role !== 'skolem') {
        named.add(value)
        value.name = name
      } else shown.push([name, value])
    }
    const values = new Map<string, string>()
    const put = (name: string, text: string): void => {
      let unique = name
      for (let i = 1; values.has(unique); i++) unique = `${name}_${i}`
      values.set(unique, text)
    }
    for (const [name, value] of shown) put(name, showValue(value, evaluator))
    for (const [{ name }, { value }] of types) put(name, `{${value.map((element) => element.name).join(', ')}}`)
    return { values: Object.fromEntries(values), tentative: this.unchecked.length > 0, unchecked: this.unchecked }
  }

  /** Now and then a value is left as it was drawn, in case the formula misleads. */
  private steered(unknown: Variable | Constant, formula: Term, env: Env, drawn: Value): Value {
    if (!hasParts(unknown) || this.choices.below(4) === 3) return drawn
    return new Steerer(this.model.evaluator, this.model.drawer, this.choices, unknown).against(formula, env, drawn)
  }

  /** Draws values for the universal quantifiers that stand outermost, and evaluates the rest. */
  private falsify(formula: Term, env: Env): boolean {
    const { evaluator, drawer } = this.model
    if (formula.kind === 'binder' && formula.binder === 'forall') {
      const { variables, body } = formula
      const values = drawer.drawAll(variables, env, (x, inner) =>
        this.steered(x, body, inner, drawer.draw(x.type, inner, evaluator.limits.ofCondition(body, false, x, inner))),
      )
      variables.forEach(({ name }, i) => this.witnesses.push([name, values[i]]))
      return this.falsify(body, bind(env, variables, values))
    }
    const implication = operandsOf(formula, 'IMPLIES')
    if (implication) return evaluator.evaluate(implication[0], env) === true && this.falsify(implication[1], env)
    const conjuncts = operandsOf(formula, 'AND')
    if (!conjuncts?.some((conjunct) => conjunct.kind === 'binder')) return !evaluator.evaluate(formula, env)
    return this.falsify(this.choices.among(conjuncts), env)
  }
}
