import type { Attachment } from 'svelte/attachments'

const STEPS: Record<string, number> = { ArrowDown: 1, ArrowUp: -1, Home: -Infinity, End: Infinity }

/** Lets the arrow keys, Home and End move the keyboard among the `.item`s of a list. */
export const arrowKeys: Attachment<HTMLElement> = (list) => {
  const move = (event: KeyboardEvent) => {
    const step = STEPS[event.key]
    if (!step || (event.target instanceof HTMLInputElement && step !== 1)) return
    const items = [...list.querySelectorAll<HTMLElement>('.item:not(:disabled)')]
    const index = items.indexOf(document.activeElement as HTMLElement) + step
    items[Math.max(0, Math.min(items.length - 1, index))]?.focus()
    event.preventDefault()
  }
  list.addEventListener('keydown', move)
  return () => list.removeEventListener('keydown', move)
}
