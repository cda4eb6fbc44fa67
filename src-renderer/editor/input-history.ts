import { remembered } from '../shell/settings.svelte'

const MOST = 200

/** What was typed at a prompt before, in this run and earlier ones. */
export class InputHistory {
  readonly #entries: { value: string[] }
  /** How far back the user has gone; 0 is the text being typed. */
  #back = 0
  #draft = ''

  constructor(key: string) {
    this.#entries = remembered<string[]>(key, [])
  }

  add(text: string): void {
    this.#entries.value = [...this.#entries.value.filter((other) => other !== text), text].slice(-MOST)
    this.#back = 0
  }

  /** The entry before (-1) or after (1) the one that is shown, if there is one. */
  move(step: number, shown: string): string | undefined {
    const back = this.#back - step
    if (back < 0 || back > this.#entries.value.length) return undefined
    if (this.#back === 0) this.#draft = shown
    this.#back = back
    return back === 0 ? this.#draft : this.#entries.value.at(-back)
  }
}
