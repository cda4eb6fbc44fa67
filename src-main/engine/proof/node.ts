/** The tree of a proof in progress. */
import type { Inference } from '../kernel/inference'
import type { Formula, Sequent } from '../kernel/sequent'
import { POSTPONED, type Script } from '../strategies/script'
import type { Sexp } from '../syntax/sexp'

export interface Step {
  readonly command: Sexp
  readonly inference: Inference
  /** One for each subgoal. */
  readonly children: readonly ProofNode[]
}

/** A goal, and the step taken on it. Only `Proof` changes it. */
export class ProofNode {
  #step: Step | undefined
  #finished = false

  constructor(
    /** Never used twice within one proof. */
    readonly id: number,
    /** `closed_form.2.1` */
    readonly name: string,
    readonly goal: Sequent,
    readonly parent?: ProofNode,
  ) {}

  get step(): Step | undefined {
    return this.#step
  }

  set step(step: Step | undefined) {
    this.#step = step
    let changed: ProofNode | undefined = this.#refresh()
    while (changed?.parent) changed = changed.parent.#refresh()
  }

  /** Whether no open goal is left at or below it. */
  get finished(): boolean {
    return this.#finished
  }

  get children(): readonly ProofNode[] {
    return this.#step?.children ?? []
  }

  /** Whether the step before raised it as a TCC. */
  get isTcc(): boolean {
    return this.goal.tcc !== this.parent?.goal.tcc
  }

  /** Whether the step before changed or added this formula of the goal. */
  isChanged(formula: Formula): boolean {
    return !this.parent?.goal.formulas.includes(formula)
  }

  /** This node and all below it, in pre-order. */
  *walk(): Generator<ProofNode> {
    const pending: ProofNode[] = [this]
    for (let node = pending.pop(); node; node = pending.pop()) {
      yield node
      for (const child of node.children.toReversed()) pending.push(child)
    }
  }

  /** Combines the results of the children into one for each node, from the leaves up. */
  fold<R>(combine: (node: ProofNode, below: R[]) => R): R {
    const results: R[] = []
    for (const node of [...this.walk()].reverse()) {
      results.push(combine(node, results.splice(results.length - node.children.length).reverse()))
    }
    return results[0]
  }

  /** The steps from here on, with `(postpone)` for each open goal. */
  script(): Script {
    return this.fold<Script>(({ step }, branches) => (step ? { command: step.command, branches } : POSTPONED))
  }

  /** Gives this node where its state changed. */
  #refresh(): ProofNode | undefined {
    const finished = this.#step?.children.every((child) => child.#finished) ?? false
    if (finished === this.#finished) return undefined
    this.#finished = finished
    return this
  }
}
