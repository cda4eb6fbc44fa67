import type { ConsoleQuestion, TheoryRef } from '../../shared/protocol'
import { messageOf } from '../../shared/text'
import { onNotification, request } from '../connection/client'
import { Task } from '../connection/task.svelte'

interface Entry {
  kind: 'expression' | 'output' | 'answer' | 'value' | 'error'
  text: string
}

/** Of a long transcript the console keeps the end: so many entries, and so many characters of each. */
const [MOST_ENTRIES, MOST_CHARACTERS] = [300, 50_000]

/** What has been run in the console, and what the program is waiting for. */
class ProgramConsole {
  entries = $state<Entry[]>([])
  question = $state.raw<ConsoleQuestion>()
  readonly task = new Task()

  constructor() {
    onNotification('console/output', ({ text, isError }) => this.#add(isError ? 'error' : 'output', text, true))
    onNotification('console/question', (question) => (this.question = question))
  }

  async run({ uri, theory }: TheoryRef, typed: string): Promise<void> {
    const expression = typed.replace(/;$/, '')
    this.#add('expression', expression)
    try {
      const result = await this.task.run(expression, (signal) =>
        request('console/run', { uri, theory, expression }, signal),
      )
      if (!result || result.failed) this.#add('error', result ? 'The statement failed.' : 'Interrupted.')
      else if (result.text !== undefined) this.#add('value', result.text)
    } catch (error) {
      this.#add('error', messageOf(error))
    } finally {
      this.question = undefined
    }
  }

  async answer(answer: string | null): Promise<void> {
    if (this.question?.kind === 'input' && answer !== null) this.#add('answer', answer)
    this.question = undefined
    await request('console/answer', { answer })
  }

  async reset(): Promise<void> {
    await request('console/reset', {})
    this.entries = []
  }

  #add(kind: Entry['kind'], text: string, continues = false): void {
    const last = this.entries.at(-1)
    const whole = continues && last?.kind === kind ? this.entries.pop()!.text + text : text
    this.entries.push({ kind, text: whole.length > MOST_CHARACTERS ? `…${whole.slice(-MOST_CHARACTERS)}` : whole })
    this.entries.splice(0, this.entries.length - MOST_ENTRIES)
  }
}

export const programConsole = new ProgramConsole()
