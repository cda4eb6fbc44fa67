/**
 * Finding values for a pattern's variables, and for the formals of a generic declaration, that make it a given term.
 * A match is a proposal: the instance may differ from the term by beta reduction, arithmetic and the actuals of `=`,
 * and the values have the variables' types only up to TCCs.
 */
import { argumentListsOf, headOf, lambda, leavesOf, operatorOf, spread, tupleOf } from './build'
import type { FormalDecl } from './declarations'
import { termsEqual, typesEqual } from './equality'
import { freeVariables, isClosed, isGeneric, mentions } from './free'
import { cancelAddends, solveFor, type Arithmetic, type Subproblem } from './match-arithmetic'
import {
  abstract,
  correspondingParts,
  enter,
  independentOf,
  outline,
  TOP,
  unwrapLike,
  type Binders,
} from './match-shapes'
import { Firmness, Match } from './match-result'
import { applyReduced, formalNamedBy } from './substitution'
import { commonSupertype, compatible, maximalType } from './subtypes'
import { isTerm, type Actual, type Application, type Constant, type Term, type Variable } from './terms'
import { childrenOf, someSubterm } from './traverse'
import { structureOf, type Type } from './types'
import { functionTypeOf, isNumeric, typeOf } from './typing'
import { ignoresActual } from './uniform'

export { Match, type Arithmetic }

type Result = Match | undefined

const withoutCoercion = (term: Term): Term =>
  term.kind === 'application' && term.hint?.style === 'coercion' ? withoutCoercion(term.args[0]) : term

/** The arguments of a call, joined into a tuple or taken out of one so that they are as many as the pattern's. */
function argumentsAs(pattern: Application, { args }: Application): readonly Term[] {
  const count = pattern.args.length
  if (count === 1) return [tupleOf(args)]
  const type = args.length === 1 ? structureOf(typeOf(args[0])) : undefined
  return type?.kind === 'tuple-type' && type.parts.length === count ? spread(args, count) : args
}

export class Matcher {
  constructor(
    readonly variables: readonly Variable[],
    readonly formals: readonly FormalDecl[] = [],
    private readonly arithmetic?: Arithmetic,
  ) {}

  /** Extends `from`. The term may have free variables of its own. */
  match(pattern: Term, term: Term, from = Match.NONE): Result {
    return this.term(pattern, term, TOP, from)
  }

  /** Gives a variable a value, and the formals in its type what that implies. */
  assign(variable: Variable, value: Term, from = Match.NONE): Result {
    return this.fit(variable.type, typeOf(value), from, Firmness.fits)?.with(variable, value)
  }

  /** Adds what the types of the values tell, as the `n` of `i: below(n)`. Nothing where a formal is still unknown. */
  complete(match: Match): Result {
    const isOpen = (): boolean => [...this.variables, ...this.formals].some((key) => !match.get(key))
    for (const variable of match.variables.reverse()) {
      if (!isOpen()) return match
      if (!this.isFlexible(variable.type)) continue
      for (let type = typeOf(match.get(variable)!); ; type = type.base) {
        const found = this.type(variable.type, type, TOP, match)
        if (found) match = found
        if (found || type.kind !== 'subtype') break
      }
    }
    return this.formals.every((formal) => match.get(formal)) ? match : undefined
  }

  /** The values of the formals, for a match that is complete. */
  actuals(match: Match): Actual[] {
    return this.formals.map((formal) => match.get(formal)!)
  }

  private isFlexible(node: Actual): boolean {
    return (this.formals.length > 0 && isGeneric(node)) || freeVariables(node).some((v) => this.variables.includes(v))
  }

  private term(written: Term, given: Term, binders: Binders, match: Result): Result {
    if (!match) return undefined
    const [pattern, term] = [withoutCoercion(written), withoutCoercion(given)]
    if (isClosed(pattern) && !this.isFlexible(pattern) && termsEqual(pattern, term)) return match
    return this.structure(pattern, term, binders, match) ?? this.number(pattern, term, binders, match)
  }

  private terms(patterns: readonly Term[], terms: readonly Term[], binders: Binders, match: Result): Result {
    if (patterns.length !== terms.length) return undefined
    for (let i = 0; match && i < patterns.length; i++) match = this.term(patterns[i], terms[i], binders, match)
    return match
  }

  private structure(pattern: Term, term: Term, binders: Binders, match: Match): Result {
    switch (pattern.kind) {
      case 'variable':
        return this.variable(pattern, term, binders, match)
      case 'constant':
        return this.constant(pattern, term, binders, match)
      case 'numeral':
        return termsEqual(pattern, term) ? match : undefined
      case 'application':
        return this.application(pattern, term, binders, match)
      case 'binder': {
        if (term.kind !== 'binder' || term.binder !== pattern.binder) return undefined
        const inner = enter(binders, pattern.variables, term.variables)
        return (
          inner &&
          this.term(pattern.body, term.body, inner, this.bindings(pattern.variables, term.variables, inner, match))
        )
      }
      case 'cases': {
        if (term.kind !== 'cases' || term.branches.length !== pattern.branches.length) return undefined
        if (pattern.branches.some(({ constructor }, i) => constructor.decl !== term.branches[i].constructor.decl))
          return undefined
        const [ours, theirs] = [pattern, term].map(({ branches }) => branches.flatMap(({ variables }) => variables))
        return this.terms(childrenOf(pattern), childrenOf(term), enter(binders, ours, theirs)!, match)
      }
      case 'record': {
        if (term.kind !== 'record' || term.fields.length !== pattern.fields.length) return undefined
        const values = pattern.fields.flatMap(({ label }) => term.get(label) ?? [])
        return this.terms(childrenOf(pattern), values, binders, match)
      }
      default:
        return outline(pattern) === outline(term)
          ? this.terms(childrenOf(pattern), childrenOf(term), binders, match)
          : undefined
    }
  }

