/**
 * The typing rules, applied to a finished term. They see no source text, and skip nothing because of who wrote it: every
 * term in every type and actual is visited. The result is a list of demands, and the term is well typed if they hold.
 */
import { apply, conjunction, disjunction, exists, GUARDING, not, operatorOf, spread, tupleOf } from '../../logic/build'
import { BOOL, TRUE } from '../../logic/builtins'
import type { Decl, TccKind } from '../../logic/declarations'
import { freeVariables } from '../../logic/free'
import { identical } from '../../logic/identity'
import { printTerm, printType } from '../../logic/printer'
import { renamed } from '../../logic/shape'
import { fieldTypeOf, substitute } from '../../logic/substitution'
import { compatible, maximalType } from '../../logic/subtypes'
import { Binder, Constant, Variable } from '../../logic/terms'
import type { Actual, Application, Branch, Cases, Conditional, RecordLiteral, Term, Tuple } from '../../logic/terms'
import { structureOf, type FunctionType, type RecordType, type Type } from '../../logic/types'
import { equation, functionTypeOf, rangeAt, sharedBranchType, typeOf } from '../../logic/typing'
import { SourceError } from '../../syntax/tree'
import { Judgements, type Checks } from '../judgements'
import { Inhabitation } from '../nonempty'
import { assuming, binding, isAssumed, variablesOf, type Conditions } from '../obligations/conditions'
import type { Recursion } from '../obligations/recursion'
import { Subtyping, typeEquality } from '../obligations/subtyping'
import { isTrivial } from '../obligations/trivial'
import { checkUpdate } from '../obligations/updates'
import type { Visitor } from '../obligations/visitor'
import type { Place } from '../place'
import type { Demand } from './demand'
import { deriveInstance, type Parametric } from './instances'
import { deriveInhabited, deriveType } from './types'

export interface Choices {
  /** Where two derivations are possible, the first is taken if all of its demands are easy. */
  isEasy(demand: Demand): boolean
  /** Whether the last test of a COND is shown to hold and then assumed for the last value, as in PVS's TCCs. */
  readonly followsCond?: boolean
}

const NOTHING_IS_EASY: Choices = { isEasy: () => false }

/** A term that no TCC could make well typed. */
export function malformed(message: string): never {
  throw new SourceError(message, { start: 0, end: 0 })
}

export class Derivation implements Visitor {
  readonly demands: Demand[] = []
  /** How often something was asked, even if a condition gave it at once. A part that adds nothing needs no context. */
  asked = 0
  /** Set inside a recursive or inductive definition, or a recursive judgement. */
  recursion?: Recursion
  subtypeKind: TccKind = 'subtype'
  readonly judgements: Judgements
  readonly subtyping: Subtyping
  /** The variables that are free in what is being checked. A binder inside must not bind one of them again. */
  private readonly outside = new Set<Variable>()

  constructor(
    readonly place: Place,
    readonly choices = NOTHING_IS_EASY,
    readonly inProof = false,
  ) {
    this.judgements = judgementsAt(place)
    this.subtyping = new Subtyping(place, this.judgements, inProof)
  }

  /** Lets the variables of these terms and types stay free in the demands. Their own types are taken as checked. */
  allowing(...nodes: readonly (Actual | undefined)[]): this {
    for (const node of nodes) for (const variable of node ? freeVariables(node) : []) this.outside.add(variable)
    return this
  }

  /** A derivation of a part, whose demands and grounds count only once they are given to `adopt`. */
  attempt(derive: (part: Derivation) => void): Derivation {
    const part = new Derivation(this.place.recording(new Set()), this.choices, this.inProof)
    Object.assign(part, { recursion: this.recursion, subtypeKind: this.subtypeKind, outside: this.outside })
    derive(part)
    return part
  }

  adopt(part: Derivation): void {
    this.demands.push(...part.demands)
    this.asked += part.asked
    this.place.rely(part.grounds)
  }

  get grounds(): Decl[] {
    return [...(this.place.relied ?? [])]
  }

  /** Each formula may need those before it to be well typed. */
  raise(formulas: readonly Term[], conditions: Conditions, origin: Demand['origin']): void {
    if (formulas.every(isTrivial)) return
    this.asked++
    const open = formulas.filter((formula) => !isAssumed(formula, conditions))
    if (open.every(isTrivial)) return
    const claim = conjunction(open)
    const general = this.recursion?.generalize(claim, conditions) ?? { formula: claim, conditions }
    this.demands.push({ claim: general.formula, conditions: general.conditions, origin })
  }

  strictly(check: () => void): void {
    check()
  }

