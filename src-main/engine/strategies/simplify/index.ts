/** The commands that simplify, rewrite and decide. */
import type { CommandGroup } from '../registry'
import { AUTO_REWRITE_COMMANDS } from './auto-rewrite'
import { EXPANSION_COMMANDS } from './expansion'
import { GRIND_COMMANDS } from './grind'
import { AUTOMATIC_INDUCTION_COMMANDS } from './induction'
import { SIMPLIFICATION_COMMANDS } from './simplification'
import { TCC_COMMANDS } from './tcc'

export const SIMPLIFY_GROUPS: readonly CommandGroup[] = [
  { title: 'Simplification', commands: [...SIMPLIFICATION_COMMANDS, ...EXPANSION_COMMANDS] },
  { title: 'Automatic rewrites', commands: AUTO_REWRITE_COMMANDS },
  { title: 'Automatic strategies', commands: [...GRIND_COMMANDS, ...AUTOMATIC_INDUCTION_COMMANDS] },
  { title: 'Strategies for TCCs', commands: TCC_COMMANDS },
]
