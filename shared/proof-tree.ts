import type { ProofNode, ProofUpdate } from './proof'

/** The goals of a proof, kept up to date from the changes that the service sends. */
export class ProofTree {
  root = 0
  readonly #nodes = new Map<number, ProofNode>()

  apply({ nodes, removed, root }: Pick<ProofUpdate, 'nodes' | 'removed' | 'root'>): void {
    for (const id of removed) this.#nodes.delete(id)
    for (const node of nodes) this.#nodes.set(node.id, node)
    this.root = root
  }

  has(id: number): boolean {
    return this.#nodes.has(id)
  }

  get(id: number): ProofNode {
    return this.#nodes.get(id)!
  }

  isOpen(id: number): boolean {
    const { command, finished } = this.get(id)
    return command === undefined && !finished
  }

  /** The goals from `from` down in pre-order, without what lies below one that `descend` refuses. */
  walk(descend: (node: ProofNode) => boolean = () => true, from = this.root): ProofNode[] {
    const found = []
    const pending = [from]
    for (let id = pending.pop(); id !== undefined; id = pending.pop()) {
      const node = this.get(id)
      found.push(node)
      if (descend(node)) pending.push(...node.children.toReversed())
    }
    return found
  }

  /** A goal and its ancestors. */
  pathTo(id: number | undefined): number[] {
    const path = []
    for (let at = id; at !== undefined; at = this.get(at).parent) path.push(at)
    return path
  }

  openGoals(): ProofNode[] {
    return this.walk(({ finished }) => !finished).filter(({ id }) => this.isOpen(id))
  }

  /** The largest finished branches that have more than one step, short of the whole proof. */
  finishedBranches(): ProofNode[] {
    const startsBranch = ({ parent, finished }: ProofNode) =>
      finished && parent !== undefined && this.get(parent).children.length > 1
    return this.walk((node) => !startsBranch(node)).filter((node) => startsBranch(node) && node.children.length > 0)
  }

  stepsFrom(id: number): number {
    return this.walk(undefined, id).filter(({ command }) => command !== undefined).length
  }

  get steps(): number {
    return this.stepsFrom(this.root)
  }
}