  private variable(pattern: Variable, term: Term, binders: Binders, match: Match): Result {
    const depth = binders.pattern.lastIndexOf(pattern)
    if (depth >= 0) return binders.term[depth] === term ? match : undefined
    if (binders.term.some((bound) => mentions(term, bound))) return undefined
    if (!this.variables.includes(pattern)) return pattern === term ? match : undefined
    const known = match.get(pattern)
    if (!known) return this.assign(pattern, term, match)
    return this.isSame(withoutCoercion(known), term) ? match : undefined
  }

  private isSame(a: Term, b: Term): boolean {
    if (termsEqual(a, b)) return true
    if (!this.arithmetic || (a.kind === 'numeral' && b.kind === 'numeral')) return false
    return typesEqual(maximalType(typeOf(a)), maximalType(typeOf(b))) && this.arithmetic.equal(a, b)
  }

  private constant(pattern: Constant, term: Term, binders: Binders, match: Result): Result {
    const { decl } = pattern
    if (match && decl.role === 'formal' && this.formals.includes(decl)) {
      const known = match.get(decl) as Term | undefined
      if (known) return termsEqual(known, term) ? match : undefined
      if (binders.term.some((bound) => mentions(term, bound))) return undefined
      return this.fit(decl.type, typeOf(term), match, Firmness.fits)?.with(decl, term)
    }
    if (term.kind !== 'constant' || term.decl !== decl) return undefined
    if (decl.builtin) return match
    for (const [i, actual] of pattern.actuals.entries()) {
      match = ignoresActual(decl, i)
        ? this.fit(actual as Type, term.actuals[i] as Type, match, Firmness.fits)
        : this.actual(actual, term.actuals[i], binders, match)
    }
    return match
  }

  private application(pattern: Application, term: Term, binders: Binders, match: Match): Result {
    const abstracted = this.abstraction(pattern, term, binders, match)
    if (abstracted) return abstracted
    if (term.kind === 'application') {
      const head = this.structure(pattern.fn, term.fn, binders, match)
      const found = head && this.terms(pattern.args, argumentsAs(pattern, term), binders, head)
      if (found) return found
    }
    const operator = operatorOf(pattern)
    if (operator === 'AND' || operator === 'OR') {
      const leaves = leavesOf(pattern, operator)
      return leaves.length > 2 ? this.terms(leaves, leavesOf(term, operator), binders, match) : undefined
    }
    const parts = operator && isNumeric(term) ? solveFor(pattern, term, this.arithmetic) : undefined
    return parts && this.subproblems(parts, binders, match)
  }

  private subproblems(parts: readonly Subproblem[], binders: Binders, match: Result): Result {
    return parts.reduce((found, [pattern, term]) => this.term(pattern, term, binders, found), match)
  }

  /** An unknown function of distinct bound variables matches any term that mentions no other bound variable. */
  private abstraction(pattern: Application, term: Term, binders: Binders, match: Match): Result {
    const head = headOf(pattern)
    if (head.kind !== 'variable' || !this.variables.includes(head) || binders.pattern.includes(head)) return undefined
    const lists = argumentListsOf(pattern).map((args) =>
      args.map((arg) => binders.term[binders.pattern.lastIndexOf(arg as Variable)]),
    )
    const all = lists.flat()
    if (all.some((variable, i) => !variable || all.indexOf(variable) < i)) return undefined
    const known = match.get(head)
    if (known) return termsEqual(lists.reduce(applyReduced, known), term) ? match : undefined
    const [first] = argumentListsOf(pattern)
    const partOfDomain = !typesEqual(
      functionTypeOf(head).domain,
      functionTypeOf(lambda(first as Variable[], head)).domain,
    )
    return this.variable(
      head,
      lists.reduceRight((body, variables) => abstract(variables, body, partOfDomain), term),
      binders,
      match,
    )
  }

  /** Two numbers that differ in form may still be equal, or share addends. */
  private number(pattern: Term, term: Term, binders: Binders, match: Match): Result {
    if (!this.arithmetic || pattern.kind === 'variable' || (pattern.kind === 'numeral' && term.kind === 'numeral'))
      return undefined
    if (!isNumeric(pattern) || !isNumeric(term)) return undefined
    const value = this.valueOf(pattern, binders, match)
    if (value) return this.arithmetic.equal(value, term) ? match : undefined
    if (operatorOf(pattern) !== '+') return undefined
    const rest = cancelAddends(pattern, term, (addend) => this.valueOf(addend, binders, match))
    return rest && this.subproblems([rest], binders, match)
  }

