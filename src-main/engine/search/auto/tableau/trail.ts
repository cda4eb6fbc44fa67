/** The literals that one branch of the tableau has assumed, and which of them a conclusion rests on. */
import { Facts } from '../../../decide/facts'
import { operatorOf } from '../../../logic/build'
import { TermMap } from '../../../logic/equality'
import { remember } from '../../../logic/tables'
import type { Term } from '../../../logic/terms'
import { childrenOf } from '../../../logic/traverse'
import { subtermsOf } from '../../../strategies/search'
import type { Trials } from '../../trials'
import type { Move } from './moves'
import type { UndoLog } from './pool'
import type { Literal } from './reduce'

/** Why a formula holds on a branch. */
export interface Reason {
  readonly move?: Move
  readonly premises: readonly Reason[]
  /** What the decision procedures have answered, when the trail had the length `depth`. */
  readonly answers?: { readonly literals: readonly Literal[]; readonly depth: number }
}

/** Without premises, it is a case of a split. */
export interface Assumption extends Literal, Reason {
  readonly facts: Facts
}

/** The allowance for one search by cases and products, and what the solver does between two polls. */
const REFUTATION_WORK = 1500
const POLL_WORK = 150

const assumeAll = (facts: Facts, literals: readonly Literal[]): Facts =>
  literals.reduce((known, { atom, value }) => known.assume(atom, value), facts)

function operandsIn(term: Term): Term[] {
  if (term.kind === 'numeral') return []
  return operatorOf(term) ? childrenOf(term).slice(1).flatMap(operandsIn) : [term]
}

export class Trail {
  readonly assumptions: Assumption[] = []
  private readonly byAtom = new TermMap<Assumption | undefined>()
  private readonly base = Facts.empty()
  /** Has a solver of its own, so that a small question does not unload the branch. */
  private readonly scratch = Facts.empty()
  private readonly explained = new WeakMap<Reason, readonly Reason[]>()

  constructor(
    private readonly trials: Trials,
    private readonly undo: UndoLog,
  ) {}

  get facts(): Facts {
    return this.factsAt(this.assumptions.length)
  }

  find(atom: Term): Assumption | undefined {
    return this.byAtom.get(atom)
  }

  readonly test = (atom: Term): boolean | undefined => {
    const known = this.find(atom)
    if (known || atom.kind === 'binder') return known?.value
    this.charge(this.assumptions.length)
    return this.facts.test(atom)
  }

  assume({ atom, value }: Literal, premises: readonly Reason[]): Assumption {
    this.charge(this.assumptions.length)
    const assumption = { atom, value, premises, facts: this.facts.assume(atom, value) }
    const before = this.find(atom)
    this.assumptions.push(assumption)
    this.byAtom.set(atom, assumption)
    this.undo.push(() => {
      this.assumptions.pop()
      this.byAtom.set(atom, before)
    })
    return assumption
  }

  /** The assumptions that contradict each other, if some do. `thoroughly` tries cases and products too. */
  conflict(thoroughly: boolean): Reason | undefined {
    const isAbsurd = (facts: Facts): boolean => facts.inconsistent || (thoroughly && this.isRefuted(facts))
    if (!isAbsurd(this.facts)) return undefined
    return { premises: this.culprits(this.assumptions, [], isAbsurd, (length) => this.factsAt(length)) }
  }

  /** All that a reason rests on, itself included. */
  support(reason: Reason): Set<Reason> {
    const found = new Set([reason])
    for (const next of found) {
      for (const premise of [...next.premises, ...this.groundsOfAnswers(next)]) found.add(premise)
    }
    return found
  }

  private groundsOfAnswers(reason: Reason): readonly Reason[] {
    const { answers } = reason
    if (!answers) return []
    return remember(this.explained, reason, () => {
      const earlier = this.assumptions.slice(0, answers.depth)
      return answers.literals.flatMap((literal) => this.explain(literal, earlier))
    })
  }

  /** Tries first the assumptions that speak of nothing but parts of the literal. */
  private explain({ atom, value }: Literal, earlier: readonly Assumption[]): readonly Assumption[] {
    const known = this.find(atom)
    if (known && earlier.includes(known)) return [known]
    const denial = [{ atom, value: !value }]
    const parts = new TermMap<boolean>()
    for (const part of subtermsOf([atom])) parts.set(part, true)
    const near = earlier.filter((other) => operandsIn(other.atom).every((operand) => parts.get(operand)))
    const prefixes = [this.scratch]
    for (const other of near) prefixes.push(assumeAll(prefixes.at(-1)!, [other]))
    const isAbsurd = (facts: Facts): boolean => facts.inconsistent
    return isAbsurd(assumeAll(prefixes.at(-1)!, denial))
      ? this.culprits(near, denial, isAbsurd, (length) => prefixes[length])
      : this.culprits(earlier, denial, isAbsurd, (length) => this.factsAt(length))
  }

  /**
   * A least subset of `suspects` that is absurd with `given`. It looks for the last one that is needed, from the end
   * and in growing strides, since taking assumptions back is cheap and making them again is not.
   */
  private culprits(
    suspects: readonly Assumption[],
    given: readonly Literal[],
    isAbsurd: (facts: Facts) => boolean,
    prefix: (length: number) => Facts,
  ): Assumption[] {
    const needed: Assumption[] = []
    const suffices = (length: number): boolean => {
      this.charge(length, 1 + needed.length / 2)
      return isAbsurd(assumeAll(prefix(length), [...needed, ...given]))
    }
    for (let enough = suspects.length; ; enough--) {
      let stride = 1
      for (; enough > 0 && suffices(Math.max(enough - stride, 0)); stride *= 4) enough = Math.max(enough - stride, 0)
      if (!enough) return needed
      for (let short = Math.max(enough - stride, 0); enough - short > 1;) {
        const middle = (short + enough) >> 1
        if (suffices(middle)) enough = middle
        else short = middle
      }
      needed.unshift(suspects[enough - 1])
    }
  }

  private isRefuted(facts: Facts): boolean {
    this.charge(this.assumptions.length, 5)
    return this.trials.within(REFUTATION_WORK, () => facts.refute(() => this.trials.spend(POLL_WORK))) ?? false
  }

  private factsAt(length: number): Facts {
    return this.assumptions[length - 1]?.facts ?? this.base
  }

  /** A question takes longer the more is assumed. */
  private charge(length: number, questions = 1): void {
    this.trials.spend(questions * (2 + length / 15))
  }
}
