import type { TheoryRef } from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { request } from '../connection/client'
import { Task } from '../connection/task.svelte'

type Outcome = { value: string; type: string } | { error: string }

/** The expressions evaluated so far, with their values. */
class Evaluation {
  entries = $state.raw<({ expression: string } & Outcome)[]>([])
  readonly task = new Task()

  async evaluate({ uri, theory }: TheoryRef, expression: string): Promise<void> {
    const outcome = await this.task
      .run(expression, (signal) => request('tool/evaluate', { uri, theory, expression }, signal))
      .catch((error) => ({ error: messageOf(error) }))
    this.entries = [...this.entries, { expression, ...(outcome ?? { error: 'Interrupted.' }) }]
  }
}

export const evaluation = new Evaluation()
