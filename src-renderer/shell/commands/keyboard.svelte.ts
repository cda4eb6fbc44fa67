import { EditorView } from '@codemirror/view'
import { isMac } from '../../connection/host'
import { isCompleting } from '../../editor/completion'
import { overlays } from '../../widgets/overlays.svelte'
import { emacsName, ordinaryName, usesEmacsKeys } from './key-names'
import { activeKey, allCommands, type Command, commandNamed, isEnabled } from './registry'

/** In lists and menus these Emacs keys stand for the arrows. */
const LIST_KEYS: Record<string, string> = { 'C-n': 'ArrowDown', 'C-p': 'ArrowUp' }

/** Tab starts a prover command at the prompt, unless a word is being completed there, and in the script. */
function startsRule({ target, shiftKey }: KeyboardEvent): boolean {
  const editor = (target as Element).closest<HTMLElement>('[aria-label="Prover command"], [aria-label=Script]')
  return !shiftKey && !!editor && !isCompleting(EditorView.findFromDOM(editor)!)
}

/** Presses a key where the keyboard is, and tells whether that did something. */
const press = (key: string): boolean =>
  !document.activeElement?.dispatchEvent(new KeyboardEvent('keydown', { key, bubbles: true, cancelable: true }))

/** Runs commands from keys, wherever the keyboard is. */
class Keyboard {
  /** The keys typed so far of an unfinished Emacs sequence. */
  prefix = $state('')
  /** Whether that prefix was a `C-c` that also copied the selection, and so may have been meant only for that. */
  #hasCopied = false

  /** The last key, if it was an Escape outside any dialog. Where that did nothing, `x` makes it `M-x`. */
  #escape?: KeyboardEvent

  handle(event: KeyboardEvent): void {
    const isModifier = ['Shift', 'Control', 'Alt', 'Meta'].includes(event.key)
    if (isModifier || event.isComposing || event.getModifierState('AltGraph')) return
    const emacs = usesEmacsKeys()
    let meaning: Command | 'taken' | undefined = emacs ? this.#inAnyPlace(event) : undefined
    if (!meaning && overlays.dialogs.length === 0)
      meaning = (emacs && this.#inEmacsMap(event)) || this.#inOrdinaryMap(event)
    this.#escape = event.key === 'Escape' && event.isTrusted && overlays.dialogs.length === 0 ? event : undefined
    if (!meaning) return
    event.preventDefault()
    event.stopPropagation()
    if (meaning !== 'taken' && isEnabled(meaning)) void meaning.run()
  }

  /** `C-g` leaves the innermost thing that is open, and interrupts only if there is none. */
  #inAnyPlace(event: KeyboardEvent): 'taken' | undefined {
    const [name, dialog] = [emacsName(event), overlays.dialogs.at(-1)]
    if (name in LIST_KEYS && !this.prefix && !(event.target as Element).closest('.cm-content')) press(LIST_KEYS[name])
    else if (name !== 'C-g' || this.prefix === 'C-z') return undefined
    else if (this.prefix) this.prefix = ''
    else if (dialog) dialog.props.close()
    else if (!press('Escape')) return undefined
    return 'taken'
  }

  #inOrdinaryMap(event: KeyboardEvent): Command | undefined {
    const name = ordinaryName(event)
    if (name === 'F1' || name === 'Alt+X') return commandNamed('command-palette')
    return allCommands().find((command) => activeKey(command) === name)
  }

  #inEmacsMap(event: KeyboardEvent): Command | 'taken' | undefined {
    const [prefix, name, hadCopied] = [this.prefix, emacsName(event), this.#hasCopied]
    this.prefix = ''
    if (!prefix && name === 'Tab' && !startsRule(event)) return undefined
    const isMetaX = name === 'x' && this.#escape?.defaultPrevented === false
    const sequence = isMetaX ? 'M-x' : `${prefix} ${name}`.trim()
    const commands = allCommands()
    if (commands.some(({ emacs }) => emacs?.some((keys) => keys.startsWith(`${sequence} `)))) this.prefix = sequence
    this.#hasCopied = sequence === 'C-c' && !isMac && getSelection()?.toString() !== ''
    const command = commands.find(({ emacs }) => emacs?.includes(sequence))
    if (command || this.#hasCopied) return command
    if (hadCopied && !this.prefix) return this.#inEmacsMap(event)
    return prefix || this.prefix ? 'taken' : undefined
  }
}

export const keyboard = new Keyboard()

addEventListener('pointerdown', () => (keyboard.prefix = ''))

// A browser closes its tab on C-w, whatever the page does with the key. It can be made to ask first.
let isControlDown = false
for (const type of ['keydown', 'keyup', 'pointermove'] as const)
  addEventListener(type, ({ ctrlKey }) => void (isControlDown = ctrlKey), true)
addEventListener('beforeunload', (event) => {
  if (isControlDown && !isMac && usesEmacsKeys()) event.preventDefault()
})
