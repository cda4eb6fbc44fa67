/** All built-in commands, in the order of the command reference. */
import { COMBINATORS, SESSION_COMMANDS } from './control'
import { DISPLAY_COMMANDS } from './display'
import { EQUALITY_COMMANDS } from './equality'
import { EVALUATION_COMMANDS } from './evaluation'
import { EXTENSIONALITY_COMMANDS } from './extensionality'
import { EXTRA_GROUPS } from './extra'
import { FIELD_COMMANDS } from './field'
import { INDUCTION_COMMANDS } from './induction-commands'
import { INSTANTIATION_COMMANDS } from './instantiate'
import { languageCommands } from './language'
import { LEMMA_COMMANDS } from './lemma'
import { MANIP_GROUPS } from './manip'
import { MODEL_CHECKING_COMMANDS } from './model-checking'
import { PROPOSITIONAL_COMMANDS } from './propositional'
import { Commands } from './registry'
import { REWRITE_COMMANDS } from './rewrite'
import { SIMPLIFY_GROUPS } from './simplify'
import { SKOLEM_COMMANDS } from './skolem'
import { STRUCTURAL_COMMANDS } from './structural'
import { UNAVAILABLE_COMMANDS } from './unavailable'

export const STANDARD_COMMANDS = new Commands([
  SESSION_COMMANDS,
  STRUCTURAL_COMMANDS,
  PROPOSITIONAL_COMMANDS,
  SKOLEM_COMMANDS,
  INSTANTIATION_COMMANDS,
  EQUALITY_COMMANDS,
  LEMMA_COMMANDS,
  REWRITE_COMMANDS,
  EXTENSIONALITY_COMMANDS,
  INDUCTION_COMMANDS,
  ...SIMPLIFY_GROUPS,
  EVALUATION_COMMANDS,
  MODEL_CHECKING_COMMANDS,
  ...MANIP_GROUPS,
  FIELD_COMMANDS,
  ...EXTRA_GROUPS,
  COMBINATORS,
  languageCommands(),
  DISPLAY_COMMANDS,
  UNAVAILABLE_COMMANDS,
])
