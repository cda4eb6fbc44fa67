/** `a < b <= c` is `a < b AND b <= c`, and so is `a = b = c`; `a < b = c` compares two booleans. */
import { EQUALITIES, RELATIONS } from '../../syntax/operators'
import type { Expr, ExprOf } from '../../syntax/tree'

function relationOf(expr: Expr): string | undefined {
  const isInfix = expr.kind === 'apply' && expr.form === 'infix'
  return isInfix && expr.fn.kind === 'name' && RELATIONS.has(expr.fn.name.id) ? expr.fn.name.id : undefined
}

/** `b <= c` of `a < b <= c`, where the operators may form a chain. They do if `a < b` is a formula. */
export function lastLink(expr: ExprOf<'apply'>): Expr | undefined {
  const outer = relationOf(expr)
  const [left, right] = expr.args
  const inner = outer && !left.parens ? relationOf(left) : undefined
  if (!inner || left.kind !== 'apply' || (inner !== outer && (EQUALITIES.has(inner) || EQUALITIES.has(outer!))))
    return undefined
  return { ...expr, args: [left.args[1], right], parens: false }
}
