/** Mending a proof that no longer replays. Nothing here is trusted: the kernel replays the mended script. */
import type { FormulaDecl } from '../../logic/declarations'
import { replay, type Replay } from '../../proof/replay'
import type { ProofOptions } from '../../proof/tree'
import { readScript, writeScript } from '../../strategies/script'
import type { Sexp } from '../../syntax/sexp'
import { tolerating, Trials } from '../trials'
import { Mender } from './mender'

export interface Repair extends Replay {
  /** A sentence for each change to the script. */
  readonly changes: readonly string[]
}

/** The kernel's replay of a mended script, which may be given in either shape. It never throws. */
export function repair(formula: FormulaDecl, script: Sexp, options: ProofOptions): Repair | undefined {
  const trials = new Trials(options)
  const mended = tolerating(() => new Mender(trials, trials.goalOf(formula), readScript(script)).mend())
  const checked = mended && replay(formula, writeScript(mended.script), options)
  return checked?.proved ? { ...checked, changes: [...new Set(mended!.changes)] } : undefined
}
