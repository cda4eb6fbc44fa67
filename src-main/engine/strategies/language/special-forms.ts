/** The special forms for choice, binding, iteration and templates. */
import { refuse } from '../../kernel/monitor'
import { isSymbol, listItems, NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import type { Compiler } from './compiler'
import { fault, itemsIn, nameIn, readBinding } from './lambda-lists'
import { compileLoop } from './loop'
import { Env, functionKey, type Code, type Run } from './runtime'
import { asList, equal, isTruthy, listOf, toValue } from './values'

export type Build = (args: readonly Sexp[], compiler: Compiler) => Code

/** By name: the least number of arguments, and how to compile them. */
export const specialForms = (table: Record<string, readonly [number, Build]>): [string, readonly [number, Build]][] =>
  Object.entries(table)

/** A form, built from names and other forms. */
const form = (...parts: (string | Sexp)[]): Sexp =>
  sexp.list(parts.map((part) => (typeof part === 'string' ? sexp.symbol(part) : part)))

/** A special form that stands for another form. */
const alias =
  (rewrite: (args: readonly Sexp[]) => Sexp): Build =>
  (args, compiler) =>
    compiler.compile(rewrite(args))

const conditional: Build = ([test, then, otherwise = NIL], compiler) => {
  const [holds, yes, no] = [test, then, otherwise].map((part) => compiler.compile(part))
  return (env, run) => (isTruthy(holds(env, run)) ? yes : no)(env, run)
}

/** `and` stops at the first false value and `or` at the first true one. */
const connective =
  (stopsAt: boolean): Build =>
  (args, compiler) => {
    const codes = args.map((arg) => compiler.compile(arg))
    return (env, run) => {
      let value = stopsAt ? NIL : T
      for (const code of codes) if (isTruthy((value = code(env, run))) === stopsAt) break
      return value
    }
  }

const cond: Build = (clauses, compiler) =>
  clauses.reduceRight<Code>(
    (rest, clause) => {
      const [test = NIL, ...forms] = itemsIn(clause, 'a clause')
      const [holds, body] = [compiler.compile(test), compiler.body(forms)]
      return (env, run) => {
        const value = holds(env, run)
        return !isTruthy(value) ? rest(env, run) : forms.length ? body(env, run) : value
      }
    },
    () => NIL,
  )

/** `case` and its kin. `fits` tells whether a clause's key takes the value. */
const cases =
  (fits: (key: Sexp, value: Sexp, run: Run) => boolean, isExhaustive = false): Build =>
  ([subject, ...clauses], compiler) => {
    const code = compiler.compile(subject)
    const branches = clauses.map((clause) => {
      const [key = NIL, ...forms] = itemsIn(clause, 'a clause')
      return { key, isDefault: isSymbol(key, 't') || isSymbol(key, 'otherwise'), body: compiler.body(forms) }
    })
    return (env, run) => {
      const value = code(env, run)
      const branch = branches.find(({ key, isDefault }) => isDefault || fits(key, value, run))
      return branch?.body(env, run) ?? (isExhaustive ? refuse('No clause takes the value.') : NIL)
    }
  }

const isKey = (keys: Sexp, value: Sexp, run: Run): boolean =>
  (listItems(keys) ?? [keys]).some((key) => equal(key, value, run.spend))
const isType = (type: Sexp, value: Sexp, run: Run): boolean => isTruthy(run.call(sexp.symbol('typep'), [value, type]))

/** A dynamic variable is a global one, which gets its old value back afterwards. */
const binder =
  (inTurn: boolean): Build =>
  ([list, ...forms], compiler) => {
    const bindings = itemsIn(list, 'bindings').map(readBinding)
    const [codes, body] = [bindings.map(({ initial }) => compiler.compile(initial)), compiler.body(forms)]
    return (outer, run) => {
      const values = inTurn ? [] : codes.map((code) => code(outer, run))
      const saved: [string, Sexp | undefined][] = []
      let env = new Env(outer)
      try {
        bindings.forEach(({ name }, i) => {
          const value = values[i] ?? codes[i](env, run)
          if (compiler.known.isDynamic(name)) {
            saved.unshift([name, run.globals.get(name)])
            run.globals.set(name, value)
          } else (env = inTurn ? new Env(env) : env).bind(name, value)
        })
        return body(env, run)
      } finally {
        for (const [name, value] of saved) run.globals.set(name, value)
      }
    }
  }

const destructuringBind: Build = ([pattern, source, ...forms], compiler) => {
  const bind = compiler.destructuring('destructuring-bind', pattern)
  const [code, body] = [compiler.compile(source), compiler.body(forms)]
  return (outer, run) => {
    const env = new Env(outer)
    bind(code(outer, run), env, run)
    return body(env, run)
  }
}

const localFunctions =
  (areRecursive: boolean): Build =>
  ([list, ...forms], compiler) => {
    const definitions = itemsIn(list, 'functions').map((definition) => itemsIn(definition, 'a function'))
    const names = definitions.map(([name = list]) => nameIn(name))
    const inner = compiler.withFunctions(names)
    const makers = definitions.map(([, parameters = NIL, ...body], i) =>
      (areRecursive ? inner : compiler).lambda(names[i], parameters, body),
    )
    const body = inner.body(forms)
    return (outer, run) => {
      const env = new Env(outer)
      makers.forEach((make, i) => env.variables.set(functionKey(names[i]), make(areRecursive ? env : outer)))
      return body(env, run)
    }
  }

function template(part: Sexp, compiler: Compiler): Code {
  if (part.kind !== 'list') return () => part
  const operandOf = (item: Sexp, name: string): Sexp | undefined =>
    item.kind === 'list' && item.items.length === 2 && isSymbol(item.items[0], name) ? item.items[1] : undefined
  const unquoted = operandOf(part, 'unquote')
  if (unquoted) return compiler.compile(unquoted)
  if (operandOf(part, 'quasiquote')) fault(part, 'A backquote inside a backquote is not supported.')
  // The reader takes `(a . ,b)` for `(a unquote b)`.
  const hasTail = isSymbol(part.items.at(-2), 'unquote')
  const tail = hasTail ? compiler.compile(part.items.at(-1)!) : () => part.tail
  const pieces = part.items.slice(0, hasTail ? -2 : undefined).map((item) => {
    const spliced = operandOf(item, 'unquote-splicing')
    return { isSpliced: !!spliced, code: spliced ? compiler.compile(spliced) : template(item, compiler) }
  })
  return (env, run) => {
    const items = pieces.flatMap(({ isSpliced, code }) => (isSpliced ? asList(code(env, run)) : [code(env, run)]))
    run.spend(items.length)
    return listOf(items, tail(env, run), part.span)
  }
}

/** `dolist` and `dotimes`, as a `loop` with this preposition. */
const iteration = (preposition: string): Build =>
  alias(([head, ...body]) => {
    const [name = head, range = NIL, result = NIL] = itemsIn(head, 'a variable and its values')
    return form(
      'loop',
      'for',
      name,
      preposition,
      range,
      'do',
      form('progn', ...body),
      'finally',
      form('return', result),
    )
  })

/** `do` steps its variables all at once, and `do*` one after another. */
const stepping =
  (inTurn: boolean): Build =>
  ([list, ending, ...forms], compiler) => {
    const variables = itemsIn(list, 'bindings').map((binding) => {
      const [name = binding, initial = NIL, step = name] = listItems(binding) ?? [binding]
      return { name: nameIn(name), codes: [compiler.compile(initial), compiler.compile(step)] }
    })
    const [test = NIL, ...results] = itemsIn(ending, 'a test')
    const [isDone, result, body] = [compiler.compile(test), compiler.body(results), compiler.body(forms)]
    return compiler.block('nil', (outer, run) => {
      const env = new Env(outer)
      for (let turn = 0; ; turn = 1) {
        const values = inTurn ? [] : variables.map(({ codes }) => codes[turn](env, run))
        variables.forEach(({ name, codes }, i) => env.bind(name, values[i] ?? codes[turn](env, run)))
        if (isTruthy(isDone(env, run))) return result(env, run)
        body(env, run)
        run.spend()
      }
    })
  }

export const SPECIAL_FORMS = specialForms({
  // Each evaluation gets conses of its own, so that changing them cannot change the program.
  quote: [1, (args) => (_, run) => ((run.values = undefined), toValue(args[0]))],
  quasiquote: [1, ([part], compiler) => template(part, compiler)],
  function: [1, ([name], compiler) => compiler.callee(name)],
  lambda: [1, ([parameters, ...body], compiler) => compiler.lambda('lambda', parameters, body)],
  progn: [0, (forms, compiler) => compiler.body(forms)],
  the: [2, ([, value], compiler) => compiler.compile(value)],
  declare: [0, () => () => NIL],
  if: [2, conditional],
  when: [1, alias(([test, ...body]) => form('if', test, form('progn', ...body)))],
  unless: [1, alias(([test, ...body]) => form('if', test, NIL, form('progn', ...body)))],
  and: [0, connective(false)],
  or: [0, connective(true)],
  cond: [0, cond],
  case: [1, cases(isKey)],
  ecase: [1, cases(isKey, true)],
  typecase: [1, cases(isType)],
  etypecase: [1, cases(isType, true)],
  let: [1, binder(false)],
  'let*': [1, binder(true)],
  'destructuring-bind': [2, destructuringBind],
  flet: [1, localFunctions(false)],
  labels: [1, localFunctions(true)],
  loop: [1, compileLoop],
  dolist: [1, iteration('in')],
  dotimes: [1, iteration('below')],
  do: [2, stepping(false)],
  'do*': [2, stepping(true)],
})
