/** The types that terms have by their declarations and by the judgements in force. */
import { argumentListsOf, asTerm, headOf, numeral, operation, operatorOf, spread } from '../logic/build'
import { INT, NAT, RATIONAL } from '../logic/builtins'
import type { Decl, FormalDecl, JudgementDecl, JudgementRule } from '../logic/declarations'
import { actualsEqual, predicatesEqual, termsEqual, typesEqual } from '../logic/equality'
import { allIdentical } from '../logic/identity'
import { hasConnective, hasUngoverned } from '../logic/shape'
import { applyReduced, fieldTypeOf, partTypeOf, substitute, Substitution } from '../logic/substitution'
import { isSubtype, sharedSupertype } from '../logic/subtypes'
import { remember } from '../logic/tables'
import { Binder, Constant, Variable, type Actual, type Numeral, type Term } from '../logic/terms'
import { RecordType, structureOf, Subtype, type FunctionType, type TupleType, type Type } from '../logic/types'
import { dependentFunctionType, functionTypeOf, rangeAt, typeOf } from '../logic/typing'
import { impliesByConjuncts } from './conjuncts'
import { contextOf, KEYS, type Found, type TheoryContext } from './context'
import { Place } from './place'
import { Unifier } from './unify'

/** The declarations that a conclusion rests on. */
export type Grounds = readonly Decl[]

export interface JudgedType {
  readonly type: Type
  readonly grounds: Grounds
}

/** A judgement in one instance of its theory; `formals` are those still to be matched. */
interface Rule extends JudgementRule {
  readonly decl: JudgementDecl
  readonly formals: readonly FormalDecl[]
  readonly known: readonly Actual[]
  readonly grounds: Grounds
  /** Whether its subject is a constant applied to just its variables, none of them under a guard. */
  readonly isCall: boolean
}

/** Whether an instance of a declaration is legal, or a term well typed, without any proof. */
export interface Checks {
  instance(place: Place, decl: Decl, actuals: readonly Actual[]): boolean
  term(place: Place, term: Term, expected?: Type): boolean
}

function signed(name: string, base: Type, comparison: '>' | '<' | '>=' | '<='): Type {
  const x = new Variable(name === 'posint' || name === 'negint' ? 'i' : 'r', base)
  const predicate = new Binder('lambda', [x], operation(comparison, x, numeral(0)), { style: 'set' })
  return new Subtype(base, predicate, { name, actuals: [], args: [] })
}

const POSINT = signed('posint', NAT, '>')
const NEGINT = signed('negint', signed('nonpos_int', INT, '<='), '<')
const POSRAT = signed('posrat', signed('nonneg_rat', RATIONAL, '>='), '>')
const NEGRAT = signed('negrat', signed('nonpos_rat', RATIONAL, '<='), '<')

/** The name under which judgements on this term are filed. */
export function judgementKey(term: Term): string {
  const head = headOf(term)
  if (head.kind === 'numeral') return head.value.toString()
  return head.kind === 'constant' ? head.decl.name : head.kind
}

/** What two predicates have in common if one can be an instance of the other. */
function predicateKey(type: Type): string {
  if (type.kind !== 'subtype') return ''
  return judgementKey(type.predicate.kind === 'binder' ? type.predicate.body : type.predicate)
}

const byContext = new WeakMap<TheoryContext, Map<number, Judgements>>()

export class Judgements {
  private readonly judged = new WeakMap<Term, readonly JudgedType[]>()
  private readonly above = new WeakMap<Type, readonly JudgedType[]>()
  private readonly rules = new Map<string, readonly Rule[]>()
  private readonly legal = new Map<Rule, Grounds | undefined>()
  private subtypeRules: Map<string, Rule[]> | undefined

  private constructor(
    private readonly place: Place,
    readonly checks: Checks,
  ) {}

  static at({ context, position }: Place, checks: Checks): Judgements {
    const epochs = remember(byContext, context, () => new Map<number, Judgements>())
    return remember(epochs, context.epochAt(position), () => new Judgements(new Place(context, position), checks))
  }

