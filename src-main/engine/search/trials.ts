/** Trying commands on goals, outside any proof, each within an allowance of work. */
import { axiom } from '../kernel/axiom'
import { Interrupted } from '../kernel/monitor'
import type { Sequent } from '../kernel/sequent'
import type { ProofOptions } from '../proof/tree'
import { STANDARD_COMMANDS } from '../strategies'
import { commandsAt } from '../strategies/language'
import type { Commands } from '../strategies/registry'
import { catchingFailure, isProgress } from '../strategies/strategy'
import type { Sexp } from '../syntax/sexp'

/** Time is up, or the user has interrupted. */
export class Stopped extends Interrupted {}

export class Trials {
  private readonly commands: Commands
  private readonly deadline: number

  constructor(private readonly options: ProofOptions) {
    this.commands = options.commands ?? STANDARD_COMMANDS
    this.deadline = Date.now() + (options.timeout ?? Infinity)
  }

  /** The same goal, with its work counted here. */
  adopt(goal: Sequent): Sequent {
    return goal.with({ monitor: { poll: () => this.poll(), say: () => {} } })
  }

  /** The subgoals that are not trivially true; nothing where the command fails or changes nothing. */
  step(goal: Sequent, command: Sexp): readonly Sequent[] | undefined {
    try {
      const inference = catchingFailure(commandsAt(this.commands, goal).bind(command).strategy)(goal)
      return isProgress(inference) ? inference.subgoals.filter((subgoal) => !axiom(subgoal)) : undefined
    } catch {
      return undefined
    }
  }

  private poll(): void {
    if (this.options.interrupted?.() || Date.now() > this.deadline) throw new Stopped('Interrupted.')
  }
}
