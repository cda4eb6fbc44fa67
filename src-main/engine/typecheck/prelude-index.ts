/** The names of all of a prelude's theories. With a guide, a theory is declared when one of its names is first sought. */
import { fileUnder } from '../logic/tables'
import type { PreludeGuide } from './api'
import type { Entry, TheoryContext } from './context'

const unitOf = ({ preludeRank }: TheoryContext): number => Math.floor(preludeRank)

export class PreludeIndex {
  private readonly entries = new Map<string, Entry[]>()
  private readonly contexts = new Map<string, TheoryContext>()

  /** `declare` takes the position of a unit, and does nothing where that has been begun. */
  constructor(
    private readonly known: PreludeGuide | undefined,
    private readonly declare: (unit: number) => void,
  ) {}

  /** It is complete once all units are declared. */
  get guide(): PreludeGuide {
    const unitsOf = (entries: Entry[]): number[] => [...new Set(entries.map(({ home }) => unitOf(home)))]
    return (
      this.known ?? {
        theories: new Map(Array.from(this.contexts, ([name, context]) => [name, unitOf(context)])),
        keys: new Map(Array.from(this.entries, ([key, entries]) => [key, unitsOf(entries)])),
      }
    )
  }

  addTheory(context: TheoryContext): void {
    this.contexts.set(context.theory.name, context)
  }

  addEntry(key: string, entry: Entry): void {
    fileUnder(this.entries, key, entry)
  }

  keys(): Iterable<string> {
    return (this.known?.keys ?? this.entries).keys()
  }

  /** What the theories before that rank file under the key, in the order of the prelude. */
  entriesBefore(rank: number, key: string): Entry[] {
    for (const unit of this.known?.keys.get(key) ?? []) if (unit < rank) this.declare(unit)
    const entries = this.entries.get(key)?.filter(({ home }) => home.preludeRank < rank) ?? []
    return entries.sort((a, b) => a.home.preludeRank - b.home.preludeRank)
  }

  /** The theory of this name, if it has that rank or an earlier one. */
  theoryUpTo(rank: number, name: string): TheoryContext | undefined {
    const unit = this.known?.theories.get(name)
    if (unit !== undefined && unit < rank) this.declare(unit)
    const context = this.contexts.get(name)
    return context && context.preludeRank <= rank ? context : undefined
  }
}