  /** The least types of a well-typed term; the first is its declared type or below it. */
  typesOf(term: Term): readonly JudgedType[] {
    let types = this.judged.get(term)
    if (!types) {
      this.judged.set(term, [{ type: typeOf(term), grounds: [] }])
      this.judged.set(term, (types = this.least(term, [...this.fromParts(term), ...this.fromRules(term)])))
    }
    return types
  }

  /** Why `a` is a subtype of `b`, if it is. */
  subtype(a: Type, b: Type, byConjuncts = true): Grounds | undefined {
    const grounds: Decl[] = []
    const implied = (type: Type, predicate: Term): boolean => {
      const judged = this.supertypesOf(type).find((above) =>
        predicatesEqual((above.type as Subtype).predicate, predicate),
      )
      const why = judged?.grounds ?? (byConjuncts ? impliesByConjuncts(type, predicate) : undefined)
      if (why) grounds.push(...why)
      return why !== undefined
    }
    return isSubtype(a, b, implied) ? grounds : undefined
  }

  /** Why the term has the type, if that needs no proof. */
  hasType(term: Term, type: Type): Grounds | undefined {
    if (isSubtype(typeOf(term), type)) return []
    for (const judged of this.typesOf(term)) {
      const grounds = this.subtype(judged.type, type)
      if (grounds) return judged.grounds.length ? [...judged.grounds, ...grounds] : grounds
    }
    if (term.kind !== 'tuple' || type.kind !== 'tuple-type') return undefined
    return all(term.items, (item, i) => this.hasType(item, partTypeOf(type, i, term)))
  }

  private least(term: Term, judged: readonly JudgedType[]): JudgedType[] {
    const declared = typeOf(term)
    let kept: JudgedType[] = []
    for (const candidate of judged) {
      if (isSubtype(declared, candidate.type) || kept.some(({ type }) => this.subtype(type, candidate.type))) continue
      kept = [...kept.filter(({ type }) => !this.subtype(candidate.type, type)), candidate]
    }
    const below = kept.find(({ type }) => isSubtype(type, declared))
    return below ? [below, ...kept.filter((other) => other !== below)] : [{ type: declared, grounds: [] }, ...kept]
  }

  private fromParts(term: Term): readonly JudgedType[] {
    const derive = (part: Term, change: (type: Type) => Type): JudgedType[] =>
      this.typesOf(part).flatMap(({ type, grounds }) =>
        type === typeOf(part) ? [] : [{ type: change(type), grounds }],
      )
    switch (term.kind) {
      case 'numeral':
        return this.numeralTypes(term).map((type) => ({ type, grounds: [] }))
      case 'application':
        if (term.fn.kind === 'constant' && term.fn.decl.builtin) return []
        return derive(term.fn, (type) => rangeAt(structureOf(type) as FunctionType, term.args))
      case 'projection':
        if (term.target.kind === 'tuple') return this.typesOf(term.target.items[term.index])
        return derive(term.target, (type) => partTypeOf(structureOf(type) as TupleType, term.index, term.target))
      case 'field':
        return derive(term.target, (type) => fieldTypeOf(structureOf(type) as RecordType, term.label, term.target))
      case 'record': {
        if (term.declared) return []
        const least = term.fields.map(({ value }) => this.typesOf(value)[0])
        const fields = term.fields.map(({ label }, i) => new Variable(label, least[i].type))
        return [{ type: new RecordType(fields), grounds: least.flatMap(({ grounds }) => grounds) }]
      }
      case 'binder':
        return term.binder === 'lambda' ? derive(term.body, (type) => dependentFunctionType(term.variables, type)) : []
      case 'if':
        return this.typesOf(term.then).flatMap((a) =>
          this.typesOf(term.otherwise).flatMap((b) => this.join(a, b) ?? []),
        )
      default:
        return []
    }
  }

