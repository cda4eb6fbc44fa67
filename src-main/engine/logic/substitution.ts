/** Substitution of terms for variables and of actuals for formal parameters, without capture. */
import { SourceError } from '../syntax/tree'
import { normalize } from './normalize'
import { typesEqual } from './equality'
import { apply, fieldOf, isTrue, project, spread } from './build'
import type { Decl, FormalDecl } from './declarations'
import { freeVariables, isClosed, isGeneric } from './free'
import { predicateWithin } from './subtypes'
import { remember } from './tables'
import {
  Binder,
  Cases,
  Conditional,
  Constant,
  isTerm,
  RecordLiteral,
  showsNoType,
  Tuple,
  Update,
  Variable,
  type Actual,
  type Application,
  type Term,
} from './terms'
import { mapChildren, mapShared } from './traverse'
import { BaseType, FunctionType, RecordType, REST, Subtype, TupleType, withAlias, type Alias, type Type } from './types'

export class Substitution {
  private readonly variables = new Map<Variable, Term>()
  private formals: Map<Decl, Actual> | undefined
  /** The variables that a binder must not capture. */
  private readonly exposed = new Set<Variable>()
  /** The results for closed parts, which only the formals can change. */
  private instances: Map<Actual, Actual> | undefined

  /** Binding a formal `S: TYPE FROM T` also binds `S_pred`, so `T` has to be bound before it. */
  bind(key: Variable | FormalDecl, value: Actual): this {
    for (const variable of freeVariables(value)) this.exposed.add(variable)
    if (key.kind === 'variable') {
      this.variables.set(key, value as Term)
      return this
    }
    const formals = (this.formals ??= new Map())
    formals.set(key, value)
    this.instances = undefined
    if (key.kind === 'type' && key.predicate) {
      formals.set(key.predicate, predicateWithin(value as Type, this.type((key.definition as Subtype).base)))
      this.instances = undefined
    }
    return this
  }

  bindAll(keys: readonly (Variable | FormalDecl)[], values: readonly Actual[]): this {
    keys.forEach((key, i) => this.bind(key, values[i]))
    return this
  }

  actual(actual: Actual): Actual {
    return isTerm(actual) ? this.term(actual) : this.type(actual)
  }

  actuals(actuals: readonly Actual[]): readonly Actual[] {
    return mapShared(actuals, (actual) => (isTerm(actual) ? this.normalized(actual) : this.type(actual)))
  }

  /** A term inside a type or an actual, which is put in normal form where it changes. */
  protected normalized(term: Term): Term {
    const changed = this.term(term)
    return changed === term ? term : normalize(changed)
  }

  term(term: Term): Term {
    if (!this.touches(term)) return term
    return isClosed(term) ? this.instance(term, () => this.rebuildTerm(term)) : this.rebuildTerm(term)
  }

  type(type: Type): Type {
    if (!this.touches(type)) return type
    return isClosed(type) ? this.instance(type, () => this.rebuildType(type)) : this.rebuildType(type)
  }

  /** Runs `inside` under these bindings, which it gets with their types substituted, and renamed where need be. */
  under<R>(
    bindings: readonly Variable[],
    inside: (bindings: readonly Variable[]) => R,
    isLet = false,
    names?: readonly string[],
  ): R {
    const saved = bindings.map((variable) => this.variables.get(variable))
    const renamed = mapShared(bindings, (variable, i) => {
      const name = names?.[i] ?? variable.name
      const type = this.type(variable.type)
      const style = showsNoType(variable.style) && !isLet ? 'explicit' : variable.style
      if (type === variable.type && style === variable.style && name === variable.name && !this.exposed.has(variable)) {
        this.variables.delete(variable)
        return variable
      }
      const fresh = new Variable(name, type, style)
      this.variables.set(variable, fresh)
      return fresh
    })
    const result = inside(renamed)
    bindings.forEach((variable, i) =>
      saved[i] ? this.variables.set(variable, saved[i]) : this.variables.delete(variable),
    )
    return result
  }

  protected touches(node: Actual): boolean {
    if (this.formals && isGeneric(node)) return true
    for (const variable of freeVariables(node)) if (this.variables.has(variable)) return true
    return false
  }

  private instance<T extends Actual>(node: T, rebuild: () => T): T {
    return remember((this.instances ??= new Map()), node, rebuild)
  }

  private readonly child = (term: Term): Term => this.term(term)

