/** Proposing moves for the literals and terms of a branch, each at a cost that says how unlikely it is to help. */
import { apply, operandsOf, operatorOf } from '../../../logic/build'
import { termsEqual } from '../../../logic/equality'
import { isQuantifier, sizeOf } from '../../../logic/shape'
import { compatible } from '../../../logic/subtypes'
import type { Application, Binder, Term } from '../../../logic/terms'
import { childrenOf, mapChildren, someSubterm } from '../../../logic/traverse'
import { equation, typeOf } from '../../../logic/typing'
import type { Trials } from '../../trials'
import { isFunction, type Additions } from './additions'
import type { Agenda } from './agenda'
import type { Library } from './library'
import { completions, guess, matchTrigger, NOTHING_FOUND, type Found } from './matching'
import { Offers } from './offers'
import { Pool, type Entry, type UndoLog } from './pool'
import type { Rule } from './rules'
import { hasQuantifier, indexHead, reduced } from './shapes'
import type { Assumption, Reason } from './trail'

/** What one run of the tableau prefers. */
export interface Taste {
  /** Absent where no lemmas are to be used. */
  readonly library?: Library
  /** The cost of unfolding a definition, where that of a lemma which brings in nothing new is 1.5. */
  readonly unfolding: number
}

const LEMMA_COST = 1.5
const MAX_TERM_SIZE = 60

interface Hypothesis {
  readonly rule: Rule
  readonly assumption: Assumption
  readonly cost: number
}

export class Proposer {
  readonly offers: Offers
  private readonly pool: Pool
  private readonly hypotheses: Hypothesis[] = []
  private readonly equations: Assumption[] = []

  constructor(
    private readonly trials: Trials,
    private readonly additions: Additions,
    private readonly agenda: Agenda,
    private readonly undo: UndoLog,
    private readonly taste: Taste,
  ) {
    this.pool = new Pool(undo)
    this.offers = new Offers(trials, agenda, undo)
  }

  consider(assumption: Assumption, cost: number): void {
    const { atom, value } = assumption
    this.meet(atom, cost)
    this.offerTypes(atom, cost)
    const sides = operandsOf(atom, '=')
    if (isQuantifier(atom)) {
      if ((atom.binder === 'forall') === value) this.addHypothesis(atom, assumption, cost)
      else this.offers.add(this.additions.witness(atom), cost + 0.3, 0.5, [assumption])
    } else if (sides && value) {
      this.push(this.equations, assumption)
      const entries = [...this.pool.entries]
      this.agenda.add(cost + 0.5, () => entries.forEach((entry) => this.rewrite(entry, assumption, cost)))
    } else if (sides && isFunction(sides[0])) {
      this.offers.add(this.additions.difference(atom), cost + 0.7, 0.5, [assumption])
    }
  }

  /** Takes note of the terms of a formula or term. */
  meet(term: Term, cost: number): void {
    for (const entry of this.pool.add(term, cost)) {
      const { values } = this.pool
      this.agenda.add(entry.cost + 0.4, () => this.explore(entry, values.includes(entry)))
      if (!this.taste.library || !indexHead(entry.term)) continue
      this.agenda.add(entry.cost + LEMMA_COST - 0.5, () => this.offerLemmas(entry, true))
      this.agenda.add(entry.cost + LEMMA_COST + 1.5, () => this.offerLemmas(entry, false))
    }
  }

  /** Only the parts of an assumed literal that lie outside binders are known to be well typed. */
  private offerTypes(term: Term, cost: number): void {
    if (term.kind === 'binder') return
    for (const child of childrenOf(term)) this.offerTypes(child, cost)
    for (const addition of this.additions.typePredicates(term))
      this.offers.add(addition, cost + (hasQuantifier(addition.formula) ? 1 : 0.1), 1, [], 0.5)
  }

  private explore(entry: Entry, isValue: boolean): void {
    const { term, cost } = entry
    if (term.kind === 'constant' && term.decl.role !== 'defined') this.offerTypes(term, cost)
    this.offerDefinition(entry)
    for (const assumption of this.equations) this.rewrite(entry, assumption, cost)
    for (const hypothesis of this.hypotheses) this.instantiateWith(hypothesis, entry, isValue)
    if (term.kind === 'application' && !operatorOf(term) && term.args.some(isFunction))
      this.agenda.add(cost + 2, () => this.offerComparisons(term, cost))
  }

  private offerDefinition({ term, cost }: Entry): void {
    const addition = this.additions.definition(term)
    if (addition?.move.kind !== 'unfold') return
    const { constant, body } = addition.move
    const isAbstract = (part: Term): boolean =>
      isQuantifier(part) && part.binder === 'exists' && part.variables.some(isFunction)
    const isRecursive = constant.decl.role !== 'defined' && constant.decl.role !== 'macro'
    const isPlain = !isRecursive && sizeOf(body) <= sizeOf(term) + 3
    const extra = (isRecursive ? 1 : 0) + (constant.decl.theory.isPrelude && someSubterm(body, isAbstract) ? 4 : 0)
    const novelty = Math.min(this.pool.novelty(body), 4) / 4
    this.offers.add(addition, cost + (isPlain ? 0.3 : this.taste.unfolding + extra + novelty), 0.7)
  }

