/** The functions, macros and global variables of a context's strategy files, over those that are built in. */
import { Interrupted, type Monitor } from '../../kernel/monitor'
import type { Sequent } from '../../kernel/sequent'
import { remember } from '../../logic/tables'
import { isStackOverflow } from '../../syntax/limits'
import type { Sexp, SexpOf } from '../../syntax/sexp'
import { Compiler, type Known } from './compiler'
import { CONTAINER_FUNCTIONS } from './containers'
import { EXTRATEGIES_FUNCTIONS } from './extrategies'
import { BASIC_FUNCTIONS } from './functions'
import { GOAL_FUNCTIONS } from './goals'
import { LIST_FUNCTIONS } from './lists'
import { Env, Globals, Run, type LispFunction, type Code, type Definitions } from './runtime'
import { TERM_FUNCTIONS } from './term-functions'
import { toForm, toValue } from './values'

let builtIn: ReadonlyMap<string, LispFunction> | undefined

/** Made on first use, since the commands that some of them call lead back to this module. */
function builtInFunction(name: string): LispFunction | undefined {
  const groups = [BASIC_FUNCTIONS, LIST_FUNCTIONS, CONTAINER_FUNCTIONS, TERM_FUNCTIONS, GOAL_FUNCTIONS]
  builtIn ??= new Map([...groups, EXTRATEGIES_FUNCTIONS].flat().map((fn) => [fn.name, fn]))
  return builtIn.get(name)
}

export class Program implements Definitions, Known {
  private readonly compiler = new Compiler(this)
  /** It reports each call of an unknown function, where the other waits to see whether the call is reached. */
  readonly checker = new Compiler({
    mayCall: (name) => this.functions.has(name) || builtInFunction(name) !== undefined,
    isDynamic: (name) => this.isDynamic(name),
    expand: (form) => this.expand(form),
  })
  private readonly compiled = new WeakMap<Sexp, Code>()
  /** Each is compiled on first use, so that it may use the macros defined after it. */
  private readonly functions = new Map<string, () => LispFunction>()
  private readonly macros = new Set<string>()
  readonly dynamics = new Set<string>()
  /** By the name of a function or strategy, its file and line. */
  readonly places = new Map<string, () => string>()
  private readonly initialGlobals = new Globals()
  private readonly proofGlobals = new WeakMap<Monitor, Globals>()

  define(name: string, parameters: Sexp, body: readonly Sexp[], isMacro: boolean): void {
    let fn: LispFunction | undefined
    this.functions.set(name, () => (fn ??= this.compiler.lambda(name, parameters, body, isMacro)(new Env())))
    if (isMacro) this.macros.add(name)
    else this.macros.delete(name)
  }

  add(fn: LispFunction): void {
    this.functions.set(fn.name, () => fn)
  }

  mayCall(): boolean {
    return true
  }

  isDynamic(name: string): boolean {
    return this.dynamics.has(name)
  }

  placeOf(name: string): string | undefined {
    return this.places.get(name)?.()
  }

  functionNamed(name: string): LispFunction | undefined {
    return this.functions.get(name)?.() ?? builtInFunction(name)
  }

  expand({ items: [head, ...args] }: SexpOf<'list'>): Sexp | undefined {
    if (head?.kind !== 'symbol' || !this.macros.has(head.name)) return undefined
    return toForm(new Run(this, head.name).call(head, args.map(toValue)))
  }

  globals(goal: Sequent | undefined): Globals {
    return goal
      ? remember(this.proofGlobals, goal.monitor, () => new Globals(this.initialGlobals))
      : this.initialGlobals
  }

  compile(form: Sexp): Code {
    return remember(this.compiled, form, () => this.compiler.compile(form))
  }

  /** `owner` is the strategy or definition that the form belongs to. */
  evaluate(form: Sexp, env: Env, owner: string, goal?: Sequent): Sexp {
    return boundingDepth(owner, () => this.compile(form)(env, new Run(this, owner, goal)))
  }
}

/** Reports a full stack, which deep data or a macro without end can cause, as the loop that it is. */
export function boundingDepth<T>(owner: string, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (isStackOverflow(error)) throw new Interrupted(`${owner} seems to loop: it is nested too deeply.`)
    throw error
  }
}
