/** The type of a well-typed term, as its declarations give it. Judgements may know a smaller one. */
import { apply, project, tupleOf } from './build'
import { BOOL, BOOLEAN, BUILTINS, NUMBER, REAL } from './builtins'
import { freeVariables, mentions } from './free'
import { fieldTypeOf, instantiate, LiteralSubstitution, partTypeOf, substitute } from './substitution'
import { commonSupertype, maximalType, sharedSupertype } from './subtypes'
import { Constant, Variable, type Branch, type Cases, type Conditional, type Term } from './terms'
import { FunctionType, RecordType, structureOf, TupleType, tupleType, UNNAMED, type BaseType, type Type } from './types'

/** The type of `LAMBDA (params): body`, where the body has the type `range`. */
export function dependentFunctionType(params: readonly Variable[], range: Type): FunctionType {
  if (params.length === 1) return new FunctionType(params[0], range)
  const param = new Variable(UNNAMED, new TupleType(params))
  const parts = params.map((_, index) => project(param, index))
  return new FunctionType(param, new LiteralSubstitution().bindAll(params, parts).type(range))
}

/** The type of a function of this type applied to these arguments. */
export function rangeAt(type: FunctionType, args: readonly Term[]): Type {
  return mentions(type.range, type.param) ? substitute(type.range, [type.param], [tupleOf(args)]) : type.range
}

/** What a branch's variables stand for: the accessors applied to the subject. */
export function branchValues(branch: Branch, subject: Term): Term[] {
  const { decl, actuals } = branch.constructor
  return decl.constructs!.accessors.map((accessor) => apply(new Constant(accessor, actuals), [subject]))
}

/** The types of the branches, as far as they can be told without the variables that a branch binds. */
function branchTypes(term: Conditional | Cases): Type[] {
  if (term.kind === 'if') return [typeOf(term.then), typeOf(term.otherwise)]
  const types = term.branches.map((branch) => {
    let type = typeOf(branch.body)
    const isLocal = (): boolean => freeVariables(type).some((variable) => branch.variables.includes(variable))
    while (type.kind === 'subtype' && isLocal()) type = type.base
    return isLocal() ? substitute(type, branch.variables, branchValues(branch, term.subject)) : type
  })
  return term.otherwise ? [...types, typeOf(term.otherwise)] : types
}

/** A type that every branch has by its look, and that needs no guard to be well formed. */
export function sharedBranchType(term: Conditional | Cases): Type | undefined {
  return (branchTypes(term) as (Type | undefined)[]).reduce((a, b) => a && sharedSupertype(a, b!))
}

/** What an IF or a CASES of this type has for `declared`. */
export function checkedAt(type: Type): Type | undefined {
  const shape = structureOf(type)
  return shape.kind === 'base-type' && (shape.decl === NUMBER.decl || shape.decl === BOOLEAN.decl) ? undefined : shape
}

function computeType(term: Term): Type {
  switch (term.kind) {
    case 'variable':
      return term.type
    case 'constant':
      return instantiate(term.decl.type, term.decl.formals, term.actuals)
    case 'numeral':
      return REAL
    case 'application': {
      const isRelation = term.fn.kind === 'constant' && (term.fn.decl.builtin === '=' || term.fn.decl.builtin === '/=')
      return isRelation ? BOOLEAN : rangeAt(functionTypeOf(term.fn), term.args)
    }
    case 'binder':
      return term.binder === 'lambda' ? dependentFunctionType(term.variables, typeOf(term.body)) : BOOL
    case 'if':
    case 'cases':
      // The last choice is for a term from outside the kernel, which is then checked against it.
      return sharedBranchType(term) ?? term.declared ?? branchTypes(term).reduce(commonSupertype)
    case 'tuple':
      return term.declared ?? tupleType(term.items.map(typeOf))
    case 'projection':
      return partTypeOf(structureOf(typeOf(term.target)) as TupleType, term.index, term.target)
    case 'record':
      return term.declared ?? new RecordType(term.fields.map(({ label, value }) => new Variable(label, typeOf(value))))
    case 'field':
      return fieldTypeOf(structureOf(typeOf(term.target)) as RecordType, term.label, term.target)
    case 'update':
      return term.declared
  }
}

export function typeOf(term: Term): Type {
  return (term.cachedType ??= computeType(term))
}

/** For a term that is known to be a function. */
export function functionTypeOf(fn: Term): FunctionType {
  return structureOf(typeOf(fn)) as FunctionType
}

function hasBase(term: Term, base: BaseType): boolean {
  const structure = structureOf(typeOf(term))
  return structure.kind === 'base-type' && structure.decl === base.decl
}

export const isBoolean = (term: Term): boolean => hasBase(term, BOOLEAN)
export const isNumeric = (term: Term): boolean => hasBase(term, NUMBER)

export function equation(left: Term, right: Term): Term {
  return apply(new Constant(BUILTINS['='], [maximalType(typeOf(left))]), [left, right])
}

export function disequation(left: Term, right: Term): Term {
  return apply(new Constant(BUILTINS['/='], [maximalType(typeOf(left))]), [left, right])
}
