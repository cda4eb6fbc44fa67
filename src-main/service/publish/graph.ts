/** The import graph as a picture, with each theory above all that it imports. */
import { directImports, heightsOf, inRows } from '../../../shared/import-graph'
import { fileUnder } from '../../engine/logic/tables'
import { markup, type Markup } from './markup'

export interface Node {
  readonly id: string
  readonly imports: readonly string[]
  readonly href?: string
  /** A status, for its colour. */
  readonly status?: string
}

const [CHARACTER, PADDING, GAP, HEIGHT, ROW] = [7.9, 22, 18, 28, 72]

export function graphOf(own: readonly Node[]): Markup {
  const others = own.flatMap(({ imports }) => imports).map((id): Node => ({ id, imports: [] }))
  const nodes = new Map([...others, ...own].map((node) => [node.id, node]))
  const imports = own.flatMap(({ id, imports }) => imports.filter((to) => to !== id).map((to) => ({ from: id, to })))
  const heights = heightsOf({ theories: [...nodes.values()], imports })
  const levels = new Map<number, Node[]>()
  for (const node of nodes.values()) fileUnder(levels, heights.get(node.id)!, node)

  // From the bottom up, each level is sorted by the middle of what it imports.
  const places = new Map<string, { x: number; y: number; width: number }>()
  const widthOf = ({ id }: Node): number => id.length * CHARACTER + PADDING
  const pull = ({ imports }: Node): number =>
    imports.reduce((sum, id) => sum + (places.get(id)?.x ?? 0), 0) / (imports.length || 1)
  let [y, widest] = [0, 0]
  for (const [, level] of [...levels].sort(([a], [b]) => a - b)) {
    for (const row of inRows(
      level.toSorted((a, b) => pull(a) - pull(b)),
      nodes.size,
    )) {
      const whole = row.reduce((sum, node) => sum + widthOf(node) + GAP, 0)
      row.reduce(
        (left, node) => {
          places.set(node.id, { x: Math.round(left + widthOf(node) / 2), y, width: widthOf(node) })
          return left + widthOf(node) + GAP
        },
        (GAP - whole) / 2,
      )
      ;[y, widest] = [y - ROW, Math.max(widest, whole)]
    }
  }

  const edges = directImports(imports).map(({ from, to }) => {
    const [a, b] = [places.get(from)!, places.get(to)!]
    const [top, middle] = [a.y + HEIGHT, (a.y + HEIGHT + b.y) / 2]
    return markup`<path d="M${a.x} ${top}C${a.x} ${middle} ${b.x} ${middle} ${b.x} ${b.y}"/>`
  })
  const boxes = [...nodes.values()].map(({ id, href, status = 'outside' }) => {
    const { x, y, width } = places.get(id)!
    const box = markup`<g class="${status}"><rect x="${x - width / 2}" y="${y}" width="${width}" height="${HEIGHT}" rx="6"/><text x="${x}" y="${y + 18}">${id}</text></g>`
    return href ? markup`<a href="${href}">${box}</a>` : box
  })
  const height = -y - ROW + HEIGHT + 4
  return markup`<svg width="${widest}" height="${height}" viewBox="${-widest / 2} ${y + ROW - 2} ${widest} ${height}" aria-label="Import graph">${edges}${boxes}</svg>`
}
