/** Commands that users define: with `defstep` and its kin in a file, or with `deftactic` in a proof. */
import { Interrupted, Refusal } from '../../kernel/monitor'
import { isSymbol, listItems, printSexp, readSexp, sexp, type Sexp } from '../../syntax/sexp'
import { itemsOf, param, readText, type Parameter } from '../parameters'
import type { Command } from '../registry'
import { format } from './format'
import { fault, itemsIn, nameIn, readLambdaList, type LispParameter } from './lambda-lists'
import { LISP_LIMITS } from './limits'
import { boundingDepth, type Program } from './program'
import { Env, Run } from './runtime'
import { strategyOf } from './steps'

export interface StrategyDefinition {
  readonly name: string
  readonly lambdaList: Sexp
  readonly body: Sexp
  readonly help: string
  /** A format string over the arguments, for what the step says. */
  readonly commentary?: string
  /** A rule is one step, at whose edge `(fail)` stops. */
  readonly isRule: boolean
}

function parameterOf({ section, initial }: LispParameter): Parameter<Sexp> {
  if (section === '&rest') return { ...param.any(), rest: true }
  return param.any(section === 'required' ? undefined : printSexp(initial))
}

/**
 * After `&inherit`, each `command` or `(command :except name ...)` lends its optional parameters to the definition,
 * whose calls of that command pass them on.
 */
export function inheriting(
  lambdaList: Sexp,
  body: Sexp,
  find: (name: string) => Command | undefined,
): Pick<StrategyDefinition, 'lambdaList' | 'body'> {
  const items = itemsIn(lambdaList, 'parameters')
  const at = items.findIndex((item) => isSymbol(item, '&inherit'))
  if (at < 0) return { lambdaList, body }
  const all = [...items.slice(0, at), sexp.symbol('&key')]
  for (const source of items.slice(at + 1)) {
    const [name = source, , ...except] = listItems(source) ?? [source]
    const command = find(nameIn(name)) ?? fault(name, `There is no command ${nameIn(name)} to inherit from.`)
    const taken = [...readLambdaList(sexp.list(all)).map((it) => it.name), ...except.flatMap(itemsOf).map(readText)]
    const lent = Object.entries(command.parameters).filter(([key, it]) => it.default && !taken.includes(key))
    all.push(...lent.map(([key, it]) => sexp.list([sexp.symbol(key), readSexp(it.default!)])))
    const passing = (form: Sexp): Sexp => {
      if (form.kind !== 'list') return form
      const isCall = form.items[0]?.kind === 'symbol' && find(form.items[0].name.replace(/\$$/, '')) === command
      const unset = lent.filter(([key]) => isCall && !form.items.some((it) => it.kind === 'keyword' && it.name === key))
      return {
        ...form,
        items: [...form.items.map(passing), ...unset.flatMap(([key]) => [sexp.keyword(key), sexp.symbol(key)])],
      }
    }
    body = passing(body)
  }
  return { lambdaList: sexp.list(all), body }
}

export function commandOf(definition: StrategyDefinition, program: Program): Command {
  const { name, body, help, commentary, isRule } = definition
  const parameters = readLambdaList(definition.lambdaList)
  const valuesOf = (args: Readonly<Record<string, unknown>>): Sexp[] => parameters.map((it) => args[it.name] as Sexp)
  let depth = 0
  return {
    name,
    help,
    parameters: Object.fromEntries(parameters.map((it) => [it.name, parameterOf(it)])),
    kind: isRule ? undefined : 'combinator',
    describe(args) {
      try {
        return (
          format(commentary ?? '', valuesOf(args), new Run(program, name).spend)
            .trim()
            .replace(/,$/, '') || `Applying ${name}`
        )
      } catch (error) {
        if (error instanceof Refusal || error instanceof Interrupted) return `Applying ${name}`
        throw error
      }
    },
    run: (args, commands) => (goal) => {
      if (depth >= LISP_LIMITS.strategyDepth)
        throw new Interrupted(`${name} seems to loop: it has called itself ${depth} deep.`)
      const env = new Env()
      valuesOf(args).forEach((value, i) => env.bind(parameters[i].name, value))
      depth++
      try {
        return boundingDepth(name, () => strategyOf(body, { program, commands, owner: name, env })(goal))
      } finally {
        depth--
      }
    },
  }
}