  type(type: Type, conditions: Conditions): void {
    deriveType(this, type, conditions)
  }

  /** The types that the demands are about come from declarations, so those are among the grounds. */
  instance(owner: Parametric, actuals: readonly Actual[], conditions: Conditions): void {
    const isTyped = 'kind' in owner && (owner.kind === 'type' || (owner.kind === 'const' && owner.role !== 'skolem'))
    this.place.rely(isTyped ? [owner] : owner.formals)
    deriveInstance(this, owner, actuals, conditions)
  }

  requireNonempty(type: Type, conditions: Conditions): void {
    if (new Inhabitation(this.place, this.judgements).holds(type) || deriveInhabited(this, type, conditions)) return
    const origin = { kind: 'existence', subject: printType(type), expected: type } as const
    this.raise([exists([new Variable('x', type)], TRUE)], conditions, origin)
  }

  /** Requires a well-typed term to have a well-formed type. With `shaped`, its parts have been checked against it. */
  require(term: Term, expected: Type, conditions: Conditions, shaped = false): void {
    this.requireSort(term, expected)
    const missing = this.subtyping.missing(term, expected, shaped)
    this.raise(missing, conditions, { kind: this.subtypeKind, subject: term, expected })
  }

  /** As `require`, but of each branch of a conditional. */
  requireOfParts(term: Term, expected: Type, conditions: Conditions): void {
    if (term.kind !== 'if' || this.subtyping.hasType(term, expected)) return this.require(term, expected, conditions)
    this.requireOfParts(term.then, expected, assuming(term.test, conditions))
    this.requireOfParts(term.otherwise, expected, assuming(not(term.test), conditions))
  }

  /** Checks the term and all of its parts, and that it has the expected type, which is well formed. */
  term(term: Term, expected: Type | undefined, conditions: Conditions): void {
    let shaped = false
    switch (term.kind) {
      case 'if':
      case 'cases':
        return this.branching(term, expected, conditions)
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
        this.instance(term.decl, term.actuals, conditions)
        break
      case 'projection':
      case 'field':
        this.term(term.target, undefined, conditions)
        if (!hasPart(structureOf(typeOf(term.target)), term)) malformed(`${printTerm(term.target)} has no such part`)
        break
      case 'tuple':
      case 'record':
        shaped = this.literal(term, expected, conditions)
        break
      case 'update':
        this.term(term.target, undefined, conditions)
        this.annotation(term.declared, [expected, typeOf(term.target)], conditions)
        checkUpdate(this, term, conditions)
    }
    if (expected) this.require(term, expected, conditions, shaped)
  }

  arguments(args: readonly Term[], domain: Type, conditions: Conditions): void {
    if (args.length === 1) return this.term(args[0], domain, conditions)
    this.items(args, structureOf(domain), conditions)
    if (domain.kind === 'subtype') this.require(tupleOf(args), domain, conditions, true)
  }

  /** Checks the types of the variables, and gives the conditions under them. `known` types are well formed. */
  bind(variables: readonly Variable[], conditions: Conditions, known: readonly Type[] = []): Conditions {
    variables.forEach((variable, i) => {
      this.annotation(variable.type, [known[i], variables[i - 1]?.type], conditions)
      conditions = binding([variable], conditions)
    })
    return conditions
  }

  /** The variables, or new ones if one of them is in use here: a guard about the outer one says nothing of the inner. */
  apart(variables: readonly Variable[], conditions: Conditions): readonly Variable[] {
    const taken = variablesOf(conditions)
    const clashes = (variable: Variable, i: number): boolean =>
      this.outside.has(variable) || taken.includes(variable) || variables.indexOf(variable) < i
    return variables.some(clashes) ? renamed(variables) : variables
  }

  private requireSort(term: Term, expected: Type): void {
    if (!compatible(typeOf(term), expected))
      malformed(`Expected ${printType(expected)}, but ${printTerm(term)} has type ${printType(typeOf(term))}`)
  }

  /** Checks a type that a term carries, unless it is one of those that are known to be well formed or above one. */
  private annotation(type: Type, known: readonly (Type | undefined)[], conditions: Conditions): void {
    const gives = (other: Type | undefined): boolean =>
      !!other && (identical(type, other) || gives(other.kind === 'subtype' ? other.base : undefined))
    if (!known.some(gives) && !known.some((other) => other && identical(type, maximalType(other))))
      this.type(type, conditions)
  }

  private opened<B extends Binder | Branch>(binder: B, conditions: Conditions): Pick<B, 'variables' | 'body'> {
    const variables = this.apart(binder.variables, conditions)
    return variables === binder.variables
      ? binder
      : { variables, body: substitute(binder.body, binder.variables, variables) }
  }

