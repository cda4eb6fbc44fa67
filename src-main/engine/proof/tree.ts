/** Growing the tree of one formula's proof, a command at a time. */
import { axiom } from '../kernel/axiom'
import type { Inference } from '../kernel/inference'
import { Interrupted, Refusal, type Monitor } from '../kernel/monitor'
import { Sequent } from '../kernel/sequent'
import { verdict } from '../kernel/verdict'
import type { Decl, FormulaDecl } from '../logic/declarations'
import { STANDARD_COMMANDS } from '../strategies'
import { commandsAt } from '../strategies/language'
import type { Commands } from '../strategies/registry'
import { catchingFailure, noteSubgoals } from '../strategies/strategy'
import { isStackOverflow } from '../syntax/limits'
import { call, type Sexp } from '../syntax/sexp'
import { SourceError } from '../syntax/tree'
import { scopeOf } from '../typecheck'
import { inspect } from './inspection'
import { ProofNode } from './node'

export interface ProofOptions {
  /** The built-in commands, where none are given. */
  readonly commands?: Commands
  /** Polled while a command runs; true stops it and leaves the proof as it was. The tree may be read meanwhile. */
  readonly interrupted?: () => boolean
  /** Milliseconds for one command at the prompt, or for one whole replay. */
  readonly timeout?: number
  /** Checks each sequent that a rule makes for being well formed. It is slow, and for testing the kernel. */
  readonly inspects?: boolean
  /** The script is another formula's and most likely does not fit, so a replay spends no hard steps on what it leaves. */
  readonly isBorrowed?: boolean
}

const PROPAX = call('propax')

/** The message for whatever ended a command, a defect of ours included. */
export function describeError(error: unknown): string {
  if (error instanceof Refusal || error instanceof SourceError || error instanceof Interrupted) return error.message
  if (isStackOverflow(error)) {
    return 'The command recursed too deeply. A rewrite or a strategy probably loops.'
  }
  const where = error instanceof Error ? (error.stack?.split('\n')[1]?.trim() ?? '') : ''
  return `Internal error: ${error instanceof Error ? error.message : String(error)} ${where}`.trim()
}

export class ProofTree {
  readonly root: ProofNode
  readonly commands: Commands
  /** What the last command said. */
  private commentary: { message: () => string; isAside?: boolean }[] = []
  private deadline = Infinity
  private workLeft = Infinity
  private stop: string | undefined
  private nextId = 0

  constructor(
    readonly formula: FormulaDecl,
    readonly options: ProofOptions = {},
  ) {
    this.commands = options.commands ?? STANDARD_COMMANDS
    const monitor: Monitor = {
      poll: () => this.poll(),
      inspect: options.inspects ? inspect : undefined,
      say: (message, isAside) => void this.commentary.push({ message, isAside }),
    }
    const goal = Sequent.of(formula.goal, scopeOf(formula), monitor)
    this.root = new ProofNode(this.nextId++, formula.name, goal)
  }

  /** What the proof rests on, where the kernel vouches for it; nothing while it is unfinished. */
  reliesOn(): Set<Decl> | undefined {
    if (!this.root.finished) return undefined
    const whole = this.root.fold<Inference | undefined>(({ step }, below) => step?.inference.followedBy(below))
    return verdict(whole, this.root.goal)
  }

  /** Starts the time that `timeout` allows. */
  startClock(): void {
    this.stop = undefined
    this.deadline = Date.now() + (this.options.timeout ?? Infinity)
  }

  /** What a command makes of a node's goal; the tree stays as it is. Throws whatever ends the command, as more than `work` polls do. */
  infer(node: ProofNode, command: Sexp, work = Infinity): Inference | undefined {
    this.commentary = []
    this.workLeft = work
    this.poll()
    try {
      return catchingFailure(commandsAt(this.commands, node.goal).bind(command).strategy)(node.goal)
    } finally {
      this.workLeft = Infinity
    }
  }

  /** The last lines that the latest command said. */
  said(limit: number, withAsides = true): string[] {
    const lines = this.commentary.filter(({ isAside }) => withAsides || !isAside)
    return lines.slice(-limit).map(({ message }) => message())
  }

  /** Why the latest command changed nothing. */
  whyIdle(): string {
    return this.said(1)[0] ?? 'No change.'
  }

  /** Records a step, and closes those of its subgoals that are trivially true. */
  attach(node: ProofNode, command: Sexp, inference: Inference): readonly ProofNode[] {
    const { subgoals } = inference
    noteSubgoals(inference)
    const children = subgoals.map(
      (goal, i) => new ProofNode(this.nextId++, subgoals.length > 1 ? `${node.name}.${i + 1}` : node.name, goal, node),
    )
    for (const child of children) this.closeIfTrivial(child)
    node.step = { command, inference, children }
    return children
  }

  closeIfTrivial(node: ProofNode): void {
    const inference = axiom(node.goal)
    if (inference) node.step = { command: PROPAX, inference, children: [] }
  }

  /** Whether the user has interrupted or time is up, since the clock was started. */
  mustStop(): boolean {
    return this.stop !== undefined
  }

  private poll(): void {
    if (this.options.interrupted?.()) this.stop = 'Interrupted.'
    else if (Date.now() > this.deadline) this.stop = `Out of time after ${this.options.timeout! / 1000} s.`
    if (this.stop) throw new Interrupted(this.stop)
    if (--this.workLeft < 0) throw new Interrupted('The step has used up its allowance of work.')
  }
}
