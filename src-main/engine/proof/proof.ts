/** A proof at the `Rule?` prompt. */
import { refuse } from '../kernel/monitor'
import type { Decl, FormulaDecl } from '../logic/declarations'
import { commandsAt } from '../strategies/language'
import type { Call, Commands } from '../strategies/registry'
import { readScript, writeScript } from '../strategies/script'
import { integerValue, isSymbol, listItems, printSexp, readSexp, sexp, type Sexp } from '../syntax/sexp'
import { follow, type Failure } from './follow'
import type { ProofNode, Step } from './node'
import { helpText, hiddenText, sequentText } from './text'
import { describeError, ProofTree, type ProofOptions } from './tree'

export interface Outcome {
  /**
   * `changed`: the tree is another. `moved`: only the focus is. `unchanged`: no effect, or only an answer.
   * `error` and `interrupted` leave the proof as it was. On `quit` it is for the caller to end the attempt.
   */
  readonly kind: 'changed' | 'moved' | 'unchanged' | 'error' | 'interrupted' | 'quit'
  /** What the prompt prints before it shows the goal in focus; the last is `Q.E.D.` where the proof is finished. */
  readonly messages: readonly string[]
}

const COMMENTARY_LIMIT = 40

export class Proof {
  private readonly tree: ProofTree
  private current: ProofNode
  /** What `(undo undo)` brings back. */
  private undone: { node: ProofNode; step: Step; focus: ProofNode } | undefined

  /** Whether a script that was replayed has finished its goal only with other steps than its own. */
  isAdapted = false

  /** `saved` is the script that a bare `(rerun)` runs. */
  constructor(
    readonly formula: FormulaDecl,
    private readonly options: ProofOptions & { readonly saved?: Sexp } = {},
  ) {
    this.tree = new ProofTree(formula, options)
    this.current = this.tree.root
  }

  get root(): ProofNode {
    return this.tree.root
  }

  get commands(): Commands {
    return commandsAt(this.tree.commands, this.current.goal)
  }

  /** The goal that the next command works on; once the proof is finished, the goal that was closed last. */
  get focus(): ProofNode {
    return this.current
  }

  get finished(): boolean {
    return this.root.finished
  }

  /** What the proof rests on. Only a proof for which this gives a set counts as proved. */
  reliesOn(): Set<Decl> | undefined {
    return this.tree.reliesOn()
  }

  /** The proof so far in the shape of `.prf` files, with `(postpone)` for each open goal. */
  script(): Sexp {
    return writeScript(this.root.script())
  }

  openGoals(): ProofNode[] {
    return [...this.root.walk()].filter((node) => !node.step)
  }

  /** Moves to the first open goal at or after a node. */
  focusOn(node: ProofNode): void {
    this.current = openGoalIn(node) ?? openGoalAfter(node) ?? node
  }

  /** Drops the step of a node, and all below it. */
  undoTo(node: ProofNode): void {
    this.undone = node.step && { node, step: node.step, focus: this.current }
    node.step = undefined
    this.current = node
  }

  /** Runs a script in either shape on the goal in focus, and moves to where it first stopped fitting, if it did. */
  replay(script: Sexp): Failure | undefined {
    const start = this.current
    if (start.step) return undefined
    this.undone = undefined
    let failure: Failure | undefined
    try {
      const followed = follow(this.tree, start, readScript(script))
      failure = followed.failure
      this.isAdapted ||= followed.adapted
    } catch (error) {
      failure = { node: start, message: describeError(error) }
    }
    this.focusOn(failure?.node ?? start)
    return failure
  }

  /** Carries out one command. It never throws. */
  run(input: string | Sexp): Outcome {
    this.tree.startClock()
    try {
      const read = typeof input === 'string' ? readSexp(input) : input
      const command = read.kind === 'symbol' ? sexp.list([read]) : read
      return this.dispatch(this.commands.bind(command), command)
    } catch (error) {
      return { kind: this.tree.mustStop() ? 'interrupted' : 'error', messages: [describeError(error)] }
    }
  }

  private dispatch(call: Call, command: Sexp): Outcome {
    const { name } = call.command
    if (name === 'quit') return { kind: 'quit', messages: [] }
    if (name === 'restore') return { kind: 'unchanged', messages: ['The proof is as it was after the last step.'] }
    if (name === 'help') return { kind: 'unchanged', messages: [helpText(this.commands, call.args.name as string)] }
    if (name === 'undo') return this.undo(call.args.to as Sexp)
    if (this.finished) refuse('The proof is finished.')
    if (name === 'show-hidden') return { kind: 'unchanged', messages: [hiddenText(this.focus)] }
    if (name === 'postpone') return this.postpone()
    return name === 'rerun' ? this.rerun(call.args.proof as Sexp | undefined) : this.step(call, command)
  }

