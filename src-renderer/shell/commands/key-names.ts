/** The names of key presses, in the notations of the two key maps. */
import { isMac } from '../../connection/host'
import { settings } from '../settings.svelte'

export const usesEmacsKeys = (): boolean => settings.values?.keymap === 'emacs'

/** The keys besides the letters that Emacs uses with Meta, without Shift and with it. */
const PUNCTUATION: Record<string, string> = { Comma: ',<', Period: '.>', Semicolon: ';:', Digit5: '5%', Minus: '-_' }

/** The key's character. With Option, macOS gives another character, so the key's place is used. */
function characterOf({ key, code, altKey, shiftKey }: KeyboardEvent): string {
  if (!isMac || !altKey) return key
  if (/^Key/.test(code)) return code[3].toLowerCase()
  // Many layouts need Option for brackets and bars, which must still be typed.
  return /^[ -~]$/.test(key) ? key : (PUNCTUATION[code]?.[Number(shiftKey)] ?? key)
}

export function ordinaryName(event: KeyboardEvent): string {
  const key = characterOf(event)
  // Some layouts need Shift for `=`, and have `+` on a key of its own.
  const shift = event.shiftKey && (key.length > 1 || /\p{L}/u.test(key))
  const name = key === '+' ? '=' : key.length === 1 ? key.toUpperCase() : key
  return [(isMac ? event.metaKey : event.ctrlKey) && 'Mod', event.altKey && 'Alt', shift && 'Shift', name]
    .filter(Boolean)
    .join('+')
}

export const emacsName = (event: KeyboardEvent): string =>
  `${event.metaKey ? 's-' : ''}${event.ctrlKey ? 'C-' : ''}${event.altKey ? 'M-' : ''}${characterOf(event)}`
