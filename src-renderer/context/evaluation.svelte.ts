import type { Result, TheoryRef } from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { request } from '../connection/client'
import { Task } from '../connection/task.svelte'
import { activeDocument } from '../editor/documents.svelte'
import { context } from './context.svelte'

type Outcome = Result<'tool/evaluate'> | { error: string }

/** The expressions evaluated so far, with their values. */
class Evaluation {
  entries = $state.raw<({ expression: string; theory: string } & Outcome)[]>([])
  /** The theory that the user chose or last evaluated in. */
  chosen = $state.raw<TheoryRef>()
  readonly task = new Task()
  #queue = Promise.resolve()

  /** Until one is chosen, the last theory of the file in front. */
  get theory(): TheoryRef | undefined {
    const { chosen } = this
    if (chosen && context.file(chosen.uri)) return chosen
    return context.file(activeDocument()?.uri)?.theories.at(-1) ?? context.theories[0]
  }

  /** What is entered while another expression runs waits for its turn. */
  evaluate(expression: string): Promise<void> {
    const place = (this.chosen = this.theory)
    return (this.#queue = this.#queue.then(() => this.#run(expression, place)))
  }

  async #run(expression: string, place: TheoryRef | undefined): Promise<void> {
    const { uri, theory = '' } = place ?? {}
    const outcome = uri
      ? await this.task
          .run(expression, (signal) => request('tool/evaluate', { uri, theory, expression }, signal))
          .catch((error) => ({ error: messageOf(error) }))
      : { error: 'An expression is evaluated in a theory, and this context has none yet.' }
    this.entries = [...this.entries, { expression, theory, ...(outcome ?? { error: 'Interrupted.' }) }]
  }
}

export const evaluation = new Evaluation()
