/** Mending a proof that no longer replays. Nothing here is trusted: the kernel replays the mended script. */
import type { FormulaDecl } from '../../logic/declarations'
import { Proof } from '../../proof/proof'
import { replay, type Replay } from '../../proof/replay'
import type { ProofOptions } from '../../proof/tree'
import type { Sexp } from '../../syntax/sexp'
import { searchGoal } from '../auto'

export interface Repair extends Replay {
  /** A sentence for each change to the script. */
  readonly changes: readonly string[]
}

/** The kernel's replay of a mended script, which may be given in either shape. It never throws. */
export function repair(formula: FormulaDecl, script: Sexp, options: ProofOptions): Repair | undefined {
  const deadline = Date.now() + (options.timeout ?? Infinity)
  const proof = new Proof(formula, options)
  proof.replay(script)
  const changes: string[] = []
  for (const node of proof.openGoals()) {
    const found = searchGoal(node.goal, { ...options, timeout: deadline - Date.now() })
    if (!found) return undefined
    proof.focusOn(node)
    proof.replay(found)
    changes.push(`Found a proof of ${node.name} by search.`)
  }
  const mended = replay(formula, proof.script(), options)
  return mended.proved ? { ...mended, changes } : undefined
}
