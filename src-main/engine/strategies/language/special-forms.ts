import { Refusal } from '../../kernel/monitor'
import { isSymbol, listItems, NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import { SourceError } from '../../syntax/tree'
import type { Compiler } from './compiler'
import { fault, itemsIn, nameIn, readBinding } from './lambda-lists'
import { compileLoop } from './loop'
import { Env, functionKey, type Code } from './runtime'
import { asList, equal, isTruthy } from './values'

type Build = (args: readonly Sexp[], compiler: Compiler) => Code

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

const cases: Build = ([subject, ...clauses], compiler) => {
  const code = compiler.compile(subject)
  const branches = clauses.map((clause) => {
    const [keys = NIL, ...forms] = itemsIn(clause, 'a clause')
    const isDefault = isSymbol(keys, 't') || isSymbol(keys, 'otherwise')
    return { keys: isDefault ? undefined : (listItems(keys) ?? [keys]), body: compiler.body(forms) }
  })
  return (env, run) => {
    const value = code(env, run)
    return branches.find(({ keys }) => keys?.some((key) => equal(key, value, run.spend)) ?? true)?.body(env, run) ?? NIL
  }
}

const binder =
  (inTurn: boolean): Build =>
  ([list, ...forms], compiler) => {
    const bindings = itemsIn(list, 'bindings').map(readBinding)
    const [codes, body] = [bindings.map(({ initial }) => compiler.compile(initial)), compiler.body(forms)]
    return (outer, run) => {
      const env = new Env(outer)
      bindings.forEach(({ name }, i) => env.variables.set(name, codes[i](inTurn ? env : outer, run)))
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

const assign: Build = ([place, value, ...more], compiler) => {
  if (place.kind !== 'symbol') fault(place, 'Only a variable can be assigned to.')
  const [name, code] = [nameIn(place), compiler.compile(value)]
  const rest = more.length ? compiler.compile(form('setq', ...more)) : undefined
  return (env, run) => {
    const result = code(env, run)
    ;(env.owner(name) ?? run.definitions.globals(run.currentGoal)).set(name, result)
    return rest ? rest(env, run) : result
  }
}

function template(part: Sexp, compiler: Compiler): Code {
  if (part.kind !== 'list') return () => part
  const operandOf = (item: Sexp, name: string): Sexp | undefined =>
    item.kind === 'list' && item.items.length === 2 && isSymbol(item.items[0], name) ? item.items[1] : undefined
  const unquoted = operandOf(part, 'unquote')
  if (unquoted) return compiler.compile(unquoted)
  if (operandOf(part, 'quasiquote')) fault(part, 'A backquote inside a backquote is not supported.')
  const pieces = part.items.map((item) => {
    const spliced = operandOf(item, 'unquote-splicing')
    return { isSpliced: !!spliced, code: spliced ? compiler.compile(spliced) : template(item, compiler) }
  })
  return (env, run) => {
    const items = pieces.flatMap(({ isSpliced, code }) => (isSpliced ? asList(code(env, run)) : [code(env, run)]))
    run.spend(items.length)
    return { ...part, items }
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

const ignoringErrors: Build = (forms, compiler) => {
  const body = compiler.body(forms)
  return (env, run) => {
    try {
      return body(env, run)
    } catch (error) {
      if (error instanceof SourceError || (error instanceof Refusal && !('block' in error))) return NIL
      throw error
    }
  }
}

/** By name: the least number of arguments, and how to compile them. */
export const SPECIAL_FORMS: ReadonlyMap<string, readonly [number, Build]> = new Map(
  Object.entries<readonly [number, Build]>({
    quote: [1, (args) => () => args[0]],
    quasiquote: [1, ([part], compiler) => template(part, compiler)],
    function: [1, ([name], compiler) => compiler.callee(name)],
    lambda: [1, ([parameters, ...body], compiler) => compiler.lambda('lambda', parameters, body)],
    progn: [0, (forms, compiler) => compiler.body(forms)],
    declare: [0, () => () => NIL],
    if: [2, conditional],
    when: [1, alias(([test, ...body]) => form('if', test, form('progn', ...body)))],
    unless: [1, alias(([test, ...body]) => form('if', test, NIL, form('progn', ...body)))],
    and: [0, connective(false)],
    or: [0, connective(true)],
    cond: [0, cond],
    case: [1, cases],
    let: [1, binder(false)],
    'let*': [1, binder(true)],
    flet: [1, localFunctions(false)],
    labels: [1, localFunctions(true)],
    setq: [2, assign],
    setf: [2, assign],
    incf: [1, alias(([place, by = sexp.integer(1)]) => form('setq', place, form('+', place, by)))],
    decf: [1, alias(([place, by = sexp.integer(1)]) => form('setq', place, form('-', place, by)))],
    push: [2, alias(([item, place]) => form('setq', place, form('cons', item, place)))],
    pop: [1, alias(([place]) => form('prog1', form('car', place), form('setq', place, form('cdr', place))))],
    block: [1, ([name, ...body], compiler) => compiler.block(blockName(name), compiler.body(body))],
    return: [0, ([value], compiler) => compiler.leave('nil', value)],
    'return-from': [1, ([name, value], compiler) => compiler.leave(blockName(name), value)],
    loop: [1, compileLoop],
    dolist: [1, iteration('in')],
    dotimes: [1, iteration('below')],
    'ignore-errors': [0, ignoringErrors],
  }),
)

function blockName(name: Sexp): string {
  return isSymbol(name, 'nil') ? 'nil' : nameIn(name)
}
