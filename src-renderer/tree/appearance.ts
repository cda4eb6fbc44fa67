/** How goals look, on the screen and in exports. Each state has a cue besides its colour. */
import { type Theme, themeValues } from '../styles/values'
import { type GoalState, METRICS } from './layout'

export interface GoalLook {
  colour: string
  fill: string
  /** The colour of the turnstile. */
  ink: string
  size: number
  square: boolean
  border: number
  dashed: boolean
  halo: boolean
  /** The width of the line that leads to the goal. */
  line: number
}

export interface Palette extends Record<'surface' | 'text' | 'muted' | 'selected' | 'accent' | 'bad', string> {
  goals: Record<GoalState, GoalLook>
}

export const GOAL_STATES: Record<GoalState, string> = {
  current: 'current goal',
  branch: 'current branch',
  finished: 'finished',
  rest: 'unfinished',
}

export const TREE_FONT = 'JetBrains Mono Variable, JetBrains Mono, Menlo, Consolas, DejaVu Sans Mono, monospace'

export function paletteOf(theme: Theme): Palette {
  const css = themeValues(theme)
  const surface = css('surface')
  const look = (state: GoalState, solid: boolean, cues: Partial<GoalLook>): GoalLook => {
    const colour = css(`tree-${state}`)
    const plain = { size: METRICS.goal, square: false, border: 1.2, dashed: false, halo: false, line: 1.2 }
    return { colour, fill: solid ? colour : surface, ink: solid ? surface : colour, ...plain, ...cues }
  }
  const goals = {
    finished: look('finished', true, { square: true, size: METRICS.goal - 3 }),
    branch: look('branch', false, { border: 2.4, line: 2.4 }),
    current: look('current', true, { halo: true, size: METRICS.goal + 2, line: 2.4 }),
    rest: look('rest', false, { dashed: true }),
  }
  return {
    goals,
    surface,
    text: css('text'),
    muted: css('muted'),
    selected: css('selected'),
    accent: css('accent'),
    bad: css('bad'),
  }
}

/** The turnstile, as SVG around the origin. */
export const turnstile = (ink: string): string =>
  `<path d="M-3-4.5v9M-3 0h7" fill="none" stroke="${ink}" stroke-width="1.6" stroke-linecap="round"/>`

/** A goal, as SVG around the origin. */
export function goalShape({ colour, fill, ink, size, square, border, dashed, halo }: GoalLook): string {
  const box = (side: number) =>
    `x="${-side / 2}" y="${-side / 2}" width="${side}" height="${side}" rx="${square ? 4 : side / 2}"`
  const ring = halo ? `<rect ${box(size + 10)} fill="${colour}" opacity="0.25"/>` : ''
  const stroke = `stroke="${colour}" stroke-width="${border}"${dashed ? ' stroke-dasharray="3 2"' : ''}`
  return `${ring}<rect ${box(size)} fill="${fill}" ${stroke}/>${turnstile(ink)}`
}

/** An image of SVG drawn around the origin, `side` units wide, with enough pixels for zooming in. */
export const svgImage = (content: string, side: number): string =>
  `data:image/svg+xml,${encodeURIComponent(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${side * 4}" height="${side * 4}" viewBox="${-side / 2} ${-side / 2} ${side} ${side}">${content}</svg>`,
  )}`
