/** What it takes for each kind of declaration to be well formed, from its core form alone. */
import { apply, argumentListsOf, headOf, tupleOf } from '../../logic/build'
import { NAT } from '../../logic/builtins'
import type { ConstDecl, Decl, FormulaDecl, ImportDecl, JudgementDecl, TypeDecl } from '../../logic/declarations'
import { mentions } from '../../logic/free'
import { identical } from '../../logic/identity'
import { isLambda } from '../../logic/shape'
import {
  applyReduced,
  definitionOf,
  formalAsActual,
  instantiate,
  LiteralSubstitution,
  Substitution,
} from '../../logic/substitution'
import { Constant, Variable, type Term } from '../../logic/terms'
import { structureOf, Subtype, type FunctionType, type TupleType, type Type } from '../../logic/types'
import { dependentFunctionType, functionTypeOf } from '../../logic/typing'
import { requireGuarded } from '../declarations/corecursive'
import { requireMonotone } from '../declarations/inductive'
import { binding, type Conditions } from '../obligations/conditions'
import { Recursion, withSelf } from '../obligations/recursion'
import { typeEquality } from '../obligations/subtyping'
import { malformed, type Derivation } from './derivation'
import { deriveInterpreted } from './interpretations'

const NOWHERE = { start: 0, end: 0 }

type Lists = readonly (readonly Variable[])[]

interface Inside {
  readonly lists: Lists
  readonly body: Term
  readonly range: Type
  readonly conditions: Conditions
}

/** Goes under the first lambdas of a definition, whose type is well formed. The first `written` are its parameters. */
function underParameters(derivation: Derivation, definition: Term, type: Type, depth: number, written: number): Inside {
  const lists: (readonly Variable[])[] = []
  let [body, range, conditions]: [Term, Type, Conditions] = [definition, type, undefined]
  while (lists.length < depth) {
    if (!isLambda(body) || range.kind !== 'function-type') malformed('A parameter is missing')
    const variables = derivation.apart(body.variables, conditions)
    const { domain } = functionTypeOf(body)
    const inner: Conditions = identical(domain, range.domain)
      ? binding(variables, conditions)
      : derivation.bind(variables, conditions)
    derivation.raise(typeEquality(domain, range.domain), conditions, {
      kind: 'subtype',
      subject: body,
      expected: range,
    })
    // The declared range stays as it was written, which is how PVS's TCCs have it.
    const instance = lists.length < written ? new LiteralSubstitution() : new Substitution()
    range = instance.bind(range.param, tupleOf(variables)).type(range.range)
    body = variables === body.variables ? body.body : applyReduced(body, variables)
    conditions = inner
    lists.push(variables)
  }
  return { lists, body, range, conditions }
}

/** The measure lies in the domain of its order, and the order is well founded. */
function deriveDescent(derivation: Derivation, { measure }: ConstDecl, lists: Lists, conditions: Conditions): void {
  const { fn, varies } = measure!
  const at = (term: Term): Term => lists.reduce(applyReduced, term)
  const [order, around] = varies ? [at(measure!.order), conditions] : [measure!.order, undefined]
  derivation.term(order, undefined, around)
  const { domain } = functionTypeOf(order)
  const ordered = (structureOf(domain) as TupleType).parts[0].type
  if (lists.flat().some((param) => mentions(domain, param))) malformed('the type of its measure depends on a parameter')
  const { place } = derivation
  const isLess = order.kind === 'constant' && order.decl.builtin === '<'
  derivation.term(at(fn), isLess ? NAT : ordered, conditions)
  if (isLess || (order.kind === 'constant' && order.decl === place.preludeConstant('ordinals', '<'))) return
  const wellFounded =
    place.preludeConstant('orders', 'well_founded?') ?? malformed('BY needs well_founded? of the prelude')
  const predicate = new Constant(wellFounded, [ordered])
  derivation.require(order, functionTypeOf(predicate).domain, around)
  if (!derivation.subtyping.hasType(order, new Subtype(functionTypeOf(predicate).domain, predicate)))
    derivation.raise([apply(predicate, [order])], around, { kind: 'well-founded', subject: order })
}

