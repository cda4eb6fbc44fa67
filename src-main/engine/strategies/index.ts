/** All built-in commands. */
import { COMBINATORS, SESSION_COMMANDS } from './control'
import { Commands } from './registry'
import { SIMPLIFY_GROUPS } from './simplify'

export const STANDARD_COMMANDS = new Commands([SESSION_COMMANDS, COMBINATORS, ...SIMPLIFY_GROUPS])
