/** What is known on one branch of a proof: the decision procedures as the rest of the engine sees them. */
import { numeral } from '../logic/build'
import type { Constructor } from '../logic/declarations'
import { Constant, type Term } from '../logic/terms'
import type { BaseType } from '../logic/types'
import { structureOf } from '../logic/types'
import { typeOf } from '../logic/typing'
import type { Node } from './nodes'
import { refute } from './refute'
import { Solver } from './solver'

/** Limits on the solver's work. They count steps and not time, so a proof replays alike on every machine. */
const QUESTION_BUDGET = 200_000
const REFUTATION_BUDGET = 300_000
/** Solving `n` inequalities takes about `n * n` steps, so the limits grow with the number of facts, up to this one. */
const MAX_COUNTED_FACTS = 1_000
const POLL_EVERY = 2_000
const EXHAUSTED = Symbol('exhausted')

/** A solver, and the facts that it holds now, each with the size of the trail before it. */
interface Shared {
  readonly solver: Solver
  readonly path: { readonly facts: Facts; readonly before: number }[]
}

/**
 * An immutable set of formulas. Free variables count as constants. Each formula that is assumed or asked about is taken
 * to be well typed as a whole, so an answer holds wherever the facts do and the question is well typed.
 */
export class Facts {
  private conflict = false
  private answers: Map<Node, boolean | undefined> | undefined = undefined

  private constructor(
    private readonly shared: Shared,
    private readonly parent: Facts | undefined,
    private readonly depth: number,
    private readonly formula: Term | undefined,
    private readonly value: boolean,
  ) {}

  /** Make one for each proof: all that grows from it shares one solver. */
  static empty(): Facts {
    return new Facts({ solver: new Solver(), path: [] }, undefined, 0, undefined, true)
  }

  /** Whether the formulas were found to contradict each other. */
  get inconsistent(): boolean {
    return !this.load()
  }

  /** These facts and that `formula` has this truth value. The work is done on the first question. */
  assume(formula: Term, value = true): Facts {
    return new Facts(this.shared, this, this.depth + 1, formula, value)
  }

  /** The truth value that consistent facts give a formula, without case splits. */
  test(formula: Term): boolean | undefined {
    const { solver } = this.shared
    const whole = solver.translator.nodeOf(formula)
    const node = solver.nodes.negated(whole) ?? whole
    const answers = (this.answers ??= new Map<Node, boolean | undefined>())
    if (!answers.has(node)) {
      const answer = this.ask(node, () => solver.truthOf(node) ?? this.probe(node))
      answers.set(node, answer)
    }
    const answer = answers.get(node)
    return answer === undefined || node === whole ? answer : !answer
  }

  /** Whether two numbers have one normal form, whatever the facts are. */
  areIdentical(a: Term, b: Term): boolean {
    const { nodeOf } = this.shared.solver.translator
    return nodeOf(a) === nodeOf(b)
  }

  /** The numeral, or constructor without arguments, that a term is known to equal. */
  valueOf(term: Term): Term | undefined {
    const { translator, arithmetic } = this.shared.solver
    const node = translator.nodeOf(term)
    if (node.isNumeric) {
      const form = this.ask(node, () => arithmetic.canonical(node.form))
      return form?.isConstant ? numeral(form.constant) : undefined
    }
    const variant = this.constructorOf(term)
    if (!variant || variant.accessors.length) return undefined
    return new Constant(variant.decl, (structureOf(typeOf(term)) as BaseType).actuals)
  }

  /** The constructor that a term of a datatype is known to be built by. */
  constructorOf(term: Term): Constructor | undefined {
    const node = this.shared.solver.translator.nodeOf(term)
    if (node.type.kind !== 'base-type' || !node.type.decl.datatype) return undefined
    return this.ask(node, () => node.root.builtBy)
  }

  /** Tries harder, within a fixed budget, to find that the facts contradict each other. */
  refute(poll: () => void): boolean {
    return !this.load() || (this.within(REFUTATION_BUDGET, () => refute(this.shared.solver), poll) ?? false)
  }

  private ask<T>(node: Node, answer: () => T | undefined): T | undefined {
    if (!this.load()) return undefined
    const { solver } = this.shared
    return this.within(QUESTION_BUDGET, () =>
      solver.temporarily(() => (node.active || solver.attempt(() => solver.activate(node)) ? answer() : undefined)),
    )
  }

  /** A formula is false if assuming it leads to a conflict, and true if denying it does. */
  private probe(node: Node): boolean | undefined {
    if (node.operator === 'apply' || node.operator === 'opaque') return undefined
    const { solver } = this.shared
    return [false, true].find((value) => !solver.temporarily(() => solver.attempt(() => solver.assume(node, !value))))
  }

  /** Nothing where the budget runs out. */
  private within<T>(budget: number, work: () => T, poll?: () => void): T | undefined {
    let [spent, polled] = [0, 0]
    // Reasoning about products uses up whatever it is given, so it gets no more.
    const counted = this.shared.solver.products.products.length ? 0 : Math.min(this.depth, MAX_COUNTED_FACTS)
    const limit = budget + 4 * counted ** 2
    this.shared.solver.onWork = (amount) => {
      if ((spent += amount) > limit) throw EXHAUSTED
      if (spent - polled < POLL_EVERY) return
      polled = spent
      poll?.()
    }
    try {
      return work()
    } catch (thrown) {
      if (thrown === EXHAUSTED) return undefined
      throw thrown
    }
  }

  /** Brings the solver to these facts, and tells whether they are consistent. A formula that costs too much is left out. */
  private load(): boolean {
    const { solver, path } = this.shared
    const missing: Facts[] = []
    let kept: Facts = this // eslint-disable-line @typescript-eslint/no-this-alias
    for (; kept.parent && path[kept.depth - 1]?.facts !== kept; kept = kept.parent) {
      if (kept.conflict) return false
      missing.push(kept)
    }
    if (path.length > kept.depth) solver.trail.undoTo(path.splice(kept.depth)[0].before)
    for (const facts of missing.reverse()) {
      const before = solver.trail.size
      const node = solver.translator.nodeOf(facts.formula!)
      const isKnown = solver.truthOf(node) === facts.value
      if (
        !isKnown &&
        this.within(QUESTION_BUDGET, () => solver.attempt(() => solver.assume(node, facts.value))) === false
      ) {
        facts.conflict = this.conflict = true
        return false
      }
      path.push({ facts, before })
    }
    return true
  }
}
