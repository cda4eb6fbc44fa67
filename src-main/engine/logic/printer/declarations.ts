import { RESERVED } from '../../syntax/vocabulary'
import { argumentListsOf, headOf } from '../build'
import type {
  ConstDecl,
  ConstRole,
  Decl,
  FormalDecl,
  Import,
  JudgementDecl,
  Resolution,
  TypeDecl,
} from '../declarations'
import type { Term, Variable } from '../terms'
import { withAlias, type Type } from '../types'
import { rangeAt } from '../typing'
import { binderVariables, parameters } from './bindings'
import { ALONE, type Printer } from './context'
import { block, BREAK, commas, enclose, fill, type Doc, type Part } from './layout'
import { nameDoc } from './operators'
import { print, type PrintOptions } from './printer'
import { instanceName } from './types'

const KEYWORD_ROLES: readonly ConstRole[] = ['corecursive', 'inductive', 'coinductive', 'macro']

/** A declaration as PVS text, without a final semicolon. With `header`, a constant's definition is left out. */
export function printDeclaration(decl: Decl, options: PrintOptions & { readonly header?: boolean } = {}): string {
  return print((printer) => declarationDoc(printer, decl, options.header), options)
}

export function formalsDoc(printer: Printer, formals: readonly FormalDecl[]): Doc {
  return formals.length
    ? enclose(
        '[',
        formals.map((formal) => declarationDoc(printer, formal)),
        ']',
      )
    : ''
}

function declarationDoc(printer: Printer, decl: Decl, header = false): Doc {
  const name = block([nameDoc(decl.name, ALONE), formalsDoc(printer, decl.formals.slice(decl.theory.formals.length))])
  const resolved = ({ decl: named, actuals = [] }: Resolution): Doc => instanceName(printer, named, actuals)
  switch (decl.kind) {
    case 'type':
      return printer.names.scoped(() => typeDeclaration(printer, decl, name))
    case 'const':
      return constDeclaration(printer, decl, name, header)
    case 'var':
      return block([name, ': VAR ', printer.type(decl.type)])
    case 'formula':
      return block([name, `: ${decl.keyword}`, BREAK, printer.term(decl.goal)], 2)
    case 'judgement': {
      const isNamed = decl.name !== '' && !RESERVED.has(decl.name)
      return printer.names.scoped(() => fill([...(isNamed ? [name, ': '] : []), ...judgement(printer, decl)], 2))
    }
    case 'conversion': {
      const { conversion, enabled } = decl
      return block([
        enabled ? 'CONVERSION ' : 'CONVERSION- ',
        'kind' in conversion ? printer.term(conversion) : resolved(conversion),
      ])
    }
    case 'auto-rewrite': {
      const rewrites = decl.rewrites.map((rewrite) => block([resolved(rewrite), '!'.repeat(rewrite.eagerness)]))
      return block([decl.enabled ? 'AUTO_REWRITE ' : 'AUTO_REWRITE- ', fill(commas(rewrites))])
    }
    case 'import':
      return importing(printer, decl.imported, decl.name)
  }
}

function importing(printer: Printer, { theory, actuals = [] }: Import, name: string): Doc {
  const instance = block([(theory.original ?? theory).name, printer.actuals(actuals)])
  const isNamed = name !== '' && !RESERVED.has(name) && name !== (theory.original ?? theory).name
  return block(['IMPORTING ', instance, isNamed ? ` AS ${name}` : ''])
}

function typeDeclaration(printer: Printer, decl: TypeDecl, name: Doc): Doc {
  const { params, definition, predicate, nonempty } = decl
  const head = block([name, params.length ? parameters(printer, params) : '', nonempty ? ': TYPE+' : ': TYPE'])
  if (!definition) return head
  if (predicate && definition.kind === 'subtype') return block([head, ' FROM ', printer.type(definition.base)])
  const isOwnName = definition.alias?.name === decl.name
  return fill([head, ' =', BREAK, printer.type(isOwnName ? withAlias(definition, undefined) : definition)], 2)
}

function constDeclaration(printer: Printer, decl: ConstDecl, name: Doc, header: boolean): Doc {
  const parts = printer.names.scoped((): Part[] => {
    const lists: Doc[] = []
    let body: Term | undefined = decl.definition
    let range: Type = decl.type
    while (lists.length < decl.arity && body?.kind === 'binder' && range.kind === 'function-type') {
      lists.push(parameters(printer, body.variables))
      range = rangeAt(range, body.variables)
      body = body.body
    }
    const keyword = decl.measure || KEYWORD_ROLES.includes(decl.role) ? `${decl.role.toUpperCase()} ` : ''
    const head = fill([name, ...lists, ':', BREAK, keyword, printer.type(range)], 4)
    return body && !header ? [head, ' =', BREAK, printer.term(body)] : [head]
  })
  if (decl.measure && !header) {
    const { fn, order } = decl.measure
    const isLess = order.kind === 'constant' && order.decl.builtin === '<'
    parts.push(BREAK, block(['MEASURE ', printer.term(fn), ...(isLess ? [] : [' BY ', printer.term(order)])]))
  }
  return block(parts, 2)
}

function judgement(printer: Printer, { rule: { form, variables, subject, type } }: JudgementDecl): Part[] {
  if (form === 'subtype') {
    return ['JUDGEMENT ', printer.type(variables[variables.length - 1].type), BREAK, 'SUBTYPE_OF ', printer.type(type)]
  }
  const lists = argumentListsOf(subject)
  const isPattern = form === 'application' && lists.flat().every((arg) => arg.kind === 'variable')
  const claim = isPattern
    ? [printer.term(headOf(subject)), ...lists.map((list) => parameters(printer, list as Variable[]))]
    : [...(variables.length ? ['FORALL ', binderVariables(printer, variables), ': '] : []), printer.term(subject)]
  return ['JUDGEMENT ', block(claim), BREAK, 'HAS_TYPE ', printer.type(type)]
}
