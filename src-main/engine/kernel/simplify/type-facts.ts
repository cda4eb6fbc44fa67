/**
 * What the types of a formula's subterms say. A formula of a sequent is well typed, but a subterm only where the
 * conditions that govern it hold. So its facts come under those conditions, unless it is well typed without any.
 * Nothing is taken from inside a binder or a branch of CASES.
 */
import { conjunction, implies, negate, operandsOf, operatorOf, tupleOf } from '../../logic/build'
import type { Builtin, Decl } from '../../logic/declarations'
import { TermTable } from '../../logic/identity'
import { membership } from '../../logic/subtypes'
import { remember } from '../../logic/tables'
import type { Term } from '../../logic/terms'
import { childrenOf, someSubterm } from '../../logic/traverse'
import { functionTypeOf, isBoolean, typeOf } from '../../logic/typing'
import type { Scope } from '../../typecheck/api'
import { isNonzero } from './context'
import { TYPED } from './sightings'
import { conjunctsOf, hasConnective, isLambda } from '../../logic/shape'

/** An answer of the typechecker, with the judgements that it rests on. */
interface Supported<T> {
  readonly value: T
  readonly support: ReadonlySet<Decl>
}

const TOWER = new Set<Builtin | undefined>(['number_field_pred', 'real_pred', 'rational_pred', 'integer_pred'])

/** The decision procedures read the kind of a number from its declared type. */
function goesWithoutSaying(fact: Term, term: Term): boolean {
  const operator = operatorOf(fact)
  if (!TOWER.has(operator) || childrenOf(fact)[1] !== term) return false
  for (let type = typeOf(term); type.kind === 'subtype'; type = type.base)
    if (type.predicate.kind === 'constant' && type.predicate.decl.builtin === operator) return true
  return false
}

/** Whether a term's type can say more than the decision procedures find from its parts. */
function isInformative(term: Term): boolean {
  switch (term.kind) {
    case 'constant':
      return !term.decl.builtin
    case 'application': {
      const operator = operatorOf(term)
      return (
        (!operator && !isBoolean(term)) || operator === '/' || (operator === '*' && term.args[0].kind !== 'numeral')
      )
    }
    default:
      return term.kind === 'field' || term.kind === 'projection' || term.kind === 'update'
  }
}

/** A sum or difference of two constants, on which a judgement may say more than their own bounds do. */
function isPlainSum(term: Term): boolean {
  return (operandsOf(term, '+') ?? operandsOf(term, '-'))?.every(({ kind }) => kind === 'constant') ?? false
}

const SMALL_TERM = 24

/** Whether it is worth asking if the term needs its guards. Asking it of each part of a large term takes long. */
function isSmall(term: Term): boolean {
  let size = 0
  return !someSubterm(term, () => ++size > SMALL_TERM)
}

/** That the arguments of a call are in its function's domain. */
function domainFacts(term: Term): Term[] {
  if (term.kind !== 'application' || operatorOf(term) || isLambda(term.fn)) return []
  const argument = tupleOf(term.args)
  return membership(argument, functionTypeOf(term.fn).domain, typeOf(argument)).flatMap(conjunctsOf)
}

/** The condition under which the second operand of a connective has to be well typed. */
function guardOf(operator: Builtin | undefined, first: Term): Term | undefined {
  return operator === 'AND' || operator === 'IMPLIES' ? first : operator === 'OR' ? negate(first) : undefined
}

/** Visits the subterms outside binders and branches of CASES, each with the conditions that govern it. */
function forEachGuarded(formula: Term, note: (term: Term, guards: readonly Term[]) => void): void {
  const unguarded = new Set<Term>()
  const visit = (term: Term, guards: readonly Term[]): void => {
    if (unguarded.has(term)) return
    if (!guards.length) unguarded.add(term)
    note(term, guards)
    if (term.kind === 'binder') return
    if (term.kind === 'cases') return visit(term.subject, guards)
    if (term.kind === 'if') {
      visit(term.test, guards)
      visit(term.then, [...guards, term.test])
      return visit(term.otherwise, [...guards, negate(term.test)])
    }
    const operator = operatorOf(term)
    const children = childrenOf(term)
    const [first, second] = operator === 'WHEN' ? [children[2], children[1]] : [children[1], children[2]]
    const guard = guardOf(operator === 'WHEN' ? 'IMPLIES' : operator, first)
    if (!guard) return children.forEach((child) => visit(child, guards))
    visit(first, guards)
    visit(second, [...guards, guard])
  }
  visit(formula, [])
}