  /** A type of both branches. That of one alone will do only if it is well formed without that branch's guard. */
  private join(a: JudgedType, b: JudgedType): JudgedType | undefined {
    const grounds = new Set([...a.grounds, ...b.grounds])
    const shared = sharedSupertype(a.type, b.type)
    for (const [low, high] of [
      [a, b],
      [b, a],
    ]) {
      const why = this.subtype(low.type, high.type)
      if (why && (high.type === shared || this.checks.term(this.place.recording(grounds), asTerm(high.type))))
        return { type: high.type, grounds: [...grounds, ...why] }
    }
    return shared && { type: shared, grounds: [...grounds] }
  }

  private numeralTypes({ value }: Numeral): Type[] {
    if (!value.isInteger) return [value.sign > 0 ? POSRAT : NEGRAT]
    const parity = this.place.preludeConstant('integers', value.numerator % 2n === 0n ? 'even?' : 'odd?')
    const sign = value.sign > 0 ? POSINT : value.sign < 0 ? NEGINT : NAT
    return parity ? [sign, new Subtype(INT, new Constant(parity))] : [sign]
  }

  private rulesUnder(key: string): readonly Rule[] {
    return remember(this.rules, key, () => this.place.lookup(key).reverse().map(ruleOf))
  }

  private fromRules(term: Term): JudgedType[] {
    if (term.kind === 'variable') return []
    const judged: JudgedType[] = []
    for (const rule of this.rulesUnder(KEYS.judgementsOn(judgementKey(term)))) {
      const result = rule.isCall ? this.applyToCall(rule, term) : this.applyToTerm(rule, term)
      if (result) judged.push(result)
    }
    return judged
  }

  /** For `f(x: S)(y: T) HAS_TYPE U`. */
  private applyToCall(rule: Rule, term: Term): JudgedType | undefined {
    const [head, pattern] = [headOf(term), headOf(rule.subject) as Constant]
    if (head.kind !== 'constant' || head.decl !== pattern.decl) return undefined
    const [lists, paramLists] = [argumentListsOf(term), argumentListsOf(rule.subject)]
    if (lists.length !== paramLists.length) return undefined
    const values = lists.flatMap((args, i) => spread(args, paramLists[i].length))
    const unifier = new Unifier(rule.formals)
    if (rule.formals.length) {
      if (!pattern.actuals.every((actual, i) => unifier.actual(actual, head.actuals[i]))) return undefined
      if (!unifier.isComplete) rule.variables.forEach((variable, i) => unifier.type(variable.type, typeOf(values[i])))
    }
    const legality = new Set<Decl>()
    if (!this.isLegal(rule, unifier, head, legality)) return undefined
    const substitution = rule.formals.length ? unifier.substitution() : undefined
    const instance = (type: Type): Type => substitute(substitution?.type(type) ?? type, rule.variables, values)
    if (!head.decl.builtin && !actualsEqual(substitution?.actuals(pattern.actuals) ?? pattern.actuals, head.actuals))
      return undefined
    const grounds = all(rule.variables, (variable, i) => {
      const type = instance(variable.type)
      return this.hasType(values[i], type) ?? this.hasTypeAsArgument(values[i], type, term)
    })
    return grounds && { type: instance(rule.type), grounds: [...rule.grounds, ...legality, ...grounds] }
  }

  /** An argument of a well-typed call satisfies the predicates of the function's domain. */
  private hasTypeAsArgument(arg: Term, type: Type, call: Term): Grounds | undefined {
    const granted = grantedType(arg, call)
    if (!granted) return undefined
    for (let layer = type; ; layer = layer.base) {
      const grounds = this.subtype(granted, layer) ?? (layer === type ? undefined : this.hasType(arg, layer))
      if (grounds || layer.kind !== 'subtype') return grounds
      if (!states(granted, arg, applyReduced(layer.predicate, [arg]))) return undefined
    }
  }

