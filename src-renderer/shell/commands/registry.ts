import { isMac } from '../../connection/host'
import type { Action, MenuAction } from '../../widgets/types'
import { usesEmacsKeys } from './key-names'

/** Something that the user can ask for, from the palette, a menu, a button or a key. */
export interface Command {
  /** Its `M-x` name, which is PVS's where PVS has the command. */
  id: string
  title: string
  /** Other `M-x` names. */
  aliases?: string[]
  /** In the notation `Mod+Shift+P`, where `Mod` is Ctrl, or ⌘ on macOS. */
  key?: string
  /** Key sequences in Emacs's notation, for the Emacs key map. */
  emacs?: string[]
  when?: () => boolean
  checked?: () => boolean
  run: () => unknown
}

export interface CommandMenu {
  label: string
  sections: Command[][]
  /** Commands of the same topic that only the palette and the keys reach. */
  unlisted?: Command[]
}

/** The application's menus, which hold every command. The root component fills this in. */
export const menus: CommandMenu[] = []

export const commandsOf = ({ sections, unlisted = [] }: CommandMenu): Command[] => [...sections.flat(), ...unlisted]

export const allCommands = (): Command[] => menus.flatMap(commandsOf)

export function commandNamed(id: string): Command {
  const command = allCommands().find((candidate) => candidate.id === id)
  if (!command) throw new Error(`There is no command ${id}.`)
  return command
}

export const isEnabled = ({ when }: Command): boolean => when?.() ?? true

/** A command's ordinary key, unless the Emacs key map needs that key for editing. */
export const activeKey = ({ key }: Command): string | undefined =>
  usesEmacsKeys() && !isMac && /^Mod\+[A-Z]$/.test(key ?? '') ? undefined : key

/** The keys of a command in the key map in use, as the user reads them. */
export function keysOf(command: Command): string | undefined {
  if (usesEmacsKeys() && command.emacs) return command.emacs[0]
  const key = activeKey(command)?.replace('Arrow', '')
  return isMac ? key?.replace('Mod+', '⌘').replace('Shift+', '⇧').replace('Alt+', '⌥') : key?.replace('Mod', 'Ctrl')
}

export const menuAction = (command: Command): MenuAction => ({
  label: command.title,
  hint: keysOf(command),
  disabled: !isEnabled(command),
  checked: command.checked?.(),
  run: command.run,
})

export const commandActions = (...ids: string[]): Action[] => ids.map(commandNamed).map(menuAction)

export const commandMenuSections = (...sections: string[][]): MenuAction[][] =>
  sections.map((ids) => commandActions(...ids))
