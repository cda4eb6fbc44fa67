/**
 * Raising the TCCs of a typed term as PVS does: in its order and wording, and without those that it omits. Whether the
 * term is well typed is for `strict/` to decide afterwards.
 */
import {
  and,
  apply,
  conjunction,
  disjunction,
  exists,
  forall,
  not,
  operatorOf,
  spread,
  tupleOf,
} from '../../logic/build'
import { BOOL, TRUE } from '../../logic/builtins'
import type { TccKind, TccOrigin } from '../../logic/declarations'
import { termsEqual } from '../../logic/equality'

import { fieldTypeOf, substitute } from '../../logic/substitution'
import { compatible, maximalType } from '../../logic/subtypes'
import {
  Constant,
  Variable,
  type Actual,
  type Application,
  type Binder,
  type Cases,
  type Term,
} from '../../logic/terms'
import {
  structureOf,
  withAlias,
  type FunctionType,
  type RecordType,
  type TupleType,
  type Type,
} from '../../logic/types'
import { equation, functionTypeOf, rangeAt, typeOf } from '../../logic/typing'
import { printTerm, printType } from '../../logic/printer'
import { SourceError, type Span } from '../../syntax/tree'
import type { Obligation } from '../api'
import { Inhabitation } from '../nonempty'
import { Notes, type CondUse } from '../notes'
import type { Place } from '../place'
import { judgementsAt } from '../strict/derivation'
import type { Parametric } from '../strict/instances'
import { assuming, binding, close, isAssumed, universalClosure, variablesOf, type Conditions } from './conditions'
import { checkInstance } from './instances'
import type { Recursion } from './recursion'
import { Subtyping, typeEquality } from './subtyping'
import { isTrivial } from './trivial'
import { checkBindings, checkType } from './types'
import { checkUpdate } from './updates'
import type { Visitor } from './visitor'
import { boundNames, nameApart, normalizedType, quantifiedApart, withActualsShown } from './wording'

export class Walk implements Visitor {
  /** In the order of their numbers: arguments come before their operator, except in a recursive definition. */
  readonly obligations: Obligation[] = []
  readonly subtyping: Subtyping
  readonly inhabitation: Inhabitation
  /** Set inside a recursive definition or judgement. */
  recursion?: Recursion
  /** The kind of the TCCs for subtypes. */
  subtypeKind: TccKind = 'subtype'
  /** The innermost expression around the walk that stands in the text. */
  span?: Span
  private open: readonly Variable[] = []

  /** A proof omits some conditions that a declaration is asked to show: see `Subtyping`. */
  constructor(
    readonly place: Place,
    readonly notes = new Notes(),
    readonly inProof = false,
  ) {
    const judgements = judgementsAt(place)
    this.subtyping = new Subtyping(place, judgements, inProof)
    this.inhabitation = new Inhabitation(place, judgements)
  }

  /** Raises the conjunction of the formulas, without those that are among the conditions. */
  raise(formulas: readonly Term[], conditions: Conditions, origin: Omit<TccOrigin, 'span'>): void {
    // A declaration is asked for an assumption even under that very condition.
    const open =
      origin.kind === 'assuming' && !this.inProof
        ? formulas
        : formulas.filter((formula) => !isAssumed(formula, conditions))
    if (open.every(isTrivial) || (!this.inProof && open.some(isTrivial))) return
    const names = new Set(variablesOf(conditions).map(({ name }) => name))
    const shown = conjunction(open.map((formula) => quantifiedApart(formula, names)))
    const claim = { formula: withActualsShown(shown, this.place.context.theory), conditions }
    const general = this.recursion?.generalize(claim.formula, conditions) ?? claim
    const mayBeDropped = (type: Type): boolean =>
      new Inhabitation(this.place.recording(undefined), judgementsAt(this.place), true).holds(type)
    const formula = close(general.formula, general.conditions, mayBeDropped)
    this.add(universalClosure(formula, this.open, true), origin)
  }

