import { type Component, tick } from 'svelte'
import type { MenuAction, Point } from './types'

/** What a dialog gets: `close` ends it, with its answer or with none. */
export interface DialogProps<T> {
  close: (answer?: T) => void
}

interface OpenDialog {
  view: Component<DialogProps<never>>
  props: DialogProps<never>
}

class Overlays {
  dialogs = $state.raw<OpenDialog[]>([])
  menu = $state.raw<{ at: Point; sections: MenuAction[][] }>()
}

export const overlays = new Overlays()

/** Shows a modal dialog, and gives its answer once the keyboard is back where it was. */
export function showDialog<T, P>(
  view: Component<P & DialogProps<T>>,
  props: NoInfer<Omit<P, 'close'>>,
): Promise<T | undefined> {
  const opener = document.activeElement as HTMLElement | null
  return new Promise((resolve) => {
    const close = async (answer?: T) => {
      overlays.dialogs = overlays.dialogs.filter((other) => other !== dialog)
      await tick()
      opener?.focus()
      resolve(answer)
    }
    const dialog = { view, props: { ...props, close } } as unknown as OpenDialog
    overlays.dialogs = [...overlays.dialogs, dialog]
  })
}

/** Where the menu for an event belongs: under a button that was pressed, or else at the pointer. */
export function menuPlace(event: MouseEvent): Point {
  const button = (event.target as Element).closest('button')
  if (!button || event.type === 'contextmenu') return { x: event.clientX, y: event.clientY + 2 }
  const { left, bottom } = button.getBoundingClientRect()
  return { x: left, y: bottom + 3 }
}

/** Shows a menu whose sections are ruled off from each other. */
export function showMenu(place: MouseEvent | Point, ...sections: MenuAction[][]): void {
  if (place instanceof MouseEvent) place.preventDefault()
  const at = place instanceof MouseEvent ? menuPlace(place) : place
  overlays.menu = { at, sections: sections.filter((section) => section.length > 0) }
}
