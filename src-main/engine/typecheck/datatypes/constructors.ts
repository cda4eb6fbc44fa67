/** A datatype's own constants: recognizers, constructors and accessors. */
import { apply, disjunction } from '../../logic/build'
import { BOOLEAN } from '../../logic/builtins'
import {
  ConstDecl,
  TypeDecl,
  type Constructor,
  type Datatype,
  type FormalDecl,
  type Theory,
} from '../../logic/declarations'
import { mentions } from '../../logic/free'
import { formalAsActual, substitute } from '../../logic/substitution'
import { compatible, sharedSupertype } from '../../logic/subtypes'
import { Binder, Cases, Constant, Variable, type Actual, type Term } from '../../logic/terms'
import { BaseType, functionType, FunctionType, structureOf, Subtype, UNNAMED, type Type } from '../../logic/types'
import { checkedAt, dependentFunctionType, functionTypeOf, typeOf } from '../../logic/typing'
import { SourceError } from '../../syntax/tree'
import { spelledOut } from '../declarations/operator-names'

export function newDatatype(name: string, theory: Theory, formals: readonly FormalDecl[], co: boolean): Datatype {
  const decl = Object.assign(new TypeDecl(name, theory), { formals })
  return (decl.datatype = { decl, co, constructors: [], positive: [] })
}

export const ownActuals = ({ decl }: Datatype): Actual[] => decl.formals.map(formalAsActual)

export function selfType(datatype: Datatype): BaseType {
  const { decl } = datatype
  const actuals = ownActuals(datatype)
  return new BaseType(decl, actuals, { name: decl.name, decl, actuals, args: [] })
}

/** A constant that comes with the datatype, and has its formals. */
export function member({ decl }: Datatype, name: string, type: Type, role: ConstDecl['role']): ConstDecl {
  return Object.assign(new ConstDecl(name, decl.theory, type, role), { formals: decl.formals, generatedBy: decl })
}

export function newRecognizer(datatype: Datatype, name: string): ConstDecl {
  return member(datatype, name, functionType(selfType(datatype), BOOLEAN), 'recognizer')
}

/** The elements that one of the recognizers accepts. */
export function recognizedType(datatype: Datatype, recognizers: readonly ConstDecl[]): Type {
  const [self, predicates] = [selfType(datatype), recognizers.map((decl) => new Constant(decl, ownActuals(datatype)))]
  if (predicates.length === 1) return new Subtype(self, predicates[0])
  const x = new Variable('x', self)
  return new Subtype(
    self,
    new Binder('lambda', [x], disjunction(predicates.map((test) => apply(test, [x]))), { style: 'set' }),
  )
}

export function registerConstructor(constructor: Constructor): void {
  constructor.datatype.constructors.push(constructor)
  constructor.decl.constructs = constructor.recognizer.recognizes = constructor
  constructor.accessors.forEach((accessor, index) => (accessor.accesses ??= []).push({ constructor, index }))
}

export interface ConstructorSpec {
  readonly name: string
  readonly recognizer: ConstDecl
  /** Each is named by its accessor. */
  readonly parts: readonly Variable[]
}

function refuseShared({ name }: Variable): never {
  throw new SourceError(`The accessor ${name} has another domain or instance in an earlier constructor`, {
    start: 0,
    end: 0,
  })
}

/** Accessors of one name and of compatible types are one function, on all of their constructors. */
export function addConstructors(datatype: Datatype, specs: readonly ConstructorSpec[]): void {
  const accessors = new Map<Variable, ConstDecl>()
  const accessorFor = (wanted: Variable): ConstDecl => {
    if (accessors.has(wanted)) return accessors.get(wanted)!
    const isAlike = ({ name, type }: Variable): boolean => name === wanted.name && compatible(type, wanted.type)
    const owners = specs.filter(({ parts }) => parts.some(isAlike))
    const param = new Variable(
      UNNAMED,
      recognizedType(
        datatype,
        owners.map(({ recognizer }) => recognizer),
      ),
    )
    const ranges = owners.map(({ parts }) => {
      const { type } = parts.find(isAlike)!
      const earlier = parts.filter((part) => mentions(type, part))
      const values = earlier.map((part) => apply(new Constant(accessorFor(part), ownActuals(datatype)), [param]))
      return substitute(type, earlier, values)
    })
    const accessor = member(
      datatype,
      wanted.name,
      new FunctionType(
        param,
        ranges.reduce((a, b) => sharedSupertype(a, b) ?? refuseShared(wanted)),
      ),
      'accessor',
    )
    for (const { parts } of owners) accessors.set(parts.find(isAlike)!, accessor)
    return accessor
  }
  for (const { name, recognizer, parts } of specs) {
    const built = recognizedType(datatype, [recognizer])
    const decl = member(datatype, name, parts.length ? dependentFunctionType(parts, built) : built, 'constructor')
    registerConstructor({ datatype, decl, recognizer, accessors: parts.map(accessorFor) })
  }
}

/** A constructor in one instance, with new variables for its arguments. */
export interface Pattern {
  readonly constructor: Constant
  readonly variables: readonly Variable[]
  readonly term: Term
}

export function patternOf({ decl, accessors }: Constructor, actuals: readonly Actual[]): Pattern {
  const constructor = new Constant(decl, actuals)
  if (!accessors.length) return { constructor, variables: [], term: constructor }
  const { domain } = functionTypeOf(constructor)
  const parts = accessors.length > 1 && domain.kind === 'tuple-type' ? domain.parts : [new Variable(UNNAMED, domain)]
  const variables: Variable[] = []
  for (const [i, { type }] of parts.entries()) {
    variables.push(new Variable(`${spelledOut(decl.name)}${i + 1}_var`, substitute(type, parts.slice(0, i), variables)))
  }
  return { constructor, variables, term: apply(constructor, variables) }
}

/** `CASES subject OF ...`, with a body for each constructor. */
export function casesOver(datatype: Datatype, subject: Term, body: (pattern: Pattern, index: number) => Term): Term {
  const { actuals } = structureOf(typeOf(subject)) as BaseType
  const branches = datatype.constructors.map((constructor, i) => {
    const pattern = patternOf(constructor, actuals)
    return { constructor: pattern.constructor, variables: pattern.variables, body: body(pattern, i) }
  })
  return new Cases(subject, branches, undefined, checkedAt(typeOf(new Cases(subject, branches, undefined))))
}
