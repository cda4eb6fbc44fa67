/** The functions, macros and global variables of one `pvs-strategies` file, over those that are built in. */
import { Interrupted, refuse, type Monitor } from '../../kernel/monitor'
import type { Sequent } from '../../kernel/sequent'
import { remember } from '../../logic/tables'
import { isStackOverflow } from '../../syntax/limits'
import type { Sexp, SexpOf } from '../../syntax/sexp'
import { Compiler, type Known } from './compiler'
import { BASIC_FUNCTIONS } from './functions'
import { GOAL_FUNCTIONS } from './goals'
import { LIST_FUNCTIONS } from './lists'
import { Env, Run, type LispFunction, type Code, type Definitions } from './runtime'
import { TERM_FUNCTIONS } from './terms'

const BUILT_IN: ReadonlyMap<string, LispFunction> = new Map(
  [...BASIC_FUNCTIONS, ...LIST_FUNCTIONS, ...TERM_FUNCTIONS, ...GOAL_FUNCTIONS].map((fn) => [fn.name, fn]),
)

export class Program implements Definitions, Known {
  private readonly compiler = new Compiler(this)
  private readonly compiled = new WeakMap<Sexp, Code>()
  /** Each is compiled on first use, so that it may call those defined after it. */
  private readonly functions = new Map<string, () => LispFunction>()
  private readonly macros = new Set<string>()
  private readonly initialGlobals = new Map<string, Sexp>()
  /** Each proof has its own, so that its outcome does not depend on the proofs before it. */
  private readonly proofGlobals = new WeakMap<Monitor, Map<string, Sexp>>()

  define(name: string, parameters: Sexp, body: readonly Sexp[], isMacro: boolean): void {
    let fn: LispFunction | undefined
    this.functions.set(name, () => (fn ??= this.compiler.lambda(name, parameters, body)(new Env())))
    if (isMacro) this.macros.add(name)
    else this.macros.delete(name)
  }

  hasFunction(name: string): boolean {
    return this.functions.has(name) || BUILT_IN.has(name)
  }

  functionNamed(name: string): LispFunction {
    return this.functions.get(name)?.() ?? BUILT_IN.get(name) ?? refuse(`There is no Lisp function ${name}.`)
  }

  expand({ items: [head, ...args] }: SexpOf<'list'>): Sexp | undefined {
    if (head.kind !== 'symbol' || !this.macros.has(head.name)) return undefined
    return new Run(this, head.name).call(head, args)
  }

  globals(goal: Sequent | undefined): Map<string, Sexp> {
    return goal ? remember(this.proofGlobals, goal.monitor, () => new Map(this.initialGlobals)) : this.initialGlobals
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
