/** The main thread's copy of a proof tree, from which the proof can be restored when its thread is lost. */
import type { ProofNode, ProofUpdate } from '../../../shared/protocol'
import { POSTPONED, type Script } from '../../engine/strategies/script'
import { readSexp } from '../../engine/syntax/sexp'
import { scriptText } from '../engine/proof/script-text'

export class TreeCopy {
  private readonly byId = new Map<number, ProofNode>()
  private root = 0
  /** Above every id that the proof has used. */
  nextId = 0

  apply({ nodes, removed, root }: ProofUpdate): void {
    for (const id of removed) this.byId.delete(id)
    for (const node of nodes) {
      this.byId.set(node.id, node)
      this.nextId = Math.max(this.nextId, node.id + 1)
    }
    this.root = root
  }

  /** In pre-order. */
  nodes(): ProofNode[] {
    const found: ProofNode[] = []
    const pending = [this.root]
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      const node = this.byId.get(id)!
      found.push(node)
      for (const child of node.children.toReversed()) pending.push(child)
    }
    return found
  }

  script(): string {
    const scripts = new Map<number, Script>()
    for (const { id, command, children } of this.nodes().reverse()) {
      const branches = children.map((child) => scripts.get(child)!)
      scripts.set(id, command === undefined ? POSTPONED : { command: readSexp(command), branches })
    }
    return scriptText(scripts.get(this.root)!)
  }
}
