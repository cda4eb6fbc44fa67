/** Compiles Lisp forms to closures. What is outside the subset is found here, before anything runs. */
import { Refusal, refuse } from '../../kernel/monitor'
import { isNil, isSymbol, NIL, sexp, T, type Sexp, type SexpOf } from '../../syntax/sexp'
import { GOAL_VARIABLES } from './goals'
import { fault, readLambdaList } from './lambda-lists'
import { checkArity, Env, functionKey, keyed, LispFunction, type Code, type Run } from './runtime'
import { SPECIAL_FORMS } from './special-forms'

/** What the compiler needs to know of the program. */
export interface Known {
  hasFunction(name: string): boolean
  /** The expansion of a form, if it is the call of a macro. */
  expand(form: SexpOf<'list'>): Sexp | undefined
}

export class Compiler {
  constructor(
    private readonly known: Known,
    private readonly localFunctions: readonly string[] = [],
  ) {}

  withFunctions(names: readonly string[]): Compiler {
    return new Compiler(this.known, [...this.localFunctions, ...names])
  }

  compile(form: Sexp): Code {
    if (isNil(form)) return () => NIL
    if (form.kind === 'symbol') return form.name === 't' ? () => T : variable(form.name)
    if (form.kind !== 'list') return () => form
    const [head, ...args] = form.items
    const special = head.kind === 'symbol' && SPECIAL_FORMS.get(head.name)
    if (special) {
      const [least, build] = special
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
    if (!this.known.hasFunction(name)) fault(form, `${form.text} is not among the Lisp that strategies can use.`)
    return (_, run) => run.definitions.functionNamed(name)
  }

  /** Code that makes a function, which `(return-from name)` leaves. */
  lambda(name: string, lambdaList: Sexp, forms: readonly Sexp[]): (env: Env) => LispFunction {
    const parameters = readLambdaList(lambdaList).map((it) => ({ ...it, initial: this.compile(it.initial) }))
    const body = this.block(name, this.body(forms))
    const required = parameters.filter(({ section }) => section === 'required').length
    const isOpen = parameters.some(({ section }) => section === '&rest' || section === '&key')
    return (outer) =>
      new LispFunction(name, (args, run) => {
        checkArity(name, args, required, isOpen ? Infinity : parameters.length)
        const env = new Env(outer)
        let next = 0
        for (const { name: key, section, initial } of parameters) {
          const given =
            section === '&rest'
              ? sexp.list(args.slice(next))
              : section === '&key'
                ? keyed(args, next, key)
                : args[next++]
          env.variables.set(key, given ?? initial(env, run))
        }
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
  constructor(
    readonly block: string,
    readonly value: Sexp,
  ) {
    super(`There is no block ${block} to return from.`)
  }
}

function variable(name: string): Code {
  return (env, run) => env.get(name) ?? global(name, run) ?? refuse(`The variable ${name} has no value.`)
}

function global(name: string, run: Run): Sexp | undefined {
  return run.definitions.globals(run.currentGoal).get(name) ?? GOAL_VARIABLES.get(name)?.(run.goal)
}
