/** How a running command reaches the outside, and the ways in which it can end early. */
import type { Sequent } from './sequent'

/** One for each proof; every sequent of the proof refers to it. */
export interface Monitor {
  /** Throws `Interrupted` where the user or a deadline wants the command to stop. Cheap: call it in every loop. */
  poll(): void
  /** Commentary for the user, computed only where someone reads it. An aside says why a part of a strategy did nothing. */
  say(message: () => string, isAside?: boolean): void
  /** Is shown each goal that a rule makes, with the goal that it was made from. */
  inspect?(goal: Sequent, parent: Sequent): void
}

/** A rule or command does not apply, or its arguments are wrong. The goal stays as it was, and a strategy goes on. */
export class Refusal extends Error {}

/** Ends the whole command, whatever strategy is running: an interrupt, a deadline, or a loop that was noticed. */
export class Interrupted extends Error {}

export function refuse(message: string): never {
  throw new Refusal(message)
}

/** A command that does not exist. No strategy and no replay passes over it. */
export class Unavailable extends Interrupted {}
