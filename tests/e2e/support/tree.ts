import type { Core } from 'cytoscape'
import { expect } from './expect'
import type { Ide } from './ide'

/** The name of a colour, from its hue. */
function colourName(css: string) {
  const [red, green, blue] = css.match(/\d+/g)!.map(Number)
  if (Math.max(red, green, blue) < 50) return 'black'
  if (blue > green && green > red) return 'blue'
  if (blue > red && red > green) return 'purple'
  return red > green && green > blue ? 'brown' : css
}

/** The goals that Cytoscape draws, from the top down and from left to right, with their places in the page. */
export async function drawnGoals(ide: Ide) {
  const goals = await ide.tree.evaluate((container) => {
    const { cy } = (container as unknown as { _cyreg: { cy: Core } })._cyreg
    const { left, top } = container.getBoundingClientRect()
    return cy.nodes('.goal').map((node) => ({
      name: node.data('name') as string,
      caption: cy.getElementById(`caption-${node.data('goal')}`).data('text') as string | undefined,
      colour: node.style('border-color') as string,
      shape: `${node.style('shape')} ${node.style('border-style')} ${node.style('border-width')} ${node.style('underlay-opacity')}`,
      x: left + node.renderedPosition().x,
      y: top + node.renderedPosition().y,
      moving: node.animated() || cy.animated(),
    }))
  })
  return goals
    .map((goal) => ({ ...goal, colour: colourName(goal.colour) }))
    .sort((a, b) => Math.round(a.y - b.y) || a.x - b.x)
}

export async function expectColours(ide: Ide, ...colours: string[]) {
  await expect.poll(async () => (await drawnGoals(ide)).map(({ colour }) => colour)).toEqual(colours)
}

/** The first goal with this name or this caption, once the tree has come to rest. */
export async function findGoal(ide: Ide, label: string) {
  const find = async () => (await drawnGoals(ide)).find(({ name, caption }) => name === label || caption === label)
  await expect.poll(async () => (await find())?.moving).toBe(false)
  return (await find())!
}

export async function clickGoal(ide: Ide, label: string, options?: { button?: 'right'; clickCount?: number }) {
  const { x, y } = await findGoal(ide, label)
  await ide.page.mouse.click(x, y, options)
}
