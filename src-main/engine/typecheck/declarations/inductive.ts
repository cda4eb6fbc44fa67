/** INDUCTIVE and COINDUCTIVE definitions: that they have a fixed point, and its induction rules. */
import {
  and,
  apply,
  applyAll,
  argumentListsOf,
  forall,
  headOf,
  implies,
  lambda,
  operatorOf,
  or,
  spread,
} from '../../logic/build'
import { BOOL } from '../../logic/builtins'
import { FormulaDecl, type ConstDecl } from '../../logic/declarations'
import { typesEqual } from '../../logic/equality'
import { freeVariables, mentions } from '../../logic/free'
import { renamed } from '../../logic/shape'
import { applyReduced, formalAsActual, substitute, Substitution } from '../../logic/substitution'
import { maximalType } from '../../logic/subtypes'
import { Constant, Variable, type Actual, type Application, type Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import { structureOf } from '../../logic/types'
import { dependentFunctionType, functionTypeOf, isBoolean, typeOf } from '../../logic/typing'
import { SourceError, type Span } from '../../syntax/tree'
import { occursIn } from '../datatypes/positivity'
import { quantify } from '../obligations/conditions'
import type { Visitor } from '../obligations/visitor'
import type { TheoryBuilder, Work } from './builder'
import { spelledOut } from './operator-names'

type Lists = readonly (readonly Variable[])[]

/** The definition as a formula over all the parameters that make it one. They are new, so nothing in it binds them. */
function asFormula(definition: Term): { lists: Lists; body: Term } {
  const lists: (readonly Variable[])[] = []
  let body = definition
  while (structureOf(typeOf(body)).kind === 'function-type') {
    lists.push(body.kind === 'binder' ? renamed(body.variables) : [new Variable('x', functionTypeOf(body).domain)])
    body = applyReduced(body, lists.at(-1)!)
  }
  return { lists, body }
}

type Polarity = 'positive' | 'negative' | 'unknown'

/** The polarities of the predicate's occurrences. */
function polarities(term: Term, self: Variable, at: Polarity): Polarity[] {
  if (!mentions(term, self)) return []
  const within = (parts: readonly Term[], polarity: Polarity): Polarity[] =>
    parts.flatMap((part) => polarities(part, self, polarity))
  const flipped = at === 'positive' ? 'negative' : at === 'negative' ? 'positive' : at
  const head = headOf(term)
  if (head === self) return [at, ...within(argumentListsOf(term).flat(), 'unknown')]
  const { args, fn } = term as Application
  const operator = operatorOf(term)
  if (operator === 'AND' || operator === 'OR') return within(args, at)
  if (operator === 'NOT') return within(args, flipped)
  if (operator === 'IMPLIES') return [...within([args[0]], flipped), ...within([args[1]], at)]
  if (term.kind === 'binder' && !term.variables.some((variable) => mentions(variable, self)))
    return within([term.body], at)
  if (term.kind === 'if' || term.kind === 'cases') {
    const [test, ...values] = childrenOf(term)
    return [...within([test], 'unknown'), ...within(values, at)]
  }
  const owner =
    head.kind === 'constant' && head.decl.generatedBy?.kind === 'type' ? head.decl.generatedBy.datatype : undefined
  const isLifting =
    head.kind === 'constant' && (owner?.every === head.decl || owner?.some === head.decl) && !mentions(head, self)
  if (term.kind === 'application' && isLifting && fn === head) return within(args, at)
  if (term.kind === 'application' && (isLifting || fn.kind === 'binder'))
    return [...within([fn], at), ...within(args, 'unknown')]
  return ['unknown']
}

/** Refuses a negative occurrence, and raises a TCC where the text does not show the definition to be monotone. */
export function requireMonotone(walk: Visitor, self: Variable, definition: Term, span: Span): void {
  const { lists, body } = asFormula(definition)
  if (!isBoolean(body)) throw new SourceError('An inductive definition must define a predicate', span)
  if (!typesEqual(self.type, maximalType(self.type)))
    throw new SourceError(
      'The range of an inductive definition must be bool, or a predicate type, and no subtype',
      span,
    )
  const found = polarities(body, self, 'positive')
  if (found.includes('negative')) throw new SourceError(`${self.name} occurs negatively in its own definition`, span)
  if (!found.includes('unknown')) return
  const [p, q] = ['P', 'Q'].map((name) => new Variable(name, self.type))
  const below = (side: (predicate: Term) => Term): Term => quantify(lists.flat(), implies(side(p), side(q)))
  const formula = implies(
    below((predicate) => applyAll(predicate, lists)),
    below((predicate) => substitute(body, [self], [predicate])),
  )
  walk.raise([forall([p, q], formula)], undefined, { kind: 'monotonicity', subject: self.name })
}

/** Changes each call, also inside types and actuals. It is given one value for each parameter that the call has. */
class CallMap extends Substitution {
  constructor(
    private readonly decl: ConstDecl,
    private readonly lists: Lists,
    private readonly change: (call: Term, values: readonly Term[]) => Term,
  ) {
    super()
  }

  protected override touches(node: Actual): boolean {
    return super.touches(node) || occursIn(this.decl, node)
  }

  protected override rebuildTerm(term: Term): Term {
    const head = headOf(term)
    if (head.kind !== 'constant' || head.decl !== this.decl) return super.rebuildTerm(term)
    const given = argumentListsOf(term).map((args) => args.map((arg) => this.term(arg)))
    return this.change(
      applyAll(head, given),
      given.flatMap((args, i) => spread(args, this.lists[i].length)),
    )
  }
}

function inductionRule(decl: ConstDecl, strong: boolean): Term {
  const { lists, body } = asFormula(decl.definition!)
  const params = lists.flat()
  const varying = new Set<Variable>()
  new CallMap(decl, lists, (call, values) => {
    params.forEach((param, i) => values[i] !== param && varying.add(param))
    return call
  }).term(body)
  if (!varying.size) varying.add(params.at(-1)!)
  for (const param of params) if (freeVariables(param.type).some((other) => varying.has(other))) varying.add(param)
  const [fixed, moving] = [params.filter((param) => !varying.has(param)), params.filter((param) => varying.has(param))]
  const p = new Variable('P', moving.length ? dependentFunctionType(moving, BOOL) : BOOL)
  const holdsOf = (values: readonly Term[]): Term =>
    params.length
      ? apply(
          p,
          values.filter((_, i) => varying.has(params[i])),
        )
      : p
  const isLeast = decl.role === 'inductive'
  const hypothesis = (call: Term, values: readonly Term[]): Term => {
    if (values.length === params.length) return strong ? (isLeast ? and : or)(call, holdsOf(values)) : holdsOf(values)
    const x = new Variable('x', functionTypeOf(call).domain)
    return lambda(
      [x],
      hypothesis(apply(call, [x]), [...values, ...spread([x], lists[argumentListsOf(call).length].length)]),
    )
  }
  const within = (a: Term, b: Term): Term => quantify(moving, isLeast ? implies(a, b) : implies(b, a))
  const call = applyAll(new Constant(decl, decl.formals.map(formalAsActual)), lists)
  return quantify(
    [...fixed, p],
    implies(within(new CallMap(decl, lists, hypothesis).term(body), holdsOf(params)), within(call, holdsOf(params))),
  )
}

export function generateInductionRules(builder: TheoryBuilder, decl: ConstDecl, work: Work): void {
  const rule = decl.role === 'inductive' ? 'induction' : 'coinduction'
  for (const [name, strong] of [
    [`weak_${rule}`, false],
    [rule, true],
  ] as const) {
    const formula = new FormulaDecl(`${spelledOut(decl.name)}_${name}`, decl.theory, 'AXIOM', () =>
      inductionRule(decl, strong),
    )
    builder.generate(formula, decl, work)
  }
}
