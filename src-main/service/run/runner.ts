/** A program as the main thread sees it: it runs in a thread of its own, and talks to a terminal. */
import type { ConsoleQuestion, RunResult } from '../../../shared/protocol'
import type { WorkspaceOptions } from '../../workspace/model'
import { BatchThread } from '../batch/thread'
import { CAPACITY, Mailbox, type Call } from './mailbox'
import type { RunTask } from './run-task'

export interface Terminal {
  /** The program waits until this is done, so it cannot write faster than is read. */
  write(text: string, isError: boolean): Promise<unknown>
  /** A line without its end, or for a consent `yes`. */
  ask(question: ConsoleQuestion): Promise<string | undefined>
}

/** How long an interrupted program may go on before its thread is ended. */
const GRACE_MS = 1500

export class Runner {
  private readonly thread: BatchThread
  private readonly mailbox = new Mailbox()
  /** The rest of a line that was too long for one answer. */
  private unread = ''
  /** Counts the calls and the ends of runs, so that an answer which comes too late is dropped. */
  private turn = 0
  private isRunning = false

  constructor(
    workspace: WorkspaceOptions,
    private readonly terminal: Terminal,
  ) {
    this.thread = new BatchThread(workspace)
  }

  async run(task: Omit<RunTask, 'mailbox'>): Promise<RunResult> {
    this.isRunning = true
    try {
      const onItem = (call: Call): void => void this.serve(call)
      return await this.thread.run('runExpression', { ...task, mailbox: this.mailbox.memory }, { onItem })
    } finally {
      this.isRunning = false
      this.turn++
    }
  }

  /** Tells whether there was anything to stop. */
  interrupt(): boolean {
    const { turn } = this
    const force = (): void => void (this.isRunning && this.turn === turn && this.thread.abandon('Interrupted.'))
    setTimeout(force, GRACE_MS).unref()
    return this.thread.interrupt()
  }

  close(): void {
    this.thread.abandon('Interrupted.')
  }

  private async serve(call: Call): Promise<void> {
    const turn = ++this.turn
    let answer: string | undefined
    if (call.kind === 'output') await this.terminal.write(call.text, call.isError)
    else if (call.kind === 'consent') answer = await this.terminal.ask(call)
    else {
      const text = this.unread || (await this.terminal.ask(call))?.concat('\n')
      ;[answer, this.unread] = [text?.slice(0, CAPACITY), text?.slice(CAPACITY) ?? '']
    }
    if (turn === this.turn) this.mailbox.answer(answer)
  }
}
