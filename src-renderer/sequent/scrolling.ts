/** Keeps what the last step changed in view, in a sequent that is higher than its pane. */

const MARGIN = 24

/** Scrolls as little as shows all the changes, or else from the first on. Without any it shows the consequents. */
export function showChanges(pane: HTMLElement): void {
  const all = (selector: string) => [...pane.querySelectorAll(selector)]
  const [parts = []] = ['mark', '.changed', '[aria-label=Consequents]'].map(all).filter(({ length }) => length > 0)
  if (parts.length === 0) return
  const { top, bottom } = pane.getBoundingClientRect()
  const toFirst = parts[0].getBoundingClientRect().top - MARGIN - top
  const toLast = parts.at(-1)!.getBoundingClientRect().bottom + MARGIN - bottom
  pane.scrollTop += Math.min(toFirst, Math.max(toLast, 0))
}