  strictly(): void {}

  instance(owner: Parametric, actuals: readonly Actual[], conditions: Conditions): void {
    checkInstance(this, owner, actuals, conditions)
  }

  /** Runs checks in which the variables are free: a TCC binds those that it mentions. */
  withOpen(variables: readonly Variable[], check: () => void): void {
    this.open = variables
    check()
    this.open = []
  }

  /** Whether the check would raise nothing. */
  needsNoProof(check: (trial: Walk) => void): boolean {
    const trial = Object.assign(new Walk(this.place, this.notes, this.inProof), {
      span: this.span,
      recursion: this.recursion,
    })
    check(trial)
    return !trial.obligations.length
  }

  /** Raises a judgement's own claim, however plain it is. */
  claim(formulas: readonly Term[], variables: readonly Variable[], origin: Omit<TccOrigin, 'span'>): void {
    const formula = forall(variables, withActualsShown(conjunction(formulas), this.place.context.theory))
    this.add(universalClosure(formula, this.open, true), origin)
  }

  private add(formula: Term, origin: Omit<TccOrigin, 'span'>): void {
    this.obligations.push({ formula, origin: { ...origin, span: this.span } })
  }

  /** With `unfolded`, the TCC shows the type's definition in place of its name. */
  requireNonempty(type: Type, conditions: Conditions, unfolded = false): void {
    // PVS takes a name that was declared nonempty at its word, whatever its arguments are.
    if (type.alias?.decl?.nonempty && type.alias.args.length && !this.inProof) return
    if (this.inhabitation.holds(type)) return
    const shown = normalizedType(unfolded ? withAlias(type, undefined) : type)
    const formula = exists([new Variable(nameApart('x', boundNames(shown)), shown)], TRUE)
    this.raise([formula], conditions, { kind: 'existence', subject: printType(type), expected: type })
  }

  /** Requires a well-typed term to have the type. With `shaped`, its parts have been checked against that type's. */
  require(term: Term, expected: Type, conditions: Conditions, shaped = false): void {
    if (!compatible(typeOf(term), expected)) {
      const message = `Expected ${printType(expected)}, but ${printTerm(term)} has type ${printType(typeOf(term))}`
      throw new SourceError(message, this.span ?? { start: 0, end: 0 })
    }
    const missing = this.subtyping.missing(term, expected, shaped)
    if (missing.length) this.raise(missing, conditions, { kind: this.subtypeKind, subject: term, expected })
  }

  /** As `require`, but of each branch of a conditional. */
  requireOfParts(term: Term, expected: Type, conditions: Conditions): void {
    if (term.kind === 'if' && !this.subtyping.hasType(term, expected)) {
      this.requireOfParts(term.then, expected, assuming(term.test, conditions))
      this.requireOfParts(term.otherwise, expected, assuming(not(term.test), conditions))
    } else {
      this.require(term, expected, conditions)
    }
  }

  /** Checks the term and all of its parts, and that it has the expected type. */
  term(term: Term, expected: Type | undefined, conditions: Conditions): void {
    const around = this.span
    this.span = this.notes.spanOf(term, around)
    const written = this.notes.beforeNormalizing.get(term)
    if (written) {
      this.term(written, undefined, conditions)
      if (expected) this.requireOfParts(term, expected, conditions)
    } else {
      this.visit(term, expected, conditions)
    }
    this.span = around
  }

  /** Checks arguments against a function's domain. */
  arguments(args: readonly Term[], domain: Type, conditions: Conditions): void {
    if (args.length === 1) return this.term(args[0], domain, conditions)
    this.items(args, structureOf(domain), conditions)
    if (domain.kind === 'subtype') this.require(tupleOf(args), domain, conditions, true)
  }

  /** Checks the terms inside a type that the text spells out. */
  type(type: Type, conditions: Conditions): void {
    checkType(this, type, conditions)
  }

