/** The attachments that users write in `pvs-attachments`, run by the Lisp of strategies, which reaches no file. */
import { messageOf } from '../../../shared/text'
import { isNumber, numberOf, rationalOf } from '../evaluate/numbers'
import { Data, fieldOf, Fn, packed, recordOf, type Value } from '../evaluate/values'
import { BOOLEAN, NUMBER } from '../logic/builtins'
import type { ConstDecl } from '../logic/declarations'
import { decimalText, fromDouble, toDouble, withoutTrailingZeros } from '../logic/format/numbers'
import { printType } from '../logic/printer'
import type { Constant } from '../logic/terms'
import { structureOf, type Type } from '../logic/types'
import { typeOf } from '../logic/typing'
import type { StrategyFile } from '../strategies/language'
import { Vector } from '../strategies/language/containers'
import { format } from '../strategies/language/format'
import { Program as Lisp } from '../strategies/language/program'
import { Env, primitives, Run, type Signature } from '../strategies/language/runtime'
import * as lisp from '../strategies/language/values'
import { Lines } from '../syntax/lines'
import { isSymbol, listItems, NIL, readSexps, sexp, type Sexp, type SexpSymbol } from '../syntax/sexp'
import { SourceError } from '../syntax/tree'
import * as data from './data'
import type { Program } from './program'
import { Stream } from './streams'
import { ProgramError } from './world'

/** A value that Lisp code can only pass on. */
class Opaque extends lisp.Handle {
  readonly value = '#<a value of PVS>'

  constructor(readonly content: Value) {
    super()
  }
}

const partsOf = (type: Type): readonly { name: string; type: Type }[] | undefined => {
  const structure = structureOf(type)
  if (structure.kind === 'record-type') return structure.fields.toSorted((a, b) => (a.name < b.name ? -1 : 1))
  return structure.kind === 'tuple-type' ? structure.parts : undefined
}

/** As in PVS, a tuple or a record is a vector, and a member of an enumeration is its number. */
function toLisp(value: Value, type: Type): Sexp {
  if (typeof value === 'boolean') return lisp.truth(value)
  if (isNumber(value)) return lisp.fromNumber(rationalOf(value))
  if (data.isStringType(type)) return sexp.string(data.textOf(value))
  const parts = partsOf(type)
  if (parts)
    return new Vector(
      parts.map((part, i) => toLisp(Array.isArray(value) ? value[i] : fieldOf(value, part.name), part.type)),
    )
  const name = data.datatypeNameOf(type)
  if (name === 'list') return lisp.listOf(data.listItems(value).map((item) => toLisp(item, data.listedType(type))))
  if (name === 'character') return { kind: 'char', value: data.characterOf(value) }
  const members = value instanceof Data ? value.variant.datatype.constructors : []
  const isEnumeration = members.length > 0 && members.every(({ accessors }) => !accessors.length)
  return isEnumeration ? sexp.integer(members.indexOf((value as Data).variant)) : new Opaque(value)
}

function fromLisp(form: Sexp, type: Type): Value {
  const [structure, parts] = [structureOf(type), partsOf(type)]
  if (form instanceof Opaque) return form.content
  if (data.isStringType(type)) return data.stringValue(type, lisp.asText(form))
  if (parts && form instanceof Vector && form.slots.length === parts.length) {
    const values = parts.map((part, i) => [part.name, fromLisp(form.slots[i], part.type)] as const)
    return structure.kind === 'tuple-type' ? values.map(([, value]) => value) : recordOf(values)
  }
  const decl = structure.kind === 'base-type' ? structure.decl : undefined
  if (decl === BOOLEAN.decl) return lisp.isTruthy(form)
  if (decl === NUMBER.decl) return numberOf(lisp.asNumber(form))
  if (decl?.name === 'list')
    return data.listValue(
      type,
      lisp.asList(form).map((item) => fromLisp(item, data.listedType(type))),
    )
  const variant = decl?.datatype?.constructors[form.kind === 'char' ? 0 : lisp.asIndex(form)]
  if (variant && form.kind === 'char' && decl.name === 'character')
    return new Data(variant, [form.value.codePointAt(0)!])
  return variant && !variant.accessors.length
    ? new Data(variant, [])
    : lisp.mismatch(`a value of type ${printType(type)}`, form)
}

const argumentTypes = (domain: Type, count: number): Type[] =>
  count === 1 ? [domain] : (partsOf(domain) ?? []).map((part) => part.type)

/** This Lisp has only fractions, so a float is the fraction that it stands for. */
const floating = (fn: (...args: number[]) => number, most = 1): Signature => [
  1,
  most,
  (args) => {
    const result = fn(...args.map((arg) => toDouble(lisp.asNumber(arg))))
    if (Number.isFinite(result)) return lisp.fromNumber(fromDouble(result))
    throw new ProgramError('A floating-point function of an attachment has no real value there.')
  },
]