  /** The instance of a pattern in which nothing is unknown any more. */
  private valueOf(pattern: Term, binders: Binders, match: Match): Term | undefined {
    if (freeVariables(pattern).some((v) => this.variables.includes(v) && !binders.pattern.includes(v) && !match.get(v)))
      return undefined
    if (isGeneric(pattern) && this.formals.some((formal) => !match.get(formal))) return undefined
    if (someSubterm(pattern, (part) => part.kind === 'binder')) return undefined
    return match.substitution(this.formals).bindAll(binders.pattern, binders.term).term(pattern)
  }

  private actual(pattern: Actual, actual: Actual, binders: Binders, match: Result): Result {
    if (isTerm(pattern)) return isTerm(actual) ? this.term(pattern, actual, binders, match) : undefined
    return isTerm(actual) ? undefined : this.type(pattern, actual, binders, match)
  }

  private bindings(
    patterns: readonly Variable[],
    variables: readonly Variable[],
    binders: Binders,
    match: Result,
  ): Result {
    return patterns.reduce((found, { type }, i) => this.type(type, variables[i].type, binders, found), match)
  }

  private formalOf(pattern: Type): FormalDecl | undefined {
    const formal = formalNamedBy(pattern)
    return formal && this.formals.includes(formal) ? formal : undefined
  }

  /** The types have to be the same. */
  private type(pattern: Type, type: Type, binders: Binders, match: Result): Result {
    if (!match) return undefined
    if (isClosed(pattern) && !this.isFlexible(pattern)) return typesEqual(pattern, type) ? match : undefined
    const formal = this.formalOf(pattern)
    if (formal) {
      if (binders.term.some((bound) => mentions(type, bound))) return undefined
      return this.bindFormal(formal, pattern, type, match, Firmness.exact)
    }
    switch (pattern.kind) {
      case 'base-type':
        if (type.kind !== pattern.kind || type.decl !== pattern.decl) return undefined
        return pattern.actuals.reduce<Result>(
          (found, actual, i) => this.actual(actual, type.actuals[i], binders, found),
          match,
        )
      case 'subtype':
        if (type.kind !== pattern.kind) return undefined
        return this.type(pattern.base, type.base, binders, this.term(pattern.predicate, type.predicate, binders, match))
      case 'function-type': {
        if (type.kind !== pattern.kind) return undefined
        const inner = enter(binders, [pattern.param], [type.param])!
        return this.type(pattern.range, type.range, inner, this.type(pattern.domain, type.domain, binders, match))
      }
      default: {
        const [ours, theirs] = correspondingParts(pattern, type) ?? []
        return ours && theirs && this.bindings(ours, theirs, enter(binders, ours, theirs)!, match)
      }
    }
  }

  /** The types have to be of one shape. */
  private fit(pattern: Type, given: Type, match: Result, firmness: number): Result {
    if (!match) return undefined
    if (!this.formals.length || !isGeneric(pattern)) return compatible(pattern, given) ? match : undefined
    const formal = this.formalOf(pattern)
    if (formal) return this.bindFormal(formal, pattern, given, match, firmness)
    const type = structureOf(given)
    switch (pattern.kind) {
      case 'subtype':
        return this.fit(pattern.base, unwrapLike(pattern, given), match, firmness)
      case 'base-type':
        if (type.kind !== pattern.kind || type.decl !== pattern.decl) return undefined
        return pattern.actuals.reduce<Result>((found, actual, i) => {
          if (isTerm(actual)) return this.actual(actual, type.actuals[i], TOP, found) ?? found
          return this.fit(
            actual,
            type.actuals[i] as Type,
            found,
            type.decl.datatype?.positive[i] ? firmness : Firmness.domain,
          )
        }, match)
      case 'function-type':
        if (type.kind !== pattern.kind) return undefined
        return this.fit(
          pattern.range,
          independentOf([type.param], type.range),
          this.fit(pattern.domain, type.domain, match, Firmness.domain),
          firmness,
        )
      default: {
        const [ours, theirs] = correspondingParts(pattern, type) ?? []
        return (
          theirs &&
          ours?.reduce<Result>(
            (found, part, i) => this.fit(part.type, independentOf(theirs, theirs[i].type), found, firmness),
            match,
          )
        )
      }
    }
  }

  private bindFormal(formal: FormalDecl, pattern: Type, type: Type, match: Match, firmness: number): Result {
    const entry = match.entry(formal)
    const known = entry?.value as Type | undefined
    if (known && !compatible(known, type)) return undefined
    if (!entry || entry.firmness < firmness) {
      const bound = match.with(formal, type, firmness)
      return pattern.kind === 'subtype' ? this.fit(pattern.base, type, bound, Firmness.fits) : bound
    }
    if (firmness === Firmness.exact) return typesEqual(known!, type) ? match : undefined
    return entry.firmness === Firmness.fits ? match.with(formal, commonSupertype(known!, type), firmness) : match
  }
}