  private items(items: readonly Term[], type: Type, conditions: Conditions): void {
    if (type.kind !== 'tuple-type' || type.parts.length !== items.length)
      malformed(`Expected ${printType(type)}, but there are ${items.length} items`)
    items.forEach((item, i) => this.term(item, substitute(type.parts[i].type, type.parts, items), conditions))
  }

  /** Gives whether the parts were checked against the structure of the expected type. */
  private literal(term: Tuple | RecordLiteral, expected: Type | undefined, conditions: Conditions): boolean {
    if (term.declared) this.annotation(term.declared, [expected], conditions)
    else if (expected) this.requireSort(term, expected)
    const type = term.declared ?? (expected && structureOf(expected))
    if (term.kind === 'tuple') {
      if (type) this.items(term.items, type, conditions)
      else for (const item of term.items) this.term(item, undefined, conditions)
    } else {
      const labels =
        (type as RecordType | undefined)?.fields.map(({ name }) => name) ?? term.fields.map(({ label }) => label)
      if (new Set(labels).size !== term.fields.length || !labels.every((label) => term.get(label)))
        malformed(`${printTerm(term)} does not have each of its type's fields once`)
      for (const label of labels)
        this.term(term.get(label)!, type && fieldTypeOf(type as RecordType, label, term), conditions)
    }
    return !!expected && !!type && identical(type, structureOf(expected))
  }

  private application(term: Application, conditions: Conditions): void {
    const operator = operatorOf(term)
    if (GUARDING.has(operator)) {
      const [first, second] = operator === 'WHEN' ? term.args.toReversed() : term.args
      this.term(first, BOOL, conditions)
      return this.term(second, BOOL, assuming(operator === 'OR' ? not(first) : first, conditions))
    }
    if (this.recursion?.isCall(term)) return this.recursion.call(this, term, conditions)
    this.term(term.fn, undefined, conditions)
    if (functionTypeOf(term.fn).kind !== 'function-type') malformed(`${printTerm(term.fn)} is no function`)
    this.arguments(term.args, functionTypeOf(term.fn).domain, conditions)
  }

  /** A LET, or another lambda applied: its body need only be well typed for these arguments. */
  private redex(term: Application, fn: Binder, expected: Type | undefined, conditions: Conditions): void {
    if (fn.binder !== 'lambda') malformed(`${printTerm(fn)} is no function`)
    const { variables, body } = this.opened(fn, conditions)
    let inner = this.bind(variables, conditions)
    this.arguments(term.args, functionTypeOf(fn).domain, conditions)
    if (body === variables[0]) return expected && this.require(term, expected, conditions)
    const values = spread(term.args, variables.length)
    for (const [i, variable] of variables.entries()) inner = assuming(equation(variable, values[i]), inner)
    this.term(body, expected, inner)
  }

  /** Gives whether the lambda was checked against the structure of the expected type. */
  private binder(term: Binder, expected: Type | undefined, conditions: Conditions): boolean {
    const { variables, body } = this.opened(term, conditions)
    if (term.binder !== 'lambda' || !expected) {
      this.term(body, term.binder === 'lambda' ? undefined : BOOL, this.bind(variables, conditions))
      return false
    }
    this.requireSort(term, expected)
    const type = structureOf(expected) as FunctionType
    const inner = this.bind(variables, conditions, variables.length === 1 ? [type.domain] : [])
    const domains = typeEquality(functionTypeOf(term).domain, type.domain)
    this.raise(domains, conditions, { kind: this.subtypeKind, subject: term, expected })
    this.term(body, rangeAt(type, variables), inner)
    return true
  }

  /** Where the branches share no type, each must have the one that `typeOf` gives the whole. */
  private branching(term: Conditional | Cases, expected: Type | undefined, conditions: Conditions): void {
    const own = sharedBranchType(term) ? undefined : typeOf(term)
    if (term.declared) this.annotation(term.declared, [expected, own ? undefined : typeOf(term)], conditions)
    else if (own) this.type(own, conditions)
    const wanted = expected ?? own
    const branch = (value: Term, inner: Conditions): void => {
      this.term(value, wanted, inner)
      const type = term.declared ?? own
      if (type && !(wanted && identical(type, structureOf(wanted)))) this.requireOfParts(value, type, inner)
    }
    if (term.kind === 'if') this.conditional(term, branch, conditions)
    else this.cases(term, branch, conditions)
  }

