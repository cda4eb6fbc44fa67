/** The commands of PVS's Field package. */
import type { CommandGroup } from '../registry'
import { CANCELLING_COMMANDS } from './cancelling'
import { COMBINING_COMMANDS } from './combining'
import { REAL_PROPS_COMMANDS } from './real-props'

export const FIELD_COMMANDS: CommandGroup = {
  title: 'Field: arithmetic of the reals',
  commands: [...CANCELLING_COMMANDS, ...REAL_PROPS_COMMANDS, ...COMBINING_COMMANDS],
}
