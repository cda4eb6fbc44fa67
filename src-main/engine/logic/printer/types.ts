import type { Decl } from '../declarations'
import { typesEqual } from '../equality'
import { applyReduced, formalNamedBy } from '../substitution'
import { isTerm, Variable, type Actual } from '../terms'
import { type Alias, type BaseType, type FunctionType, type Subtype, type Type } from '../types'
import { functionTypeOf } from '../typing'
import { setBuilder } from './bindings'
import { listed, type Printer } from './context'
import { block, BREAK, commas, enclose, fill, type Doc, type Part } from './layout'

/** As the name of an alias, these stand for the way in which a function type was written. */
const FUNCTION_KEYWORDS = ['FUNCTION', 'ARRAY']

function showsAlias(printer: Printer, type: Type, { name, decl, actuals }: Alias): boolean {
  if (FUNCTION_KEYWORDS.includes(name)) return false
  if (actuals.length > 0) return true
  // A datatype's accessors name it without actuals, which would not do outside it.
  if (type.kind === 'base-type' && type.decl.datatype && name === type.decl.name) return false
  return !printer.explicit || !decl?.formals.length
}

export function typeDoc(printer: Printer, type: Type): Doc {
  if (type.alias && showsAlias(printer, type, type.alias)) {
    const { qualifier, name, actuals, args } = type.alias
    const given = printer.actuals(actuals)
    const head = qualifier ? block([qualifier, given, '.', name]) : block([name, given])
    return args.length ? block([head, listed(printer, args)]) : head
  }
  switch (type.kind) {
    case 'base-type':
      return baseType(printer, type)
    case 'subtype':
      return subtype(printer, type)
    case 'function-type':
      return printer.names.scoped(() => functionType(printer, type))
    case 'tuple-type':
      return printer.names.scoped(() => enclose('[', telescope(printer, type.parts)(), ']'))
    case 'record-type':
      return printer.names.scoped(() => {
        const fields = type.fields.map((field) => {
          const doc = printer.type(field.type)
          return block([printer.names.bind(field, [], true), ': ', doc])
        })
        return block(['[# ', block(commas(fields)), ' #]'])
      })
  }
}

function baseType(printer: Printer, { decl, actuals }: BaseType): Doc {
  if (decl.name === '+') {
    const summands = actuals.flatMap((part, i): Part[] => [
      ...(i ? ([' +', BREAK] as const) : []),
      printer.type(part as Type),
    ])
    return block(['[', fill(summands), ']'])
  }
  return instanceName(printer, decl, actuals)
}

/** `name[actuals]`. Inside its own theory, a name needs no actuals. */
export function instanceName(printer: Printer, decl: Decl, actuals: readonly Actual[]): Doc {
  const isOwn = (actual: Actual, i: number): boolean =>
    (isTerm(actual) ? actual.kind === 'constant' && actual.decl : formalNamedBy(actual)) === decl.formals[i]
  return actuals.every(isOwn) ? decl.name : block([decl.name, printer.actuals(actuals)])
}

function subtype(printer: Printer, { base, predicate }: Subtype): Doc {
  if (!typesEqual(functionTypeOf(predicate).domain, base)) {
    const x = new Variable(predicate.kind === 'binder' ? predicate.variables[0].name : 'x', base)
    return setBuilder(printer, [x], applyReduced(predicate, [x]))
  }
  const isSet = predicate.kind === 'binder' && predicate.hint?.style === 'set'
  return isSet ? setBuilder(printer, predicate.variables, predicate.body) : enclose('(', [printer.term(predicate)], ')')
}

/** Binds the parts. The result is for later, when it is known which of them are mentioned and need their names. */
function telescope(printer: Printer, parts: readonly Variable[]): () => Doc[] {
  const bound = parts.map((part) => {
    const type = printer.type(part.type)
    printer.names.used.delete(part)
    return { part, type, name: printer.names.bind(part) }
  })
  return () => bound.map(({ part, type, name }) => (printer.names.used.has(part) ? block([name, ': ', type]) : type))
}

function functionType(printer: Printer, { param, range, alias }: FunctionType): Doc {
  const domain = telescope(printer, [param])
  const result = printer.type(range)
  const keyword = alias && FUNCTION_KEYWORDS.includes(alias.name) ? alias.name : ''
  return block([keyword, '[', fill([...domain(), ' ->', BREAK, result], 1), ']'])
}