  private conditional(term: Conditional, branch: (value: Term, inner: Conditions) => void, outer: Conditions): void {
    this.term(term.test, BOOL, outer)
    branch(term.then, assuming(term.test, outer))
    let inner = assuming(not(term.test), outer)
    const last = this.choices.followsCond && term.hint?.lastTest
    const isInScope = (variable: Variable): boolean =>
      variable === this.recursion?.self || variablesOf(outer).includes(variable)
    if (last && freeVariables(last).every(isInScope)) {
      const cut = this.attempt((part) => {
        part.term(last, BOOL, inner)
        part.raise([last], inner, { kind: 'cond-coverage', subject: term })
      })
      if (cut.demands.every(this.choices.isEasy)) {
        this.adopt(cut)
        inner = assuming(last, inner)
      }
    }
    branch(term.otherwise, inner)
  }

  private cases(term: Cases, branch: (value: Term, inner: Conditions) => void, outer: Conditions): void {
    const { subject, branches, otherwise } = term
    const { decl, actuals } = branches[0].constructor
    const { recognizer, datatype } = decl.constructs!
    const recognized = (constructor: typeof decl): Term =>
      apply(new Constant(constructor.constructs!.recognizer, actuals), [subject])
    this.term(subject, undefined, outer)
    const { actuals: own = [] } = structureOf(typeOf(subject)) as { actuals?: readonly Actual[] }
    if (!actuals.every((actual, i) => own[i] && identical(actual, own[i]))) this.instance(decl, actuals, outer)
    this.require(subject, functionTypeOf(new Constant(recognizer, actuals)).domain, outer)
    let unmatched = outer
    for (const one of branches) {
      const { constructor } = one
      const { variables, body } = this.opened(one, outer)
      if (
        constructor.decl.constructs?.datatype !== datatype ||
        variables.length !== constructor.decl.constructs.accessors.length
      )
        malformed(`${constructor.decl.name} does not fit this CASES`)
      this.place.rely([constructor.decl])
      if (constructor.actuals !== actuals) this.term(constructor, undefined, outer)
      const pattern = variables.length ? apply(constructor, variables) : constructor
      this.pattern(constructor, variables, new Constant(constructor.decl, actuals), outer)
      branch(body, assuming(equation(subject, pattern), binding(variables, outer)))
      unmatched = assuming(not(recognized(constructor.decl)), unmatched)
    }
    if (otherwise) return branch(otherwise, unmatched)
    const left = datatype.constructors.filter((other) => !branches.some((one) => one.constructor.decl === other.decl))
    const isBuiltBy = ({ constructor }: Branch): boolean => {
      const type = typeOf(constructor)
      return this.subtyping.hasType(
        subject,
        constructor.decl.constructs!.accessors.length ? (type as FunctionType).range : type,
      )
    }
    if (!left.length || branches.some(isBuiltBy)) return
    this.raise([not(disjunction(left.map(({ decl }) => recognized(decl))))], outer, { kind: 'cases', subject: term })
  }

  /** The variables of a branch range over just the arguments that the constructor takes in the subject's instance. */
  private pattern(written: Constant, variables: readonly Variable[], wanted: Constant, conditions: Conditions): void {
    if (!variables.length) return
    const [own, { domain }] = [functionTypeOf(new Binder('lambda', variables, TRUE)).domain, functionTypeOf(wanted)]
    this.annotation(own, [domain], conditions)
    if (!compatible(own, domain)) malformed(`The variables of ${written.decl.name} do not have its arguments' types`)
    const same = [own, functionTypeOf(written).domain].flatMap((type) => typeEquality(type, domain))
    this.raise(same, conditions, { kind: 'subtype', subject: written, expected: domain })
  }
}

function hasPart(type: Type, access: Term & { kind: 'projection' | 'field' }): boolean {
  if (access.kind === 'field') return type.kind === 'record-type' && !!type.field(access.label)
  return type.kind === 'tuple-type' && access.index < type.parts.length
}

function needsNoProof(place: Place, free: readonly Actual[], derive: (derivation: Derivation) => void): boolean {
  try {
    const whole = new Derivation(place).allowing(...free)
    const part = whole.attempt(derive)
    if (!part.demands.length) whole.adopt(part)
    return !part.demands.length
  } catch (error) {
    if (error instanceof SourceError) return false
    throw error
  }
}

const NO_PROOF_NEEDED: Checks = {
  instance: (place, decl, actuals) => needsNoProof(place, actuals, (part) => part.instance(decl, actuals, undefined)),
  term: (place, term, expected) => needsNoProof(place, [term], (part) => part.term(term, expected, undefined)),
}

export const judgementsAt = (place: Place): Judgements => Judgements.at(place, NO_PROOF_NEEDED)
