/**
 * Steps through a script. A step counts as done while its command stands in the tree, so the stepper keeps its place
 * whatever the user types or undoes in between.
 */
import type { Stepper as StepperView } from '../../../../shared/protocol'
import type { Failure } from '../../../engine/proof/follow'
import type { ProofNode } from '../../../engine/proof/node'
import type { Proof } from '../../../engine/proof/proof'
import { isCommand, isPostponed, writeScript, type Script } from '../../../engine/strategies/script'
import type { Sexp } from '../../../engine/syntax/sexp'
import { retrace } from './retrace'
import { parseScript } from './script-text'

interface Entry {
  readonly script: Script
  readonly parent?: Entry
  /** Which of the parent's branches it starts. */
  readonly branch: number
}

interface Place {
  readonly state: 'done' | 'pending' | 'skipped'
  /** Where it was done, or the goal at or below which it is to run; absent while the step before it is pending. */
  readonly node?: ProofNode
}

export interface Progress {
  readonly messages: readonly string[]
  readonly failure?: Failure
}

function inOrder(script: Script): Entry[] {
  const entries: Entry[] = []
  const pending: Entry[] = [{ script, branch: 0 }]
  for (let parent = pending.pop(); parent; parent = pending.pop()) {
    entries.push(parent)
    const { branches } = parent.script
    for (let branch = branches.length - 1; branch >= 0; branch--)
      pending.push({ script: branches[branch], parent, branch })
  }
  return entries.filter((entry) => entry.script.command.span)
}

function isAtOrBelow(node: ProofNode | undefined, top: ProofNode): boolean {
  while (node && node !== top) node = node.parent
  return node === top
}

export class Stepper {
  private readonly entries: readonly Entry[]
  /** The steps that the user skipped, and those that had no effect. */
  private readonly passed = new Set<Entry>()
  private readonly start: ProofNode

  constructor(
    private readonly proof: Proof,
    private readonly text: string,
    /** Set for the user's own steps, for which no others may stand in. `focus` names the goal to end at. */
    readonly exact?: { readonly focus?: string },
  ) {
    this.entries = inOrder(parseScript(text))
    this.start = proof.focus
  }

  /** Whether the goal that it started at has been undone. */
  get isDetached(): boolean {
    for (let node = this.start; node.parent; node = node.parent) if (!node.parent.children.includes(node)) return true
    return false
  }

  view(failure?: Failure): StepperView {
    const places = this.places()
    const steps = this.entries.map((entry) => {
      const { command } = entry.script
      const { state, node } = places.get(entry)!
      // A goal that is trivially true has had its propax without the script.
      const isMet = node?.finished && isCommand(entry.script, 'propax')
      return {
        ...command.span!,
        state: command === failure?.step?.command ? ('failed' as const) : isMet ? ('done' as const) : state,
      }
    })
    const next = this.next(places)
    return { text: this.text, steps, next: next && this.entries.indexOf(next.entry) }
  }

  /** Runs single steps: at most `count`, and only those that start before `offset`. */
  forward(count = Infinity, offset = Infinity): Progress {
    let messages: readonly string[] = []
    for (
      let next = this.next();
      next && count-- > 0 && next.entry.script.command.span!.start < offset;
      next = this.next()
    ) {
      const node = this.goTo(next.node)
      const outcome = this.proof.run(next.entry.script.command)
      messages = outcome.messages
      if (outcome.kind === 'error' || outcome.kind === 'interrupted')
        return { messages: [], failure: { node, step: next.entry.script, message: messages.join('\n') } }
      if (node.step?.command !== next.entry.script.command) this.passed.add(next.entry)
    }
    this.goToNext()
    return { messages }
  }

  /** Runs all that is left. Unless it is exact it does so as a replay, which tries other branches where one does not fit. */
  finish(): Progress {
    if (this.exact) return this.finishExactly(this.exact.focus)
    for (let next = this.next(); next; next = this.next()) {
      this.goTo(next.node)
      const failure = this.proof.replay(writeScript(next.entry.script))
      if (!failure) this.passed.add(next.entry)
      // A goal that the script postpones is no fault, but a later branch may have one: single steps find it.
      else return failure.step && isPostponed(failure.step) ? this.forward() : { messages: [], failure }
    }
    return { messages: this.proof.finished ? ['Q.E.D.'] : [] }
  }

  back(count: number): void {
    const places = this.places()
    const next = this.next(places)
    const before = this.entries.slice(0, next ? this.entries.indexOf(next.entry) : undefined)
    for (const entry of before.reverse()) {
      if (count <= 0) break
      const { state, node } = places.get(entry)!
      if (state === 'done') this.proof.undoTo(node!)
      if (this.passed.delete(entry) || state === 'done') count--
    }
    this.goToNext()
  }

  skip(): void {
    const next = this.next()
    if (next) this.passed.add(next.entry)
    this.goToNext()
  }

  private finishExactly(focus: string | undefined): Progress {
    const { proof } = this
    for (let next = this.next(); next; next = this.next()) {
      const failure = retrace(proof, this.goTo(next.node), next.entry.script)
      if (failure) {
        proof.focusOn(failure.node)
        return { messages: [], failure }
      }
      this.passed.add(next.entry)
    }
    proof.focusOn(proof.openGoals().find(({ name }) => name === focus) ?? proof.root)
    return { messages: proof.finished ? ['Q.E.D.'] : [] }
  }

  private goTo(node: ProofNode): ProofNode {
    if (this.proof.focus.step || !isAtOrBelow(this.proof.focus, node)) this.proof.focusOn(node)
    return this.proof.focus
  }

  private goToNext(): void {
    const next = this.next()
    if (next) this.goTo(next.node)
  }

  private next(places = this.places()): { entry: Entry; node: ProofNode } | undefined {
    for (const [entry, { state, node }] of places) if (state === 'pending' && node) return { entry, node }
    return undefined
  }

  private places(): Map<Entry, Place> {
    const doneAt = new Map<Sexp | undefined, ProofNode>()
    for (const node of this.start.walk()) doneAt.set(node.step?.command, node)
    const places = new Map<Entry, Place>()
    for (const entry of this.entries) {
      const { script } = entry
      const done = doneAt.get(script.command)
      const node = done ?? (entry.parent ? goalFor(entry, places.get(entry.parent)!) : this.start)
      if (!node) this.passed.delete(entry)
      const isSkipped = node?.finished || isPostponed(script) || this.passed.has(entry)
      places.set(entry, { node, state: done ? 'done' : isSkipped ? 'skipped' : 'pending' })
    }
    return places
  }
}

/** A branch gets the subgoal at its position, or where the numbers differ whichever is open next. */
function goalFor({ parent, branch }: Entry, { state, node }: Place): ProofNode | undefined {
  if (state === 'pending') return undefined
  const isAligned = state === 'done' && node!.children.length === parent!.script.branches.length
  return isAligned ? node!.children[branch] : node
}
