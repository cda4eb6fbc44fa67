/** Fitting a script to a goal that has changed: other names, other numbers, other branches, and last of all search. */
import { axiom } from '../../kernel/axiom'
import type { Sequent } from '../../kernel/sequent'
import { addedTo } from '../../strategies/formulas'
import { isPostponed, POSTPONED, type Script } from '../../strategies/script'
import { call, printSexp, type Sexp } from '../../syntax/sexp'
import { Portfolio } from '../auto/portfolio'
import { firstResult } from '../first'
import { ASSERT, PROPAX, stepsOf } from '../scripts'
import type { Trials } from '../trials'
import { strangersIn, wordsOf } from './arguments'
import { Renaming, renamings } from './names'
import { rearrangements, renumbered } from './numbering'

export interface Mended {
  readonly script: Script
  /** A sentence for each change. */
  readonly changes: readonly string[]
}

interface State {
  readonly renaming: Renaming
  /** How many more rearrangements may be made along a branch. */
  readonly slack: number
  /** The goal that the step before was taken on. */
  readonly before?: Sequent
}

type Fit = (goal: Sequent, script: Script, state: State) => Mended | undefined

const STEP_WORK = 60_000
const CLOSING_WORK = 1500
const FITTING_WORK = 150_000
const TCC = call('subtype-tcc')

const noting = (mended: Mended | undefined, change: string): Mended | undefined =>
  mended && { script: mended.script, changes: [change, ...mended.changes] }

const chain = (commands: readonly Sexp[], rest: Script): Script =>
  commands.reduceRight((next, command) => ({ command, branches: [next] }), rest)

export class Mender {
  private readonly used: ReadonlySet<string>
  private readonly portfolio: Portfolio

  constructor(
    private readonly trials: Trials,
    private readonly root: Sequent,
    private readonly whole: Script,
  ) {
    const commands = trials.commandsAt(root)
    this.used = new Set(stepsOf(whole).flatMap(({ command }) => wordsOf(command, commands).map(({ text }) => text)))
    this.portfolio = new Portfolio(trials, this.used)
  }

  mend(): Mended | undefined {
    const state = { renaming: Renaming.NONE, slack: 0 }
    return this.branchStart(this.root, this.whole, state) ?? this.search(this.root, [1, 2])
  }

  /** At the start of a branch: the script with as few changes as will do, and else with search where it stops. */
  private readonly branchStart: Fit = (goal, script, state) => {
    const fitted = (slack: number): Mended | undefined =>
      this.trials.within(FITTING_WORK, () => this.fit(goal, script, { ...state, slack }))
    return firstResult([0, 1], fitted) ?? this.descend(goal, script, state) ?? this.search(goal, [0]) ?? fitted(2)
  }

  private readonly descend: Fit = (goal, script, state) => {
    if (axiom(goal)) return { script: PROPAX, changes: [] }
    const command = state.renaming.apply(script.command, this.trials.commandsAt(goal), goal)
    const subgoals = isPostponed(script) ? undefined : this.step(goal, command)
    if (!subgoals) return this.search(goal, [0])
    const next = subgoals.length > 1 ? this.branchStart : this.descend
    const mended: Mended[] = []
    for (const [i, subgoal] of subgoals.entries()) {
      const after = { ...state, before: goal }
      const fitted = (other: Script): Mended | undefined =>
        this.trials.within(FITTING_WORK, () => this.fit(subgoal, other, after))
      const branch = firstResult(script.branches, fitted) ?? next(subgoal, script.branches[i] ?? POSTPONED, after)
      if (!branch) return undefined
      mended.push(branch)
    }
    return joined(command, mended)
  }

  private search(goal: Sequent, rounds: number[]): Mended | undefined {
    const script = this.portfolio.prove(goal, rounds)
    const what = goal === this.root ? 'Found a new proof by search.' : 'Closed a goal by search.'
    return script && { script, changes: [what] }
  }

