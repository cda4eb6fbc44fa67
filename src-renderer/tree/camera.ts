import type { Point } from '../widgets/types'
import type { Box } from './layout'

/** A point of the tree is on the screen at `point * zoom + pan`. */
export interface Camera {
  zoom: number
  pan: Point
}

export interface Size {
  width: number
  height: number
}

const MARGIN = 14

export const centredOn = ({ x, y }: Point, zoom: number, { width, height }: Size): Camera => ({
  zoom,
  pan: { x: width / 2 - x * zoom, y: height / 2 - y * zoom },
})

/** Shows all of `box`, at the top and no larger than life. */
export function fitting({ left, right, top, bottom }: Box, { width, height }: Size): Camera {
  const zoom = Math.min(1, (width - 2 * MARGIN) / (right - left), (height - 2 * MARGIN) / (bottom - top))
  return { zoom, pan: { x: width / 2 - ((left + right) / 2) * zoom, y: MARGIN - top * zoom } }
}

/** Pans as little as will bring `box` into view. In a direction in which it is too large, it fills the view. */
export function including({ zoom, pan }: Camera, box: Box, { width, height }: Size): Camera {
  const along = (offset: number, start: number, end: number, length: number) => {
    const limits = [MARGIN - start * zoom, length - MARGIN - end * zoom]
    return Math.max(Math.min(...limits), Math.min(Math.max(...limits), offset))
  }
  return { zoom, pan: { x: along(pan.x, box.left, box.right, width), y: along(pan.y, box.top, box.bottom, height) } }
}

/** The part of the tree that is on the screen. */
export const visibleBox = ({ zoom, pan }: Camera, { width, height }: Size): Box => ({
  left: -pan.x / zoom,
  right: (width - pan.x) / zoom,
  top: -pan.y / zoom,
  bottom: (height - pan.y) / zoom,
})

export const grown = ({ left, right, top, bottom }: Box, by: number): Box => ({
  left: left - by,
  right: right + by,
  top: top - by,
  bottom: bottom + by,
})

export const contains = (outer: Box, inner: Box): boolean =>
  outer.left <= inner.left && inner.right <= outer.right && outer.top <= inner.top && inner.bottom <= outer.bottom
