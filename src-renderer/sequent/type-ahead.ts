/** What is typed while a proof is starting is meant for its prompt, and must not land in the theory. */
import { overlays } from '../widgets/overlays.svelte'
import { enter, proofs } from './proofs.svelte'

/** Runs `start`, and keeps typed text back until a prompt has the keyboard. Any other key, or a click, ends that. */
export async function withTypeAhead<T>(start: () => T): Promise<Awaited<T>> {
  let typed = ''
  const holding = new AbortController()
  const listen = <K extends keyof WindowEventMap>(type: K, listener: (event: WindowEventMap[K]) => void) =>
    addEventListener(type, listener, { capture: true, signal: holding.signal })
  const inPrompt = (target: EventTarget | null) => !!(target as Element | null)?.closest('[data-prompt]')

  listen('pointerdown', () => overlays.dialogs.length === 0 && holding.abort())
  listen('keydown', (event) => {
    const { key, ctrlKey, metaKey } = event
    if (overlays.dialogs.length > 0 || inPrompt(event.target) || ctrlKey || metaKey || /^(Shift|Alt)/.test(key)) return
    if (key === 'Backspace') typed = typed.slice(0, -1)
    else if (key === 'Enter' || key.length === 1) typed += key === 'Enter' ? '\n' : key
    else if (key !== 'Tab') return holding.abort()
    event.preventDefault()
    event.stopPropagation()
  })
  listen('focusin', ({ target }) => {
    if (!inPrompt(target) || !proofs.active) return
    holding.abort()
    const lines = typed.split('\n')
    const rest = lines.pop()!
    for (const line of lines) if (line.trim()) void enter(proofs.active!, line.trim())
    if (rest) queueMicrotask(() => proofs.active!.prompt?.fill(rest))
  })
  try {
    return await start()
  } finally {
    // The prompt gets the keyboard once it is drawn.
    setTimeout(() => holding.abort())
  }
}
