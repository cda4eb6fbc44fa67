/** Positions among the operands, summands or factors of a term. */
import { refuse } from '../../../kernel/monitor'
import { integerValue, isSymbol, listItems, printSexp, type Sexp } from '../../../syntax/sexp'

/**
 * The indices, from 0 and in the order given, that `2`, `-1`, `l`, `r`, `*`, `(1 3)` or `(^ 2)` picks among `count`
 * things. Those out of range are left out.
 */
export function positionsOf(form: Sexp, count: number): number[] {
  const all = Array.from({ length: count }, (_, i) => i)
  if (isSymbol(form, '*')) return all
  const items = listItems(form)
  if (items) {
    const isComplement = isSymbol(items[0], '^')
    const listed = items.slice(Number(isComplement)).flatMap((item) => positionsOf(item, count))
    return isComplement ? all.filter((i) => !listed.includes(i)) : [...new Set(listed)]
  }
  const number = isSymbol(form, 'l') ? 1 : isSymbol(form, 'r') ? 2 : integerValue(form)
  if (number === undefined) refuse(`Expected a term number, but found ${printSexp(form)}.`)
  return all.filter((i) => i === (number < 0 ? count + number : number - 1))
}

/** The items picked, in the order given, and the others. Refuses where none is picked. */
export function pick<T>(items: readonly T[], form: Sexp): { picked: T[]; others: T[] } {
  const positions = positionsOf(form, items.length)
  if (!positions.length) refuse(`There is no term ${printSexp(form)}: the expression has ${items.length}.`)
  return { picked: positions.map((i) => items[i]), others: items.filter((_, i) => !positions.includes(i)) }
}
