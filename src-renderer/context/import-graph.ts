import type { ElementDefinition, StylesheetJson } from 'cytoscape'
import type { ImportGraph } from '../../shared/protocol'
import { type Theme, themeValues } from '../styles/values'
import { proved, total } from './status'

const [CHARACTER, PADDING, GAP, ROW] = [7.2, 24, 20, 80]

/** For each theory, the length of the longest chain of imports below it. */
function heights({ theories, imports }: ImportGraph): Map<string, number> {
  const found = new Map<string, number>()
  const heightOf = (id: string): number => {
    if (found.has(id)) return found.get(id)!
    // An import cycle ends here.
    found.set(id, 0)
    found.set(id, Math.max(0, ...imports.filter(({ from }) => from === id).map(({ to }) => heightOf(to) + 1)))
    return found.get(id)!
  }
  theories.forEach(({ id }) => heightOf(id))
  return found
}

/** Leaves out each import that a longer chain implies. */
function direct(imports: ImportGraph['imports']): ImportGraph['imports'] {
  const below = new Map<string, string[]>()
  for (const { from, to } of imports) below.set(from, [...(below.get(from) ?? []), to])
  const importsOf = (id: string) => below.get(id) ?? []
  return [...below].flatMap(([from, own]) => {
    const further = new Set(own.flatMap(importsOf))
    for (const other of further) for (const next of importsOf(other)) further.add(next)
    return own.filter((to) => !further.has(to)).map((to) => ({ from, to }))
  })
}

/** Deals a level's theories into rows, so that the whole graph is not much wider than it is high. */
function inRows<T>(level: T[], theories: number): T[][] {
  const rows = Math.ceil(level.length / Math.max(6, 1.4 * Math.sqrt(theories)))
  return Array.from({ length: rows }, (_, row) => level.filter((_, index) => index % rows === row))
}

/** Theories in rows, each above all that it imports and near them. */
export function graphElements(graph: ImportGraph): ElementDefinition[] {
  const ids = new Set(graph.theories.map(({ id }) => id))
  const imports = direct(graph.imports.filter(({ from, to }) => ids.has(from) && ids.has(to)))
  const height = heights({ ...graph, imports })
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