  /** For a constant, a number or `FORALL (x: S): e`. */
  private applyToTerm(rule: Rule, term: Term): JudgedType | undefined {
    if (rule.subject.kind !== term.kind) return undefined
    const unifier = new Unifier([...rule.formals, ...rule.variables])
    if (!unifier.attempt(rule.subject, term)) return undefined
    if (!unifier.isComplete || !termsEqual(unifier.substitution().term(rule.subject), term)) return undefined
    return this.conclude(rule, rule.variables, unifier, term, (value) => hasUngoverned(term, value))
  }

  /** `isTyped` tells the values that are well typed because what was matched is. Any other has to be so by itself. */
  private conclude(
    rule: Rule,
    variables: readonly Variable[],
    unifier: Unifier,
    witness: Term,
    isTyped: (value: Term) => boolean,
  ): JudgedType | undefined {
    const legality = new Set<Decl>()
    if (!this.isLegal(rule, unifier, witness, legality)) return undefined
    const substitution = unifier.substitution()
    const grounds = all(variables, (variable) => {
      const value = substitution.term(variable)
      if (!isTyped(value) && !this.checks.term(this.place.recording(legality), value)) return undefined
      return this.hasType(value, substitution.type(variable.type))
    })
    return grounds && { type: substitution.type(rule.type), grounds: [...rule.grounds, ...legality, ...grounds] }
  }

  /** Whether the instance that was matched is complete and needs no proof. One that a well-typed term names needs none. */
  private isLegal(rule: Rule, unifier: Unifier, witness: Term, grounds: Set<Decl>): boolean {
    if (!unifier.isComplete) return false
    const actuals = [...rule.known, ...unifier.actuals.slice(0, rule.formals.length)]
    if (vouchesFor(headOf(witness), rule.decl, actuals)) return true
    const check = (): Grounds | undefined => {
      const found = new Set<Decl>()
      return this.checks.instance(this.place.recording(found), rule.decl, actuals) ? [...found] : undefined
    }
    if (!rule.formals.length && !this.legal.has(rule)) {
      // A judgement is not used to show that its own instance is legal.
      this.legal.set(rule, undefined).set(rule, check())
    }
    const why = rule.formals.length ? check() : this.legal.get(rule)
    for (const decl of why ?? []) grounds.add(decl)
    return why !== undefined
  }

  /** The subtypes, each with one predicate, that `SUBTYPE_OF` judgements put above the type. */
  private supertypesOf(type: Type): readonly JudgedType[] {
    const known = this.above.get(type)
    if (known) return known
    const found: JudgedType[] = []
    this.above.set(type, found)
    const pending: JudgedType[] = []
    const add = ({ type: start, grounds }: JudgedType, into: JudgedType[][]): void => {
      for (let layer = start; ; layer = layer.base) {
        const isNew = !pending.some((other) => typesEqual(other.type, layer))
        if (isNew) for (const list of layer.kind === 'subtype' ? into : [pending]) list.push({ type: layer, grounds })
        if (layer.kind !== 'subtype') return
      }
    }
    add({ type, grounds: [] }, [pending])
    for (let i = 0; i < pending.length && i < MOST_SUPERTYPES; i++) {
      for (const rule of this.subtypeRulesFor(pending[i].type)) {
        const result = this.applyToType(rule, pending[i].type)
        if (result) add({ type: result.type, grounds: [...pending[i].grounds, ...result.grounds] }, [pending, found])
      }
    }
    return found
  }

  private subtypeRulesFor(type: Type): readonly Rule[] {
    if (!this.subtypeRules) {
      this.subtypeRules = new Map()
      for (const rule of this.rulesUnder(KEYS.subtypeJudgements)) {
        const key = predicateKey(typeOf(rule.subject))
        this.subtypeRules.set(key, [...(this.subtypeRules.get(key) ?? []), rule])
      }
    }
    return this.subtypeRules.get(predicateKey(type)) ?? []
  }

