/** The commands of PVS's Manip package. */
import type { CommandGroup } from '../registry'
import { CANCEL_COMMANDS } from './cancel'
import { FACTORING_COMMANDS } from './factoring'
import { INEQUALITY_COMMANDS } from './inequalities'
import { INVOCATION_COMMANDS } from './invocation'
import { LEMMA_APPLICATION_COMMANDS } from './lemma-application'
import { MATCH_COMMANDS } from './match'
import { PRODUCT_RELATION_COMMANDS } from './product-relations'
import { PRODUCT_COMMANDS } from './products'
import { REGROUPING_COMMANDS } from './regrouping'
import { SCALING_COMMANDS } from './scaling'
import { SUM_COMMANDS } from './sums'

export const MANIP_GROUPS: readonly CommandGroup[] = [
  {
    title: 'Manip: relations',
    commands: [...SCALING_COMMANDS, ...CANCEL_COMMANDS, ...INEQUALITY_COMMANDS, ...PRODUCT_RELATION_COMMANDS],
  },
  {
    title: 'Manip: sums and products',
    commands: [...SUM_COMMANDS, ...FACTORING_COMMANDS, ...PRODUCT_COMMANDS, ...REGROUPING_COMMANDS],
  },
  {
    title: 'Manip: arguments from the sequent',
    commands: [...INVOCATION_COMMANDS, ...LEMMA_APPLICATION_COMMANDS, ...MATCH_COMMANDS],
  },
]
