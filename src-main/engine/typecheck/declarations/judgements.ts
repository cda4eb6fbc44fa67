/** JUDGEMENT declarations and their TCCs. */
import { conjunction, forall, headOf } from '../../logic/build'
import { FormulaDecl, JudgementDecl, type JudgementRule, type VarDecl } from '../../logic/declarations'
import { freeVariables } from '../../logic/free'
import { applyReduced, definitionOf, instantiate } from '../../logic/substitution'
import { compatible, maximalType, membership } from '../../logic/subtypes'
import { Constant, Variable, type Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { dependentFunctionType, typeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import { SourceError, type Binding, type DeclarationOf, type Expr, type JudgementClaim } from '../../syntax/tree'
import { KEYS } from '../context'
import { readBindings, readParameters } from '../elaborate/binders'
import { finish } from '../elaborate/conversions'
import { draftOf } from '../elaborate/expressions'
import type { Reader } from '../elaborate/reader'
import { readType } from '../elaborate/types'
import { judgementKey } from '../judgements'
import { binding, sortedByName, type Conditions } from '../obligations/conditions'
import { Recursion, withSelf } from '../obligations/recursion'
import { conditionOf } from '../obligations/predicates'
import { isTrivial } from '../obligations/trivial'
import { checkSignature } from '../obligations/types'
import { Walk } from '../obligations/walk'
import { fits } from '../unify'
import type { TheoryBuilder, Work } from './builder'
import { beginWith } from './types'

type Node = DeclarationOf<'judgement'>

const nameExpr = ({ name }: Pick<Binding, 'name'>): Expr => ({ kind: 'name', name, span: name.span })

/** `f(c)` judges an expression where `c` is a constant, and `f(x, x)` one with a variable twice. */
function normalized(reader: Reader, claim: JudgementClaim): JudgementClaim {
  if (claim.kind !== 'constant') return claim
  const bindings = claim.params.flat()
  const isVariable = ({ name, type }: Binding, i: number): boolean =>
    bindings.findIndex((other) => other.name.id === name.id) === i &&
    (!!type || reader.place.lookup(name.id).some(({ decl }) => decl.kind === 'var'))
  if (bindings.every(isVariable)) return claim
  const stray = bindings.find((one, i) => !isVariable(one, i) && (one.predicate || (one.type && !one.chained)))
  if (stray)
    throw new SourceError(`${stray.name.id} is no new variable here, so it takes no type or condition`, stray.span)
  return { kind: 'expression', bindings: bindings.filter(isVariable), expr: callOf(claim) }
}

function callOf({ name, params }: JudgementClaim & { kind: 'constant' }): Expr {
  const { span } = name
  const form = (count: number): 'infix' | 'prefix' | 'unary' =>
    /^\p{L}./u.test(name.id) || count > 2 ? 'prefix' : count === 2 ? 'infix' : 'unary'
  return params.reduce(
    (fn: Expr, list, i): Expr => ({
      kind: 'apply',
      fn,
      args: list.map(nameExpr),
      form: i ? 'prefix' : form(list.length),
      span,
    }),
    nameExpr({ name }),
  )
}

function readRule(reader: Reader, node: Node, claim: JudgementClaim): JudgementRule & { lists: Variable[][] } {
  const free = (...types: (Term | Type)[]): Variable[] =>
    [...reader.session.free!.values()].filter((v) => types.some((part) => freeVariables(part).includes(v)))
  if (claim.kind === 'subtype') {
    const { variables, inner } = readBindings(reader, claim.bindings)
    const [subject, type] = [new Variable('x', readType(inner, claim.subtype)), readType(inner, node.type)]
    if (!compatible(subject.type, type))
      throw new SourceError(`${printType(subject.type)} cannot be a subtype of ${printType(type)}`, node.span)
    return {
      form: 'subtype',
      variables: [...sortedByName(free(subject, type, ...variables)), ...variables, subject],
      subject,
      type,
      lists: [],
    }
  }
  const { variables, inner, lists } =
    claim.kind === 'constant'
      ? (({ lists, inner }) => ({ variables: lists.flat(), inner, lists }))(readParameters(reader, claim.params))
      : { ...readBindings(reader, claim.bindings), lists: [] }
  const type = readType(inner, node.type)
  const draft = draftOf(inner, claim.kind === 'constant' ? callOf(claim) : claim.expr)
  const subject = draft.options.some((option) => fits(option.type, type))
    ? draft.build(type)
    : finish(inner, draft, type)
  const extra = free(subject, type, ...variables)
  const isCall = claim.kind === 'constant' && !extra.length && isCallOn(subject, lists)
  return {
    form: !isCall ? 'expression' : lists.length ? 'application' : 'constant',
    variables: [...extra, ...variables],
    subject,
    type,
    lists,
  }
}

function isCallOn(term: Term, lists: readonly (readonly Variable[])[]): boolean {
  const last = lists.at(-1)
  if (!last) return term.kind === 'constant'
  return (
    term.kind === 'application' &&
    term.args.length === last.length &&
    term.args.every((arg, i) => arg === last[i]) &&
    isCallOn(term.fn, lists.slice(0, -1))
  )
}

/** By induction on the measure: the body has the type, if the calls in it do. */
function checkRecursive(
  walk: Walk,
  node: Node,
  rule: JudgementRule,
  lists: Variable[][],
  conditions: Conditions,
): void {
  const head = headOf(rule.subject)
  const definition = head.kind === 'constant' && head.decl.role === 'recursive' ? definitionOf(head) : undefined
  const { decl, actuals } = head as Constant
  const depth = definition && decl.measure ? decl.measure.depth : Infinity
  if (rule.form !== 'application' || lists.length < depth) {
    throw new SourceError(
      'A RECURSIVE JUDGEMENT is about a recursive function, with all the parameters of its measure',
      node.span,
    )
  }
  const self = new Variable(
    decl.name,
    lists.reduceRight((range: Type, list) => dependentFunctionType(list, range), rule.type),
  )
  const [measure, order] = [decl.measure!.fn, decl.measure!.order].map((term) =>
    instantiate(term, decl.formals, actuals),
  )
  walk.recursion = new Recursion(self, lists.slice(0, depth), { measure, order, varies: decl.measure!.varies }, head)
  walk.subtypeKind = 'recursive-judgement'
  walk.term(lists.reduce(applyReduced, withSelf(definition!, head as Constant, self)), rule.type, conditions)
}

function checkRule(walk: Walk, { reader }: Work, node: Node, rule: JudgementRule, lists: Variable[][]): void {
  const { subject, type } = rule
  const free = [...reader.session.free!.values()]
  const bound = rule.variables.filter((variable) => !free.includes(variable))
  walk.span = node.span
  const conditions = binding(bound, undefined)
  const isCall = rule.form === 'application'
  checkSignature(walk, bound, type, true)
  if (isCall && !node.recursive) walk.withOpen(bound, () => walk.term(subject, undefined, undefined))
  else walk.term(subject, undefined, conditions)
  if (node.recursive) return checkRecursive(walk, node, rule, lists, conditions)
  const missing = walk.subtyping.missing(subject, type)
  const isSubtypeClaim = rule.form === 'subtype'
  if (missing.every(isTrivial)) {
    if (!isSubtypeClaim || !node.name || type.kind !== 'subtype') return
    missing.push(conditionOf(type.predicate, subject))
  }
  const origin = {
    kind: 'judgement',
    subject: isSubtypeClaim ? printType(typeOf(subject)) : subject,
    expected: type,
  } as const
  if (isCall) walk.withOpen(bound, () => walk.claim(missing, [], origin))
  else walk.claim(missing, bound, origin)
}

/** The name that it is filed under, which can be told without reading a call. */
function keyOf(claim: JudgementClaim, decl: JudgementDecl): string {
  if (claim.kind === 'subtype') return KEYS.subtypeJudgements
  return KEYS.judgementsOn(
    claim.kind === 'constant' && /^[\w?]+$|^[-+*/^]$/.test(claim.name.id)
      ? claim.name.id
      : judgementKey(decl.rule.subject),
  )
}

export function declareJudgement(builder: TheoryBuilder, node: Node): void {
  const work = beginWith(builder, node.formals, new Map<VarDecl, Variable>())
  const claim = normalized(work.reader, node.claim)
  const rule = builder.defer(() => {
    const { lists, ...read } = readRule(work.reader, node, claim)
    if (work.walk) checkRule(work.walk, work, node, read, lists)
    return { ...read, isRecursive: node.recursive }
  })
  const decl = new JudgementDecl(node.name?.id ?? '', builder.theory, rule)
  const isNamed = node.name && !builder.context.ownEntries(node.name.id).some(({ decl }) => decl.kind === 'formula')
  const tccRoot =
    node.name?.id ??
    (claim.kind === 'constant' ? claim.name.id : claim.kind === 'subtype' ? 'subtype' : 'expr_judgement')
  builder.commit(decl, work, {
    ...node,
    keys: [keyOf(claim, decl)],
    tccRoot,
    claimName: isNamed ? node.name.id : undefined,
  })
  if (isNamed && !builder.context.ownEntries(decl.name).some(({ decl }) => decl.kind === 'formula')) {
    builder.generate(
      new FormulaDecl(decl.name, builder.theory, 'AXIOM', () => statementOf(work, decl.rule)),
      decl,
      work,
    )
  }
}

/** What a named judgement says, for `lemma`, where no TCC of its name does. */
function statementOf({ reader }: Work, { form, variables, subject, type }: JudgementRule): Term {
  const missing = new Walk(reader.place.recording(undefined)).subtyping.missing(subject, type)
  const conditions = missing.length ? missing : membership(subject, type, maximalType(type))
  return forall(form === 'application' ? sortedByName(variables) : variables, conjunction(conditions))
}