  private step(goal: Sequent, command: Sexp): readonly Sequent[] | undefined {
    return this.trials.within(STEP_WORK, () => this.trials.step(goal, command))
  }

  /** Without search. */
  private readonly fit: Fit = (goal, script, state) => {
    if (axiom(goal)) return { script: PROPAX, changes: [] }
    return this.take(goal, script, state) ?? (state.slack ? this.rearrange(goal, script, state) : undefined)
  }

  private take(goal: Sequent, script: Script, state: State): Mended | undefined {
    if (isPostponed(script)) return this.close(goal)
    const commands = this.trials.commandsAt(goal)
    const command = state.renaming.apply(script.command, commands, goal)
    const subgoals = this.step(goal, command)
    const plain = subgoals && this.pair(goal, command, subgoals, script.branches, state)
    if (plain) return plain
    if (!subgoals || strangersIn(command, commands, goal).some(({ role }) => role === 'name')) {
      for (const [word, name] of renamings(command, commands, goal, this.used)) {
        const renaming = state.renaming.with(word, name)
        const other = renaming.apply(script.command, commands, goal)
        const left = this.step(goal, other)
        const renamed = left && this.pair(goal, other, left, script.branches, { ...state, renaming })
        if (renamed) return noting(renamed, `Renamed ${word.text} to ${name}.`)
      }
    }
    if (subgoals) return undefined
    const rest = firstResult(script.branches, (branch) => this.fit(goal, branch, state))
    return noting(
      script.branches.length ? rest : this.close(goal),
      `Dropped ${printSexp(command)}, which does not apply.`,
    )
  }

  private close(goal: Sequent): Mended | undefined {
    const script = this.trials.close(goal, goal.tcc ? [ASSERT, TCC] : [ASSERT], CLOSING_WORK)
    return script && { script, changes: [`Closed a goal with ${printSexp(script.command)}.`] }
  }

  /** Gives each subgoal its own branch, or else another one. */
  private pair(
    before: Sequent,
    command: Sexp,
    subgoals: readonly Sequent[],
    branches: readonly Script[],
    state: State,
  ): Mended | undefined {
    const mended: Mended[] = []
    for (const [i, goal] of subgoals.entries()) {
      const fitting = (slack: number) => (branch: Script) => this.fit(goal, branch, { ...state, before, slack })
      const [own, others] = [branches.slice(i, i + 1), branches.toSpliced(i, 1)]
      const moved = (): Mended | undefined =>
        noting(firstResult(others, fitting(0)), `Reordered the branches of ${printSexp(command)}.`)
      const branch = axiom(goal)
        ? { script: PROPAX, changes: [] }
        : (firstResult(own, fitting(state.slack)) ??
          moved() ??
          (subgoals.length > branches.length ? this.close(goal) : undefined))
      if (!branch) return undefined
      mended.push(branch)
    }
    return joined(command, mended)
  }

  private rearrange(goal: Sequent, script: Script, state: State): Mended | undefined {
    const fresh = state.before ? addedTo(state.before, goal) : goal.formulas
    return firstResult(rearrangements(goal, fresh), ({ commands, isBookkeeping, change }) => {
      const model = commands.reduce<Sequent | undefined>((at, command) => at && this.step(at, command)?.[0], goal)
      const next = { ...state, before: goal, slack: state.slack - (isBookkeeping ? 1 : 0) }
      const mended = model && this.fit(model, script, next)
      if (!mended) return undefined
      const direct = isBookkeeping
        ? this.trials.within(FITTING_WORK, () => renumbered(this.trials, model, goal, mended.script))
        : undefined
      return noting({ ...mended, script: direct ?? chain(commands, mended.script) }, change)
    })
  }
}

function joined(command: Sexp, branches: readonly Mended[]): Mended {
  return {
    script: { command, branches: branches.map(({ script }) => script) },
    changes: branches.flatMap(({ changes }) => changes),
  }
}