  private items(items: readonly Term[], type: Type, conditions: Conditions): void {
    if (type.kind !== 'tuple-type' || type.parts.length !== items.length)
      return this.require(tupleOf(items), type, conditions)
    items.forEach((item, i) => this.term(item, substitute(type.parts[i].type, type.parts, items), conditions))
  }

  private visit(term: Term, expected: Type | undefined, conditions: Conditions): void {
    let shaped = false
    const isBranching = term.kind === 'if' || term.kind === 'cases'
    if (!this.notes.hasText && !isBranching && 'declared' in term && term.declared) this.type(term.declared, conditions)
    switch (term.kind) {
      case 'if':
        return this.conditional(term, expected ?? maximalType(typeOf(term)), conditions)
      case 'cases':
        return this.cases(term, expected ?? maximalType(typeOf(term)), conditions)
      case 'application':
        if (term.fn.kind === 'binder') return this.redex(term, term.fn, expected, conditions)
        this.application(term, conditions)
        break
      case 'binder':
        shaped = this.binder(term, expected, conditions)
        break
      case 'variable':
        if (term === this.recursion?.self) this.recursion.call(this, term, conditions)
        break
      case 'constant':
        checkInstance(this, term.decl, term.actuals, conditions)
        break
      case 'projection':
      case 'field':
        this.term(term.target, undefined, conditions)
        break
      case 'tuple':
      case 'record': {
        const type =
          term.declared ?? (expected && compatible(typeOf(term), expected) ? structureOf(expected) : undefined)
        shaped = !!expected && type === structureOf(expected)
        if (term.kind === 'record') {
          for (const { label, value } of term.fields)
            this.term(value, type && fieldTypeOf(type as RecordType, label, term), conditions)
        } else if (type) this.items(term.items, type as TupleType, conditions)
        else for (const item of term.items) this.term(item, undefined, conditions)
        break
      }
      case 'update':
        this.term(term.target, undefined, conditions)
        checkUpdate(this, term, conditions)
    }
    if (expected) this.require(term, expected, conditions, shaped)
  }

  private application(term: Application, conditions: Conditions): void {
    const [left, right] = term.args
    const operator = operatorOf(term)
    if (operator === 'AND' || operator === 'IMPLIES' || operator === 'OR' || operator === 'WHEN') {
      const [first, second] = operator === 'WHEN' ? [right, left] : [left, right]
      this.term(first, BOOL, conditions)
      return this.term(second, BOOL, assuming(operator === 'OR' ? not(first) : first, conditions))
    }
    if (this.recursion?.isCall(term)) return this.recursion.call(this, term, conditions)
    const start = this.obligations.length
    this.term(term.fn, undefined, conditions)
    const ofOperator = this.recursion?.isDefinition ? [] : this.obligations.splice(start)
    this.arguments(term.args, functionTypeOf(term.fn).domain, conditions)
    this.obligations.push(...ofOperator)
  }

  /** A LET, or another lambda applied: its body need only be well typed for these arguments. */
  private redex(term: Application, fn: Binder, expected: Type | undefined, conditions: Conditions): void {
    const { variables, body } = fn
    let inner = checkBindings(this, variables, conditions, true)
    const values = spread(term.args, variables.length)
    const start = this.obligations.length
    this.arguments(term.args, functionTypeOf(fn).domain, conditions)
    if (term.hint?.style === 'coercion') return expected && this.require(term, expected, conditions)
    const ofValues = this.recursion?.isDefinition ? this.obligations.splice(start) : []
    for (const [i, variable] of variables.entries()) inner = assuming(equation(variable, values[i]), inner)
    const range = this.notes.ranges.get(fn)
    if (range) this.term(body, range, inner)
    this.term(body, expected, inner)
    this.obligations.push(...ofValues)
  }

