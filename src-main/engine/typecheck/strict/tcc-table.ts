/** The TCCs of a theory that the strict check has come to, indexed by their conclusions. */
import { isFalse, isTrue } from '../../logic/build'
import type { FormulaDecl } from '../../logic/declarations'
import { hashOf } from '../../logic/hash'
import { normalize } from '../../logic/normalize'
import { fileUnder } from '../../logic/tables'
import type { Term } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { clausesOf, follows, restates, type Clause } from './coverage'

interface Stated {
  readonly tcc: FormulaDecl
  /** The TCC may have given it up since, and kept it only as its goal. */
  readonly statement: Term
}

export interface Question {
  /** Closed and well typed. */
  readonly formula: Term
  isUsable(tcc: FormulaDecl): boolean
  isNonempty(type: Type): boolean
}

/** The clauses of the TCCs in one form. It reads them when it is first asked. */
class Index {
  private readonly byConclusion = new Map<number, (Stated & { readonly clause: Clause })[]>()
  private count = 0

  constructor(
    private readonly all: readonly Stated[],
    private readonly form: (formula: Term) => Term,
  ) {}

  cover({ formula, isUsable, isNonempty }: Question): FormulaDecl[] | undefined {
    for (const stated of this.all.slice(this.count))
      for (const clause of clausesOf(this.form(stated.statement)))
        fileUnder(this.byConclusion, hashOf(clause.literals.at(-1)!.term), { ...stated, clause })
    this.count = this.all.length
    const cover: FormulaDecl[] = []
    for (const special of clausesOf(this.form(formula))) {
      if (special.literals.some(({ term, holds }) => (holds ? isTrue : isFalse)(term))) continue
      const keys = new Set(special.literals.map(({ term }) => hashOf(term)).reverse())
      const found = [...keys]
        .flatMap((key) => this.byConclusion.get(key)?.toReversed() ?? [])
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

export class TccTable {
  private readonly all: Stated[] = []
  private readonly asWritten = new Index(this.all, (formula) => formula)
  /** The terms in a declaration's type are in normal form, and PVS's TCCs have them as they were written. */
  private readonly normalized = new Index(this.all, normalize)

  add(tcc: FormulaDecl): void {
    this.all.push({ tcc, statement: tcc.statement })
  }

  /** Usable TCCs from which the formula follows by its form. */
  cover(question: Question): FormulaDecl[] | undefined {
    return this.asWritten.cover(question) ?? this.normalized.cover(question)
  }
}
