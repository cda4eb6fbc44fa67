/** The TCCs of a theory that the strict check has come to, indexed by their conclusions. */
import type { FormulaDecl } from '../../logic/declarations'
import { fileUnder } from '../../logic/tables'
import type { Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { clausesOf, follows, keyOf, restates, type Clause } from './coverage'

interface Entry {
  readonly tcc: FormulaDecl
  /** The statement that the clause is from, which the TCC may have given up since. */
  readonly statement: Term
  readonly clause: Clause
}

export class TccTable {
  private readonly byConclusion = new Map<number, Entry[]>()

  add(tcc: FormulaDecl): void {
    const { statement } = tcc
    for (const clause of clausesOf(statement))
      fileUnder(this.byConclusion, keyOf(clause.literals.at(-1)!), { tcc, statement, clause })
  }

  /** Usable TCCs from which a well-typed formula follows by its form. */
  cover(
    formula: Term,
    isUsable: (tcc: FormulaDecl) => boolean,
    isNonempty: (type: Type) => boolean,
  ): FormulaDecl[] | undefined {
    const cover: FormulaDecl[] = []
    for (const special of clausesOf(formula)) {
      const keys = new Set(special.literals.map(keyOf).reverse())
      const found = [...keys]
        .flatMap((key) => this.byConclusion.get(key) ?? [])
        .find(({ tcc, statement, clause }) => {
          if (!isUsable(tcc)) return false
          return statement === tcc.statement ? follows(special, clause, isNonempty) : restates(tcc.goal, formula)
        })
      if (!found) return undefined
      cover.push(found.tcc)
    }
    return cover
  }
}
