/** What matching has found so far. */
import type { FormalDecl } from './declarations'
import { Substitution } from './substitution'
import type { Actual, Term, Variable } from './terms'

export type Unknown = Variable | FormalDecl

/**
 * How sure a type parameter's value is. One that only `fits` the matched terms is widened to fit further ones; a
 * function's `domain` overrides that, and an `exact` actual of a constant overrides both.
 */
export const Firmness = { fits: 0, domain: 1, exact: 2 } as const

interface Entry {
  readonly key: Unknown
  readonly value: Actual
  readonly firmness: number
  readonly earlier: Entry | undefined
}

/** Immutable values for pattern variables and formal parameters. */
export class Match {
  static readonly NONE = new Match(undefined)

  private constructor(private readonly last: Entry | undefined) {}

  with(key: Unknown, value: Actual, firmness: number = Firmness.exact): Match {
    return new Match({ key, value, firmness, earlier: this.last })
  }

  entry(key: Unknown): { readonly value: Actual; readonly firmness: number } | undefined {
    let entry = this.last
    while (entry && entry.key !== key) entry = entry.earlier
    return entry
  }

  get(key: Variable): Term | undefined
  get(key: Unknown): Actual | undefined
  get(key: Unknown): Actual | undefined {
    return this.entry(key)?.value
  }

  /** The variables that have a value, the latest first. */
  get variables(): Variable[] {
    const found: Variable[] = []
    for (let entry = this.last; entry; entry = entry.earlier) if (entry.key.kind === 'variable') found.push(entry.key)
    return found
  }

  /** Puts in the values of the variables and of these formals. */
  substitution(formals: readonly FormalDecl[] = []): Substitution {
    const substitution = new Substitution()
    for (const key of [...formals, ...this.variables]) {
      const value = this.get(key)
      if (value) substitution.bind(key, value)
    }
    return substitution
  }
}