  /** Gives whether the lambda was checked against the structure of the expected type. */
  private binder(term: Binder, expected: Type | undefined, conditions: Conditions): boolean {
    const inner = checkBindings(this, term.variables, conditions, true)
    const declared = this.notes.ranges.get(term)
    if (declared) this.type(declared, inner)
    if (term.binder !== 'lambda' || declared || !expected || !compatible(typeOf(term), expected)) {
      this.term(term.body, term.binder === 'lambda' ? declared : BOOL, inner)
      return false
    }
    const type = structureOf(expected) as FunctionType
    this.term(term.body, rangeAt(type, term.variables), inner)
    const domains = typeEquality(functionTypeOf(term).domain, type.domain)
    this.raise(domains, conditions, { kind: this.subtypeKind, subject: term, expected })
    return true
  }

  private conditional(term: Term & { kind: 'if' }, expected: Type, conditions: Conditions): void {
    const cond = this.notes.conds.get(term)
    if (cond) return this.cond(term, cond, expected, conditions)
    this.term(term.test, BOOL, conditions)
    this.term(term.then, expected, assuming(term.test, conditions))
    this.term(term.otherwise, expected, assuming(not(term.test), conditions))
  }

  private cond(term: Term, { branches, otherwise }: CondUse, expected: Type, conditions: Conditions): void {
    const tests = branches.map(({ test }) => test)
    let failed = conditions
    for (const { test, value } of branches) {
      this.term(test, BOOL, conditions)
      this.term(value, expected, assuming(test, conditions))
      failed = assuming(not(test), failed)
    }
    if (otherwise) this.term(otherwise, expected, failed)
    const overlaps = tests.flatMap((test, i) => tests.slice(i + 1).map((other) => not(and(test, other))))
    if (!areDistinctValues(tests)) this.raise(overlaps, conditions, { kind: 'cond-disjoint', subject: term })
    if (!otherwise) this.raise([disjunction(tests)], conditions, { kind: 'cond-coverage', subject: term })
  }

  private cases(term: Cases, expected: Type, conditions: Conditions): void {
    const { subject, branches, otherwise } = term
    const { decl, actuals } = branches[0].constructor
    const recognized = (constructor: typeof decl): Term =>
      apply(new Constant(constructor.constructs!.recognizer, actuals), [subject])
    this.term(subject, functionTypeOf(new Constant(decl.constructs!.recognizer, actuals)).domain, conditions)
    let unmatched = conditions
    for (const { constructor, variables, body } of branches) {
      const pattern = variables.length ? apply(constructor, variables) : constructor
      this.term(body, expected, assuming(equation(subject, pattern), binding(variables, conditions)))
      unmatched = assuming(not(recognized(constructor.decl)), unmatched)
    }
    if (otherwise) return this.term(otherwise, expected, unmatched)
    const isCovered = (other: typeof decl): boolean => branches.some(({ constructor }) => constructor.decl === other)
    const left = decl
      .constructs!.datatype.constructors.map((constructor) => constructor.decl)
      .filter((other) => !isCovered(other))
    if (!left.length || branches.some(({ constructor }) => this.isBuiltBy(subject, constructor))) return
    this.raise([not(disjunction(left.map(recognized)))], conditions, { kind: 'cases', subject: term })
  }

  private isBuiltBy(subject: Term, constructor: Constant): boolean {
    const type = typeOf(constructor)
    return this.subtyping.hasType(subject, type.kind === 'function-type' ? type.range : type)
  }
}

/** Whether the tests compare one term with different numerals or constructors, so that no two can hold. */
function areDistinctValues(tests: readonly Term[]): boolean {
  const sides = tests.map((test) => (operatorOf(test) === '=' ? (test as Application).args : undefined))
  const values = sides.map((pair) => {
    if (!pair || !sides[0] || !termsEqual(pair[0], sides[0][0])) return undefined
    const value = pair[1]
    return value.kind === 'numeral'
      ? value.value.toString()
      : value.kind === 'constant'
        ? value.decl.constructs
        : undefined
  })
  return values.every((value) => value !== undefined) && new Set(values).size === values.length
}
