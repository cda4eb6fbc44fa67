/**
 * A specification that is run as a program, with PVSio's attachments. No lower layer can import this one, so a proof, a
 * counterexample search or a typecheck never has an effect, and never rests on an attachment.
 */
import { illTyped, outcomeOf, REACH, STRIDE, type Evaluation } from '../evaluate'
import { Evaluator } from '../evaluate/evaluator'
import { Fn, type Value } from '../evaluate/values'
import { leavesOf } from '../logic/build'
import { FormatError } from '../logic/format'
import { definitionOf, instantiate } from '../logic/substitution'
import { remember } from '../logic/tables'
import { Constant, Variable, type Term } from '../logic/terms'
import { structureOf, type Alias, type Type } from '../logic/types'
import { typeOf } from '../logic/typing'
import type { StrategyFile } from '../strategies/language'
import { SourceError } from '../syntax/tree'
import { scopeAtEnd } from '../typecheck'
import type { Scope } from '../typecheck/api'
import { fromValue, toValue, type Attachment, type Attachments } from './attachment'
import { Break, CONTROL, Exit, Thrown } from './control'
import { Cell, stringValue } from './data'
import { exactText, prettyDecimal } from './decimals'
import { IO } from './io'
import { UserAttachments } from './lisp'
import { show, type Style } from './show'
import { Stream } from './streams'
import { STRINGS } from './strings'
import { ProgramError, type World } from './world'

export interface Result {
  /** Absent for a statement, whose type is `void`. */
  readonly text?: string
  /** Whether it was a statement that came out as `fail`. */
  readonly failed?: boolean
}

const STANDARD: Attachments = { ...CONTROL, ...STRINGS, ...IO }
/** These have a definition, which says what they are in the logic, and are run by their attachment all the same. */
const OVERRIDDEN = new Set(['list2finseq', 'strconcat', 'def', 'printstr', 'fclose', 'fprint_lisp'])

/** The names by which a type is known, from the one that was written inwards. */
function* aliasesOf(type: Type | undefined): Generator<Alias> {
  for (let last: unknown; type?.alias?.decl && type.alias.decl !== last;) {
    const { decl, actuals } = type.alias
    last = decl
    yield type.alias
    type = decl.definition && instantiate(decl.definition, decl.formals, actuals)
  }
}

const aliasIn = (type: Type, theory: string, name: string): Alias | undefined =>
  [...aliasesOf(type)].find(({ decl }) => decl!.name === name && decl!.theory.name === theory && decl!.theory.isPrelude)

function isMutable(type: Type): boolean {
  const structure = structureOf(type)
  return structure.kind === 'base-type' && structure.decl.name === 'Mutable' && structure.decl.theory.isPrelude
}

function isStatement(term: Term): boolean {
  if (term.kind === 'if') return isStatement(term.then) || isStatement(term.otherwise)
  if (term.kind === 'binder') return term.binder === 'forall' && isStatement(term.body)
  if (term.kind === 'application' && term.fn.kind === 'binder') return isStatement(term.fn.body)
  const parts = leavesOf(term, 'AND')
  return parts.length > 1 ? parts.every(isStatement) : aliasIn(typeOf(term), 'stdpvs', 'void') !== undefined
}

export class Program {
  readonly stdin = new Stream('standard', true)
  readonly stdout = new Stream('standard', false)
  readonly stderr = new Stream('standard', false, '', '', true)
  private readonly evaluator: Evaluator
  private readonly own?: UserAttachments
  /** The constants that are computed once in a run, though they have effects: global variables and `PVSioValue`s. */
  private readonly once = new Map<Constant, Value>()
  private readonly terms = new Map<string, Term>()

  /** Without `outside`, whatever would reach beyond the engine is refused. `files` are those with the user's attachments. */
  constructor(
    private readonly scope: Scope,
    private readonly poll: () => void,
    private readonly outside?: World,
    files: readonly StrategyFile[] = [],
  ) {
    this.own = files.length ? new UserAttachments(this, files) : undefined
    this.evaluator = new Evaluator({ poll, stride: STRIDE, reach: REACH, attach: (constant) => this.attach(constant) })
  }

  /** It throws a `SourceError` where the expression does not typecheck. Global variables keep their values for the next. */
  run(expression: string, showing?: (value: Value, evaluator: Evaluator) => string): Evaluation<Result> {
    const { value: term, obligations } = this.scope.checkTerm(expression)
    try {
      return (
        illTyped(obligations, this.poll) ??
        outcomeOf(() => {
          const value = this.evaluator.evaluate(term, undefined)
          if (showing) return { text: showing(value, this.evaluator) }
          return isStatement(term) ? { failed: !value } : { text: show(value, typeOf(term), this.style) }
        })
      )
    } catch (thrown) {
      if (thrown instanceof Exit) return { value: {} }
      if (thrown instanceof Break) return { reason: 'It leaves a loop, but is in none.' }
      if (thrown instanceof Thrown || thrown instanceof ProgramError || thrown instanceof FormatError)
        return { reason: thrown.message }
      throw thrown
    } finally {
      this.stdin.position = this.stdin.text.length
    }
  }

