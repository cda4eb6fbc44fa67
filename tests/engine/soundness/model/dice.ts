/** Random choices that one seed decides. */
import fc from 'fast-check'

export class Dice {
  private readonly numbers: Iterator<number>

  constructor(seed: number) {
    this.numbers = fc.sample(fc.noBias(fc.infiniteStream(fc.nat())), { seed, numRuns: 1 })[0]
  }

  between = (low: number, high: number): number => low + (this.numbers.next().value % (high - low + 1))
  chance = (percent: number): boolean => this.between(1, 100) <= percent
  pick = <T>(items: readonly T[]): T => items[this.between(0, items.length - 1)]
  /** Prefers the last items, so that declarations build on each other. */
  recent = <T>(items: readonly T[]): T => this.pick(this.chance(50) ? items.slice(-2) : items)
  several = <T>(low: number, high: number, make: (index: number) => T): T[] =>
    Array.from({ length: this.between(low, high) }, (_, index) => make(index))

  /** Makes one of the options, each as often as its weight says. An option is left out by a falsy weight. */
  weighted<T>(...options: [weight: unknown, make: () => T][]): T {
    const weights = options.map(([weight]) => Number(weight || 0))
    let rest = this.between(
      1,
      weights.reduce((sum, weight) => sum + weight),
    )
    return options[weights.findIndex((weight) => (rest -= weight) <= 0)][1]()
  }
}

/** The seeds of the cases of a run. A case is shrunk as a tree, since a smaller seed gives no smaller case. */
export const seeds = fc.noShrink(fc.noBias(fc.nat()))
