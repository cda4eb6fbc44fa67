import type { ElementDefinition, StylesheetJson } from 'cytoscape'
import { directImports, heightsOf, inRows } from '../../shared/import-graph'
import type { ImportGraph } from '../../shared/protocol'
import { type Theme, themeValues } from '../styles/values'
import { proved, total } from './status'

const [CHARACTER, PADDING, GAP, ROW] = [7.2, 24, 20, 80]

/** Theories in rows, each above all that it imports and near them. */
export function graphElements(graph: ImportGraph): ElementDefinition[] {
  const ids = new Set(graph.theories.map(({ id }) => id))
  const imports = directImports(graph.imports.filter(({ from, to }) => ids.has(from) && ids.has(to)))
  const height = heightsOf({ ...graph, imports })
  const places = new Map<string, number>()
  const centreOfImports = (id: string) => {
    const below = imports.filter(({ from }) => from === id)
    return below.reduce((sum, { to }) => sum + (places.get(to) ?? 0), 0) / (below.length || 1)
  }

  let top = 0
  const nodes = [...new Set(height.values())]
    .sort((a, b) => a - b)
    .flatMap((level) => {
      const boxes = graph.theories
        .filter(({ id }) => height.get(id) === level)
        .sort((a, b) => centreOfImports(a.id) - centreOfImports(b.id))
        .map(({ id, theory, library, location, counts }) => {
          const name = library ? `${library}@${theory}` : theory
          const all = counts ? total(counts) : 0
          const label = all > 0 ? `${name}\n${proved(counts!)}/${all} proved` : name
          const complete = all > 0 && counts!['proved-complete'] === all
          return { id, label, location, library, complete, width: Math.max(name.length, 11) * CHARACTER + PADDING }
        })
      return inRows(boxes, ids.size).flatMap((row) => {
        let left = -row.reduce((sum, { width }) => sum + width + GAP, 0) / 2
        top -= ROW
        return row.map((data) => {
          places.set(data.id, left + data.width / 2)
          left += data.width + GAP
          return { data, position: { x: places.get(data.id)!, y: top } }
        })
      })
    })
  return [...nodes, ...imports.map(({ from, to }) => ({ data: { source: from, target: to } }))]
}

export function graphStyle(theme: Theme): StylesheetJson {
  const css = themeValues(theme)
  const line = (colour: string) => ({ 'line-color': css(colour), 'target-arrow-color': css(colour) })
  return [
    {
      selector: 'node',
      style: {
        shape: 'round-rectangle',
        width: 'data(width)',
        height: 44,
        label: 'data(label)',
        color: css('text'),
        'background-color': css('chrome'),
        'border-color': css('border-strong'),
        'border-width': 1,
        'font-family': 'Inter Variable, sans-serif',
        'font-size': 12,
        'line-height': 1.35,
        'text-valign': 'center',
        'text-wrap': 'wrap',
      },
    },
    { selector: 'node[?complete]', style: { 'background-color': css('good-soft'), 'border-color': css('good') } },
    { selector: 'node[?library]', style: { 'border-style': 'dashed' } },
    {
      selector: 'edge',
      style: { width: 1.2, 'curve-style': 'straight', 'target-arrow-shape': 'triangle', ...line('border-strong') },
    },
    { selector: 'edge.lit', style: { width: 2, ...line('accent') } },
  ]
}