  /** Meets the term with one side of an equation put for the other, in an argument or as the function. */
  private rewrite({ term, cost }: Entry, assumption: Assumption, equationCost: number): void {
    if (term.kind !== 'application' || operatorOf(term)) return
    const sides = (assumption.atom as Application).args
    sides.forEach((from, i) => {
      const to = sides[1 - i]
      if (from.kind === 'numeral' || someSubterm(to, (part) => termsEqual(part, from))) return
      const changed = mapChildren(term, (child) => (termsEqual(child, from) ? to : child))
      if (changed === term) return
      const isSimple = from.kind === 'constant' || termsEqual(term.fn, from)
      const further = Math.max(cost, equationCost) + (isSimple ? 0.4 : 1.5)
      if (to.kind === 'binder' && termsEqual(term.fn, from)) {
        const formula = equation(term, reduced(apply(to, term.args)))
        this.agenda.add(further, () => ({
          formula,
          reason: { premises: [assumption] },
          cost: further,
          reluctance: 0.7,
        }))
      } else if (sizeOf(changed) < MAX_TERM_SIZE) this.agenda.add(further, () => this.meet(changed, further))
    })
  }

  /** Two applications of one function that differ in an argument which is a function: that may be the same one. */
  private offerComparisons(term: Application, cost: number): void {
    for (const other of this.pool.withHead(indexHead(term)).slice(0, 8)) {
      if (other.term.kind !== 'application' || !termsEqual(other.term.fn, term.fn)) continue
      const { args } = other.term
      const places = args.length === term.args.length ? [...args.keys()] : []
      const [at, ...more] = places.filter((i) => !termsEqual(args[i], term.args[i]))
      if (at === undefined || more.length || !isFunction(args[at])) continue
      const [left, right] = [args[at], term.args[at]]
      if (left.kind === 'constant' && right.kind === 'constant') continue
      if (compatible(typeOf(left), typeOf(right)))
        this.offers.add(this.additions.comparison(left, right), (cost + other.cost) / 2 + 2.5, 0)
    }
  }

  private addHypothesis(quantifier: Binder, assumption: Assumption, cost: number): void {
    const hypothesis = { rule: this.additions.ruleOf(quantifier), assumption, cost }
    this.push(this.hypotheses, hypothesis)
    this.agenda.add(cost + 0.4, () => {
      const values = new Set(this.pool.values.slice(0, 30))
      for (const entry of this.pool.entries) this.instantiateWith(hypothesis, entry, values.has(entry))
    })
  }

  private instantiateWith({ rule, assumption, cost }: Hypothesis, entry: Entry, isValue: boolean): void {
    const head = indexHead(entry.term)
    const offerAll = (start: Found): void => {
      this.trials.spend(0)
      for (const found of completions(rule, start, this.pool, 2))
        this.offerInstance(rule, found, Math.max(found.cost, cost) + 0.5, [assumption])
    }
    for (const trigger of rule.triggers)
      if (head && trigger.head === head) matchTrigger(trigger, entry, NOTHING_FOUND).forEach(offerAll)
    const guessed = isValue && rule.variables.length <= 3 ? rule.variables : []
    for (const start of guessed.flatMap((variable) => guess(rule, variable, entry, NOTHING_FOUND)))
      this.agenda.add(Math.max(start.cost, cost) + 0.5, () => offerAll(start))
  }

  private offerLemmas(entry: Entry, isMain: boolean): void {
    const library = this.taste.library!
    for (const trigger of library.triggersFor(indexHead(entry.term)!)) {
      const { rule } = trigger
      if (trigger.isMain !== isMain || !('decl' in rule.origin)) continue
      const distance = library.distance(rule.origin.decl)
      const strangers = rule.symbols.filter((symbol) => !this.pool.withHead(symbol).length).length
      if (strangers > (isMain ? 2 : 0) && distance >= 0) continue
      this.agenda.add(entry.cost + LEMMA_COST + distance + strangers, () => {
        this.trials.spend(1)
        for (const start of matchTrigger(trigger, entry, NOTHING_FOUND))
          for (const found of completions(rule, start, this.pool, distance < 0.7 ? 2 : 1))
            this.offerInstance(rule, found, found.cost + LEMMA_COST + distance, [])
      })
    }
  }

  private offerInstance(rule: Rule, { match }: Found, cost: number, premises: readonly Reason[]): void {
    this.trials.spend(4)
    if (rule.variables.some((variable) => sizeOf(match.get(variable)!) > MAX_TERM_SIZE)) return
    const addition = this.additions.instance(rule, match)
    const weight = premises.length ? 0.5 : 0.8
    this.offers.add(
      addition,
      cost + weight * this.pool.novelty(addition.formula),
      premises.length ? 0.8 : 1.5,
      premises,
    )
  }

  private push<T>(list: T[], item: T): void {
    list.push(item)
    this.undo.push(() => list.pop())
  }
}
