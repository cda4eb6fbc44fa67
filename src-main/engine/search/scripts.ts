/** Writing commands, and measuring scripts. */
import type { Script } from '../strategies/script'
import { readSexp, sexp, type Sexp } from '../syntax/sexp'

type Argument = Sexp | string | number | readonly string[]

function formOf(argument: Argument): Sexp {
  if (typeof argument === 'string') return sexp.string(argument)
  if (typeof argument === 'number') return sexp.integer(argument)
  return 'kind' in argument ? argument : sexp.list(argument.map(formOf))
}

export const call = (name: string, ...args: Argument[]): Sexp => sexp.list([sexp.symbol(name), ...args.map(formOf)])

export const ASSERT = call('assert')
export const SKOSIMP = call('skosimp*')
export const GRIND = call('grind')
export const GRIND_WITHOUT_INSTANCES = readSexp('(grind :if-match nil)')
export const PROPAX: Script = { command: call('propax'), branches: [] }

/** In pre-order. */
export function stepsOf(script: Script): Script[] {
  const steps: Script[] = []
  const pending = [script]
  for (let step = pending.pop(); step; step = pending.pop()) {
    steps.push(step)
    pending.push(...step.branches.toReversed())
  }
  return steps
}
