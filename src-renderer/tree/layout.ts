import { hierarchy, tree } from 'd3-hierarchy'
import type { ProofTree } from '../../shared/proof-tree'
import type { ProofNode } from '../../shared/protocol'
import { count, oneLine, shorten } from '../widgets/text'
import type { Point } from '../widgets/types'

/** Sizes at zoom 1. A row holds a goal and, `commandDrop` below its centre, the command applied to it. */
export const METRICS = {
  goal: 20,
  row: 58,
  fork: 18,
  commandDrop: 27,
  commandHeight: 18,
  font: 11,
  character: 6.6,
  gap: 14,
}

const LONGEST_LABEL = 26

/** The four colours of PVS's X display: blue, brown, purple and black. */
export type GoalState = 'finished' | 'branch' | 'current' | 'rest'

export interface PlacedGoal extends Point {
  node: ProofNode
  parent?: PlacedGoal
  state: GoalState
  /** What stands under the goal: its command, the step that failed, or the size of a folded branch. */
  caption?: { kind: 'command' | 'failure' | 'folded'; text: string; width: number }
}

export interface Box {
  left: number
  right: number
  top: number
  bottom: number
}

export interface TreeLayout {
  /** By id, parents first. */
  goals: Map<number, PlacedGoal>
  bounds: Box
}

function captionOf(proof: ProofTree, node: ProofNode, folded: boolean): PlacedGoal['caption'] {
  const kind = folded ? 'folded' : node.command === undefined ? 'failure' : 'command'
  const whole = folded
    ? `+ ${count(proof.stepsFrom(node.id), 'step')}`
    : (node.command ?? (node.failure && `✗ ${node.failure.command}`))
  if (whole === undefined) return undefined
  const text = shorten(oneLine(whole), LONGEST_LABEL)
  return { kind, text, width: text.length * METRICS.character + 12 }
}

/** The box around a goal and its caption. */
export function boxOf({ x, y, caption }: PlacedGoal): Box {
  const half = Math.max(caption?.width ?? 0, METRICS.goal + 10) / 2
  return {
    left: x - half,
    right: x + half,
    top: y - METRICS.goal,
    bottom: y + METRICS.commandDrop + METRICS.commandHeight / 2,
  }
}

export const union = (a: Box, b: Box): Box => ({
  left: Math.min(a.left, b.left),
  right: Math.max(a.right, b.right),
  top: Math.min(a.top, b.top),
  bottom: Math.max(a.bottom, b.bottom),
})

/** The corners of the line from under a goal's command to one of its subgoals. */
export function connector(parent: Point, child: Point): Point[] {
  const turn = parent.y + METRICS.commandDrop + METRICS.commandHeight / 2 + 8
  return [parent, { x: parent.x, y: turn }, { x: child.x, y: turn }, child]
}

/** Places the goals tidily, each centred over its subgoals. `anchor` is a goal that is to stay where it was. */
export function layOut(
  proof: ProofTree,
  current: number | undefined,
  folded: ReadonlySet<number>,
  anchor?: PlacedGoal,
): TreeLayout {
  const branch = new Set(proof.pathTo(current))
  const isFolded = ({ id, children }: ProofNode) => folded.has(id) && children.length > 0
  const goals = new Map<number, PlacedGoal>()
  for (const node of proof.walk((node) => !isFolded(node))) {
    const state = node.finished ? 'finished' : node.id === current ? 'current' : branch.has(node.id) ? 'branch' : 'rest'
    const parent = node.parent === undefined ? undefined : goals.get(node.parent)
    goals.set(node.id, { node, parent, state, caption: captionOf(proof, node, isFolded(node)), x: 0, y: 0 })
  }

  // Room is kept for a command under each open goal, so that its neighbours seldom move when it gets one.
  const room = ({ caption }: PlacedGoal) => Math.max(caption?.width ?? 0, 10 * METRICS.character + 12)
  const subgoals = ({ node }: PlacedGoal) => (isFolded(node) ? [] : node.children.map((id) => goals.get(id)!))
  const placed = tree<PlacedGoal>()
    .nodeSize([1, 1])
    .separation((a, b) => (room(a.data) + room(b.data)) / 2 + METRICS.gap)(hierarchy(goals.get(proof.root)!, subgoals))

  // Rows stay level across branches, and one that follows a fork has room for the fork's lines.
  const forks = new Set(
    placed.descendants().flatMap(({ depth, children = [] }) => (children.length > 1 ? [depth] : [])),
  )
  const rows = [0]
  placed.each(({ data, x, depth }) => {
    rows[depth] ??= rows[depth - 1] + METRICS.row + (forks.has(depth - 1) ? METRICS.fork : 0)
    Object.assign(data, { x, y: rows[depth] })
  })

  const { x, y } = goals.get(anchor?.node.id ?? -1) ?? anchor ?? { x: 0, y: 0 }
  for (const goal of anchor ? goals.values() : [])
    Object.assign(goal, { x: goal.x + anchor!.x - x, y: goal.y + anchor!.y - y })
  return { goals, bounds: [...goals.values()].map(boxOf).reduce(union) }
}
