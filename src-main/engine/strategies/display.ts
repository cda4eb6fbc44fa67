/** The commands with which PVS's users tune what its terminal prints. Scripts and strategies often contain them. */
import { param } from './parameters'
import { defineStrategy, type CommandGroup } from './registry'
import { saying } from './strategy'

const SETTINGS: Readonly<Record<string, string>> = {
  'A command lists its last rewrites, and no more.':
    'rewrite-msg-off rewrite-msg-on track-rewrite untrack-rewrite track-all-current-rewrites trace untrace',
  'Sequents are printed whole, in the width of their pane.':
    'set-print-depth set-print-length set-print-lines set-right-margin',
}

export const DISPLAY_COMMANDS: CommandGroup = {
  title: 'Display settings of PVS',
  commands: Object.entries(SETTINGS).flatMap(([reason, names]) =>
    names.split(' ').map((name) =>
      defineStrategy({
        name,
        kind: 'combinator',
        parameters: { arguments: param.rest(param.any()) },
        help: `Says that Entail has no such setting, and leaves the goal as it is. ${reason}`,
        run: () => saying(`Entail has no setting ${name}. ${reason}`),
      }),
    ),
  ),
}
