/** Applying automatic rewrite rules at the top of a term. */
import { argumentListsOf, headOf, isFalse, isTrue, spread } from '../../logic/build'
import { actualsEqual, TermMap } from '../../logic/equality'
import { printTerm } from '../../logic/printer'
import { definitionOf } from '../../logic/substitution'
import { Cases, Conditional, type Constant, type Term, type Variable } from '../../logic/terms'
import { isStackOverflow } from '../../syntax/limits'
import { Interrupted } from '../monitor'
import type { Context } from './context'
import { applyLambda, plugIn } from './redexes'
import {
  LAZY,
  MACRO,
  type DefinitionRule,
  type EquationRule,
  type RewriteRule,
  type RewriteRules,
} from './rewrite-rules'
import { areSameByRingLaws } from './ring-laws'
import { instanceFor, PLAIN_ARITHMETIC } from './rule-instance'
import { isLambda } from '../../logic/shape'
import { GUARDED } from './sightings'
import type { Simplifier } from './simplifier'

/** The most rewrites that may be under way, one inside the result of another. */
const DEPTH_LIMIT = 2000
/** The same for a definition that is unfolded only where its case is decided, as `length` is along a long list. */
const UNFOLDING_LIMIT = 12_000
/** The most hypotheses that may be under way, one needed for another. */
const HYPOTHESIS_LIMIT = 12

/** A term whose variables have yet to be replaced by their values. */
interface Instance {
  readonly body: Term
  readonly variables: readonly Variable[]
  readonly values: readonly Term[]
}

export class Rewriter {
  /** The terms that are being rewritten, each with the number of hypotheses that were under way when it began. */
  private readonly underWay = new TermMap<number | undefined>()
  private depth = 0
  private hypotheses = 0

  constructor(
    private readonly simplifier: Simplifier,
    private readonly rules: RewriteRules,
  ) {}

  /** The simplified result of the first rule that applies. */
  rewrite(term: Term, context: Context): Term | undefined {
    const candidates = this.rules.candidatesFor(term)
    if (!candidates) return undefined
    const known = context.rewritten.get(term)
    if (known !== undefined) return known || undefined
    for (const rule of candidates) {
      const result =
        rule.kind === 'definition' ? this.unfold(rule, term, context) : this.applyEquation(rule, term, context)
      if (!result) continue
      const { relied, monitor } = this.simplifier.surroundings
      if (rule.decl) relied.add(rule.decl)
      if (!this.depth) monitor.say(() => `${rule.name} rewrites ${printTerm(term)}\n  to ${printTerm(result)}`)
      context.rewritten.set(term, result)
      return result
    }
    context.rewritten.set(term, false)
    return undefined
  }

  /** Runs the rewriting of a term, watching for loops. A term that is needed for its own hypothesis is left alone. */
  private watching(rule: RewriteRule, term: Term, run: () => Term | undefined): Term | undefined {
    const loop = (): Error =>
      new Interrupted(`The rewrite ${rule.name} loops. (stop-rewrite "${rule.name}") turns it off.`)
    const began = this.underWay.get(term)
    if (began !== undefined && began < this.hypotheses) return undefined
    if (this.depth >= (rule.kind === 'definition' && rule.eagerness === LAZY ? UNFOLDING_LIMIT : DEPTH_LIMIT))
      throw loop()
    this.underWay.set(term, this.hypotheses)
    this.depth++
    try {
      return run()
    } catch (error) {
      throw isStackOverflow(error) ? loop() : error
    } finally {
      this.depth--
      this.underWay.set(term, began)
    }
  }

  private unfold(rule: DefinitionRule, term: Term, context: Context): Term | undefined {
    const constant = headOf(term) as Constant
    if (rule.actuals && !actualsEqual(rule.actuals, constant.actuals.slice(0, rule.actuals.length))) return undefined
    let body = definitionOf(constant)!
    if (rule.eagerness === MACRO && term === constant) return body
    const variables: Variable[] = []
    const values: Term[] = []
    for (const args of argumentListsOf(term)) {
      if (!isLambda(body)) return undefined
      variables.push(...body.variables)
      values.push(...spread(args, body.variables.length))
      body = body.body
    }
    if (isLambda(body)) return undefined
    const instance = { body, variables, values }
    return this.watching(rule, term, () =>
      rule.eagerness === LAZY
        ? this.enter(instance, true, context)
        : this.simplifier.term(plugIn(instance.body, variables, values), context),
    )
  }

  private applyEquation(rule: EquationRule, term: Term, context: Context): Term | undefined {
    const { surroundings } = this.simplifier
    const equal = (a: Term, b: Term): boolean => areSameByRingLaws(a, b, () => context.facts)
    const instance = instanceFor(rule, term, surroundings.scope, { ...PLAIN_ARITHMETIC, equal })
    if (!instance) return undefined
    return this.watching(rule, term, () => {
      const { left } = instance
      if (left && !equal(left, term) && !this.simplifier.areEqual(left, term, context)) return undefined
      if (instance.hypothesis && !this.holds(instance.hypothesis, context)) return undefined
      if (!instance.obligations()?.every(({ formula }) => this.holds(formula, context))) return undefined
      return this.enter({ body: instance.right(), variables: [], values: [] }, rule.eagerness === LAZY, context)
    })
  }

  private holds(formula: Term, context: Context): boolean {
    if (this.hypotheses >= HYPOTHESIS_LIMIT) return false
    this.hypotheses++
    try {
      return isTrue(this.simplifier.sightings.at(GUARDED, () => this.simplifier.term(formula, context)))
    } finally {
      this.hypotheses--
    }
  }

  /**
   * Follows the IFs and CASES at the top of a right side while they are decided, and simplifies where it arrives.
   * At an undecided one it stops, so that a recursion does not run on; where that is the first and `isLazy`, it fails.
   */
  private enter(instance: Instance, isLazy: boolean, context: Context): Term | undefined {
    const { simplifier } = this
    const { body, variables, values } = instance
    const fill = (term: Term): Term => plugIn(term, variables, values)
    const follow = (term: Term, lazily: boolean): Term | undefined =>
      this.enter({ body: term, variables: [], values: [] }, lazily, context)
    if (body.kind === 'if') {
      const test = simplifier.term(fill(body.test), context)
      if (isTrue(test) || isFalse(test))
        return this.enter({ ...instance, body: isTrue(test) ? body.then : body.otherwise }, false, context)
      if (isLazy) return undefined
      const { then, otherwise, declared, hint } = fill(body) as Conditional
      return new Conditional(test, then, otherwise, declared, hint)
    }
    if (body.kind === 'cases') {
      const subject = simplifier.term(fill(body.subject), context)
      const cases = fill(body) as Cases
      const chosen = simplifier.chooseCase(cases, subject, context)
      if (chosen) return follow(chosen, false)
      return isLazy ? undefined : new Cases(subject, cases.branches, cases.otherwise, cases.declared, cases.hint)
    }
    if (body.kind === 'application' && isLambda(body.fn) && simplifier.options.reduceLets) {
      const filled = fill(body)
      return follow(
        filled.kind === 'application' && isLambda(filled.fn) ? applyLambda(filled.fn, filled.args) : filled,
        isLazy,
      )
    }
    return simplifier.term(fill(body), context)
  }
}
