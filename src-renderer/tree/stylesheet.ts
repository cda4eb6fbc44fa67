import type { StylesheetJson } from 'cytoscape'
import { type Palette, svgImage, TREE_FONT, turnstile } from './appearance'
import { METRICS } from './layout'

/** Cytoscape's styles for the elements that `elements.ts` makes. */
export function stylesheet(palette: Palette): StylesheetJson {
  const byState = Object.entries(palette.goals).flatMap(([state, look]) => [
    {
      selector: `.goal[state="${state}"]`,
      style: {
        shape: look.square ? 'round-rectangle' : 'ellipse',
        'corner-radius': 4,
        width: look.size,
        height: look.size,
        'background-color': look.fill,
        'background-image': svgImage(turnstile(look.ink), METRICS.goal),
        'border-color': look.colour,
        'border-width': look.border,
        'border-style': look.dashed ? 'dashed' : 'solid',
        'underlay-color': look.colour,
        'underlay-opacity': look.halo ? 0.25 : 0,
      },
    },
    {
      selector: `edge[state="${state}"]`,
      style: { 'line-color': look.colour, width: look.line, 'z-index': Math.round(look.line) },
    },
    { selector: `.caption[state="${state}"]`, style: { color: look.colour, 'border-color': look.colour } },
  ])
  return [
    { selector: 'core', style: { 'active-bg-opacity': 0 } },
    { selector: 'node', style: { 'overlay-opacity': 0 } },
    {
      selector: '.goal',
      style: {
        'background-width': METRICS.goal,
        'background-height': METRICS.goal,
        'border-dash-pattern': [3, 2],
        'underlay-shape': 'ellipse',
        'underlay-padding': 5,
      },
    },
    {
      selector: '.caption',
      style: {
        shape: 'round-rectangle',
        width: 'data(width)',
        height: METRICS.commandHeight,
        label: 'data(text)',
        'background-color': palette.surface,
        'font-family': TREE_FONT,
        'font-size': METRICS.font,
        'text-valign': 'center',
      },
    },
    { selector: 'edge', style: { events: 'no', 'curve-style': 'straight' } },
    {
      selector: 'edge.fork',
      style: {
        'curve-style': 'round-taxi',
        'taxi-direction': 'downward',
        'taxi-turn': '9px',
        'taxi-turn-min-distance': 1,
        'taxi-radius': 7,
      },
    },
    ...byState,
    { selector: '.caption[kind="folded"]', style: { 'border-width': 1, 'background-color': palette.selected } },
    {
      selector: '.caption[kind="failure"]',
      style: { 'border-width': 1, 'border-color': palette.bad, color: palette.bad },
    },
    {
      selector: '.goal[?inspected]',
      style: { 'outline-width': 2, 'outline-offset': 4, 'outline-color': palette.accent },
    },
  ] as StylesheetJson
}
