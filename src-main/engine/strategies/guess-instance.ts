/** Guessing the terms for a quantifier, by matching parts of its body against the sequent. */
import { implicationOf } from '../kernel/propositional'
import { instantiable } from '../kernel/quantifiers'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { simplifyObligation } from '../kernel/simplify/obligation'
import { isFalse, operatorOf } from '../logic/build'
import { distinctTerms, termsEqual } from '../logic/equality'
import { freeVariables, isClosed } from '../logic/free'
import { Match, Matcher } from '../logic/match'
import { BINARY_CONNECTIVES, isQuantifier } from '../logic/shape'
import type { Application, Term, Variable } from '../logic/terms'
import { childrenOf } from '../logic/traverse'
import { readTerm } from './formulas'
import type { Bindings } from './parameters'
import { arithmeticFor, matchesIn, subtermsOf } from './search'
import { baseName } from './skolem'

export const IF_MATCH = ['nil', 't', 'all', 'best', 'first*'] as const

export interface GuessOptions {
  readonly subst: Bindings
  readonly where: Fnums
  readonly ifMatch: (typeof IF_MATCH)[number]
  readonly polarity: boolean
  /** Whether an instance may raise TCCs. */
  readonly tccs: boolean
}

/** A variable by its name, or with a numeric suffix less or more. */
export function variableNamed(variables: readonly Variable[], name: string): Variable | undefined {
  return (
    variables.find((variable) => variable.name === name) ??
    variables.find((variable) => baseName(variable.name) === name || variable.name === baseName(name))
  )
}

/** The parts of the body with just `count` of the unknowns: outermost first, and conclusions before premises. */
function templatesOf(term: Term, unknown: readonly Variable[], quantified: readonly Variable[], count: number): Term[] {
  if (isClosed(term)) return []
  if (term.kind === 'variable') return unknown.every((variable) => variable === term) ? [term] : []
  const inner = (implicationOf(term)?.toReversed() ?? childrenOf(term)).flatMap((part) =>
    templatesOf(part, unknown, quantified, count),
  )
  const free = freeVariables(term)
  const qualifies =
    free.every((v) => quantified.includes(v)) && free.filter((v) => unknown.includes(v)).length === count
  if (!qualifies || term.kind === 'field' || term.kind === 'projection') return inner
  const isCovered =
    BINARY_CONNECTIVES.has(operatorOf(term)) && inner.some((part) => freeVariables(part).length === free.length)
  return isCovered ? inner : [term, ...inner]
}

/** Notes for each part whether it stands positively (1), negatively (-1) or both ways (0). */
function notePolarities(term: Term, polarity: number, into: Map<Term, number>): void {
  into.set(term, into.has(term) && into.get(term) !== polarity ? 0 : polarity)
  const operator = operatorOf(term)
  const signs: Record<string, number[]> = {
    NOT: [-1],
    AND: [1, 1],
    OR: [1, 1],
    IMPLIES: [-1, 1],
    WHEN: [1, -1],
    '<': [-1, 1],
    '<=': [-1, 1],
    '>': [1, -1],
    '>=': [1, -1],
    '+': [1, 1],
    '-': [1, -1],
  }
  if (operator && signs[operator])
    (term as Application).args.forEach((arg, i) => notePolarities(arg, polarity * signs[operator][i], into))
  else if (term.kind === 'if') childrenOf(term).forEach((child, i) => notePolarities(child, i ? polarity : 0, into))
  else for (const child of childrenOf(term)) notePolarities(child, isQuantifier(term) ? polarity : 0, into)
}

class Guesser {
  private readonly variables: readonly Variable[]
  private readonly matcher: Matcher
  private readonly candidates: readonly Term[]
  private readonly polarities = new Map<Term, number>()

