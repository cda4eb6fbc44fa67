/** The main thread's copy of a proof tree, from which the proof can be restored when its thread is lost. */
import { ProofTree } from '../../../shared/proof-tree'
import type { ProofUpdate } from '../../../shared/protocol'
import { POSTPONED, type Script } from '../../engine/strategies/script'
import { readSexp } from '../../engine/syntax/sexp'
import { scriptText } from '../engine/proof/script-text'

export class TreeCopy extends ProofTree {
  /** Above every id that the proof has used. */
  nextId = 0

  override apply(update: ProofUpdate): void {
    super.apply(update)
    for (const { id } of update.nodes) this.nextId = Math.max(this.nextId, id + 1)
  }

  script(): string {
    const scripts = new Map<number, Script>()
    for (const { id, command, children } of this.walk().reverse()) {
      const branches = children.map((child) => scripts.get(child)!)
      scripts.set(id, command === undefined ? POSTPONED : { command: readSexp(command), branches })
    }
    return scriptText(scripts.get(this.root)!)
  }
}
