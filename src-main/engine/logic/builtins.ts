/**
 * The notions that the engine itself interprets. A prelude declares them under these theories and names, and the
 * typechecker binds those declarations to the objects here.
 */
import { ConstDecl, Theory, TypeDecl, type Builtin } from './declarations'
import { Rational } from './rational'
import { remember } from './tables'
import { Application, Binder, Constant, Numeral, Variable, type Term } from './terms'
import { BaseType, functionType, Subtype, withAlias, type Type } from './types'

const theories = new Map<string, Theory>()

const theory = (name: string): Theory => remember(theories, name, () => new Theory(name, 'prelude', true))

function declare<D extends TypeDecl | ConstDecl>(decl: D): D {
  decl.formals = decl.theory.formals
  decl.theory.declarations.push(decl)
  return decl
}

function baseType(home: string, name: string): BaseType {
  const decl = declare(new TypeDecl(name, theory(home)))
  decl.nonempty = decl.inhabited = true
  return new BaseType(decl)
}

function typeFormal(home: string): BaseType {
  const decl = new TypeDecl('T', theory(home))
  decl.isFormal = true
  decl.theory.formals.push(decl)
  return new BaseType(decl)
}

function operator(home: string, builtin: Builtin, type: Type): ConstDecl {
  const decl = declare(new ConstDecl(builtin === 'negate' ? '-' : builtin, theory(home), type, 'uninterpreted'))
  decl.builtin = builtin
  return decl
}

function named(type: Type, name: string): Type {
  return withAlias(type, { name, actuals: [], args: [] })
}

function numberType(home: string, name: 'number_field' | 'real' | 'rational' | 'integer', base: Type): Type {
  const decl = declare(new TypeDecl(name, theory(home)))
  decl.nonempty = decl.inhabited = true
  decl.predicate = operator(home, `${name}_pred`, functionType(base, BOOLEAN))
  return decl.define(named(new Subtype(base, new Constant(decl.predicate)), name)).definition!
}

const call = (decl: ConstDecl, args: Term[], actuals: Type[] = []): Term =>
  new Application(new Constant(decl, actuals), args)

function comparedToZero(name: string, variable: string, base: Type, decl: ConstDecl, actuals: Type[] = []): Type {
  const x = new Variable(variable, base)
  const body = call(decl, [x, new Numeral(Rational.ZERO)], actuals)
  return named(new Subtype(base, new Binder('lambda', [x], body, { style: 'set' })), name)
}

function defineBinary(decl: ConstDecl, type: Type, body: (x: Term, y: Term) => Term): void {
  const [x, y] = [new Variable('x', type), new Variable('y', type)]
  decl.role = 'defined'
  decl.arity = 1
  decl.define(new Binder('lambda', [x, y], body(x, y)))
}

export const BOOLEAN = baseType('booleans', 'boolean')
export const BOOL = named(BOOLEAN, 'bool')
export const NUMBER = baseType('numbers', 'number')
const NUMBER_FIELD = numberType('number_fields', 'number_field', NUMBER)
export const REAL = numberType('reals', 'real', NUMBER_FIELD)
export const RATIONAL = numberType('rationals', 'rational', REAL)
export const INTEGER = numberType('integers', 'integer', RATIONAL)
export const INT = named(INTEGER, 'int')

const EQUAL_T = typeFormal('equalities')
const UNEQUAL_T = typeFormal('notequal')
const NUMFIELD = named(NUMBER_FIELD, 'numfield')
const connective = (name: Builtin): ConstDecl => operator('booleans', name, functionType([BOOL, BOOL], BOOL))
const comparison = (name: Builtin): ConstDecl => operator('reals', name, functionType([REAL, REAL], BOOL))
const arithmetic = (name: Builtin, ...domain: Type[]): ConstDecl =>
  operator('number_fields', name, functionType(domain, NUMFIELD))
const predicateOf = (type: Type): ConstDecl => ((type as Subtype).predicate as Constant).decl
const unequal = operator('notequal', '/=', functionType([UNEQUAL_T, UNEQUAL_T], BOOLEAN))

export const BUILTINS: Readonly<Record<Builtin, ConstDecl>> = {
  TRUE: operator('booleans', 'TRUE', BOOL),
  FALSE: operator('booleans', 'FALSE', BOOL),
  NOT: operator('booleans', 'NOT', functionType(BOOL, BOOL)),
  AND: connective('AND'),
  OR: connective('OR'),
  IMPLIES: connective('IMPLIES'),
  WHEN: connective('WHEN'),
  IFF: connective('IFF'),
  '=': operator('equalities', '=', functionType([EQUAL_T, EQUAL_T], BOOLEAN)),
  '/=': unequal,
  '+': arithmetic('+', NUMFIELD, NUMFIELD),
  '-': arithmetic('-', NUMFIELD, NUMFIELD),
  '*': arithmetic('*', NUMFIELD, NUMFIELD),
  '/': arithmetic('/', NUMFIELD, comparedToZero('nznum', 'r', NUMBER_FIELD, unequal, [NUMBER])),
  negate: arithmetic('negate', NUMFIELD),
  '<': comparison('<'),
  '<=': comparison('<='),
  '>': comparison('>'),
  '>=': comparison('>='),
  number_field_pred: predicateOf(NUMBER_FIELD),
  real_pred: predicateOf(REAL),
  rational_pred: predicateOf(RATIONAL),
  integer_pred: predicateOf(INTEGER),
}

defineBinary(unequal, UNEQUAL_T, (x, y) => call(BUILTINS.NOT, [call(BUILTINS['='], [x, y], [UNEQUAL_T])]))
defineBinary(BUILTINS['<='], REAL, (x, y) =>
  call(BUILTINS.OR, [call(BUILTINS['<'], [x, y]), call(BUILTINS['='], [x, y], [NUMBER])]),
)
defineBinary(BUILTINS['>'], REAL, (x, y) => call(BUILTINS['<'], [y, x]))
defineBinary(BUILTINS['>='], REAL, (x, y) => call(BUILTINS['<='], [y, x]))

export const NAT = comparedToZero('nat', 'i', INT, BUILTINS['>='])
export const TRUE = new Constant(BUILTINS.TRUE)
export const FALSE = new Constant(BUILTINS.FALSE)

/** The theory of Skolem constants and of other declarations that belong to no file. */
export const NO_THEORY = new Theory('', 'prelude', true)

/** The built-in declarations that a prelude's theory of this name has to declare. */
export function builtinTheory(name: string): Theory | undefined {
  return theories.get(name)
}

/** Stands for a term of any type that is still being inferred. What mentions it need not be well typed. */
export const UNKNOWN_TERM = new Variable('?', BOOL)

export const truthValue = (holds: boolean): Term => (holds ? TRUE : FALSE)
