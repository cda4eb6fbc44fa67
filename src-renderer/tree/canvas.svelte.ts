import cytoscape from 'cytoscape'
import { prefersReducedMotion } from 'svelte/motion'
import type { Point } from '../widgets/types'
import type { Palette } from './appearance'
import { type Camera, centredOn, contains, fitting, grown, including, type Size, visibleBox } from './camera'
import { elementsIn, idsOf } from './elements'
import { type Box, boxOf, type PlacedGoal, type TreeLayout } from './layout'
import { stylesheet } from './stylesheet'

/** Below this zoom nothing can be read, and the tree is drawn as an overview. */
const DETAIL_ZOOM = 0.36
/** Following the proof zooms out to keep all of it in view, but no further than this. */
const READABLE_ZOOM = 0.8
const MOST_ANIMATED = 150
const withRoomToGrow = (box: Box) => ({ ...grown(box, 24), top: box.top })
const glide = () => ({ duration: prefersReducedMotion.current ? 0 : 160, easing: 'ease-out' as const, queue: false })

/** A proof tree in Cytoscape, which holds only the goals that are near the screen. */
export class TreeCanvas {
  camera = $state.raw<Camera>({ zoom: 1, pan: { x: 0, y: 0 } })
  size = $state.raw<Size>({ width: 0, height: 0 })
  readonly detailed = $derived(this.camera.zoom >= DETAIL_ZOOM)
  readonly visible = $derived(visibleBox(this.camera, this.size))
  readonly #cy: cytoscape.Core
  #layout?: TreeLayout
  #inspected: number[] = []
  /** The area whose goals Cytoscape holds. */
  #held?: Box
  /** Where the camera is, or is gliding to. */
  #aim?: Camera
  #zoomedByHand = false

  constructor(container: HTMLElement) {
    const options = {
      minZoom: 0.0005,
      maxZoom: 2.5,
      autoungrabify: true,
      autounselectify: true,
      boxSelectionEnabled: false,
      // Labels are drawn from cached images, which blur between the pixels of a coarse screen.
      pixelRatio: Math.max(2, devicePixelRatio),
    }
    this.#cy = cytoscape({ container, userZoomingEnabled: false, ...options })
    this.#cy.on('viewport', () => this.#cameraMoved())
    this.#cy.on('dragpan', () => (this.#aim = this.camera))
    this.resize()
  }

  setPalette(palette: Palette): void {
    this.#cy.style(stylesheet(palette))
  }

