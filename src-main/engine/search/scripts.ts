/** The commands that search tries first, and the steps of a script. */
import type { Script } from '../strategies/script'
import { call, readSexp } from '../syntax/sexp'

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
