/** Variables, functions and the budget of one evaluation. */
import { Interrupted, refuse, Unavailable } from '../../kernel/monitor'
import type { Sequent } from '../../kernel/sequent'
import { NIL, type Sexp } from '../../syntax/sexp'
import { LISP_LIMITS } from './limits'
import { Cons, Handle, isString, toValue } from './values'

/** The variables in scope. */
export class Env {
  readonly variables = new Map<string, Sexp>()

  constructor(private readonly outer?: Env) {}

  /** The innermost scope that has this variable. */
  owner(name: string): Map<string, Sexp> | undefined {
    return this.variables.has(name) ? this.variables : this.outer?.owner(name)
  }

  get(name: string): Sexp | undefined {
    return this.owner(name)?.get(name)
  }

  bind(name: string, value: Sexp): void {
    this.variables.set(name, toValue(value))
  }
}

/** Local functions share the scope of variables, under names that no symbol has. */
export const functionKey = (name: string): string => `FUNCTION ${name}`

/** `(setf (f a b) value)` calls the function of this name with the value, and then `a` and `b`. */
export const setterOf = (name: string): string => `(setf ${name})`

/** Compiled Lisp. */
export type Code = (env: Env, run: Run) => Sexp

export type Primitive = (args: readonly Sexp[], run: Run) => Sexp

/** The least and greatest number of arguments, and what to do with them. */
export type Signature = readonly [least: number, most: number, apply: Primitive]

export function checkArity(name: string, args: readonly Sexp[], least: number, most: number): void {
  if (args.length < least || args.length > most) {
    refuse(`${name} was given too ${args.length < least ? 'few' : 'many'} arguments.`)
  }
}

/** The value after `:key`, among the arguments from `start` on. */
export function keyed(args: readonly Sexp[], start: number, key: string): Sexp | undefined {
  const at = args.findIndex(
    (arg, i) => i >= start && (i - start) % 2 === 0 && arg.kind === 'keyword' && arg.name === key,
  )
  return at < 0 ? undefined : args[at + 1]
}

export class LispFunction extends Handle {
  constructor(
    readonly name: string,
    readonly apply: Primitive,
  ) {
    super()
  }

  get value(): string {
    return `#<function ${this.name}>`
  }
}

/** Built-in functions, by name. Each checks its number of arguments, and pays for the size of its result. */
export function primitives(table: Record<string, Signature>): LispFunction[] {
  return Object.entries(table).map(
    ([name, [least, most, apply]]) =>
      new LispFunction(name, (args, run) => {
        checkArity(name, args, least, most)
        const result = apply(args, run)
        const isNew = result.kind === 'list' && !(result instanceof Cons)
        run.spend(isNew ? result.items.length : isString(result) ? result.value.length : 0)
        return toValue(result)
      }),
  )
}

/** The global variables of one proof. Each starts as a copy of what the files made, so no proof affects another. */
export class Globals {
  private readonly values = new Map<string, Sexp | undefined>()
  private readonly copies = new Map<Sexp, Sexp>()

  constructor(private readonly initial?: Globals) {}

  get(name: string): Sexp | undefined {
    const inherited = this.values.has(name) ? undefined : this.initial?.get(name)
    if (inherited) this.values.set(name, this.copy(inherited))
    return this.values.get(name)
  }

  set(name: string, value: Sexp | undefined): void {
    this.values.set(name, value && toValue(value))
  }

  private readonly copy = (value: Sexp): Sexp => {
    if (!this.copies.has(value)) {
      const copy = value instanceof Cons ? new Cons(value.car, value.cdr) : value
      this.copies.set(value, copy)
      if (copy instanceof Cons) [copy.car, copy.cdr] = [this.copy(copy.car), this.copy(copy.cdr)]
      else if (value instanceof Handle) this.copies.set(value, value.copied(this.copy))
    }
    return this.copies.get(value)!
  }
}

/** What running code needs of the program that it belongs to. */
export interface Definitions {
  functionNamed(name: string): LispFunction | undefined
  /** The file and line where a function or strategy is defined, if it is. */
  placeOf(name: string): string | undefined
  /** The global variables, as this proof has left them. */
  globals(goal: Sequent | undefined): Globals
  compile(form: Sexp): Code
}

export const outsideLisp = (name: string): string => `${name} is not among the Lisp that strategies can use.`

/** One evaluation. Without a goal, it happens while a file is loaded. */
export class Run {
  private steps = 0
  private walked = Cons.walked
  /** The functions that are running, outermost first. */
  private readonly stack: string[] = []
  /** All values of the form that ended last, if it had more than one. The first is what its code gave. */
  values: readonly Sexp[] | undefined = undefined

  constructor(
    readonly definitions: Definitions,
    /** The strategy or definition that it is for. */
    private readonly owner: string,
    readonly currentGoal?: Sequent,
  ) {}

  get goal(): Sequent {
    return this.currentGoal ?? refuse('There is no goal while a file is being loaded.')
  }

  get globals(): Globals {
    return this.definitions.globals(this.currentGoal)
  }

  /** Gives the first value, and keeps the others for `multiple-value-bind`. */
  several(...values: Sexp[]): Sexp {
    this.values = values.map(toValue)
    return this.values[0] ?? NIL
  }

  /** Refuses to go on, and names the definition that was running. */
  lacks(message: string): never {
    const user = [this.owner, ...this.stack].findLast((name) => this.definitions.placeOf(name))
    throw new Unavailable(user ? `${message} ${user} needs it (${this.definitions.placeOf(user)}).` : message)
  }

  readonly spend = (steps = 1): void => {
    this.currentGoal?.monitor.poll()
    this.steps += Cons.walked - this.walked
    this.walked = Cons.walked
    if ((this.steps += steps) > LISP_LIMITS.steps) this.stop(`took more than ${LISP_LIMITS.steps} steps`)
  }

  /** Calls a function, or the one that a symbol names. */
  call(callee: Sexp, args: readonly Sexp[]): Sexp {
    const fn = callee.kind === 'symbol' ? this.functionNamed(callee.name) : callee
    if (!(fn instanceof LispFunction)) return refuse('Only a function can be called.')
    if (this.stack.length >= LISP_LIMITS.depth) this.stop(`went ${LISP_LIMITS.depth} calls deep in ${fn.name}`)
    this.stack.push(fn.name)
    this.values = undefined
    try {
      this.spend()
      return fn.apply(args, this)
    } finally {
      this.stack.pop()
    }
  }

  functionNamed(name: string): LispFunction {
    return this.definitions.functionNamed(name) ?? this.lacks(outsideLisp(name))
  }

  private stop(reason: string): never {
    throw new Interrupted(`${this.owner} seems to loop: its Lisp code ${reason}.`)
  }
}