  resize(): void {
    this.#cy.resize()
    this.size = { width: this.#cy.width(), height: this.#cy.height() }
    this.#cameraMoved()
  }

  show(layout: TreeLayout, inspected: number[]): void {
    this.#layout = layout
    this.#inspected = inspected
    if (!this.#aim) this.#moveTo(this.#readableFit(), false)
    this.#hold()
  }

  /** Moves as little as will show `goal`, and as much of the tree as can be read. */
  follow(goal: PlacedGoal | undefined): void {
    const { bounds } = this.#layout!
    const fit = this.#readableFit()
    const start = this.#zoomedByHand || fit.zoom === this.#aim!.zoom ? this.#aim! : fit
    const camera = including(start, bounds, this.size)
    this.#moveTo(goal ? including(camera, withRoomToGrow(boxOf(goal)), this.size) : camera)
  }

  centre(point: Point): void {
    this.#moveTo(centredOn(point, this.camera.zoom, this.size), false)
  }

  /** Goes from the overview to the goal that is nearest to a point of the screen. */
  zoomInOn(screen: Point): void {
    const { x, y } = this.#pointAt(screen)
    const distance = (goal: Point) => Math.hypot(goal.x - x, goal.y - y)
    const nearest = [...this.#layout!.goals.values()].reduce((a, b) => (distance(b) < distance(a) ? b : a))
    this.#zoomedByHand = false
    this.#moveTo(centredOn(nearest, READABLE_ZOOM, this.size))
  }

  fit(): void {
    const camera = fitting(this.#layout!.bounds, this.size)
    this.#zoomedByHand = camera.zoom < READABLE_ZOOM
    this.#moveTo(camera)
  }

  zoomBy(factor: number, about: Point = { x: this.size.width / 2, y: this.size.height / 2 }): void {
    const smallest = Math.min(0.5, fitting(this.#layout!.bounds, this.size).zoom)
    this.#cy.stop().zoom({ level: Math.max(smallest, this.camera.zoom * factor), renderedPosition: about })
    this.#aim = this.camera
    this.#zoomedByHand = true
  }

  panBy({ x, y }: Point): void {
    const { zoom, pan } = this.camera
    const moved = { zoom, pan: { x: pan.x + x, y: pan.y + y } }
    const slack = Math.min(this.size.width, this.size.height) / zoom / 2
    const { bounds } = this.#layout!
    this.#moveTo(including(moved, grown(bounds, slack), this.size), false)
  }

  goalAt(screen: Point): PlacedGoal | undefined {
    if (!this.detailed) return undefined
    const { x, y } = this.#pointAt(screen)
    return [...this.#layout!.goals.values()].find((goal) =>
      contains(boxOf(goal), { left: x, right: x, top: y, bottom: y }),
    )
  }

  destroy(): void {
    this.#cy.destroy()
  }

  /** The point of the tree at a point of the screen. */
  #pointAt({ x, y }: Point): Point {
    const { zoom, pan } = this.camera
    return { x: (x - pan.x) / zoom, y: (y - pan.y) / zoom }
  }

  #readableFit(): Camera {
    const { bounds, goals } = this.#layout!
    const fit = fitting(bounds, this.size)
    if (fit.zoom >= READABLE_ZOOM) return fit
    const { width, height } = this.size
    const centre = this.#aim
      ? { x: (width / 2 - this.#aim.pan.x) / this.#aim.zoom, y: (height / 2 - this.#aim.pan.y) / this.#aim.zoom }
      : goals.values().next().value!
    return centredOn(centre, READABLE_ZOOM, this.size)
  }

  #moveTo(camera: Camera, animate = true): void {
    this.#aim = camera
    const { zoom, pan } = camera
    const isNear = Math.hypot(pan.x - this.camera.pan.x, pan.y - this.camera.pan.y) < this.size.height
    this.#cy.stop()
    if (animate && isNear && this.detailed && zoom >= DETAIL_ZOOM) this.#cy.animate({ zoom, pan: { ...pan } }, glide())
    else this.#cy.viewport({ zoom, pan: { ...pan } })
  }

  #cameraMoved(): void {
    this.camera = { zoom: this.#cy.zoom(), pan: { ...this.#cy.pan() } }
    const isCovered = this.detailed ? this.#held && contains(this.#held, this.visible) : !this.#held
    if (this.#layout && !isCovered) this.#hold()
  }

  /** Makes Cytoscape's elements those of the area around the screen. Goals that have moved glide to their places. */
  #hold(): void {
    this.#held = this.detailed ? grown(this.visible, 240) : undefined
    const wanted = this.#held ? elementsIn(this.#layout!, this.#held, this.#inspected) : []
    const ids = idsOf(wanted)
    const cy = this.#cy
    cy.batch(() => {
      cy.remove(cy.elements().filter((element) => !ids.has(element.id())))
      const added = wanted.filter(({ data, position }) => {
        const element = cy.getElementById(data.id!)
        if (element.empty()) return true
        if (Object.keys(data).some((key) => element.data(key) !== data[key])) element.data(data)
        if (position) this.#place(element, position, wanted.length <= MOST_ANIMATED)
        return false
      })
      cy.add(added)
    })
  }

  #place(element: cytoscape.NodeSingular, position: Point, animate: boolean): void {
    const { x, y } = element.scratch('aim') ?? element.position()
    if (Math.abs(x - position.x) + Math.abs(y - position.y) < 0.01) return
    element.scratch('aim', position).stop()
    if (animate) element.animate({ position }, glide())
    else element.position(position)
  }
}
