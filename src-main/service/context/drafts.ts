/** Scripts that are being edited as text. They are in no file yet, so each has a journal of its own. */
import type { FormulaRef } from '../../../shared/protocol'
import type { Journal } from '../home/recovery'
import { uriOf } from '../uris'
import type { OpenContext } from './open-context'

export class Drafts {
  private readonly open = new Map<string, { journal: Journal; work: { ref: FormulaRef; script: string } }>()

  constructor(private readonly context: OpenContext) {}

  /** Without a script, the formula has no unsaved one any more. */
  set(ref: FormulaRef, script: string | undefined): void {
    const key = `${ref.uri} ${ref.theory}.${ref.formula}`
    const known = this.open.get(key)
    if (script === undefined) {
      this.open.delete(key)
      return known?.journal.discard()
    }
    const work = Object.assign(known?.work ?? {}, { ref, script })
    const context = uriOf(this.context.folder)
    const journal = known?.journal ?? this.context.journal(() => ({ kind: 'proof', isDraft: true, context, ...work }))
    this.open.set(key, { journal, work })
    journal.touch()
  }

  /** Leaves them for the next start. */
  release(): void {
    for (const { journal } of this.open.values()) journal.release()
  }
}
