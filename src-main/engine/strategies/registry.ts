/** Commands: their names, parameters and help, and the binding of arguments. */
import { closest, distance } from 'fastest-levenshtein'
import { Refusal, refuse, Unavailable } from '../kernel/monitor'
import { remember } from '../logic/tables'
import { listItems, printSexp, readSexp, sexp, type Sexp } from '../syntax/sexp'
import type { Parameter } from './parameters'
import { atomic, type Strategy } from './strategy'

type Parameters = Readonly<Record<string, Parameter<unknown>>>

export type Arguments<P extends Parameters> = { readonly [K in keyof P]: ReturnType<P[K]['read']> }

export interface Command<P extends Parameters = Parameters> {
  /** In lower case. */
  readonly name: string
  readonly aliases?: readonly string[]
  /** In positional order. */
  readonly parameters: P
  /** Other keywords that PVS has for some of the parameters. */
  readonly keywords?: Readonly<Record<string, string>>
  readonly help: string
  /**
   * By default a command is `atomic`. A `primitive` leaves its trivially true subgoals to a `propax` step, as saved
   * scripts expect. A `combinator` does too, and lets `(fail)` through.
   */
  readonly kind?: 'primitive' | 'combinator'
  /** It only says that it does not exist yet, whatever its arguments are. */
  readonly unavailable?: boolean
  /** What the step says that it did, without a final comma: `Skolemizing`. */
  describe?(args: Arguments<P>): string
  run(args: Arguments<P>, commands: Commands): Strategy
}

/** A section of the command reference. */
export interface CommandGroup {
  readonly title: string
  readonly commands: readonly Command[]
}

/** A command with its arguments bound. */
export interface Call {
  readonly command: Command
  readonly args: Arguments<Parameters>
  readonly strategy: Strategy
}

export function defineStrategy<P extends Parameters>(command: Command<P>): Command<P> {
  return command
}

/** For each argument, the name of its parameter; nothing for a keyword itself. */
export function parameterNames(
  { name, parameters, keywords = {} }: Command,
  forms: readonly Sexp[],
): (string | undefined)[] {
  const names = Object.keys(parameters)
  const keys: (string | undefined)[] = forms.map(() => undefined)
  const positional: number[] = []
  for (let i = 0; i < forms.length; i++) {
    const form = forms[i]
    if (form.kind !== 'keyword') positional.push(i)
    else if (!names.includes(form.name) && !Object.hasOwn(keywords, form.name)) {
      const known = names.length ? `Its keywords are :${names.join(', :')}.` : 'It takes no arguments.'
      refuse(`${name} has no keyword :${form.name}. ${known}`)
    } else if (++i < forms.length) keys[i] = names.includes(form.name) ? form.name : keywords[form.name]
    else refuse(`The keyword :${form.name} of ${name} needs a value.`)
  }
  for (const key of names.filter((candidate) => !keys.includes(candidate)))
    for (const i of positional.splice(0, parameters[key].rest ? Infinity : 1)) keys[i] = key
  if (positional.length)
    refuse(`Too many arguments for ${name}: ${positional.map((i) => printSexp(forms[i])).join(' ')}.`)
  return keys
}

/** The form for each parameter that was given an argument. */
function matchArguments(command: Command, forms: readonly Sexp[]): Map<string, Sexp> {
  const given = new Map<string, Sexp>()
  const keys = parameterNames(command, forms)
  for (const [i, key] of keys.entries()) {
    if (key === undefined) continue
    const isRest = command.parameters[key].rest && forms[i - 1]?.kind !== 'keyword'
    const earlier = given.get(key)
    given.set(key, isRest ? sexp.list([...((earlier && listItems(earlier)) ?? []), forms[i]]) : forms[i])
  }
  return given
}

const defaults = new WeakMap<Parameter<unknown>, Sexp>()

function defaultOf(parameter: Parameter<unknown>): Sexp | undefined {
  if (parameter.default === undefined) return parameter.rest ? sexp.list([]) : undefined
  return remember(defaults, parameter, () => readSexp(parameter.default!))
}

/** `(replace fnum &optional (fnums *) hide?)`. */
export function signatureOf({ name, parameters }: Command): string {
  const words = [name]
  let section = ''
  for (const [key, { rest, default: initial }] of Object.entries(parameters)) {
    const afterRest = section === '&rest' || section === '&key'
    const next = rest ? '&rest' : afterRest ? '&key' : initial === undefined ? section : '&optional'
    if (next !== section) words.push((section = next))
    words.push(initial === undefined || initial === 'nil' ? key : `(${key} ${initial})`)
  }
  return `(${words.join(' ')})`
}

/** An immutable set of commands. */
export class Commands {
  private readonly byName = new Map<string, Command>()

  constructor(readonly groups: readonly CommandGroup[]) {
    for (const command of groups.flatMap((group) => group.commands)) {
      for (const name of [command.name, ...(command.aliases ?? [])]) this.byName.set(name, command)
    }
  }

  /** With more commands, which take the place of any with the same names. */
  with(...groups: CommandGroup[]): Commands {
    return new Commands([...this.groups, ...groups])
  }

  /** In any letter case; `grind$` is `grind`. */
  find(name: string): Command | undefined {
    const key = name.toLowerCase()
    return this.byName.get(key) ?? this.byName.get(key.replace(/\$$/, ''))
  }

  /** Like `find`, but throws for an unknown name. */
  get(name: string): Command {
    const command = this.find(name)
    if (command) return command
    const nearest = closest(name.toLowerCase(), [...this.byName.keys()])
    const hint = distance(nearest, name.toLowerCase()) <= 2 ? `Did you mean ${nearest}?` : '(help) lists the commands.'
    throw new Unavailable(`There is no command ${name}. ${hint}`)
  }

  /** Binds `(name argument ...)` or a bare name, or refuses it. */
  bind(form: Sexp): Call {
    const [head, ...forms] = form.kind === 'list' ? form.items : [form]
    if (head?.kind !== 'symbol') return refuse(`${printSexp(form)} is no command. A command looks like (flatten).`)
    const command = this.get(head.text)
    const given = matchArguments(command, command.unavailable ? [] : forms)
    const args: Record<string, unknown> = {}
    for (const [key, parameter] of Object.entries(command.parameters)) {
      const value = given.get(key) ?? defaultOf(parameter)
      if (!value) refuse(`${command.name} needs its argument ${key}: ${signatureOf(command)}`)
      try {
        args[key] = parameter.read(value, this)
      } catch (error) {
        if (!(error instanceof Refusal) || parameter.kind === 'step') throw error
        refuse(`In the argument ${key} of ${command.name}: ${error.message}`)
      }
    }
    const strategy = command.run(args, this)
    return { command, args, strategy: command.kind ? strategy : atomic(strategy) }
  }

  /** The strategy that a form or its text stands for. It is bound on first use, so definitions may be recursive. */
  strategy(form: Sexp | string): Strategy {
    let bound: Strategy | undefined
    return (goal) => (bound ??= this.bind(typeof form === 'string' ? readSexp(form) : form).strategy)(goal)
  }
}
