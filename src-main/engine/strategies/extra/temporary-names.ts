/** Names that keep terms from being multiplied out while a command runs. */
import { define, replace } from '../../kernel/equality'
import type { Fnums, Sequent } from '../../kernel/sequent'
import { expandDefinitions } from '../../kernel/simplify/expand'
import type { Constant, Term } from '../../logic/terms'
import { drop } from '../formulas'
import { onSubgoals, repeat, sequence, type Strategy } from '../strategy'

/** The first of `stem_1`, `stem_2`, ... that names nothing. */
export function unusedName({ scope }: Sequent, stem: string, taken: readonly string[] = []): string {
  for (let i = 1; ; i++) if (!scope.isDeclared(`${stem}_${i}`) && !taken.includes(`${stem}_${i}`)) return `${stem}_${i}`
}

/** Puts a new constant for each term in some formulas, and goes on with the constants. No equation stays. */
export function naming(
  terms: readonly Term[],
  stem: string,
  fnums: Fnums,
  tccs: Strategy,
  next: (names: readonly Constant[]) => Strategy,
): Strategy {
  const from = (names: readonly Constant[]): Strategy => {
    const putIn: Strategy = (named) => {
      const [equation] = named.formulas
      return sequence(
        (at) => replace(at, equation, at.select(fnums), { literally: true }),
        drop(equation),
        from([...names, named.skolems.at(-1)!]),
      )(named)
    }
    return (goal) =>
      names.length === terms.length
        ? next(names)(goal)
        : onSubgoals(define(goal, unusedName(goal, stem), terms[names.length]), (_, i) => (i ? tccs : putIn))
  }
  return from([])
}

/** Puts back the terms for the names made since an earlier goal; with a `stem`, for those that begin with it. */
export function unnaming(since: Sequent, stem = ''): Strategy {
  const once: Strategy = (goal) => {
    const names = goal.skolems.slice(since.skolems.length).filter(({ decl }) => decl.name.startsWith(stem))
    const isWanted = ({ decl }: Constant): boolean => names.some((name) => name.decl === decl)
    return names.length
      ? expandDefinitions(goal, '*', { isWanted, ifDecided: false, inActuals: false, afterwards: 'nothing' })
      : undefined
  }
  return repeat(once, 'Putting back named terms')
}
