/** The check of a proof that clauses have no model. The search for the proof is outside the kernel. */

/** A disjunction of literals: variables numbered from 1, negative where negated. */
export type Clause = readonly number[]

/**
 * A clause that follows from those before it, as in the LRAT format. `hints` are their indices, counting the given
 * clauses first. Once the new clause is taken to be false, each in turn has one literal left, and the last has none.
 */
export interface Lemma {
  readonly clause: Clause
  readonly hints: readonly number[]
}

/** Gives lemmas that end in the empty clause, or nothing where the clauses have a model. */
export type ClauseSearch = (clauses: readonly Clause[], poll: () => void) => readonly Lemma[] | undefined

export function isRefutation(given: readonly Clause[], lemmas: readonly Lemma[], poll: () => void): boolean {
  const known = [...given]
  for (const lemma of lemmas) {
    poll()
    const clause = [...lemma.clause]
    const isFalse = new Set(clause)
    const follows = lemma.hints.some((hint) => {
      const left = known[hint]?.filter((literal) => !isFalse.has(literal))
      if (left?.length && left.every((literal) => literal === left[0])) isFalse.add(-left[0])
      return left?.length === 0
    })
    if (!follows) return false
    if (!clause.length) return true
    known.push(clause)
  }
  return false
}
