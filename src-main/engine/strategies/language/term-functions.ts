/** The recognizers and accessors that PVS gives to terms and types. */
import { headOf, operatorOf, tupleOf } from '../../logic/build'
import type { Builtin } from '../../logic/declarations'
import { freeVariables } from '../../logic/free'
import { isLet, isQuantifier } from '../../logic/shape'
import { type Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import { structureOf, type FunctionType, type Type } from '../../logic/types'
import { isBoolean, typeOf } from '../../logic/typing'
import { INFIX, PREFIX } from '../../syntax/operators'
import { isSymbol, NIL, sexp, type Sexp } from '../../syntax/sexp'
import { SourceError } from '../../syntax/tree'
import { primitives, type Run, type Signature } from './runtime'
import { asTerm, termIn, termList, TermValue, TheoryValue, TypeValue, valueOfActual } from './terms'
import { asText, fromNumber, isString, isTruthy, mismatch, truth } from './values'

/** Whether it applies an operator of the table to so many operands. */
const isWritten = (operators: ReadonlyMap<string, unknown>, count: number) => (term: Term) =>
  term.kind === 'application' &&
  term.args.length === count &&
  term.fn.kind === 'constant' &&
  operators.has(term.fn.decl.name)
const isListPart = (term: Term): boolean => {
  const head = headOf(term)
  return (
    head.kind === 'constant' &&
    head.decl.constructs?.datatype.decl.name === 'list' &&
    (head === term || isListPart(childrenOf(term).at(-1)!))
  )
}

const applies = (name: Builtin) => (term: Term) => operatorOf(term) === name
const binds = (binder: string) => (term: Term) => term.kind === 'binder' && term.binder === binder
const isA =
  (...kinds: Term['kind'][]) =>
  (term: Term) =>
    kinds.includes(term.kind)

/** PVS's classes of terms. */
const CLASSES = new Map(
  Object.entries<(term: Term) => boolean>({
    expr: () => true,
    negation: applies('NOT'),
    conjunction: applies('AND'),
    disjunction: applies('OR'),
    implication: applies('IMPLIES'),
    equation: applies('='),
    equality: applies('='),
    disequation: applies('/='),
    iff: (term) => applies('IFF')(term) || (applies('=')(term) && isBoolean(childrenOf(term)[1])),
    'forall-expr': binds('forall'),
    'exists-expr': binds('exists'),
    'lambda-expr': binds('lambda'),
    'quant-expr': isQuantifier,
    'binding-expr': isA('binder'),
    branch: isA('if'),
    'if-expr': isA('if'),
    application: isA('application'),
    'infix-application': isWritten(INFIX, 2),
    'unary-application': isWritten(PREFIX, 1),
    'infix-equation': applies('='),
    'let-expr': isLet,
    'list-expr': isListPart,
    'constructor-name-expr': (term) => term.kind === 'constant' && term.decl.constructs !== undefined,
    // A decimal is a numeral here, and several arguments are no tuple of their own kind.
    decimal: () => false,
    'arg-tuple-expr': () => false,
    fieldappl: isA('field'),
    projappl: isA('projection'),
    'name-expr': isA('constant', 'variable'),
    constant: isA('constant'),
    variable: isA('variable'),
    'skolem-constant': (term) => term.kind === 'constant' && term.decl.role === 'skolem',
    'number-expr': (term) => term.kind === 'numeral' && term.value.isInteger && term.value.sign >= 0,
    'rational-expr': isA('numeral'),
    'tuple-expr': isA('tuple'),
    'record-expr': isA('record'),
    'update-expr': isA('update'),
    'cases-expr': isA('cases'),
    'field-application': isA('field'),
    'projection-application': isA('projection'),
  }),
)

function argumentsOf(term: Term): readonly Term[] | undefined {
  return term.kind === 'application' ? term.args : isA('if', 'field', 'projection')(term) ? childrenOf(term) : undefined
}

/** Each gives nothing for a term that has no such part. */
const ACCESSORS: Record<string, (term: Term) => Term | readonly Term[] | undefined> = {
  operator: (term) => (term.kind === 'application' ? term.fn : undefined),
  'operator*': headOf,
  'free-variables': freeVariables,
  freevars: freeVariables,
  argument: (term) => argumentsOf(term) && tupleOf(argumentsOf(term)!),
  arguments: argumentsOf,
  args1: (term) => argumentsOf(term)?.[0],
  args2: (term) => argumentsOf(term) && (argumentsOf(term)![1] ?? []),
  exprs: (term) => (term.kind === 'tuple' ? term.items : undefined),
  bindings: (term) => (term.kind === 'binder' ? term.variables : undefined),
  expression: (term) => (isA('binder', 'update', 'cases')(term) ? childrenOf(term)[0] : undefined),
  condition: (term) => (term.kind === 'if' ? term.test : undefined),
  'then-part': (term) => (term.kind === 'if' ? term.then : undefined),
  'else-part': (term) => (term.kind === 'if' ? term.otherwise : undefined),
}

function idOf(value: Sexp): Sexp {
  const term = asTerm(value)
  if (term.kind === 'field') return sexp.symbol(term.label, true)
  if (term.kind !== 'constant' && term.kind !== 'variable') return mismatch('a name', value)
  return sexp.symbol(term.kind === 'constant' ? term.decl.name : term.name, true)
}

function collect(term: Term, test: Sexp, run: Run): Term[] {
  if (isTruthy(run.call(test, [new TermValue(term)]))) return [term]
  return childrenOf(term).flatMap((child) => collect(child, test, run))
}

function hasType(value: Sexp, type: Sexp, run: Run): Sexp {
  if (type.kind === 'list') {
    const [head, ...parts] = type.items
    const holds = parts.map((part) => isTruthy(hasType(value, part, run)))
    return truth(
      isSymbol(head, 'or') ? holds.includes(true) : isSymbol(head, 'not') ? !holds[0] : !holds.includes(false),
    )
  }
  const name = asText(type).toLowerCase()
  const predicates = [
    CLASSES.has(name) ? `${name}?` : `${name}p`,
    `${name}-p`,
    ...(['null', 'atom'].includes(name) ? [name] : []),
  ]
  return run.call(sexp.symbol(predicates.find((it) => run.definitions.functionNamed(it)) ?? predicates[0]), [value])
}

function parsed([text, kind]: readonly Sexp[], run: Run): Sexp {
  const what = asText(kind).toLowerCase()
  if (what === 'type-expr') return new TypeValue(run.goal.scope.checkType(asText(text)).value)
  return what === 'modname'
    ? new TheoryValue(asText(text))
    : what === 'name'
      ? sexp.symbol(asText(text), true)
      : checked[2]([text], run)
}

/** The instances of a theory that are in sight. */
function instances([theory]: readonly Sexp[], { goal }: Run): Sexp {
  if (!(theory instanceof TheoryValue)) return mismatch('the name of a theory', theory)
  try {
    return sexp.list(
      goal.scope.resolveTheory(theory.name).value.map(({ actuals }) => new TheoryValue(theory.name, actuals)),
    )
  } catch (error) {
    if (error instanceof SourceError) return NIL
    throw error
  }
}

/** A constant stands for its own resolution, and so does an instance of a theory. */
function instanceOf([value]: readonly Sexp[]): Sexp {
  const term = termIn(value)
  return term?.kind === 'constant' ? new TheoryValue(term.decl.theory.name, term.actuals) : value
}

const typePart = (part: (type: FunctionType) => Type): Signature => [
  1,
  1,
  ([value]) => {
    const type = value instanceof TypeValue && structureOf(value.type)
    return type && type.kind === 'function-type' ? new TypeValue(part(type)) : mismatch('a function type', value)
  },
]

const sameTerm: Signature = [2, 2, ([a, b], run) => run.call(sexp.symbol('equal'), [a, b])]

/** A term's obligations are dropped: the kernel raises them again when a rule takes the term. */
const checked: Signature = [
  1,
  Infinity,
  ([value], { goal }) => (isString(value) ? new TermValue(goal.scope.checkTerm(value.value).value) : value),
]

export const TERM_FUNCTIONS = primitives({
  ...Object.fromEntries(
    [...CLASSES].map(([name, holds]): [string, Signature] => [
      `${name}?`,
      [1, 1, ([value]) => truth(value instanceof TermValue && holds(value.term))],
    ]),
  ),
  ...Object.fromEntries(
    Object.entries(ACCESSORS).map(([name, access]): [string, Signature] => [
      name,
      [
        1,
        1,
        ([value]) => {
          const part = access(asTerm(value)) ?? mismatch(`a term that has ${name}`, value)
          return 'kind' in part ? new TermValue(part) : termList(part)
        },
      ],
    ]),
  ),
  id: [1, 1, ([value]) => idOf(value)],
  number: [
    1,
    1,
    ([value]) => {
      const term = asTerm(value)
      return term.kind === 'numeral' ? fromNumber(term.value) : mismatch('a numeral', value)
    },
  ],
  type: [1, 1, ([value]) => new TypeValue(typeOf(asTerm(value)))],
  typep: [2, 2, ([value, type], run) => hasType(value, type, run)],
  'tc-eq': sameTerm,
  'ps-eq': sameTerm,
  'same-id': [2, 2, (args) => truth(new Set(args.map((it) => asText(termIn(it) ? idOf(it) : it))).size === 1)],
  'funtype?': [1, 1, ([value]) => truth(value instanceof TypeValue && value.type.kind === 'function-type')],
  domain: typePart((type) => type.domain),
  range: typePart((type) => type.range),
  resolutions: [1, 1, ([name]) => sexp.list([name])],
  'module-instance': [1, 1, instanceOf],
  actuals: [1, 1, (args) => sexp.list(((instanceOf(args) as TheoryValue).actuals ?? []).map(valueOfActual))],
  'resolve*': [2, 3, instances],
  'collect-subterms': [2, 2, ([value, test], run) => termList(collect(asTerm(value), test, run))],
  mapobject: [
    2,
    2,
    ([visit, value], run) => {
      collect(asTerm(value instanceof TermValue ? value : run.call(sexp.symbol('formula'), [value])), visit, run)
      return sexp.list([])
    },
  ],
  'pc-parse': [2, 2, parsed],
  'pc-typecheck': checked,
  typecheck: checked,
})
