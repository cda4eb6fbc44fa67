/** What is left to do on one branch of the tableau, cheapest first. */
import type { Term } from '../../../logic/terms'
import type { UndoLog } from './pool'
import type { Reason } from './trail'

/** A formula that holds on the branch. */
export interface Clause {
  readonly formula: Term
  readonly reason: Reason
  /** What the terms that it brings in will cost. */
  readonly cost: number
  /** What it costs beyond that to split on it; nothing where its turn for that has come. */
  readonly reluctance: number
}

export interface Task {
  readonly cost: number
  /** Gives a formula to take in, or only adds further tasks. */
  run(): Clause | void
}

/** A persistent leftist heap, so that leaving a branch restores it at once. */
interface Heap {
  readonly task: Task
  readonly order: number
  readonly rank: number
  readonly left?: Heap
  readonly right?: Heap
}

function merge(a: Heap | undefined, b: Heap | undefined): Heap | undefined {
  if (!a || !b) return a ?? b
  const [top, other] = (a.task.cost - b.task.cost || a.order - b.order) < 0 ? [a, b] : [b, a]
  const rest = merge(top.right, other)!
  const [left, right] = (top.left?.rank ?? 0) >= rest.rank ? [top.left, rest] : [rest, top.left]
  return { task: top.task, order: top.order, rank: (right?.rank ?? 0) + 1, left, right }
}

export class Agenda {
  private heap: Heap | undefined
  private count = 0

  constructor(private readonly undo: UndoLog) {}

  add(cost: number, run: Task['run']): void {
    this.heap = merge(this.heap, { task: { cost, run }, order: this.count++, rank: 1 })
  }

  take(): Task | undefined {
    const top = this.heap
    this.heap = merge(top?.left, top?.right)
    return top?.task
  }

  /** Has the undo log bring back the tasks as they are now. */
  mark(): void {
    const { heap } = this
    this.undo.push(() => (this.heap = heap))
  }
}
