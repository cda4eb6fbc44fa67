import { exportText, host } from '../connection/host'
import type { ProofSession } from '../sequent/session.svelte'
import { goalShape, type Palette, paletteOf, TREE_FONT } from './appearance'
import { grown } from './camera'
import { connector, layOut, METRICS, type PlacedGoal } from './layout'

/** The limits of a canvas in browsers: its longer side, and its area. */
const [LONGEST_SIDE, MOST_PIXELS] = [16_000, 100e6]

const escaped = (text: string) => text.replace(/[<>&"]/g, (character) => `&#${character.charCodeAt(0)};`)
const round = (value: number) => Math.round(value * 10) / 10

function lines({ parent, state, caption, ...goal }: PlacedGoal, { goals }: Palette): string {
  const { colour, line } = goals[state === 'current' ? 'branch' : state]
  const points = [
    ...(parent ? connector({ x: parent.x, y: parent.y }, goal) : [goal]),
    ...(caption ? [{ x: goal.x, y: goal.y + METRICS.commandDrop }] : []),
  ]
  if (parent) points[0] = { x: parent.x, y: parent.y + METRICS.commandDrop }
  return `<polyline points="${points.map(({ x, y }) => `${round(x)},${round(y)}`).join(' ')}" stroke="${colour}" stroke-width="${line}"/>`
}

function goalGroup({ node, state, caption, x, y }: PlacedGoal, palette: Palette): string {
  const { commandDrop, commandHeight } = METRICS
  const look = palette.goals[state]
  const label = caption
    ? `<rect x="${round(-caption.width / 2)}" y="${commandDrop - commandHeight / 2}" width="${round(caption.width)}" height="${commandHeight}" fill="${palette.surface}"/>` +
      `<text y="${commandDrop + 4}" fill="${caption.kind === 'failure' ? palette.bad : look.colour}">${escaped(caption.text)}</text>`
    : ''
  const title = escaped(`${node.name} ${node.command ?? ''}`.trim())
  return `<g transform="translate(${round(x)} ${round(y)})"><title>${title}</title>${goalShape(look)}${label}</g>`
}

/** The tree as it is folded now, in the light colours, which suit paper. */
function drawing({ tree, current, folded }: ProofSession): { svg: string; width: number; height: number } {
  const palette = paletteOf('light')
  const layout = layOut(tree, current?.node, folded)
  const goals = [...layout.goals.values()]
  const { left, right, top, bottom } = grown(layout.bounds, 16)
  const [x, y, width, height] = [left, top, right - left, bottom - top].map(Math.round)
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${x} ${y} ${width} ${height}" font-family="${TREE_FONT}" font-size="${METRICS.font}" text-anchor="middle">`,
    `<rect x="${x}" y="${y}" width="${width}" height="${height}" fill="${palette.surface}"/>`,
    '<g fill="none" stroke-linejoin="round">',
    ...goals.map((goal) => lines(goal, palette)),
    '</g>',
    ...goals.map((goal) => goalGroup(goal, palette)),
    '</svg>\n',
  ].join('\n')
  return { svg, width, height }
}

export const exportSvg = (session: ProofSession): Promise<boolean> =>
  exportText(`${session.ref.formula}.svg`, drawing(session).svg)

export async function exportPng(session: ProofSession): Promise<boolean> {
  const { svg, width, height } = drawing(session)
  const image = Object.assign(new Image(), { src: URL.createObjectURL(new Blob([svg], { type: 'image/svg+xml' })) })
  await image.decode()
  const scale = Math.min(2, LONGEST_SIDE / Math.max(width, height), Math.sqrt(MOST_PIXELS / (width * height)))
  const canvas = new OffscreenCanvas(Math.ceil(width * scale), Math.ceil(height * scale))
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height)
  URL.revokeObjectURL(image.src)
  const png = await canvas.convertToBlob()
  return host.saveExport(`${session.ref.formula}.png`, new Uint8Array(await png.arrayBuffer()))
}