  protected rebuildTerm(term: Term): Term {
    switch (term.kind) {
      case 'variable':
        return this.variables.get(term) ?? term
      case 'constant': {
        if (term.decl.role === 'formal') return (this.formals?.get(term.decl) as Term | undefined) ?? term
        const actuals = this.actuals(term.actuals)
        return actuals === term.actuals ? term : new Constant(term.decl, actuals, term.hint)
      }
      case 'application': {
        const { fn, hint } = term
        if (fn.kind === 'binder' && (hint?.style === 'let' || hint?.style === 'where')) {
          return apply(this.touches(fn) ? this.binder(fn, true) : fn, term.args.map(this.child), hint)
        }
        const changed = mapChildren(term, this.child)
        if (changed.kind !== 'application' || !this.formals) return changed
        const isTypePredicate = fn.kind === 'constant' && fn.decl.role === 'formal' && fn.decl.generatedBy
        return isTypePredicate ? applyReduced(changed.fn, changed.args) : withoutConversion(changed)
      }
      case 'binder':
        return this.binder(term, false)
      case 'cases': {
        const branches = term.branches.map(({ constructor, variables, body }) =>
          this.under(variables, (renamed) => ({
            constructor: this.term(constructor) as Constant,
            variables: renamed,
            body: this.term(body),
          })),
        )
        const otherwise = term.otherwise && this.term(term.otherwise)
        return new Cases(
          this.term(term.subject),
          branches,
          otherwise,
          term.declared && this.type(term.declared),
          term.hint,
        )
      }
      case 'if': {
        const hint = term.hint?.lastTest ? { ...term.hint, lastTest: this.term(term.hint.lastTest) } : term.hint
        const declared = term.declared && this.type(term.declared)
        return new Conditional(this.term(term.test), this.term(term.then), this.term(term.otherwise), declared, hint)
      }
      case 'projection':
      case 'field': {
        const changed = mapChildren(term, this.child) as typeof term
        if (changed.kind === 'field') return changed
        return term.target.kind === 'variable' && changed.target.kind === 'tuple'
          ? project(changed.target, changed.index)
          : changed
      }
      case 'tuple':
        return new Tuple(
          term.items.map(this.child),
          term.declared && (this.type(term.declared) as TupleType),
          term.hint,
        )
      case 'record': {
        const { fields } = mapChildren(term, this.child) as RecordLiteral
        return new RecordLiteral(fields, term.declared && (this.type(term.declared) as RecordType), term.hint)
      }
      case 'update': {
        const { target, assignments } = mapChildren(term, this.child) as Update
        return new Update(target, assignments, this.type(term.declared), term.hint)
      }
      case 'numeral':
        return term
    }
  }

  private binder(term: Binder, isLet: boolean): Term {
    const inside = (variables: readonly Variable[]): Term => {
      const body = this.term(term.body)
      return variables === term.variables && body === term.body
        ? term
        : new Binder(term.binder, variables, body, term.hint)
    }
    return this.under(term.variables, inside, isLet, this.namesFor(term))
  }

  /** New names for the variables of a binder. Names carry no meaning, so by default they stay. */
  protected namesFor(_binder: Binder): readonly string[] | undefined {
    return undefined
  }

  private alias(alias: Alias | undefined): Alias | undefined {
    if (!alias) return undefined
    const [actuals, args] = [this.actuals(alias.actuals), this.actuals(alias.args) as readonly Term[]]
    return actuals === alias.actuals && args === alias.args ? alias : { ...alias, actuals, args }
  }

  protected rebuildType(type: Type): Type {
    const formal = formalNamedBy(type)
    const bound = formal && (this.formals?.get(formal) as Type | undefined)
    const alias = this.alias(type.alias)
    if (bound) return alias && alias.name !== formal.name ? withAlias(bound, alias) : bound
    switch (type.kind) {
      case 'base-type': {
        const actuals = this.actuals(type.actuals)
        return actuals === type.actuals && alias === type.alias ? type : new BaseType(type.decl, actuals, alias)
      }
      case 'subtype': {
        const [base, predicate] = [this.type(type.base), this.normalized(type.predicate)]
        if (base === type.base && predicate === type.predicate && alias === type.alias) return type
        return predicate.kind === 'binder' && isTrue(predicate.body) ? base : new Subtype(base, predicate, alias)
      }
      case 'function-type':
        return this.under([type.param], ([param]) => {
          const range = this.type(type.range)
          return param === type.param && range === type.range && alias === type.alias
            ? type
            : new FunctionType(param, range, alias)
        })
      case 'tuple-type':
        return this.under(type.parts, (parts) =>
          parts === type.parts && alias === type.alias ? type : new TupleType(parts, alias),
        )
      case 'record-type':
        return this.under(type.fields, (fields) =>
          fields === type.fields && alias === type.alias ? type : new RecordType(withRestSpliced(type, fields), alias),
        )
    }
  }
}

/** Leaves the terms inside types and actuals as they come, so that no part of them is lost. */
export class LiteralSubstitution extends Substitution {
  protected override normalized(term: Term): Term {
    return this.term(term)
  }
}

/** Where the field `REST` has become an actual record type, puts that type's further fields in its place. */
function withRestSpliced(before: RecordType, fields: readonly Variable[]): readonly Variable[] {
  const at = before.fields.findIndex(({ name }) => name === REST)
  const actual = fields[at]?.type
  if (actual?.kind !== 'record-type') return fields
  const declared = (before.fields[at].type as BaseType).decl.definition as RecordType
  const further = actual.fields.filter(({ name }) => name === REST || !declared.field(name))
  const clash = further.find(({ name }) => name !== REST && before.field(name))
  if (clash) throw new SourceError(`The field ${clash.name} would be declared twice`, { start: 0, end: 0 })
  return fields.toSpliced(at, 1, ...further)
}

