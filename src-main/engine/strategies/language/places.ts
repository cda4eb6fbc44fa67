/** The forms that assign: to a variable, or to a part of a list, table, vector or structure. */
import { NIL, sexp, type Sexp } from '../../syntax/sexp'
import type { Compiler } from './compiler'
import { fault, nameIn } from './lambda-lists'
import { setterOf, type Code, type Env, type Run } from './runtime'
import { specialForms, type Build } from './special-forms'
import { car, cdr, Cons, isTruthy } from './values'

/** A place whose subforms have been evaluated. */
interface Place {
  get(): Sexp
  set(value: Sexp): void
}

function compilePlace(form: Sexp, compiler: Compiler): (env: Env, run: Run) => Place {
  if (form.kind !== 'list') {
    const [name, read] = [nameIn(form), compiler.compile(form)]
    return (env, run) => ({
      get: () => read(env, run),
      set: (value) => void (env.owner(name) ?? run.globals).set(name, value),
    })
  }
  const expansion = compiler.known.expand(form)
  if (expansion) return compilePlace(expansion, compiler)
  const [head = form, ...parts] = form.items
  const setter = sexp.symbol(setterOf(nameIn(head)))
  if (!compiler.known.mayCall(setter.name)) fault(form, `${nameIn(head)} names no place that can be assigned to.`)
  const codes = parts.map((part) => compiler.compile(part))
  return (env, run) => {
    const args = codes.map((code) => code(env, run))
    return { get: () => run.call(head, args), set: (value) => void run.call(setter, [value, ...args]) }
  }
}

const assign: Build = (args, compiler) => {
  if (args.length % 2) fault(args.at(-1)!, 'This place is given no value.')
  const pairs = args.flatMap((form, i) =>
    i % 2 ? [] : [[compilePlace(form, compiler), compiler.compile(args[i + 1])] as const],
  )
  return (env, run) =>
    pairs.reduce((_: Sexp, [locate, code]) => {
      const [place, value] = [locate(env, run), code(env, run)]
      place.set(value)
      return value
    }, NIL)
}

/** Gives the place the value that `change` makes of the old one and of the other operands. */
function modifying(
  place: Sexp,
  operands: readonly Sexp[],
  compiler: Compiler,
  change: (old: Sexp, operands: Sexp[], run: Run) => Sexp,
): Code {
  const [locate, codes] = [compilePlace(place, compiler), operands.map((operand) => compiler.compile(operand))]
  return (env, run) => {
    const [values, found] = [codes.map((code) => code(env, run)), locate(env, run)]
    const value = change(found.get(), values, run)
    found.set(value)
    return value
  }
}

const stepping =
  (operator: string): Build =>
  ([place, by = sexp.integer(1)], compiler) =>
    modifying(place, [by], compiler, (old, [amount], run) => run.call(sexp.symbol(operator), [old, amount]))

const pop: Build = ([place], compiler) => {
  const locate = compilePlace(place, compiler)
  return (env, run) => {
    const found = locate(env, run)
    const list = found.get()
    found.set(cdr(list))
    return car(list)
  }
}

const pushNew: Build = ([item, place, ...options], compiler) =>
  modifying(place, [item, ...options], compiler, (old, [value, ...rest], run) =>
    isTruthy(run.call(sexp.symbol('member'), [value, old, ...rest])) ? old : new Cons(value, old),
  )

export const PLACE_FORMS = specialForms({
  setq: [2, assign],
  setf: [2, assign],
  incf: [1, stepping('+')],
  decf: [1, stepping('-')],
  push: [2, ([item, place], compiler) => modifying(place, [item], compiler, (old, [value]) => new Cons(value, old))],
  pushnew: [2, pushNew],
  pop: [1, pop],
})
