/** Trying commands on goals, outside any proof, each within an allowance of work. */
import { axiom } from '../kernel/axiom'
import { Interrupted } from '../kernel/monitor'
import { Sequent } from '../kernel/sequent'
import type { FormulaDecl } from '../logic/declarations'
import { remember } from '../logic/tables'
import type { ProofOptions } from '../proof/tree'
import { STANDARD_COMMANDS } from '../strategies'
import { commandsAt } from '../strategies/language'
import type { Commands } from '../strategies/registry'
import type { Script } from '../strategies/script'
import { catchingFailure, noteSubgoals } from '../strategies/strategy'
import { printSexp, type Sexp } from '../syntax/sexp'
import { scopeOf } from '../typecheck'
import { PROPAX } from './scripts'

/** Milliseconds, where the caller sets no limit. */
const DEFAULT_TIMEOUT = 10_000

/** Gives a script that closes a goal, if it finds one. */
export type Solver = (goal: Sequent) => Script | undefined

/** An allowance is spent, time is up, or the user has interrupted. */
class Exhausted extends Interrupted {}

/** Nothing where the attempt is cut short or fails in any way: a trial may go wrong without harm. */
export function tolerating<T>(attempt: () => T | undefined): T | undefined {
  try {
    return attempt()
  } catch {
    return undefined
  }
}

/**
 * Work is counted in polls of the monitor, so that a search takes the same course on every machine. The clock only
 * decides where it ends.
 */
export class Trials {
  private readonly standard: Commands
  private readonly outcomes = new WeakMap<Sequent, Map<string, readonly Sequent[] | undefined>>()
  private readonly monitor = { poll: () => this.spend(1), say: () => {} }
  private readonly deadline: number
  private stopped = false
  private limit = Infinity
  spent = 0

  constructor(private readonly options: ProofOptions) {
    this.standard = options.commands ?? STANDARD_COMMANDS
    this.deadline = Date.now() + (options.timeout ?? DEFAULT_TIMEOUT)
  }

  /** Whether time is up or the user has interrupted. */
  get isOver(): boolean {
    return (this.stopped ||= Date.now() > this.deadline || (this.options.interrupted?.() ?? false))
  }

  commandsAt(goal: Sequent): Commands {
    return commandsAt(this.standard, goal)
  }

  /** The same goal, with its work counted here. */
  adopt(goal: Sequent): Sequent {
    return goal.with({ monitor: this.monitor })
  }

  goalOf(formula: FormulaDecl): Sequent {
    return Sequent.of(formula.goal, scopeOf(formula), this.monitor)
  }

  /** Ends the innermost `within` where its allowance is spent. */
  spend(work: number): void {
    if ((this.spent += work) > this.limit || this.isOver) throw new Exhausted('The search was cut short.')
  }

  /** Nothing where the attempt needs more work. It throws only where the allowance around it was spent before. */
  within<T>(work: number, attempt: () => T | undefined): T | undefined {
    const outer = this.limit
    this.spend(0)
    this.limit = Math.min(outer, this.spent + work)
    const result = tolerating(attempt)
    this.limit = outer
    return result
  }

  /** The subgoals of a command; nothing where it fails or changes nothing. */
  step(goal: Sequent, command: Sexp): readonly Sequent[] | undefined {
    const known = remember(this.outcomes, goal, () => new Map<string, readonly Sequent[] | undefined>())
    this.spend(1)
    return remember(known, printSexp(command), () => this.infer(goal, command))
  }

  /** A command, and then what `solve` finds for each of its subgoals. */
  after(goal: Sequent, command: Sexp, solve: Solver): Script | undefined {
    const subgoals = this.step(goal, command)
    const branches: Script[] = []
    for (const subgoal of subgoals ?? []) {
      const branch = axiom(subgoal) ? PROPAX : solve(subgoal)
      if (!branch) return undefined
      branches.push(branch)
    }
    return subgoals && { command, branches }
  }

  /** Like `after`, but goes on with the goal itself where the command changes nothing. */
  afterAny(goal: Sequent, command: Sexp, solve: Solver): Script | undefined {
    return this.step(goal, command) ? this.after(goal, command, solve) : solve(goal)
  }

  /** The first of the commands that closes the goal, each within the same allowance. */
  close(goal: Sequent, commands: readonly Sexp[], work: number): Script | undefined {
    for (const command of commands) {
      const script = this.within(work, () => this.after(goal, command, () => undefined))
      if (script) return script
    }
    return undefined
  }

  /** The steps of a script that it takes to close the goal, if it does. */
  follow(goal: Sequent, { command, branches }: Script): Script | undefined {
    if (axiom(goal)) return PROPAX
    const subgoals = this.step(goal, command)
    if (!subgoals) return branches.length === 1 ? this.follow(goal, branches[0]) : undefined
    if (subgoals.length && subgoals.length !== branches.length) return undefined
    return this.after(goal, command, (subgoal) => this.follow(subgoal, branches[subgoals.indexOf(subgoal)]))
  }

  private infer(goal: Sequent, command: Sexp): readonly Sequent[] | undefined {
    this.spend(10)
    try {
      const inference = catchingFailure(this.commandsAt(goal).bind(command).strategy)(goal)
      if (inference) noteSubgoals(inference)
      return inference?.subgoals
    } catch (error) {
      if (error instanceof Exhausted) throw error
      return undefined
    }
  }
}