type Table<T> = { get(term: Term): Supported<T> | undefined; set(term: Term, entry: Supported<T>): unknown }

/** The typechecker's answers, kept for one proof. Each method adds what its answer rests on to `relied`. */
export class TypeFacts {
  private readonly predicates = new TermTable<Supported<readonly Term[]>>()
  private readonly obligations = new TermTable<Supported<readonly Term[]>>()
  private readonly ofFormulas = new WeakMap<Term, Supported<readonly Term[]>>()

  constructor(
    private readonly scope: Scope,
    private readonly poll: () => void = () => {},
  ) {}

  /** The conjuncts of a term's type predicates. They hold where the term is well typed. */
  predicatesOf(term: Term, relied: Set<Decl>): readonly Term[] {
    return this.lookUp(this.predicates, term, relied, (support) =>
      this.scope.recording(support).typePredicates(term).flatMap(conjunctsOf),
    )
  }

  /** Those of `predicatesOf` that the decision procedures have to be told. */
  factsOf(term: Term, relied: Set<Decl>): Term[] {
    return this.predicatesOf(term, relied).filter((fact) => !goesWithoutSaying(fact, term))
  }

  /** What it takes for a term to be well typed. */
  private obligationsOf(term: Term, relied: Set<Decl>): readonly Term[] {
    if (term.kind === 'constant' && !term.actuals.length && !term.decl.theory.assumptions.length) return []
    return this.lookUp(this.obligations, term, relied, (support) =>
      this.scope
        .recording(support)
        .recheck(term)
        .map(({ formula }) => formula),
    )
  }

  /** The facts without connectives about terms that the simplifier saw. `holds` says what is known of their TCCs. */
  ofSightings(seen: ReadonlyMap<Term, number>, holds: (formula: Term) => boolean, relied: Set<Decl>): Term[] {
    const found: Term[] = []
    for (const [term, place] of seen) {
      if (!isInformative(term)) continue
      const facts = this.factsOf(term, relied).filter((fact) => !hasConnective(fact))
      if (facts.length && (place === TYPED || this.obligationsOf(term, relied).every(holds))) found.push(...facts)
    }
    return found
  }

  /** Formulas that hold if this one is well typed. */
  within(formula: Term, relied: Set<Decl>): readonly Term[] {
    return this.lookUp(this.ofFormulas, formula, relied, (support) => this.gather(formula, support))
  }

  /** More formulas that hold if this one is well typed: its calls have their arguments in their domains. */
  domainsWithin(formula: Term): Term[] {
    const found: Term[] = []
    forEachGuarded(formula, (term, guards) => {
      for (const fact of domainFacts(term)) found.push(guards.length ? implies(conjunction(guards), fact) : fact)
    })
    return found
  }

  private gather(formula: Term, relied: Set<Decl>): Term[] {
    const found: Term[] = []
    forEachGuarded(formula, (term, guards) => {
      if (!isInformative(term) && !isPlainSum(term)) return
      this.poll()
      const facts = this.factsOf(term, relied)
      const divisor = operandsOf(term, '/')?.[1]
      if (divisor && divisor.kind !== 'numeral') facts.push(isNonzero(divisor))
      if (facts.length && guards.length && (!isSmall(term) || this.obligationsOf(term, relied).length))
        found.push(implies(conjunction(guards), conjunction(facts)))
      else found.push(...facts)
    })
    return found
  }

  private lookUp<T>(table: Table<T>, term: Term, relied: Set<Decl>, compute: (support: Set<Decl>) => T): T {
    const entry = remember(table, term, () => {
      const support = new Set<Decl>()
      return { value: compute(support), support }
    })
    for (const decl of entry.support) relied.add(decl)
    return entry.value
  }
}
