import type { ConsoleQuestion, Params, TheoryRef } from '../../shared/protocol'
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
  readonly #waiting: Params<'console/run'>[] = []

  constructor() {
    onNotification('console/output', ({ text, isError }) => this.#add(isError ? 'error' : 'output', text, true))
    onNotification('console/question', (question) => (this.question = question))
  }

  /** What is typed while a statement runs waits for its turn. An interrupt drops it. */
  run(theory: TheoryRef, typed: string): void {
    if (this.#waiting.push({ ...theory, expression: typed.replace(/;$/, '') }) === 1) void this.#runWaiting()
  }

  async #runWaiting(): Promise<void> {
    for (; this.#waiting.length > 0; this.#waiting.shift()) await this.#run(this.#waiting[0])
  }

  async #run({ uri, theory, expression }: Params<'console/run'>): Promise<void> {
    this.#add('expression', expression)
    try {
      const result = await this.task.run(expression, (signal) =>
        request('console/run', { uri, theory, expression }, signal),
      )
      if (!result) this.#waiting.splice(1)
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
