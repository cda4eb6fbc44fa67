/** The common clauses of Lisp's `loop`. */
import { Rational } from '../../logic/rational'
import { remember } from '../../logic/tables'
import { listItems, NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import type { Compiler } from './compiler'
import { asTable } from './containers'
import { fault, nameIn } from './lambda-lists'
import { elements } from './lists'
import { Env, type Code, type Run } from './runtime'
import { asList, asNumber, car, cdr, cellsOf, fromNumber, isNull, isTruthy, listOf } from './values'

/** One run of a loop. */
interface State extends Accumulator {
  readonly env: Env
  readonly run: Run
  /** By the variable that follows `into`. */
  readonly named: Map<string, Accumulator>
}

interface Accumulator {
  readonly collected: Sexp[]
  /** Its value, unless that is what it collected. */
  result?: Sexp
}

const valueOf = ({ result, collected }: Accumulator): Sexp => result ?? listOf(collected)

/** Unlike a list of parameters, a pattern of `loop` takes a list of any length. */
function bindPattern(pattern: Sexp, value: Sexp, env: Env): void {
  if (!listItems(pattern)) return env.bind(nameIn(pattern), value)
  if (isNull(pattern)) return
  bindPattern(car(pattern), car(value), env)
  bindPattern(cdr(pattern), cdr(value), env)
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
    if (this.word('for', 'as')) return this.iteration(this.next())
    if (this.word('with')) {
      const [name, initial] = [this.next(), this.word('=') && this.code()]
      return ({ env, run }) => {
        bindPattern(name, initial?.(env, run) ?? NIL, env)
        return () => undefined
      }
    }
    if (this.word('repeat')) return counting(NIL, () => sexp.integer(0), this.code(), 'below')
    const condition = this.word('when', 'if', 'unless')
    if (condition) return this.conditional(condition !== 'unless')
    if (this.word('do') || this.forms[this.at]?.kind === 'list') {
      const body = this.body()
      return (state) => () => void body(state.env, state.run)
    }
    const form = this.next()
    const action =
      (form.kind === 'symbol' || form.kind === 'keyword') &&
      ACTIONS.get(form.name.replace(/(?<=sum)ming$|ing$/, '').replace(/iz$/, 'ize'))
    if (!action) return fault(form, 'This clause of loop is not supported.')
    const [code, into] = [this.code(), this.word('into') && nameIn(this.next())]
    return (state) => {
      const { env, run, named } = state
      const target = into ? remember(named, into, (): Accumulator => ({ collected: [] })) : state
      const publish = (): void => void (into && (run.spend(target.collected.length), env.bind(into, valueOf(target))))
      target.result ??= action.initial
      publish()
      return () => {
        const outcome = action.take(code(env, run), target, run)
        publish()
        return outcome
      }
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

  private iteration(name: Sexp): Clause {
    const over = this.word('in', 'on', 'across')
    if (over) {
      const [list, by] = [this.code(), this.word('by') && this.code()]
      return stepping(name, function* ({ env, run }) {
        if (!by) return yield* (over === 'on' ? cellsOf : elements)(list(env, run))
        for (let rest = list(env, run); !isNull(rest); rest = run.call(by(env, run), [rest]))
          yield over === 'on' ? rest : car(rest)
      })
    }
    if (this.word('being')) {
      this.word('the', 'each')
      const wantsKeys = this.word('hash-keys', 'hash-key')
      if (!wantsKeys && !this.word('hash-values', 'hash-value'))
        fault(this.next(), 'Expected hash-keys or hash-values.')
      this.word('of', 'in')
      const [table, other = NIL] = [this.code(), this.word('using') && listItems(this.next())?.[1]]
      return stepping(sexp.list(wantsKeys ? [name, other] : [other, name]), function* ({ env, run }) {
        for (const { key, value } of [...asTable(table(env, run)).entries]) yield listOf([key, value])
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
    if (!origin && !bound) fault(this.next(), 'Expected in, on, across, being, =, from or below.')
    const direction = origin === 'downfrom' && bound !== 'above' ? 'downto' : bound
    return counting(name, start, bound && this.code(), direction, this.word('by') && this.code())
  }
}

function stepping(name: Sexp, values: (state: State) => Iterator<Sexp, unknown>): Clause {
  return (state) => {
    const iterator = values(state)
    return () => {
      const next = iterator.next()
      return next.done ? END : void bindPattern(name, next.value, state.env)
    }
  }
}

function counting(name: Sexp, start: Code, end?: Code, direction = 'to', by?: Code): Clause {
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
  take(value: Sexp, state: Accumulator, run: Run): ReturnType<ReturnType<Clause>>
}

const adding = (amount: (value: Sexp) => Rational): Action => ({
  initial: sexp.integer(0),
  take: (value, state) => void (state.result = fromNumber(asNumber(state.result!).plus(amount(value)))),
})
const extreme = (name: string): Action => ({
  take: (value, state, run) => void (state.result = run.call(sexp.symbol(name), [state.result ?? value, value])),
})
const appending: Action = {
  take(value, { collected }, run) {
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
    maximize: extreme('max'),
    minimize: extreme('min'),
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
    const state: State = { env: new Env(outer), run, collected: [], named: new Map() }
    const turn = inTurn(clauses)(state)
    for (let outcome = turn(); outcome !== END; outcome = turn()) {
      if (outcome) return outcome
      run.spend()
    }
    epilogue?.(state.env, run)
    return valueOf(state)
  })
}
