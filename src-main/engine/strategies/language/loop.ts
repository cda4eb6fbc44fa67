/** The common clauses of Lisp's `loop`. */
import { Rational } from '../../logic/rational'
import { isNil, NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import type { Compiler } from './compiler'
import { fault, nameIn } from './lambda-lists'
import { Env, type Code, type Run } from './runtime'
import { asList, asNumber, cdr, fromNumber, isTruthy } from './values'

/** One run of a loop. */
interface State {
  readonly env: Env
  readonly run: Run
  readonly collected: Sexp[]
  /** Its value where it ends without one, unless that is what it collected. */
  result?: Sexp
}

/** Sets a clause up, and gives its part of each turn. That gives `END` or a value to end the loop, or nothing to go on. */
type Clause = (state: State) => () => Sexp | typeof END | undefined

const END = Symbol('end')

class LoopReader {
  private at = 0

  constructor(
    private readonly forms: readonly Sexp[],
    private readonly compiler: Compiler,
  ) {}

  get isDone(): boolean {
    return this.at >= this.forms.length
  }

  /** Takes the next form, if it is one of these words. */
  word<W extends string>(...words: W[]): W | undefined {
    const form = this.forms[this.at]
    const found = words.find((word) => (form?.kind === 'symbol' || form?.kind === 'keyword') && form.name === word)
    if (found) this.at++
    return found
  }

  /** The lists that come next, as one body. */
  body(): Code {
    const start = this.at
    while (this.forms[this.at]?.kind === 'list') this.at++
    return this.compiler.body(this.forms.slice(start, this.at))
  }

  clause(): Clause {
    if (this.word('for', 'as')) return this.iteration(nameIn(this.next()))
    if (this.word('with')) {
      const [name, initial] = [nameIn(this.next()), this.word('=') && this.code()]
      return ({ env, run }) => {
        env.variables.set(name, initial?.(env, run) ?? NIL)
        return () => undefined
      }
    }
    if (this.word('repeat')) return counting('', () => sexp.integer(0), this.code(), 'below')
    const condition = this.word('when', 'if', 'unless')
    if (condition) return this.conditional(condition !== 'unless')
    if (this.word('do') || this.forms[this.at]?.kind === 'list') {
      const body = this.body()
      return (state) => () => void body(state.env, state.run)
    }
    const form = this.next()
    const action = (form.kind === 'symbol' || form.kind === 'keyword') && ACTIONS.get(form.name.replace(/ing$/, ''))
    if (!action) return fault(form, 'This clause of loop is not supported.')
    const code = this.code()
    return (state) => {
      state.result ??= action.initial
      return () => action.take(code(state.env, state.run), state)
    }
  }

  private next(): Sexp {
    return this.forms[this.at++] ?? fault(this.forms[this.forms.length - 1], 'This loop is cut short.')
  }

  private code(): Code {
    return this.compiler.compile(this.next())
  }

  private conditional(wanted: boolean): Clause {
    const clauses = (): Clause[] => [this.clause(), ...(this.word('and') ? clauses() : [])]
    const [test, then, otherwise] = [this.code(), clauses(), this.word('else') ? clauses() : []]
    this.word('end')
    return (state) => {
      const [yes, no] = [then, otherwise].map((some) => inTurn(some)(state))
      return () => (isTruthy(test(state.env, state.run)) === wanted ? yes : no)()
    }
  }

  private iteration(name: string): Clause {
    const over = this.word('in', 'on')
    if (over) {
      const list = this.code()
      return stepping(name, function* ({ env, run }) {
        if (over === 'in') return yield* asList(list(env, run))
        for (let rest = list(env, run); !isNil(rest); rest = cdr(rest)) {
          run.spend(asList(rest).length)
          yield rest
        }
      })
    }
    if (this.word('=')) {
      const first = this.code()
      const later = this.word('then') ? this.code() : first
      return stepping(name, function* ({ env, run }) {
        for (let code = first; ; code = later) yield code(env, run)
      })
    }
    const origin = this.word('from', 'upfrom', 'downfrom')
    const start: Code = origin ? this.code() : () => sexp.integer(0)
    const bound = this.word('to', 'upto', 'below', 'downto', 'above')
    if (!origin && !bound) fault(this.next(), 'Expected in, on, =, from or below.')
    const direction = origin === 'downfrom' && bound !== 'above' ? 'downto' : bound
    return counting(name, start, bound && this.code(), direction, this.word('by') && this.code())
  }
}

function stepping(name: string, values: (state: State) => Iterator<Sexp, unknown>): Clause {
  return (state) => {
    const iterator = values(state)
    return () => {
      const next = iterator.next()
      return next.done ? END : void state.env.variables.set(name, next.value)
    }
  }
}

function counting(name: string, start: Code, end?: Code, direction = 'to', by?: Code): Clause {
  const sign = direction === 'downto' || direction === 'above' ? -1 : 1
  const least = direction === 'below' || direction === 'above' ? 1 : 0
  return stepping(name, function* ({ env, run }) {
    const [first, last, stride = Rational.ONE] = [start, end, by].map((code) => code && asNumber(code(env, run)))
    const step = stride.times(Rational.of(sign))
    for (let n = first!; !last || last.compare(n) * sign >= least; n = n.plus(step)) yield fromNumber(n)
  })
}

function inTurn(clauses: readonly Clause[]): Clause {
  return (state) => {
    const parts = clauses.map((clause) => clause(state))
    return () => {
      for (const part of parts) {
        const outcome = part()
        if (outcome) return outcome
      }
      return undefined
    }
  }
}

/** A clause of one word and one form: `take` gets the form's value. */
interface Action {
  readonly initial?: Sexp
  take(value: Sexp, state: State): ReturnType<ReturnType<Clause>>
}

const adding = (amount: (value: Sexp) => Rational): Action => ({
  initial: sexp.integer(0),
  take: (value, state) => void (state.result = fromNumber(asNumber(state.result!).plus(amount(value)))),
})
const appending: Action = {
  take(value, { run, collected }) {
    run.spend(asList(value).length)
    for (const item of asList(value)) collected.push(item)
    return undefined
  },
}

const ACTIONS = new Map(
  Object.entries<Action>({
    collect: { take: (value, { collected }) => void collected.push(value) },
    append: appending,
    nconc: appending,
    sum: adding(asNumber),
    count: adding((value) => (isTruthy(value) ? Rational.ONE : Rational.ZERO)),
    while: { take: (value) => (isTruthy(value) ? undefined : END) },
    until: { take: (value) => (isTruthy(value) ? END : undefined) },
    thereis: { take: (value) => (isTruthy(value) ? value : undefined) },
    always: { initial: T, take: (value) => (isTruthy(value) ? undefined : NIL) },
    never: { initial: T, take: (value) => (isTruthy(value) ? NIL : undefined) },
    return: { take: (value) => value },
  }),
)

export function compileLoop(forms: readonly Sexp[], compiler: Compiler): Code {
  const reader = new LoopReader(forms, compiler)
  const clauses: Clause[] = []
  let epilogue: Code | undefined
  while (!reader.isDone) {
    if (reader.word('finally')) epilogue = reader.body()
    else clauses.push(reader.clause())
  }
  return compiler.block('nil', (outer, run) => {
    const state: State = { env: new Env(outer), run, collected: [] }
    const turn = inTurn(clauses)(state)
    for (let outcome = turn(); outcome !== END; outcome = turn()) {
      if (outcome) return outcome
      run.spend()
    }
    epilogue?.(state.env, run)
    return state.result ?? sexp.list(state.collected)
  })
}
