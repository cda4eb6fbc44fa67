/** HTML in which the user's text can only ever be text: a template escapes all that is not markup already. */
import { segmentsOf, type Segment } from './segments'

export class Markup {
  constructor(readonly html: string) {}
}

type Content = Markup | string | number | false | undefined | readonly Content[]

function htmlOf(content: Content): string {
  if (content instanceof Markup) return content.html
  if (Array.isArray(content)) return content.map(htmlOf).join('')
  return content === false
    ? ''
    : String(content ?? '').replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
}

/** It is not called `html`, since the formatter would then lay out the templates, and change what a `pre` shows. */
export const markup = (fixed: TemplateStringsArray, ...parts: Content[]): Markup =>
  new Markup(fixed.reduce((text, next, i) => text + htmlOf(parts[i - 1]) + next))

export const styled = ({ text, style }: Segment): Markup =>
  style ? markup`<span class="${style}">${text}</span>` : markup`${text}`

export const highlighted = (text: string): Markup[] => segmentsOf(text).map(styled)
