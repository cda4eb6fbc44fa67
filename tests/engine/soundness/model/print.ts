/** The generated trees as PVS text. Each compound term gets parentheses, so that precedence plays no part. */
import { isType, type Actual, type Binder, type Declaration, type Source, type Term } from './syntax'
import type { Assignment, Formal, Theory, Type } from './syntax'

const list = <T>(items: T[], print: (item: T) => string, open = '(', close = ')') =>
  items.length ? `${open}${items.map(print).join(', ')}${close}` : ''
const binder = ({ name, type }: Binder) => `${name}: ${printType(type)}`
const actual = (it: Actual) => (isType(it) ? printType(it) : printTerm(it))
export const printActuals = (actuals: Actual[] = []) => list(actuals, actual, '[', ']')

function qualified(name: string, from?: Source): string {
  if (!from) return name
  if ('copy' in from) return `${from.copy}.${name}`
  const actuals = printActuals(from.actuals)
  return from.unqualified ? `${name}${actuals}` : `${from.theory}${actuals}.${name}`
}

export function printType(type: Type): string {
  switch (type.is) {
    case 'bool':
    case 'int':
      return type.is
    case 'below':
      return `below(${printTerm(type.bound)})`
    case 'subrange':
      return `subrange(${type.low}, ${type.high})`
    case 'subtype':
      return `{${binder(type.binder)} | ${printTerm(type.predicate)}}`
    case 'functions':
      return `[${binder(type.domain)} -> ${printType(type.range)}]`
    case 'records':
      return list(type.fields, binder, '[# ', ' #]')
    case 'typename':
      return qualified(type.name, type.from) + list(type.args, printTerm)
  }
}

function assignment({ path, arrow, value }: Assignment): string {
  const steps = path.map((step) => (typeof step === 'string' ? `\`${step}` : `(${printTerm(step)})`))
  return `${steps.join('')} ${arrow} ${printTerm(value)}`
}

export function printTerm(term: Term): string {
  const [text, typed] = [printTerm, (sign: string, type?: Type) => (type ? `${sign} ${printType(type)}` : '')]
  switch (term.is) {
    case 'literal':
      return Number(term.value) < 0 ? `(${term.value})` : String(term.value).toUpperCase()
    case 'name':
      return qualified(term.name, term.from)
    case 'not':
      return `(NOT ${text(term.operand)})`
    case 'infix':
      return `${term.operator === '/' ? 'floor' : ''}(${text(term.left)} ${term.operator} ${text(term.right)})`
    case 'if':
      return `(IF ${text(term.test)} THEN ${text(term.yes)} ELSE ${text(term.no)} ENDIF)`
    case 'let':
      return `(LET ${term.name}${typed(':', term.type)} = ${text(term.value)} IN ${text(term.body)})`
    case 'quantified':
      return `(${term.quantifier} (${binder(term.binder)}): ${text(term.body)})`
    case 'lambda':
      return `(LAMBDA (${binder(term.binder)})${typed(' ->', term.range)}: ${text(term.body)})`
    case 'apply':
      return text(term.fn) + list(term.args, text)
    case 'record':
      return list(term.fields, ({ name, value }) => `${name} := ${text(value)}`, '(# ', ' #)')
    case 'field':
      return `${text(term.record)}\`${term.name}`
    case 'update':
      return `(${text(term.target)} WITH ${list(term.assignments, assignment, '[', ']')})`
    case 'cases': {
      const branches = term.branches.map(({ tag, names, body }) => `${tag}${list(names, String)}: ${text(body)}`)
      return `(CASES ${text(term.subject)} OF ${branches.join(', ')} ENDCASES)`
    }
    case 'coerced':
      return `(${text(term.term)} :: ${printType(term.type)})`
  }
}

function declaration(it: Declaration): string {
  switch (it.is) {
    case 'constant': {
      const head = `${it.name}${it.params.map((group) => list(group, binder)).join('')}:`
      const measure = it.mode === 'RECURSIVE' && `MEASURE ${it.params[0][0].name}`
      return [head, it.mode, printType(it.type), it.body && `= ${printTerm(it.body)}`, measure]
        .filter(Boolean)
        .join(' ')
    }
    case 'formula':
      return `${it.name}: ${it.keyword} ${printTerm(it.statement)}`
    case 'type': {
      const witness = it.witness ? ` CONTAINING ${printTerm(it.witness)}` : ''
      return `${it.name}${list(it.params, binder)}: TYPE${it.nonempty ? '+' : ''} = ${printType(it.type)}${witness}`
    }
    case 'datatype': {
      const constructors = it.constructors.map(({ tag, fields }) => `${tag}${list(fields, binder)}: ${tag}?`)
      return `${it.name}: DATATYPE BEGIN ${constructors.join('  ')} END ${it.name}`
    }
    case 'judgement':
      return `${it.name}: JUDGEMENT ${printTerm(it.subject)}${list(it.params, binder)} HAS_TYPE ${printType(it.type)}`
    case 'inclusion':
      return `${it.name}: JUDGEMENT ${printType(it.subtype)} SUBTYPE_OF ${printType(it.type)}`
    case 'import':
      return `IMPORTING ${it.theory}${printActuals(it.actuals)}`
    case 'copy': {
      const mappings = list(it.mappings, ({ name, value }) => `${name} := ${printTerm(value)}`, '{{ ', ' }}')
      return `${it.name}: THEORY = ${it.theory}${printActuals(it.actuals)}${mappings}`
    }
    case 'rewrite':
      return `AUTO_REWRITE ${it.rule}`
  }
}

export const assumptionsOf = ({ name, assumptions }: Theory) => assumptions.map((_, i) => `${name}_assumes${i}`)

export function printTheory(theory: Theory): string {
  const formal = (it: Formal) => (it.subtype ? `${it.name}: ${it.subtype} FROM ${printType(it.type)}` : binder(it))
  const assumptions = theory.assumptions.map((it, i) => `  ${assumptionsOf(theory)[i]}: ASSUMPTION ${printTerm(it)};`)
  const lines = [
    ...(assumptions.length ? ['ASSUMING', ...assumptions, 'ENDASSUMING'] : []),
    ...theory.declarations.map((it) => `${declaration(it)};`),
  ]
  const head = `${theory.name}${list(theory.formals, formal, '[', ']')}: THEORY`
  return [head, 'BEGIN', ...lines.map((line) => `  ${line}`), `END ${theory.name}\n`].join('\n')
}

/** How often the text has a declaration's name, be it alone or as the start of the name of one of its constructors. */
export const timesWritten = (theories: Theory[], name: string): number =>
  theories
    .map(printTheory)
    .join()
    .split(new RegExp(`\\b${name}(?!\\d)`)).length - 1
