/** Which theory and declaration after a rename is which one before it. */
import type { Decl, Theory } from '../../../engine/logic/declarations'
import type { CheckedFile } from '../../../workspace/workspace'

/** Typechecked files, by path. */
export type Files = ReadonlyMap<string, CheckedFile>

/**
 * A rename moves nothing, so they pair by position. That finds the names which follow the renamed one, whatever rule
 * generates them: `tree_node_eta` for a constructor, `tree_adt` for a datatype, and the TCCs with their new numbers.
 */
export class Pairing {
  private readonly pairs = new Map<Decl | Theory, Decl | Theory>()

  constructor(before: Files, after: Files, from: string) {
    for (const [path, { units }] of before)
      for (const [u, { theories }] of units.entries())
        for (const [t, theory] of theories.entries()) {
          const other = after.get(path)!.units[u]?.theories[t]
          if (other) this.pairTheory(theory, other, from)
        }
  }

  of<T extends Decl | Theory>(old: T): T | undefined {
    return this.pairs.get(old) as T | undefined
  }

  nameOf(old: Decl | Theory): string {
    return (this.of(old) ?? old).name
  }

  /** For each name that changes, what it changes to. Namesakes may go different ways. */
  names(): Map<string, Set<string>> {
    const names = new Map<string, Set<string>>()
    for (const [{ name }, other] of this.pairs)
      if (name !== other.name) names.set(name, (names.get(name) ?? new Set<string>()).add(other.name))
    return names
  }

  /** A declaration with an error is left out of its theory, and from there on the positions say nothing. */
  private pairTheory(theory: Theory, other: Theory, from: string): void {
    this.pairs.set(theory, other)
    const later = [...other.formals, ...other.declarations]
    for (const [i, decl] of [...theory.formals, ...theory.declarations].entries()) {
      const mayChange = decl.name.includes(from) || (decl.kind === 'formula' && decl.tcc)
      if (later[i]?.kind !== decl.kind || (later[i].name !== decl.name && !mayChange)) return
      this.pairs.set(decl, later[i])
    }
  }
}
