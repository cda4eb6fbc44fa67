import { context } from '../context/context.svelte'
import { openExample } from '../context/switching'
import { openFile } from '../editor/documents.svelte'
import { enter, proofs, startProof } from '../sequent/proofs.svelte'
import type { Action } from '../widgets/types'
import { layout } from './layout.svelte'

const [EXAMPLE, FILE, THEORY, FORMULA] = ['first-steps', 'logic.pvs', 'logic', 'and_commutes']

interface Stop {
  title: string
  text: string
  action: Action
}

/** A walk to a first Q.E.D. Where it stands follows from the state of the proof, so undoing a step goes back. */
class Tour {
  #uri = $state<string>()
  readonly #ref = $derived({ uri: this.#uri!, theory: THEORY, formula: FORMULA })
  readonly #session = $derived(proofs.of(this.#ref))
  readonly active = $derived(!!context.file(this.#uri))

  readonly stops: Stop[] = [
    {
      title: 'Start a proof',
      text: `This file is a theory, with some lemmas to prove. Click Prove beside ${FORMULA}.`,
      action: { label: 'Start it for me', run: () => startProof(this.#ref, { mode: 'fresh' }) },
    },
    {
      title: 'Take the goal apart',
      text: 'What you may assume stands above the line, and what you must show below it. Type (flatten) at the Rule? prompt and press Enter.',
      action: { label: 'Type it for me', run: () => enter(this.#session!, '(flatten)') },
    },
    {
      title: 'Split the conjunction',
      text: 'Now p and q are assumed, and the tree has grown a step. To show q AND p, show each: click that formula and choose Split, or type (split).',
      action: { label: 'Type it for me', run: () => enter(this.#session!, '(split)') },
    },
    {
      title: 'Your first proof',
      text: 'Every branch is blue, and the proof is saved beside the theory. The comments in this file lead you through the other lemmas.',
      action: { label: 'Finish', run: () => this.stop() },
    },
  ]

  readonly position = $derived.by(() => {
    const session = this.#session
    return !session ? 0 : session.finished ? 3 : session.tree.steps === 0 ? 1 : 2
  })

  async start(): Promise<void> {
    if (!(await openExample({ id: EXAMPLE }))) return
    this.#uri = context.files.find(({ name }) => name === FILE)?.uri
    layout.sidebarOpen.value = true
    if (this.#uri) await openFile(this.#uri)
  }

  stop(): void {
    this.#uri = undefined
  }
}

export const tour = new Tour()