function deriveConstant(derivation: Derivation, decl: ConstDecl): void {
  const { type, definition, role, measure } = decl
  derivation.type(type, undefined)
  if (role === 'formal') return
  // That a datatype's own functions exist and terminate is part of what a datatype is.
  if (decl.generatedBy) return definition && derivation.term(definition, structureOf(type), undefined)
  if (!definition) return derivation.requireNonempty(type, undefined)
  const self = new Variable(decl.name, type)
  const own = withSelf(definition, new Constant(decl, decl.formals.map(formalAsActual)), self)
  const isRecursive = own !== definition
  if (isRecursive && (role === 'defined' || role === 'macro')) malformed(`${decl.name} is defined by itself`)
  const depth = Math.max(isRecursive && measure ? measure.depth : 0, decl.arity)
  const { lists, body, range, conditions } = underParameters(derivation, own, type, depth, decl.arity)
  if (isRecursive && role === 'recursive') {
    const params = lists.slice(0, measure!.depth)
    deriveDescent(derivation, decl, params, binding(params.flat(), undefined))
    derivation.recursion = new Recursion(self, params, { ...measure!, measure: measure!.fn })
  } else if (isRecursive) {
    derivation.recursion = new Recursion(self, lists)
  }
  derivation.term(body, range, conditions)
  if (role === 'corecursive') requireGuarded(self, lists.flat(), range, body, NOWHERE)
  if (role === 'inductive' || role === 'coinductive') requireMonotone(derivation, self, own, NOWHERE)
}

function deriveTypeDecl(derivation: Derivation, decl: TypeDecl): void {
  const { definition, datatype, predicate, witness } = decl
  for (const { decl: constructor, accessors } of datatype?.constructors ?? [])
    if (accessors.length) derivation.type((constructor.type as FunctionType).domain, undefined)
  if (!definition) return
  const conditions = derivation.bind(decl.params, undefined)
  const type = predicate ? (definition as Subtype).base : definition
  derivation.type(type, conditions)
  if (witness) derivation.term(witness, type, conditions)
  else if (decl.inhabited && !decl.isFormal) derivation.requireNonempty(type, conditions)
}

/** By induction on the measure: the body has the type, if the calls in it do. Nothing where that does not apply. */
function byInduction(derivation: Derivation, { rule }: JudgementDecl, conditions: Conditions): Derivation | undefined {
  const [head, lists] = [headOf(rule.subject), argumentListsOf(rule.subject) as Lists]
  const measure = head.kind === 'constant' && head.decl.role === 'recursive' ? head.decl.measure : undefined
  const params = lists.flat()
  if (!measure || lists.length < measure.depth || params.length !== rule.variables.length) return undefined
  if (params.some((param, i) => param !== rule.variables[i])) return undefined
  const { decl, actuals } = head as Constant
  const self = new Variable(
    decl.name,
    lists.reduceRight((range: Type, list) => dependentFunctionType(list, range), rule.type),
  )
  const [fn, order] = [measure.fn, measure.order].map((term) => instantiate(term, decl.formals, actuals))
  return derivation.attempt((part) => {
    part.recursion = new Recursion(
      self,
      lists.slice(0, measure.depth),
      { measure: fn, order, varies: measure.varies },
      head,
    )
    part.subtypeKind = 'recursive-judgement'
    part.term(
      lists.reduce(applyReduced, withSelf(definitionOf(head as Constant)!, head as Constant, self)),
      rule.type,
      conditions,
    )
  })
}

function deriveJudgement(derivation: Derivation, decl: JudgementDecl): void {
  const { variables, subject, type, isRecursive } = decl.rule
  const conditions = derivation.bind(variables, undefined)
  derivation.term(subject, undefined, conditions)
  derivation.type(type, conditions)
  const induction = isRecursive && byInduction(derivation, decl, conditions)
  if (induction) return derivation.adopt(induction)
  derivation.subtypeKind = 'judgement'
  derivation.require(subject, type, conditions)
}

function deriveImport(derivation: Derivation, decl: ImportDecl): void {
  const { theory, actuals } = decl.imported
  if (!decl.legalizes.some(({ imported }) => imported === decl.imported)) deriveInterpreted(derivation, decl)
  else if (actuals) derivation.instance({ theory, formals: theory.formals }, actuals, undefined)
}

export function deriveDeclaration(derivation: Derivation, decl: Exclude<Decl, FormulaDecl>): void {
  switch (decl.kind) {
    case 'const':
      return deriveConstant(derivation, decl)
    case 'type':
      return deriveTypeDecl(derivation, decl)
    case 'judgement':
      return deriveJudgement(derivation, decl)
    case 'import':
      return deriveImport(derivation, decl)
    default:
    // A VAR, a conversion and an automatic rewrite are checked wherever they take effect.
  }
}
