import type { CommandInfo } from '../../../shared/protocol'
import { signatureOf, type Commands } from '../../engine/strategies/registry'

export function describeCommands(commands: Commands): CommandInfo[] {
  return commands.groups.flatMap((group) =>
    group.commands
      .filter((command) => commands.find(command.name) === command)
      .map((command) => ({
        name: command.name,
        signature: signatureOf(command),
        help: command.help,
        group: group.title,
        parameters: Object.entries(command.parameters).map(([name, { rest, default: initial }]) => ({
          name,
          kind: rest ? 'rest' : initial === undefined ? 'required' : 'optional',
          default: initial,
        })),
      })),
  )
}
