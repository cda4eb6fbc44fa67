import type { Point } from '../widgets/types'
import type { Palette } from './appearance'
import { connector, type GoalState, type TreeLayout } from './layout'

/** Clears a canvas, and gives its context with one unit for one CSS pixel. */
export function blank(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  canvas.width = canvas.clientWidth * devicePixelRatio
  canvas.height = canvas.clientHeight * devicePixelRatio
  const pen = canvas.getContext('2d')!
  pen.scale(devicePixelRatio, devicePixelRatio)
  return pen
}

/** Draws a whole tree as lines, with a dot for each open goal. It takes milliseconds for thousands of steps. */
export function drawOverview(
  pen: CanvasRenderingContext2D,
  { goals }: TreeLayout,
  palette: Palette,
  project: (point: Point) => Point,
  weight: number,
): void {
  for (const state of ['finished', 'rest', 'branch', 'current'] as GoalState[]) {
    const [lines, dots] = [new Path2D(), new Path2D()]
    const { colour, line, halo } = palette.goals[state]
    for (const goal of goals.values()) {
      if (goal.state !== state) continue
      connector(goal.parent ?? goal, goal)
        .map(project)
        .forEach(({ x, y }, index) => (index === 0 ? lines.moveTo(x, y) : lines.lineTo(x, y)))
      if (goal.node.finished || goal.node.command !== undefined) continue
      const { x, y } = project(goal)
      dots.moveTo(x, y)
      dots.arc(x, y, (halo ? 6 : 3.5) * weight, 0, 2 * Math.PI)
    }
    pen.strokeStyle = pen.fillStyle = colour
    pen.lineWidth = line * weight
    pen.stroke(lines)
    pen.fill(dots)
  }
}
