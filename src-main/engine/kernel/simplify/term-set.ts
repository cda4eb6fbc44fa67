import { TermMap } from '../../logic/equality'
import type { Term } from '../../logic/terms'

/** An immutable set of terms. It is a short list of tables, each more than twice as large as the one before. */
export class TermSet {
  static readonly EMPTY = new TermSet([], undefined)

  private readonly table = new TermMap<true>()

  private constructor(
    private readonly terms: readonly Term[],
    private readonly older: TermSet | undefined,
  ) {
    for (const term of terms) this.table.set(term, true)
  }

  has(term: Term): boolean {
    return this.table.get(term) ?? this.older?.has(term) ?? false
  }

  with(terms: readonly Term[]): TermSet {
    if (!terms.length) return this
    if (this.terms.length > 2 * terms.length) return new TermSet(terms, this)
    const joined = [...this.terms, ...terms]
    return this.older ? this.older.with(joined) : new TermSet(joined, undefined)
  }
}
