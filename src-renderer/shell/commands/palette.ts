import { pick } from '../../widgets/ask'
import { notices } from '../notices.svelte'
import { commandsOf, isEnabled, keysOf, menus } from './registry'

/** Lets the user run any command by its title or by an `M-x` name. */
export async function showPalette(): Promise<void> {
  const choices = menus.flatMap((menu) =>
    commandsOf(menu).map((command) => {
      const names = [command.id, ...(command.aliases ?? [])]
      return {
        value: command,
        label: `${menu.label}: ${command.title}`,
        detail: names.join(', '),
        names,
        keys: keysOf(command),
      }
    }),
  )
  const command = await pick(
    'Type a command or its M-x name',
    choices.toSorted((a, b) => Number(isEnabled(b.value)) - Number(isEnabled(a.value))),
  )
  if (!command) return
  if (isEnabled(command)) await command.run()
  else
    notices.show(
      'info',
      `${command.id} has nothing to act on now. Open the context, file or proof that it is meant for.`,
    )
}
