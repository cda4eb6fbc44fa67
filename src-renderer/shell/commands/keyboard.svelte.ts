import { isMac } from '../../connection/host'
import { overlays } from '../../widgets/overlays.svelte'
import { activeKey, allCommands, type Command, commandNamed, isEnabled, usesEmacsKeys } from './registry'

/** The key's character. With Option, macOS gives another character, so the key's place is used. */
const characterOf = ({ key, code, altKey }: KeyboardEvent) =>
  isMac && altKey && /^Key/.test(code) ? code[3].toLowerCase() : key

function ordinaryName(event: KeyboardEvent): string {
  const key = characterOf(event)
  // Some layouts need Shift for `=`, and have `+` on a key of its own.
  const shift = event.shiftKey && (key.length > 1 || /\p{L}/u.test(key))
  const name = key === '+' ? '=' : key.length === 1 ? key.toUpperCase() : key
  return [(isMac ? event.metaKey : event.ctrlKey) && 'Mod', event.altKey && 'Alt', shift && 'Shift', name]
    .filter(Boolean)
    .join('+')
}

const emacsName = (event: KeyboardEvent) =>
  `${event.metaKey ? 's-' : ''}${event.ctrlKey ? 'C-' : ''}${event.altKey ? 'M-' : ''}${characterOf(event)}`

/** Whether a key that starts Emacs sequences is better left its usual meaning. */
function keepsUsualMeaning(name: string, { target, shiftKey }: KeyboardEvent): boolean {
  if (name === 'Tab')
    return (
      shiftKey ||
      !(target as Element).closest(
        '[data-prompt] [aria-label="Prover command"]:not([aria-controls]), [aria-label=Script]',
      )
    )
  return !isMac && (name === 'C-c' || name === 'C-x') && getSelection()?.toString() !== ''
}

/** Runs commands from keys, wherever the keyboard is. */
class Keyboard {
  /** The keys typed so far of an unfinished Emacs sequence. */
  prefix = $state('')

  handle(event: KeyboardEvent): void {
    const isModifier = ['Shift', 'Control', 'Alt', 'Meta'].includes(event.key)
    if (isModifier || event.isComposing || event.getModifierState('AltGraph') || overlays.dialogs.length > 0) return
    const meaning = (usesEmacsKeys() && this.#inEmacsMap(event)) || this.#inOrdinaryMap(event)
    if (!meaning) return
    event.preventDefault()
    event.stopPropagation()
    if (meaning !== 'taken' && isEnabled(meaning)) void meaning.run()
  }

  #inOrdinaryMap(event: KeyboardEvent): Command | undefined {
    const name = ordinaryName(event)
    if (name === 'F1' || name === 'Alt+X') return commandNamed('command-palette')
    return allCommands().find((command) => activeKey(command) === name)
  }

  #inEmacsMap(event: KeyboardEvent): Command | 'taken' | undefined {
    const [prefix, name] = [this.prefix, emacsName(event)]
    this.prefix = ''
    if (!prefix && keepsUsualMeaning(name, event)) return undefined
    const sequence = `${prefix} ${name}`.trim()
    const commands = allCommands()
    if (commands.some(({ emacs }) => emacs?.some((keys) => keys.startsWith(`${sequence} `)))) this.prefix = sequence
    return commands.find(({ emacs }) => emacs?.includes(sequence)) ?? (prefix || this.prefix ? 'taken' : undefined)
  }
}

export const keyboard = new Keyboard()