function functionsFor(program: Program): Record<string, Signature> {
  const { sqrt, sin, cos, tan, asin, acos, exp, sinh, cosh, tanh } = Math
  const named = Object.entries({ sqrt, sin, cos, tan, asin, acos, exp, sinh, cosh, tanh })
  return {
    ...Object.fromEntries(named.map(([name, fn]) => [name, floating(fn)])),
    atan: floating((y, x = 1) => Math.atan2(y, x), 2),
    log: floating((x, base = Math.E) => Math.log(x) / Math.log(base), 2),
    float: floating((x) => x, 2),
    rat2double: floating((x) => x),
    rational: [1, 1, ([x]) => x],
    arrayp: [1, 1, ([x]) => lisp.truth(x instanceof Vector)],
    'ratio2decimal-with-rounding-mode': [
      3,
      3,
      ([x, mode, digits]) => {
        const rounding = (['down', 'up', 'floor', 'ceiling'] as const)[lisp.asIndex(mode)]
        return sexp.string(withoutTrailingZeros(decimalText(lisp.asNumber(x), lisp.asIndex(digits), rounding)))
      },
    ],
    format: [
      2,
      Infinity,
      ([target, control, ...args], run) => {
        const text = format(lisp.asText(control), args, run.spend)
        if (lisp.isNull(target)) return sexp.string(text)
        const stream = target instanceof Opaque && target.content instanceof Stream ? target.content : program.stdout
        program.noteEffect()
        if (!stream.isOpen) program.raise('ClosedStream', stream.path)
        stream.write(program.world, text)
        return NIL
      },
    ],
    'pvsio-funcall': [
      1,
      Infinity,
      ([name, ...args]) => {
        const [fn, whole] = program.lookUp(lisp.asText(name))
        const type = structureOf(whole)
        if (!(fn instanceof Fn) || type.kind !== 'function-type' || !args.length) return toLisp(fn, whole)
        const types = argumentTypes(type.domain, args.length)
        if (types.length !== args.length) throw new ProgramError(`${lisp.asText(name)} takes other arguments.`)
        return toLisp(fn.apply(packed(args.map((arg, i) => fromLisp(arg, types[i])))), type.range)
      },
    ],
    'pvsio-eval-lisp': [1, 1, ([text]) => toLisp(...program.lookUp(lisp.asText(text)))],
  }
}

export class UserAttachments {
  private readonly lisp = new Lisp()
  /** The latest first. `name` is `theory.constant`, and `lispName` that of its function. */
  private readonly defined: { name: string; isExact: boolean; arity: number; lispName: string; place: string }[] = []

  /** Of two attachments for one constant, that of the later file counts. */
  constructor(
    private readonly program: Program,
    files: readonly StrategyFile[],
  ) {
    for (const fn of primitives(functionsFor(program))) this.lisp.add(fn)
    this.lisp.globals(undefined).set('pi', lisp.fromNumber(fromDouble(Math.PI)))
    for (const { name, text } of files) {
      const place = (offset = 0): string => `${name}, line ${new Lines(text).positionAt(offset).line}`
      try {
        for (const form of readSexps(text)) this.define(form, place)
      } catch (error) {
        throw new ProgramError(`${error instanceof SourceError ? place(error.span.start) : name}: ${messageOf(error)}`)
      }
    }
  }

  /** What a constant means, if it has an attachment. */
  meaning(constant: Constant): Value | undefined {
    const type = structureOf(typeOf(constant))
    const fits = (arity: number): boolean =>
      arity === 0
        ? type.kind !== 'function-type'
        : type.kind === 'function-type' && argumentTypes(type.domain, arity).length === arity
    const found = this.attachmentsOf(constant.decl).find(({ arity }) => fits(arity))
    if (!found) return undefined
    const call = (args: Sexp[], range: Type): Value => {
      this.lisp.globals(undefined).set('*pvsio-precision*', lisp.listOf([NIL, sexp.integer(this.program.precision)]))
      try {
        return fromLisp(new Run(this.lisp, found.name).call(sexp.symbol(found.lispName), args), range)
      } catch (error) {
        if (!(error instanceof Error) || error instanceof ProgramError) throw error
        throw new ProgramError(`In the attachment of ${found.name} (${found.place}): ${error.message}`)
      }
    }
    if (type.kind !== 'function-type') return call([], type)
    const types = argumentTypes(type.domain, found.arity)
    const code = (...args: Value[]): Value =>
      call(
        args.map((arg, i) => toLisp(arg, types[i])),
        type.range,
      )
    return new Fn({ type: type.domain, env: undefined }, code, undefined, found.arity)
  }

  private attachmentsOf({ theory, name }: ConstDecl): UserAttachments['defined'] {
    const full = `${theory.name}.${name}`
    return this.defined.filter((one) => one.name === (one.isExact ? full : full.toLowerCase()))
  }

  private define(form: Sexp, place: (offset?: number) => string, theory?: SexpSymbol): void {
    const [head, name, parameters = NIL, ...body] = listItems(form) ?? []
    if (name?.kind !== 'symbol') return
    if (isSymbol(head, 'attachments')) for (const inner of [parameters, ...body]) this.define(inner, place, name)
    else if (isSymbol(head, 'defun') || isSymbol(head, 'defmacro'))
      this.lisp.define(name.name, parameters, body, isSymbol(head, 'defmacro'))
    else if (isSymbol(head, 'defvar') || isSymbol(head, 'defparameter'))
      this.lisp.globals(undefined).set(name.name, this.lisp.evaluate(parameters, new Env(), name.name))
    else if (isSymbol(head, 'defattach')) {
      const isExact = !!name.escaped && theory?.escaped !== false
      const full = `${theory ? `${theory.text}.` : ''}${name.text}`.replace(/^.*@/, '')
      // A parameter may come with the name of its type, and an item with a keyword stands for no argument.
      const written = lisp.asList(parameters).map((item) => listItems(item) ?? [item])
      const variables = written
        .filter((items) => items.every(({ kind }) => kind !== 'keyword'))
        .map(([variable]) => variable)
      const lispName = `pvsio_${full.replace('.', '_')}_${variables.length}`.toLowerCase()
      this.lisp.define(lispName, sexp.list(variables), body, false)
      const known = { name: isExact ? full : full.toLowerCase(), isExact, arity: variables.length, lispName }
      this.defined.unshift({ ...known, place: place(form.span?.start) })
    }
  }
}