/** The function under `restrict(f)` or `extend(f)`, with whether the conversion changes its domain at all. */
export function unconverted(term: Term): { fn: Term; name: 'restrict' | 'extend'; isIdle: boolean } | undefined {
  if (term.kind !== 'application' || term.fn.kind !== 'constant') return undefined
  const { name, theory } = term.fn.decl
  if ((name !== 'restrict' && name !== 'extend') || theory.name !== name || !theory.isPrelude) return undefined
  const [above, below] = term.fn.actuals as Type[]
  return { fn: term.args[0], name, isIdle: typesEqual(above, below) }
}

/** Drops a conversion that the substitution has made pointless: `restrict(f)(x)` is `f(x)`. */
function withoutConversion(term: Application): Term {
  const own = term.hint?.style === 'conversion' ? unconverted(term) : undefined
  if (own?.isIdle) return own.fn
  const operator = term.fn.hint?.style === 'conversion' ? unconverted(term.fn) : undefined
  return operator?.name === 'restrict' ? apply(operator.fn, term.args, term.hint) : term
}

/** The type parameter that this type is: `T`, or `S` of `S: TYPE FROM T`, which is stored as `(S_pred)`. */
export function formalNamedBy(type: Type): FormalDecl | undefined {
  if (type.kind === 'base-type') return type.decl.isFormal ? type.decl : undefined
  if (type.kind === 'record-type') {
    const rest = type.fields.at(-1)
    const decl = rest?.name === REST ? (rest.type as BaseType).decl : undefined
    return decl?.isStructural && typesEqual(type, decl.definition!) ? decl : undefined
  }
  if (type.kind !== 'subtype' || type.predicate.kind !== 'constant' || type.predicate.decl.role !== 'formal')
    return undefined
  const owner = type.predicate.decl.generatedBy
  return owner?.kind === 'type' ? owner : undefined
}

/** A formal parameter as an actual, as it stands inside its own theory. */
export function formalAsActual(formal: FormalDecl): Actual {
  return formal.kind === 'const' ? new Constant(formal) : (formal.definition ?? new BaseType(formal))
}

function isIdentity(formals: readonly FormalDecl[], actuals: readonly Actual[]): boolean {
  return actuals.every((actual, i) =>
    isTerm(actual) ? actual.kind === 'constant' && actual.decl === formals[i] : formalNamedBy(actual) === formals[i],
  )
}

/** Puts values for variables. */
export function substitute<T extends Actual>(
  node: T,
  variables: readonly Variable[],
  values: readonly Term[],
): Same<T> {
  const free = freeVariables(node)
  if (!variables.some((variable) => free.includes(variable))) return node as Actual as Same<T>
  return new Substitution().bindAll(variables, values).actual(node) as Same<T>
}

/** Puts actuals for formals, such as a declaration's in its type or statement. */
export function instantiate<T extends Actual>(
  node: T,
  formals: readonly FormalDecl[],
  actuals: readonly Actual[],
): Same<T> {
  if (!isGeneric(node) || isIdentity(formals, actuals)) return node as Actual as Same<T>
  return new Substitution().bindAll(formals.slice(0, actuals.length), actuals).actual(node) as Same<T>
}

/** A value for each variable, made from its type with the earlier values in it. */
export function valuesAlong<T extends Term>(
  variables: readonly Variable[],
  make: (type: Type, variable: Variable, index: number) => T,
): T[] {
  const values: T[] = []
  for (const [i, variable] of variables.entries())
    values.push(make(substitute(variable.type, variables.slice(0, i), values), variable, i))
  return values
}

type Same<T extends Actual> = T extends Term ? Term : Type

/** `fn(args)`, with the arguments put into the body where `fn` is a lambda. */
export function applyReduced(fn: Term, args: readonly Term[]): Term {
  if (fn.kind !== 'binder' || fn.binder !== 'lambda') return apply(fn, args)
  return substitute(fn.body, fn.variables, spread(args, fn.variables.length))
}

/** What a defined constant equals, in its theory instance. */
export function definitionOf(constant: Constant): Term | undefined {
  const { decl, actuals } = constant
  return (constant.cachedDefinition ??= decl.definition && instantiate(decl.definition, decl.formals, actuals))
}

/** The type of one part of a tuple `target` of this type; `index` counts from 0. */
export function partTypeOf(type: TupleType, index: number, target: Term): Type {
  const part = type.parts[index].type
  if (isClosed(part)) return part
  return substitute(part, type.parts, spread([target], type.parts.length))
}

/** The type of one field of a record `target` of this type. */
export function fieldTypeOf(type: RecordType, label: string, target: Term): Type {
  const field = type.field(label)!.type
  if (isClosed(field)) return field
  const values = type.fields.map(({ name }) => fieldOf(target, name))
  return substitute(field, type.fields, values)
}