  private applyToType(rule: Rule, type: Type): JudgedType | undefined {
    const [pattern, variables] = [typeOf(rule.subject), rule.variables.slice(0, -1)]
    const unifier = new Unifier([...rule.formals, ...variables])
    const isFixed = !unifier.holes.length
    if (!isFixed && !(unifier.type(pattern, type, true) && unifier.isComplete)) return undefined
    if (!typesEqual(isFixed ? pattern : unifier.substitution().type(pattern), type)) return undefined
    // The predicate's parts are well typed for each element of the type, and a claim about no element is harmless.
    const predicate = type.kind === 'subtype' ? type.predicate : undefined
    const body = predicate?.kind === 'binder' ? predicate.body : predicate
    return this.conclude(
      rule,
      variables,
      unifier,
      predicate ?? rule.subject,
      (value) => !!body && hasUngoverned(body, value),
    )
  }
}

/** Judgements may make ever new supertypes, as `below(n) SUBTYPE_OF below(n + 1)` does. */
const MOST_SUPERTYPES = 64

/** Whether a use of this constant asks all that an instance of the judgement does. One among the assumptions does not. */
function vouchesFor(head: Term, judgement: JudgementDecl, actuals: readonly Actual[]): boolean {
  const { theory, formals } = judgement
  if (head.kind !== 'constant' || head.decl.theory !== theory || !allIdentical(head.actuals, actuals)) return false
  const { positions } = contextOf(theory)
  const precedes = (assumption: Decl): boolean => (positions.get(assumption) ?? Infinity) < positions.get(head.decl)!
  return formals.every((formal, i) => formal === head.decl.formals[i]) && theory.assumptions.every(precedes)
}

function all<T>(items: readonly T[], why: (item: T, index: number) => Grounds | undefined): Grounds | undefined {
  const grounds: Decl[] = []
  for (let i = 0; i < items.length; i++) {
    const found = why(items[i], i)
    if (!found) return undefined
    grounds.push(...found)
  }
  return grounds
}

function states(type: Type, element: Term, condition: Term): boolean {
  for (; type.kind === 'subtype'; type = type.base)
    if (termsEqual(applyReduced(type.predicate, [element]), condition)) return true
  return false
}

/** The part of the function's domain that stands for this argument of the call. */
function grantedType(arg: Term, call: Term): Type | undefined {
  // The prover does not choose the instance of an equation that it makes so as to hold both sides.
  if (call.kind !== 'application' || operatorOf(call) === '=' || operatorOf(call) === '/=') return undefined
  const index = call.args.indexOf(arg)
  if (index < 0) return grantedType(arg, call.fn)
  const { domain } = functionTypeOf(call.fn)
  if (call.args.length === 1) return domain
  const { parts } = structureOf(domain) as TupleType
  return substitute(parts[index].type, parts, call.args)
}

function isCallOn(subject: Term, variables: readonly Variable[]): boolean {
  const args = argumentListsOf(subject).flat()
  if (headOf(subject).kind !== 'constant' || !args.length) return false
  return args.length === variables.length && args.every((arg, i) => arg === variables[i])
}

const instantiated = new WeakMap<Found, Rule>()

function ruleOf(found: Found): Rule {
  return remember(instantiated, found, instantiateRule)
}

function instantiateRule({ decl, actuals = [] }: Found): Rule {
  const judgement = decl as JudgementDecl
  const { rule } = judgement
  const formals = decl.formals.slice(actuals.length)
  const make = (variables: readonly Variable[], subject: Term, type: Type): Rule => ({
    form: rule.form,
    variables,
    subject,
    type,
    decl: judgement,
    formals,
    known: actuals,
    grounds: [decl],
    isCall: isCallOn(subject, variables) && !hasConnective(subject),
  })
  if (!actuals.length) return make(rule.variables, rule.subject, rule.type)
  const substitution = new Substitution().bindAll(decl.formals.slice(0, actuals.length), actuals)
  return substitution.under(rule.variables, (variables) =>
    make(variables, substitution.term(rule.subject), substitution.type(rule.type)),
  )
}
