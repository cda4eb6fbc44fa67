import fc from 'fast-check'
import { expect, test } from 'vitest'
import { ProofTree } from '../../../shared/proof-tree'
import type { ProofNode } from '../../../shared/protocol'
import { including } from '../../../src-renderer/tree/camera'
import { elementsIn } from '../../../src-renderer/tree/elements'
import { boxOf, layOut } from '../../../src-renderer/tree/layout'

/** A tree made by applying, to the first open goal each time, a command with so many subgoals. */
function grow(steps: [command: string, subgoals: number][]) {
  const nodes: ProofNode[] = [{ id: 0, name: 'goal', children: [], finished: false }]
  const open = [nodes[0]]
  for (const [command, subgoals] of steps) {
    const node = open.shift()
    if (!node) break
    const children = Array.from({ length: subgoals }, (_, index) => ({
      id: nodes.length + index,
      parent: node.id,
      name: 'goal',
      children: [],
      finished: false,
    }))
    Object.assign(node, { command, children: children.map(({ id }) => id) })
    nodes.push(...children)
    open.unshift(...children)
  }
  for (const node of nodes.toReversed())
    node.finished = !!node.command && node.children.every((id) => nodes[id].finished)
  const tree = new ProofTree()
  tree.apply({ nodes, removed: [], root: 0 })
  return { tree, current: open[0]?.id }
}

const scripts = fc.array(fc.tuple(fc.string({ minLength: 1, maxLength: 40 }), fc.nat(3)), {
  maxLength: 40,
  size: 'max',
})

test('no two goals or commands overlap', () => {
  const apart = (steps) => {
    const { tree, current } = grow(steps)
    const boxes = [...layOut(tree, current, new Set()).goals.values()].map(boxOf)
    return boxes.every((a, index) =>
      boxes
        .slice(0, index)
        .every((b) => a.right <= b.left || b.right <= a.left || a.bottom <= b.top || b.bottom <= a.top),
    )
  }
  fc.assert(fc.property(scripts, apart), { seed: 5 })
})

test('the goal that a command is applied to stays where it was', () => {
  const stays = (steps, last) => {
    const [before, after] = [grow(steps), grow([...steps, last])]
    fc.pre(before.current !== undefined)
    const anchor = layOut(before.tree, before.current, new Set()).goals.get(before.current)!
    const { x, y } = layOut(after.tree, after.current, new Set(), anchor).goals.get(before.current)!
    return Math.hypot(x - anchor.x, y - anchor.y) < 1e-6
  }
  fc.assert(fc.property(scripts, fc.tuple(fc.constant('(case "a long condition")'), fc.nat(4)), stays), {
    seed: 5,
    numRuns: 40,
  })
})

test('a folded branch is one goal that says how many steps it holds', () => {
  const { tree, current } = grow([
    ['(split)', 2],
    ['(flatten)', 1],
    ['(assert)', 0],
  ])
  const folded = new Set(tree.finishedBranches().map(({ id }) => id))
  expect([...layOut(tree, current, folded).goals.values()].map(({ state, caption }) => [state, caption?.text])).toEqual(
    [
      ['branch', '(split)'],
      ['finished', '+ 2 steps'],
      ['current', undefined],
    ],
  )
})

test('of a proof 10,000 steps deep, only what is on the screen is drawn', () => {
  const { tree, current } = grow(Array(10_000).fill(['(step)', 1]))
  const layout = layOut(tree, current, new Set())
  const { bottom } = layout.bounds
  const elements = elementsIn(layout, { left: -300, right: 300, top: bottom - 600, bottom }, [])
  expect(elements.length).toBeLessThan(60)
  expect(elements.some(({ data }) => data.goal === current)).toBe(true)
})

test('the camera moves only when what it follows is out of view', () => {
  const [camera, size] = [
    { zoom: 1, pan: { x: 0, y: 0 } },
    { width: 400, height: 400 },
  ]
  expect(including(camera, { left: 100, right: 200, top: 100, bottom: 200 }, size)).toEqual(camera)
  expect(including(camera, { left: 100, right: 200, top: 900, bottom: 1000 }, size).pan).toEqual({ x: 0, y: -614 })
})
