/** PVS terms and types as Lisp values, with the recognizers and accessors that PVS gives them. */
import { operatorOf, tupleOf } from '../../logic/build'
import type { Builtin } from '../../logic/declarations'
import { termsEqual, typesEqual } from '../../logic/equality'
import { printTerm, printType } from '../../logic/printer'
import { isQuantifier } from '../../logic/shape'
import type { Term } from '../../logic/terms'
import { childrenOf } from '../../logic/traverse'
import type { Type } from '../../logic/types'
import { isBoolean, typeOf } from '../../logic/typing'
import { sexp, type Sexp } from '../../syntax/sexp'
import { SourceError } from '../../syntax/tree'
import type { Scope } from '../../typecheck/api'
import { primitives, type Run, type Signature } from './runtime'
import { asText, fromNumber, Handle, isString, isTruthy, mismatch, truth } from './values'

export class TermValue extends Handle {
  /** `scope` is where a command will read it. */
  constructor(
    readonly term: Term,
    private readonly scope?: Scope,
  ) {
    super()
  }

  /** Spelt out where its usual text would be read as another term, or not at all. */
  get value(): string {
    try {
      if (!this.scope || termsEqual(this.scope.checkTerm(this.display).value, this.term)) return this.display
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
    }
    return printTerm(this.term, { explicit: true })
  }

  override get display(): string {
    return printTerm(this.term)
  }

  override equals(other: Handle): boolean {
    return other instanceof TermValue && termsEqual(this.term, other.term)
  }
}

class TypeValue extends Handle {
  constructor(readonly type: Type) {
    super()
  }

  get value(): string {
    return printType(this.type)
  }

  override equals(other: Handle): boolean {
    return other instanceof TypeValue && typesEqual(this.type, other.type)
  }
}

const asTerm = (value: Sexp): Term => (value instanceof TermValue ? value.term : mismatch('a term', value))
const termList = (terms: readonly Term[]): Sexp => sexp.list(terms.map((term) => new TermValue(term)))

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
  const name = asText(type).toLowerCase()
  const predicate = CLASSES.has(name) ? `${name}?` : name === 'null' ? name : `${name}p`
  return run.call(sexp.symbol(predicate), [value])
}

/** A term's obligations are dropped: it reaches a goal only as text, which the command checks again. */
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
  'tc-eq': [2, 2, ([a, b], run) => run.call(sexp.symbol('equal'), [a, b])],
  'collect-subterms': [2, 2, ([value, test], run) => termList(collect(asTerm(value), test, run))],
  mapobject: [
    2,
    2,
    ([visit, value], run) => {
      collect(asTerm(value instanceof TermValue ? value : run.call(sexp.symbol('formula'), [value])), visit, run)
      return sexp.list([])
    },
  ],
  'pc-parse': [
    2,
    2,
    ([text, kind], run) =>
      asText(kind).toLowerCase() === 'type-expr'
        ? new TypeValue(run.goal.scope.checkType(asText(text)).value)
        : checked[2]([text], run),
  ],
  'pc-typecheck': checked,
  typecheck: checked,
})
