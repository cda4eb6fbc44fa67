import type { ElementDefinition } from 'cytoscape'
import { type Box, boxOf, METRICS, type PlacedGoal, type TreeLayout, union } from './layout'

const overlap = (a: Box, b: Box) => a.left <= b.right && b.left <= a.right && a.top <= b.bottom && b.top <= a.bottom

function goalsIn({ goals }: TreeLayout, area: Box): Set<PlacedGoal> {
  const found = new Set<PlacedGoal>()
  for (const goal of goals.values()) {
    const { parent = goal } = goal
    if (overlap(area, union(boxOf(goal), boxOf(parent)))) found.add(parent).add(goal)
  }
  return found
}

/** Cytoscape's elements for the part of a tree that lies in `area`, nodes before edges. */
export function elementsIn(layout: TreeLayout, area: Box, inspected: number[]): ElementDefinition[] {
  const goals = goalsIn(layout, area)
  const nodes: ElementDefinition[] = []
  const edges: ElementDefinition[] = []
  for (const { node, parent, state, caption, x, y } of goals) {
    const [goal, id] = [node.id, `goal-${node.id}`]
    // The lines and the command around the current goal belong to its branch.
    const around = state === 'current' ? 'branch' : state
    nodes.push({
      classes: 'goal',
      position: { x, y },
      data: { id, goal, name: node.name, state, inspected: inspected.includes(goal) },
    })
    if (caption) {
      nodes.push({
        classes: 'caption',
        position: { x, y: y + METRICS.commandDrop },
        data: { id: `caption-${goal}`, goal, state: around, ...caption },
      })
      edges.push({ data: { id: `from-${goal}`, source: id, target: `caption-${goal}`, state: around } })
    }
    if (parent && goals.has(parent)) {
      const classes = parent.node.children.length > 1 ? 'fork' : ''
      edges.push({
        classes,
        data: { id: `${parent.node.id}-to-${goal}`, source: `caption-${parent.node.id}`, target: id, state: around },
      })
    }
  }
  return [...nodes, ...edges]
}

export const idsOf = (elements: ElementDefinition[]): Set<unknown> => new Set(elements.map(({ data }) => data.id))
