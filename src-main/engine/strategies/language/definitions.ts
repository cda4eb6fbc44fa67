/** Commands that users define: with `defstep` and its kin in a file, or with `deftactic` in a proof. */
import { Interrupted, Refusal } from '../../kernel/monitor'
import { printSexp, type Sexp } from '../../syntax/sexp'
import { param, type Parameter } from '../parameters'
import type { Command } from '../registry'
import { format } from './format'
import { readLambdaList, type LispParameter } from './lambda-lists'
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
      if (depth >= LISP_LIMITS.depth)
        throw new Interrupted(`${name} seems to loop: it has called itself ${depth} deep.`)
      const env = new Env()
      valuesOf(args).forEach((value, i) => env.variables.set(parameters[i].name, value))
      depth++
      try {
        return boundingDepth(name, () => strategyOf(body, { program, commands, owner: name, env })(goal))
      } finally {
        depth--
      }
    },
  }
}
