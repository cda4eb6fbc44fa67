/** All built-in commands. */
import { COMBINATORS, SESSION_COMMANDS } from './control'
import { languageCommands } from './language'
import { Commands } from './registry'
import { SIMPLIFY_GROUPS } from './simplify'

export const STANDARD_COMMANDS = new Commands([SESSION_COMMANDS, COMBINATORS, languageCommands(), ...SIMPLIFY_GROUPS])