  private postpone(): Outcome {
    const messages = [`Postponing ${this.current.name}.`]
    this.current = openGoalAfter(this.current) ?? this.current
    return { kind: 'moved', messages }
  }

  private rerun(script = this.options.saved): Outcome {
    const node = this.current
    const failure = this.replay(script ?? refuse('This formula has no saved proof.'))
    return { kind: node.step ? 'changed' : 'unchanged', messages: failure ? [failure.message] : this.completions(node) }
  }

  private undo(to: Sexp): Outcome {
    if (isSymbol(to, 'undo')) {
      const { node, step, focus } = this.undone ?? refuse('There is no undo to take back: it must come just before.')
      node.step = step
      this.current = focus
      this.undone = undefined
      return { kind: 'changed', messages: ['Restoring the proof to its state before the undo.'] }
    }
    const node = ancestorMeant(this.current, to)
    const messages = [`Undoing the proof back to before ${printSexp(node.step!.command)}.`]
    this.undoTo(node)
    return { kind: 'changed', messages }
  }

  private step({ command: definition, args }: Call, command: Sexp): Outcome {
    const node = this.current
    const inference = this.tree.infer(node, command)
    // What a built-in strategy tried in vain on its way is of no interest, unlike the fate of the user's own steps.
    const hasSteps = Object.values(definition.parameters).some(({ kind }) => kind === 'step')
    const messages = this.tree.said(COMMENTARY_LIMIT, hasSteps || !inference)
    if (!inference) {
      return { kind: 'unchanged', messages: [...messages, `No change on: ${printSexp(command)}`] }
    }
    messages.push(`${definition.describe?.(args) ?? `Applying ${printSexp(command)}`},`)
    const children = this.tree.attach(node, command, inference)
    if (children.length === 1) messages.push('this simplifies to:')
    else if (children.length) messages.push(`this yields ${children.length} subgoals:`)
    for (const child of children.filter(({ finished }) => finished)) {
      messages.push(sequentText(child), 'which is trivially true.')
      if (children.length > 1) messages.push(`This completes the proof of ${child.name}.`)
    }
    this.undone = undefined
    this.focusOn(node)
    return { kind: 'changed', messages: [...messages, ...this.completions(node)] }
  }

  /** A line for each branch that the step on this node has finished. */
  private completions(start: ProofNode): string[] {
    const lines: string[] = []
    for (let node = start; node.finished && node.parent; node = node.parent) {
      if (node.parent.children.length > 1) lines.push(`This completes the proof of ${node.name}.`)
    }
    return this.finished ? [...lines, 'Q.E.D.'] : lines
  }
}

function openGoalIn(start: ProofNode): ProofNode | undefined {
  let node: ProofNode | undefined = start
  while (node?.step) node = node.children.find((child) => !child.finished)
  return node
}

/** The next open goal in pre-order, going round to the first. */
function openGoalAfter(start: ProofNode): ProofNode | undefined {
  let node = start
  for (; node.parent; node = node.parent) {
    const { children } = node.parent
    const sibling = children.slice(children.indexOf(node) + 1).find((child) => !child.finished)
    if (sibling) return openGoalIn(sibling)
  }
  return openGoalIn(node)
}

/** The node on the way to `focus` that the argument of `undo` stands for. */
function ancestorMeant(focus: ProofNode, to: Sexp): ProofNode {
  const path: ProofNode[] = []
  for (let node = focus.step ? focus : focus.parent; node; node = node.parent) path.push(node)
  if (!path.length) refuse('There is nothing to undo.')
  const count = integerValue(to)
  if (count !== undefined) return count > 0 ? (path[count - 1] ?? path.at(-1)) : refuse('undo takes a positive number.')
  const words = (form: Sexp): string[] => (listItems(form) ?? [form]).map((item) => printSexp(item).toLowerCase())
  const isMeant = ({ name, step }: ProofNode): boolean =>
    to.kind === 'string' ? name === to.value : words(to).every((word, i) => word === words(step!.command)[i])
  return path.find(isMeant) ?? refuse(`No step on this branch matches ${printSexp(to)}.`)
}