  /** Keeps the constants that are being computed from being remembered. */
  noteEffect(): void {
    this.evaluator.effects++
  }

  readonly world = (): World => {
    this.noteEffect()
    if (this.outside) return this.outside
    throw new ProgramError('It has input or output, which happen only in a run: "entail run", or the console.')
  }

  get precision(): number {
    return this.setting('PRECISION') as number
  }

  get style(): Style {
    return {
      evaluator: this.evaluator,
      fraction: (value) => (this.setting('PP_RATIONALS') ? prettyDecimal(value, this.precision) : exactText(value)),
    }
  }

  /** Throws one of the exceptions of `stdexceptions`, by the prelude's own `throw`. */
  raise(exception: string, text: string): never {
    const scope = scopeAtEnd(this.scope.preludeConstant('stdio', 'stdin')!.theory)
    const { value: thrower } = scope.checkTerm(`LAMBDA (s: string): throw[bool, string](${exception}, s)`)
    const fn = this.evaluator.evaluate(thrower, undefined) as Fn
    return fn.apply(stringValue(fn.domain.type, text)) as never
  }

  /** The value of an expression that the program has as a string. */
  read(text: string, type: Type): Value {
    const { value, obligations } = this.reading(text, () => this.scope.checkTerm(text, type))
    const fault = illTyped(obligations, this.poll)
    return fault ? this.raise('String2PVS', `${text}: ${fault.reason}`) : this.evaluator.evaluate(value, undefined)
  }

  /** The value and the type of an expression that an attachment has as a string. */
  lookUp(text: string): [Value, Type] {
    const term = remember(this.terms, text, () => this.scope.checkTerm(text).value)
    return [this.evaluator.evaluate(term, undefined), typeOf(term)]
  }

  readType(text: string): Type {
    return this.reading(text, () => this.scope.checkType(text).value)
  }

  isCompatible(type: Type, wanted: Type): boolean {
    return this.obligationsOf(type, wanted) !== undefined
  }

  isSubtype(type: string, wanted: string): boolean {
    return this.obligationsOf(this.readType(type), this.readType(wanted)) === 0
  }

  private obligationsOf(type: Type, wanted: Type): number | undefined {
    try {
      return this.scope.obligationsFor(new Variable('x', type), wanted).length
    } catch (error) {
      if (error instanceof SourceError) return undefined
      throw error
    }
  }

  private reading<T>(text: string, read: () => T): T {
    try {
      return read()
    } catch (error) {
      if (error instanceof SourceError) this.raise('String2PVS', `${text}: ${error.message}`)
      throw error
    }
  }

  private setting(name: string): Value | undefined {
    this.noteEffect()
    const decl = this.scope.preludeConstant('stdmath', name)
    return decl && (this.evaluator.meaning(new Constant(decl), undefined) as Cell).stack.at(-1)
  }

  private attach(constant: Constant): Value | undefined {
    const { name, theory, isDefined } = constant.decl
    const isOpen = theory.isPrelude && (!isDefined || OVERRIDDEN.has(name)) && Object.hasOwn(STANDARD, theory.name)
    const key = name.replace(/_lisp$/, '')
    const attachment = isOpen && Object.hasOwn(STANDARD[theory.name], key) ? STANDARD[theory.name][key] : undefined
    const type = typeOf(constant)
    const compute = (): Value | undefined =>
      attachment ? this.attached(constant, attachment) : this.own?.meaning(constant)
    if (!aliasIn(type, 'stdpvs', 'PVSioValue') || !(isDefined || isMutable(type))) return compute()
    return remember(this.once, constant, () => {
      const initial = aliasIn(type, 'stdglobal', 'Global')?.actuals.slice(1) as Term[] | undefined
      const evaluate = (term: Term): Value => this.evaluator.evaluate(term, undefined)
      const value =
        compute() ?? (isDefined ? evaluate(definitionOf(constant)!) : new Cell(initial?.map(evaluate) ?? []))
      if (value instanceof Cell) value.global ??= `${theory.name}.${name}`
      return value
    })
  }

  private attached(constant: Constant, attachment: Attachment): Value {
    const [declared, type] = [structureOf(constant.decl.type), structureOf(typeOf(constant))]
    const actual = constant.actuals.at(-1) as Type
    if (declared.kind !== 'function-type' || type.kind !== 'function-type')
      return toValue(attachment({ program: this, actual, range: type }), declared)
    const [site, domain] = [{ program: this, actual, range: type.range }, structureOf(declared.domain)]
    const types = domain.kind === 'tuple-type' ? domain.parts.map((part) => part.type) : [declared.domain]
    const code = (...args: Value[]): Value =>
      toValue(attachment(site, ...args.map((arg, i) => fromValue(arg, types[i]))), declared.range)
    return new Fn({ type: type.domain, env: undefined }, code, undefined, types.length)
  }
}
