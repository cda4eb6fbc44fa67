/** Loops, exceptions, mutable variables and `format`. */
import type { Data, Fn, Value } from '../evaluate/values'
import { format, TooFewArguments, type Argument } from '../logic/format'
import { decimalText, withoutTrailingZeros } from '../logic/format/numbers'
import { printType } from '../logic/printer'
import { structureOf } from '../logic/types'
import type { Attachments, Site } from './attachment'
import { Boxed, Cell, listItems, textOf } from './data'
import { itemsOf, plainArgument } from './show'
import { ProgramError } from './world'

/** An exception of the program. `lineage` has the names of its kinds, the most general first. */
export class Thrown {
  constructor(
    readonly lineage: readonly string[],
    readonly value: Value,
    private readonly text: string,
  ) {}

  get message(): string {
    const names = this.lineage.map((name) => name.replace(/^.*\./, ''))
    return `[${(names.length > 2 ? [names[0], '..', names.at(-1)] : names).join('::')}] ${this.text}`.trimEnd()
  }
}

/** Leaves the innermost loop. */
export class Break {
  constructor(readonly value: Value) {}
}

/** Ends the evaluation without a value. */
export class Exit {}

/** The program passes a statement that is to run later as a function, whose argument does not matter. */
const run = (statement: Fn): Value => statement.apply(false)

/** PVS's prelude wraps the list of names in a datatype. */
const lineageOf = (tag: Data): string[] => listItems(tag.args.length === 1 ? tag.args[0] : tag).map(textOf)

function formatted({ program, actual }: Site, control: string, value: Value): string {
  const { style } = program
  const call = (name: string, { number }: Argument, parameter: number | undefined): string | undefined => {
    if (name !== 'pvs:d' || !number) return undefined
    const digits = parameter === undefined ? program.precision : Math.max(-parameter, 0)
    return withoutTrailingZeros(decimalText(number, digits, 'nearest'))
  }
  const follow = (args: Argument[]): string => format(control, args, { call, spend: () => style.evaluator.step() })
  const [whole, type] = value instanceof Boxed ? [value.value, value.type] : [value, actual]
  const parts = structureOf(type).kind === 'tuple-type' ? itemsOf(whole, type, style) : undefined
  if (parts && value instanceof Boxed) return follow(parts())
  try {
    return follow([plainArgument(value, actual, style)])
  } catch (error) {
    // Before PVS 8, the parts of any tuple were the arguments.
    if (parts && error instanceof TooFewArguments) return follow(parts())
    throw error
  }
}

/** Gives the variable, and notes that what is being computed depends on it or changes it. */
function touched({ program }: Site, cell: Cell): Cell {
  program.noteEffect()
  return cell
}

function valueOf(site: Site, cell: Cell): Value {
  const { stack, global } = touched(site, cell)
  if (stack.length) return stack.at(-1)!
  throw new ProgramError(
    `[PVSioError] ${global ? `The global variable ${global}` : 'A mutable variable'} is undefined.`,
  )
}

function assign(site: Site, cell: Cell, value: Value): Value {
  const { stack } = touched(site, cell)
  return (stack[Math.max(stack.length - 1, 0)] = value)
}

export const CONTROL: Attachments = {
  stdpvs: {
    format: formatted,
    error(_, message: string) {
      throw new ProgramError(`[PVSioError] ${message}`)
    },
    exit() {
      throw new Exit()
    },
    last_iteration(_, value: Value) {
      throw new Break(value)
    },
    loop_lift(_, body: Fn) {
      try {
        for (;;) run(body)
      } catch (thrown) {
        if (thrown instanceof Break) return thrown.value
        throw thrown
      }
    },
    unwind_protect_lift(_, body: Fn, cleanUp: Fn) {
      try {
        return run(body)
      } finally {
        run(cleanUp)
      }
    },
    to: ({ actual }, value: Value) => new Boxed(value, actual),
    from: (_, { value }: Boxed) => value,
    typeof_lisp_: (_, { type }: Boxed) => printType(type),
  },
  stdprog: {
    to_lisp_: ({ actual }, value: Value) => new Boxed(value, actual),
    from_lisp_: ({ program, actual }, { value, type }: Boxed) =>
      program.isCompatible(type, actual) ? value : program.raise('Lisp2PVS', ` (it has the type ${printType(type)})`),
    ref: (site, value: Value) => touched(site, new Cell([value])),
    new: (site) => touched(site, new Cell([])),
    val: valueOf,
    def: assign,
    undef: (site, cell: Cell) => touched(site, cell).stack.length === 0,
    reset: (site, cell: Cell) => void touched(site, cell).stack.splice(0),
    push: (site, cell: Cell, value: Value) => void touched(site, cell).stack.push(value),
    pop: (site, cell: Cell) => touched(site, cell).stack.pop() !== undefined,
    'global?': (_, { global }: Cell) => global !== undefined,
    name_of(_, { global }: Cell) {
      if (global) return global
      throw new ProgramError('Only a constant that is declared as a Global or an Exception has a name.')
    },
  },
  stdcatch: {
    catch_lift(_, tag: Data, body: Fn, handler: Fn) {
      try {
        return run(body)
      } catch (thrown) {
        const isMeant = thrown instanceof Thrown && lineageOf(tag).every((name, i) => thrown.lineage[i] === name)
        if (isMeant) return handler.apply(thrown.value)
        throw thrown
      }
    },
    throw(_, tag: Data, value: Value, message: string) {
      throw new Thrown(lineageOf(tag), value, message)
    },
  },
}
