/** The forms for leaving a computation early, for errors, and for several values at once. */
import { Refusal } from '../../kernel/monitor'
import { isSymbol, NIL, printSexp, sexp, type Sexp } from '../../syntax/sexp'
import { SourceError } from '../../syntax/tree'
import { itemsIn, nameIn } from './lambda-lists'
import { Env, type Code, type Run } from './runtime'
import { specialForms, type Build } from './special-forms'
import { asIndex, equal, Handle, listOf } from './values'

/** Where no `catch` has its tag, it refuses the step. */
class Throw extends Refusal {
  readonly isExit = true

  constructor(
    readonly tag: Sexp,
    readonly value: Sexp,
  ) {
    super(`There is no catch for the tag ${printSexp(tag)}.`)
  }
}

/** An error that was caught. It prints as its message. */
class Condition extends Handle {
  constructor(readonly value: string) {
    super()
  }
}

/** An interrupt, a loop and a function that is missing are no errors that Lisp code can catch. */
function handling(body: Code, handle: (condition: Condition, env: Env, run: Run) => Sexp): Code {
  return (env, run) => {
    try {
      return body(env, run)
    } catch (error) {
      if (!(error instanceof SourceError || (error instanceof Refusal && !('isExit' in error)))) throw error
      return handle(new Condition(error.message), env, run)
    }
  }
}

/** Every error is of one kind, so the first clause for errors takes it. */
const handlerCase: Build = ([form, ...clauses], compiler) => {
  const isForErrors = ([type]: readonly Sexp[]): boolean => type?.kind !== 'keyword' && !isSymbol(type, 'warning')
  const clause = clauses.map((it) => itemsIn(it, 'a clause')).find(isForErrors)
  if (!clause) return compiler.compile(form)
  const [, variables = NIL, ...forms] = clause
  const [[name], handler] = [itemsIn(variables, 'a variable').map(nameIn), compiler.body(forms)]
  return handling(compiler.compile(form), (condition, outer, run) => {
    const env = new Env(outer)
    if (name) env.bind(name, condition)
    return handler(env, run)
  })
}

const catching: Build = ([tag, ...forms], compiler) => {
  const [code, body] = [compiler.compile(tag), compiler.body(forms)]
  return (env, run) => {
    const wanted = code(env, run)
    try {
      return body(env, run)
    } catch (signal) {
      if (signal instanceof Throw && equal(signal.tag, wanted, run.spend)) return signal.value
      throw signal
    }
  }
}

const throwing: Build = (args, compiler) => {
  const [tag, value] = args.map((arg) => compiler.compile(arg))
  return (env, run) => {
    throw new Throw(tag(env, run), value(env, run))
  }
}

/** After an interrupt or a loop, nothing more runs. */
const protecting: Build = ([form, ...forms], compiler) => {
  const [body, cleanUp] = [compiler.compile(form), compiler.body(forms)]
  return (env, run) => {
    let values: readonly Sexp[]
    try {
      values = valuesOf(body, env, run)
    } catch (signal) {
      if (signal instanceof Refusal || signal instanceof SourceError) cleanUp(env, run)
      throw signal
    }
    cleanUp(env, run)
    return run.several(...values)
  }
}

function valuesOf(code: Code, env: Env, run: Run): readonly Sexp[] {
  run.values = undefined
  const first = code(env, run)
  const values = run.values as readonly Sexp[] | undefined
  run.values = undefined
  return values && (values[0] ?? NIL) === first ? values : [first]
}

const bindingValues: Build = ([variables, form, ...forms], compiler) => {
  const names = itemsIn(variables, 'variables').map(nameIn)
  const [code, body] = [compiler.compile(form), compiler.body(forms)]
  return (outer, run) => {
    const [values, env] = [valuesOf(code, outer, run), new Env(outer)]
    names.forEach((name, i) => env.bind(name, values[i] ?? NIL))
    return body(env, run)
  }
}

const listingValues: Build = ([form], compiler) => {
  const code = compiler.compile(form)
  return (env, run) => listOf(valuesOf(code, env, run))
}

const nthValue: Build = (args, compiler) => {
  const [index, code] = args.map((arg) => compiler.compile(arg))
  return (env, run) => {
    const at = asIndex(index(env, run))
    return valuesOf(code, env, run)[at] ?? NIL
  }
}

const blockName = (name: Sexp): string => (isSymbol(name, 'nil') ? 'nil' : nameIn(name))

export const EXIT_FORMS = specialForms({
  block: [1, ([name, ...body], compiler) => compiler.block(blockName(name), compiler.body(body))],
  return: [0, ([value], compiler) => compiler.leave('nil', value)],
  'return-from': [1, ([name, value], compiler) => compiler.leave(blockName(name), value)],
  catch: [1, catching],
  throw: [2, throwing],
  'unwind-protect': [1, protecting],
  'ignore-errors': [0, (forms, compiler) => handling(compiler.body(forms), (error, _, run) => run.several(NIL, error))],
  'handler-case': [1, handlerCase],
  assert: [
    1,
    ([test], compiler) => {
      const message = sexp.list([sexp.symbol('error'), sexp.string('~a does not hold.'), sexp.string(printSexp(test))])
      return compiler.compile(sexp.list([sexp.symbol('unless'), test, message]))
    },
  ],
  'multiple-value-bind': [2, bindingValues],
  'multiple-value-list': [1, listingValues],
  'nth-value': [2, nthValue],
})
