/** All built-in commands. */
import { COMBINATORS, SESSION_COMMANDS } from './control'
import { Commands } from './registry'

export const STANDARD_COMMANDS = new Commands([SESSION_COMMANDS, COMBINATORS])
