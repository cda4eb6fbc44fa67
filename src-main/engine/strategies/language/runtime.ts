/** Variables, functions and the budget of one evaluation. */
import { Interrupted, refuse } from '../../kernel/monitor'
import type { Sequent } from '../../kernel/sequent'
import type { Sexp } from '../../syntax/sexp'
import { LISP_LIMITS } from './limits'
import { Handle, isString } from './values'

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
}

/** Local functions share the scope of variables, under names that no symbol has. */
export const functionKey = (name: string): string => `FUNCTION ${name}`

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
        run.spend(result.kind === 'list' ? result.items.length : isString(result) ? result.value.length : 0)
        return result
      }),
  )
}

/** What running code needs of the program that it belongs to. */
export interface Definitions {
  /** Refuses a function that is not defined. */
  functionNamed(name: string): LispFunction
  /** The global variables, as this proof has left them. */
  globals(goal: Sequent | undefined): Map<string, Sexp>
  compile(form: Sexp): Code
}

/** One evaluation. Without a goal, it happens while a file is loaded. */
export class Run {
  private steps = 0
  private depth = 0

  constructor(
    readonly definitions: Definitions,
    /** The strategy or definition that it is for. */
    private readonly owner: string,
    readonly currentGoal?: Sequent,
  ) {}

  get goal(): Sequent {
    return this.currentGoal ?? refuse('There is no goal while a file is being loaded.')
  }

  readonly spend = (steps = 1): void => {
    this.currentGoal?.monitor.poll()
    if ((this.steps += steps) > LISP_LIMITS.steps) this.stop(`took more than ${LISP_LIMITS.steps} steps`)
  }

  /** Calls a function, or the one that a symbol names. */
  call(callee: Sexp, args: readonly Sexp[]): Sexp {
    const fn = callee.kind === 'symbol' ? this.definitions.functionNamed(callee.name) : callee
    if (!(fn instanceof LispFunction)) return refuse('Only a function can be called.')
    if (this.depth >= LISP_LIMITS.depth) this.stop(`went ${LISP_LIMITS.depth} calls deep in ${fn.name}`)
    this.depth++
    try {
      this.spend()
      return fn.apply(args, this)
    } finally {
      this.depth--
    }
  }

  private stop(reason: string): never {
    throw new Interrupted(`${this.owner} seems to loop: its Lisp code ${reason}.`)
  }
}
