import { expect, it } from 'vitest'
import { graphElements } from '../../../src-renderer/context/import-graph'

it('the import graph leaves out implied imports, and keeps each theory above its imports in narrow rows', () => {
  const leaves = Array.from({ length: 30 }, (_, i) => `leaf${i}`)
  const imports = [{ from: 'middle', to: 'leaf0' }, ...['middle', ...leaves].map((to) => ({ from: 'top', to }))]
  const elements = graphElements({ theories: ['top', 'middle', ...leaves].map((id) => ({ id, theory: id })), imports })
  const edges = elements.filter(({ position }) => !position).map(({ data }) => `${data.source} ${data.target}`)
  expect([edges.length, edges.includes('top leaf0')]).toEqual([31, false])
  const y = (id) => elements.find(({ data }) => data.id === id).position.y
  expect(imports.every(({ from, to }) => y(from) < y(to))).toBe(true)
  expect(new Set(leaves.map(y)).size).toBe(4)
})
