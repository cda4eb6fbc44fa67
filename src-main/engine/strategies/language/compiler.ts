/** Compiles Lisp forms to closures. A malformed form is found here, before anything runs. */
import { Refusal, refuse } from '../../kernel/monitor'
import { isNil, isSymbol, NIL, T, type Sexp, type SexpOf } from '../../syntax/sexp'
import { EXIT_FORMS } from './exits'
import { GOAL_VARIABLES } from './goals'
import { fault, readLambdaList } from './lambda-lists'
import { PLACE_FORMS } from './places'
import { checkArity, Env, functionKey, keyed, LispFunction, outsideLisp, type Code, type Run } from './runtime'
import { SPECIAL_FORMS } from './special-forms'
import { listOf, toValue, truth } from './values'

/** What the compiler needs to know of the program. */
export interface Known {
  /** False only where a call of an unknown function is to be reported now, and not when it is reached. */
  mayCall(name: string): boolean
  /** Whether `defvar` or its kin has declared the variable, so that `let` rebinds it for the functions that it calls. */
  isDynamic(name: string): boolean
  /** The expansion of a form, if it is the call of a macro. */
  expand(form: SexpOf<'list'>): Sexp | undefined
}

/** Gives the parameters their values in `env`. `tail` follows the arguments where they were a dotted list. */
export type Binder = (args: readonly Sexp[], env: Env, run: Run, tail?: Sexp) => void

const FORMS = new Map([...SPECIAL_FORMS, ...PLACE_FORMS, ...EXIT_FORMS])

const constant =
  (value: Sexp): Code =>
  (_, run) => ((run.values = undefined), value)

export class Compiler {
  constructor(
    readonly known: Known,
    private readonly localFunctions: readonly string[] = [],
  ) {}

  withFunctions(names: readonly string[]): Compiler {
    return new Compiler(this.known, [...this.localFunctions, ...names])
  }

  compile(form: Sexp): Code {
    if (isNil(form)) return constant(NIL)
    if (form.kind === 'symbol') return form.name === 't' ? constant(T) : variable(form.name)
    if (form.kind !== 'list') return constant(form)
    const [head, ...args] = form.items
    if (head.kind === 'symbol' && FORMS.has(head.name)) {
      const [least, build] = FORMS.get(head.name)!
      if (args.length < least) fault(form, `${head.text} needs at least ${least} argument${least > 1 ? 's' : ''}.`)
      return build(args, this)
    }
    const expansion = this.known.expand(form)
    if (expansion) return this.compile(expansion)
    const [callee, operands] = [this.callee(head), args.map((arg) => this.compile(arg))]
    return (env, run) =>
      run.call(
        callee(env, run),
        operands.map((operand) => operand(env, run)),
      )
  }

  /** Forms that run in turn, giving the last one's value. */
  body(forms: readonly Sexp[]): Code {
    const codes = forms.map((form) => this.compile(form))
    return (env, run) => codes.reduce((_: Sexp, code) => code(env, run), NIL)
  }

  /** The function that a name or a lambda form stands for. */
  callee(form: Sexp): Code {
    if (form.kind === 'list' && isSymbol(form.items[0], 'lambda')) return this.compile(form)
    if (form.kind !== 'symbol') return fault(form, 'Expected the name of a function.')
    const { name } = form
    if (this.localFunctions.includes(name)) return (env) => env.get(functionKey(name))!
    if (!this.known.mayCall(name)) fault(form, outsideLisp(form.text))
    return (_, run) => run.functionNamed(name)
  }

  /** `owner` is for messages. With `mayNest`, a parameter may be a list of parameters. */
  binder(owner: string, lambdaList: Sexp, mayNest: boolean): Binder {
    const parameters = readLambdaList(lambdaList, mayNest).map((it) => ({
      ...it,
      initial: this.compile(it.initial),
      inner: it.pattern && this.destructuring(owner, it.pattern),
    }))
    const count = (...sections: string[]): number => parameters.filter((it) => sections.includes(it.section)).length
    const [least, most] = [count('required'), count('&rest', '&key') ? Infinity : count('required', '&optional')]
    return (args, env, run, tail) => {
      checkArity(owner, args, least, most)
      let next = 0
      for (const { name, section, initial, supplied, inner } of parameters) {
        let given: Sexp | undefined
        if (section === '&rest') given = listOf(args.slice(next), tail)
        else if (section === '&key') given = keyed(args, next, name)
        else if (section !== '&aux') given = args[next++]
        if (inner) inner(given!, env, run)
        else env.bind(name, given ?? initial(env, run))
        if (supplied) env.bind(supplied, truth(given !== undefined))
      }
    }
  }

  destructuring(owner: string, pattern: Sexp): (value: Sexp, env: Env, run: Run) => void {
    const bind = this.binder(owner, pattern, true)
    return (value, env, run) => {
      if (value.kind !== 'list' && !isNil(value)) refuse(`${owner} needs a list to take apart.`)
      return value.kind === 'list' ? bind(value.items, env, run, value.tail) : bind([], env, run)
    }
  }

  /** Code that makes a function, which `(return-from name)` leaves. */
  lambda(name: string, lambdaList: Sexp, forms: readonly Sexp[], mayNest = false): (env: Env) => LispFunction {
    const [bind, body] = [this.binder(name, lambdaList, mayNest), this.block(name, this.body(forms))]
    return (outer) =>
      new LispFunction(name, (args, run) => {
        const env = new Env(outer)
        bind(args, env, run)
        return body(env, run)
      })
  }

  block(name: string, body: Code): Code {
    return (env, run) => {
      try {
        return body(env, run)
      } catch (signal) {
        if (signal instanceof Return && signal.block === name) return signal.value
        throw signal
      }
    }
  }

  leave(block: string, value: Sexp = NIL): Code {
    const code = this.compile(value)
    return (env, run) => {
      throw new Return(block, code(env, run))
    }
  }
}

/** Where no block catches it, it refuses the step. */
class Return extends Refusal {
  readonly isExit = true

  constructor(
    readonly block: string,
    readonly value: Sexp,
  ) {
    super(`There is no block ${block} to return from.`)
  }
}

function variable(name: string): Code {
  return (env, run) => {
    run.values = undefined
    const value = env.get(name) ?? run.globals.get(name) ?? GOAL_VARIABLES.get(name)?.(run.goal)
    return toValue(value ?? refuse(`The variable ${name} has no value.`))
  }
}
