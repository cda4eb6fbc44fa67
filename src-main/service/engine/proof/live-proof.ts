/** A proof that is open in this thread, and what the client has been told of it. */
import type { FormulaRef, ProofNode as NodeView, ProofUpdate, SequentView } from '../../../../shared/protocol'
import type { Sequent } from '../../../engine/kernel/sequent'
import type { Failure } from '../../../engine/proof/follow'
import type { ProofNode, Step } from '../../../engine/proof/node'
import { Proof } from '../../../engine/proof/proof'
import { defaultScript } from '../../../engine/proof/replay'
import { printSexp, type Sexp } from '../../../engine/syntax/sexp'
import { fail } from '../../errors'
import { pathOf } from '../../uris'
import { inWorkspace, type Engine } from '../engine'
import { savedScript } from '../scripts'
import { Basis } from './basis'
import { SequentPrinter } from './sequent-view'
import type { Stepper } from './stepper'

const DEFAULT_WIDTH = 80

export interface Opening extends FormulaRef {
  readonly proof: string
  /** The id of the root; the other nodes have higher ones. */
  readonly firstId?: number
  readonly width?: number
}

interface Told {
  readonly node: ProofNode
  readonly step?: Step
  readonly finished: boolean
  readonly failure?: Failure
}

export class LiveProof {
  readonly id: string
  readonly ref: FormulaRef
  readonly proof: Proof
  printer: SequentPrinter
  stepper?: Stepper
  /** The saved script that the stepper holds, if it holds one. */
  stepped?: Sexp
  /** Where a script last stopped fitting. */
  failure?: Failure
  /** Whether it has steps that come from no saved script. */
  isEdited = false
  /** The time that its commands have taken. */
  ms = 0
  private readonly firstId: number
  readonly basis: Basis
  private told = new Map<number, Told>()
  /** The order in which the steps were taken. */
  private readonly turns = new WeakMap<Step, number>()
  private lastTurn = 0

  constructor(
    private readonly engine: Engine,
    { proof, uri, theory, formula, firstId = 0, width = DEFAULT_WIDTH }: Opening,
  ) {
    this.id = proof
    this.ref = { uri, theory, formula }
    this.firstId = firstId
    this.printer = new SequentPrinter(width)
    const decl = engine.formula(this.ref)
    if (decl.isAxiom) fail(`${formula} is ${/^A/.test(decl.keyword) ? 'an' : 'a'} ${decl.keyword}, and needs no proof.`)
    const saved = savedScript(engine, this.ref) ?? defaultScript(decl)
    this.proof = new Proof(decl, { ...engine.proofOptions(pathOf(uri)), saved })
    this.basis = new Basis(engine.workspace, decl)
  }

  node(id: number): ProofNode {
    return this.told.get(id)?.node ?? fail('That goal is no longer in the proof.')
  }

  /** What it may be stepped through with: the script that `prove` replays, then the formula's other proofs. */
  savedScripts(): Sexp[] {
    const { engine, ref, proof } = this
    const first = savedScript(engine, ref) ?? defaultScript(proof.formula)
    const others = engine.store.list(inWorkspace(ref)).filter(({ isDefault }) => !isDefault)
    return [...(first ? [first] : []), ...others.map(({ script }) => script)]
  }

  /** A step counts as taken when it is first seen here. */
  noteStep({ step }: ProofNode): void {
    if (step && !this.turns.has(step)) this.turns.set(step, ++this.lastTurn)
  }

  /** The goal of the step that the user took last. A trivial goal is closed without them. */
  lastStepped(): ProofNode | undefined {
    const turnOf = (node?: ProofNode): number => (node?.step && this.turns.get(node.step)) ?? 0
    const isOwn = ({ step }: ProofNode): boolean => !!step && printSexp(step.command) !== '(propax)'
    return [...this.proof.root.walk()]
      .filter(isOwn)
      .reduce<ProofNode | undefined>((last, node) => (turnOf(node) >= turnOf(last) ? node : last), undefined)
  }

  openGoal(): Sequent {
    return this.proof.finished ? fail('The proof is finished.') : this.proof.focus.goal
  }

  sequent(node: ProofNode): SequentView {
    return this.printer.view(node, this.idOf(node))
  }

  /** All that has changed since the last update. */
  update(messages: readonly string[]): ProofUpdate {
    const { proof, failure, told: before } = this
    const nodes: NodeView[] = []
    this.told = new Map()
    for (const node of proof.root.walk()) {
      const now = {
        node,
        step: node.step,
        finished: node.finished,
        failure: failure?.node === node ? failure : undefined,
      }
      this.noteStep(node)
      const old = before.get(this.idOf(node))
      if (!old || old.step !== now.step || old.finished !== now.finished || old.failure !== now.failure)
        nodes.push(this.describe(now))
      this.told.set(this.idOf(node), now)
    }
    if (this.stepper?.isDetached) this.stepper = undefined
    return {
      proof: this.id,
      root: this.firstId,
      nodes,
      removed: [...before.keys()].filter((id) => !this.told.has(id)),
      current: proof.finished ? undefined : this.sequent(proof.focus),
      finished: proof.finished,
      unsaved: this.isEdited && proof.root.step !== undefined,
      stale: this.basis.hasChanged(),
      messages: [...messages],
      stepper: this.stepper?.view(failure),
    }
  }

  private idOf(node: ProofNode): number {
    return this.firstId + node.id
  }

  private describe({ node, step, finished, failure }: Told): NodeView {
    return {
      id: this.idOf(node),
      parent: node.parent && this.idOf(node.parent),
      name: node.name,
      command: step && printSexp(step.command),
      children: node.children.map((child) => this.idOf(child)),
      finished,
      isTcc: node.isTcc || undefined,
      failure: failure && { command: failure.step ? printSexp(failure.step.command) : '', message: failure.message },
    }
  }
}