  constructor(
    private readonly goal: Sequent,
    private readonly formula: Formula,
    private readonly options: GuessOptions,
  ) {
    this.variables = instantiable(formula).flatMap((binder) => binder.variables)
    this.matcher = new Matcher(this.variables, [], arithmeticFor(goal))
    const where = goal.select(options.where)
    const sources = [...where.filter((other) => other !== formula), ...where.filter((other) => other === formula)].map(
      (f) => f.asConsequent,
    )
    this.candidates = subtermsOf(sources)
    if (options.polarity)
      for (const source of [...sources, formula.asConsequent]) notePolarities(source, 1, this.polarities)
  }

  guess(): Match[] {
    const { subst, ifMatch } = this.options
    const named = new Map(subst.map(([name, text]) => [variableNamed(this.variables, name), text]))
    if (named.has(undefined)) return []
    let given = Match.NONE
    for (const variable of this.variables) {
      const text = named.get(variable)
      if (text === undefined || text === '_') continue
      const type = given.substitution().type(variable.type)
      given = given.with(variable, readTerm(this.goal, text, isClosed(type) ? type : undefined))
    }
    const unknown = this.variables.filter((variable) => !named.has(variable))
    for (let count = unknown.length; count > 0; count--) {
      const found = this.choose(this.matches(unknown, count, given))
      if (found.length) return found
      if (ifMatch === 'all' || (ifMatch === 'nil' && given !== Match.NONE)) break
    }
    return given !== Match.NONE && (ifMatch !== 't' || !unknown.length) ? [given] : []
  }

  private *matches(unknown: readonly Variable[], count: number, given: Match): Generator<Match> {
    const templates = distinctTerms(
      templatesOf(instantiable(this.formula).at(-1)!.body, unknown, this.variables, count),
    )
    const bare = count === 1 && !this.options.polarity ? unknown : []
    for (const template of [...templates.filter((part) => part.kind !== 'variable' || !bare.length), ...bare]) {
      const all =
        template.kind === 'variable' ? [...this.candidates, ...this.goal.skolems.toReversed()] : this.candidates
      const sign = this.polarities.get(template)
      const candidates = sign ? all.filter((candidate) => this.polarities.get(candidate) !== sign) : all
      let matched = false
      for (const match of matchesIn(this.goal, this.matcher, template, candidates, given)) {
        matched = true
        yield match
      }
      if (matched && this.options.ifMatch === 'first*') return
    }
  }

  private choose(matches: Generator<Match>): Match[] {
    const { ifMatch, tccs } = this.options
    const takesFirst = tccs && (ifMatch === 'nil' || ifMatch === 't')
    const takesAll = ifMatch === 'all' || ifMatch === 'first*'
    const seen: Match[] = []
    let best: { match: Match; cost: number } | undefined
    const usable: Match[] = []
    for (const match of matches) {
      if (seen.some((other) => this.isSame(match, other))) continue
      seen.push(match)
      const obligations = this.obligations(match)
      if (!obligations) continue
      const isUsable = (tccs || !obligations.length) && (takesAll || obligations.length < (best?.cost ?? Infinity))
      if (isUsable && !obligations.some((formula) => isFalse(simplifyObligation(this.goal, formula, new Set())))) {
        usable.push(match)
        best = { match, cost: obligations.length }
      }
      if (takesFirst || (!takesAll && best?.cost === 0)) break
    }
    return takesAll ? usable : usable.slice(-1)
  }

  private isSame(one: Match, other: Match): boolean {
    return this.variables.every((variable) => {
      const [a, b] = [one.get(variable), other.get(variable)]
      return a && b ? termsEqual(a, b) : a === b
    })
  }

  /** The TCCs for the values' types, without those inside the values. Nothing where a value's type depends on a variable that has none. */
  private obligations(match: Match): Term[] | undefined {
    const substitution = match.substitution()
    const found: Term[] = []
    for (const variable of match.variables) {
      const type = substitution.type(variable.type)
      if (!isClosed(type)) return undefined
      found.push(...this.goal.scope.obligationsFor(match.get(variable)!, type).map(({ formula }) => formula))
    }
    return found
  }
}

/** The instances to make of a formula; none where nothing fits. */
export function guessInstances(goal: Sequent, formula: Formula, options: GuessOptions): Match[] {
  return new Guesser(goal, formula, options).guess()
}
