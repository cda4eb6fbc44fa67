/**
 * A trial is decided by a sequence of choices, in which 0 is always the simplest. So trials can be listed from the
 * smallest, drawn at random, repeated, and shrunk, all without knowing what the choices stand for.
 */

export class Choices {
  readonly made: number[] = []
  readonly bounds: number[] = []

  /** After the `script`, it takes what `improvise` gives. */
  constructor(
    private readonly script: readonly number[],
    private readonly improvise: (bound: number) => number = () => 0,
  ) {}

  /** A whole number from 0 to below `bound`, which may be infinite. */
  below(bound: number): number {
    if (bound <= 1) return 0
    const choice = Math.min(this.script[this.made.length] ?? this.improvise(bound), bound - 1)
    this.made.push(choice)
    this.bounds.push(bound)
    return choice
  }

  among<T>(items: readonly T[]): T {
    return items[this.below(items.length)]
  }

  /** The next script in lexical order whose choices add up to at most `total`. */
  successor(total: number): number[] | undefined {
    let sum = sumOf(this.made)
    for (let i = this.made.length - 1; i >= 0; sum -= this.made[i--])
      if (sum < total && this.made[i] + 1 < this.bounds[i]) return [...this.made.slice(0, i), this.made[i] + 1]
    return undefined
  }
}

const sumOf = (choices: readonly number[]): number => choices.reduce((a, b) => a + b, 0)

/** Random choices that are mostly below `size`. The same seed gives the same ones. */
export function randomChoices(seed: number, size: number): Choices {
  let state = Math.imul(seed + 1, 0x9e3779b9)
  const fraction = (): number => {
    state = Math.imul(state ^ (state >>> 15), 0x2c1b3c6d) + 0x297a2d39
    return (state >>> 8) / 2 ** 24
  }
  return new Choices([], (bound) => Math.floor(fraction() * Math.min(bound, fraction() < 0.5 ? size : 4)))
}

/** Scripts that are simpler than this one, boldest first. */
export function* simplerThan(script: readonly number[]): Iterable<number[]> {
  for (const [i, choice] of script.entries()) {
    if (!script.slice(i).some(Boolean)) return
    for (const smaller of new Set([0, choice >> 1, choice - 2, choice - 1]))
      if (smaller >= 0 && smaller < choice) yield script.with(i, smaller)
    if (choice > 0) yield script.map((other) => (other === choice ? choice - 1 : other))
    for (const count of [1, 2]) yield script.toSpliced(i, count)
  }
}

export function isSimpler(a: readonly number[], b: readonly number[]): boolean {
  return (sumOf(a) - sumOf(b) || a.length - b.length) < 0
}
