/** The commands of PVS's Extrategies package, but for those among the basic commands and the strategy language. */
import type { CommandGroup } from '../registry'
import { CONTROL_COMMANDS } from './control'
import { EXTRA_EVALUATION_COMMANDS } from './evaluation'
import { LABEL_COMMANDS } from './labels'
import { LET_COMMANDS } from './lets'
import { NAME_COMMANDS } from './names'
import { REWRITING_COMMANDS } from './rewriting'
import { SPLITTING_COMMANDS } from './splitting'
import { EXTRA_TCC_COMMANDS } from './tccs'

export const EXTRA_GROUPS: readonly CommandGroup[] = [
  {
    title: 'Extrategies: formulas and names',
    commands: [
      ...LET_COMMANDS,
      ...NAME_COMMANDS,
      ...SPLITTING_COMMANDS,
      ...REWRITING_COMMANDS,
      ...EXTRA_EVALUATION_COMMANDS,
      ...EXTRA_TCC_COMMANDS,
    ],
  },
  { title: 'Extrategies: labels and control', commands: [...LABEL_COMMANDS, ...CONTROL_COMMANDS] },
]
