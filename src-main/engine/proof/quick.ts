/** Proofs of the obligations that PVS omits, which nobody needs to see if the default strategy finds one at once. */
import { Interrupted, type Monitor } from '../kernel/monitor'
import { Sequent } from '../kernel/sequent'
import { verdict } from '../kernel/verdict'
import { STANDARD_COMMANDS } from '../strategies'
import { catchingFailure } from '../strategies/strategy'
import { call } from '../syntax/sexp'
import type { QuickProver } from '../typecheck/api'

/** It counts polls and not time, so that a theory has the same TCCs on every machine. */
const MOST_POLLS = 4_000

export const proveQuickly: QuickProver = (formula, scope) => {
  let polls = 0
  const monitor: Monitor = {
    poll() {
      if (++polls > MOST_POLLS) throw new Interrupted('This is no quick proof.')
    },
    say() {},
  }
  const goal = Sequent.of(formula, scope, monitor)
  try {
    return verdict(catchingFailure(STANDARD_COMMANDS.bind(call('subtype-tcc')).strategy)(goal), goal)
  } catch {
    // Whatever went wrong, the obligation becomes a TCC, and its proof can be tried in the open.
    return undefined
  }
}
