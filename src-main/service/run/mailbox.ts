/**
 * How a worker that is running a program waits for the main thread. It posts a call, and sleeps on shared memory until
 * the answer is written there: first the text, and then its length.
 */
import type { ConsoleQuestion } from '../../../shared/protocol'

export type Call = ConsoleQuestion | { readonly kind: 'output'; readonly text: string; readonly isError: boolean }

/** The most UTF-16 units in one answer. */
export const CAPACITY = 2 ** 16
const [WAITING, NOTHING] = [-2, -1]
const NAP_MS = 50

export class Mailbox {
  private readonly length: Int32Array
  private readonly bytes: Buffer

  constructor(readonly memory = new SharedArrayBuffer(4 + 2 * CAPACITY)) {
    this.length = new Int32Array(memory, 0, 1)
    this.bytes = Buffer.from(memory, 4)
  }

  /** In the worker. `poll` may throw to end the wait. */
  ask(post: () => void, poll: () => void): string | undefined {
    Atomics.store(this.length, 0, WAITING)
    post()
    while (Atomics.wait(this.length, 0, WAITING, NAP_MS) === 'timed-out') poll()
    const length = Atomics.load(this.length, 0)
    return length === NOTHING ? undefined : this.bytes.toString('utf16le', 0, length)
  }

  /** In the main thread. */
  answer(text: string | undefined): void {
    Atomics.store(this.length, 0, text === undefined ? NOTHING : this.bytes.write(text, 'utf16le'))
    Atomics.notify(this.length, 0)
  }
}
