/** `a < b <= c` is `a < b AND b <= c`, and so is `a = b = c`; `a < b = c` compares two booleans. */
import { EQUALITIES, RELATIONS } from '../../syntax/operators'
import type { Expr, ExprOf } from '../../syntax/tree'

function relationOf(expr: Expr): string | undefined {
  const isInfix = expr.kind === 'apply' && expr.form === 'infix'
  return isInfix && expr.fn.kind === 'name' && RELATIONS.has(expr.fn.name.id) ? expr.fn.name.id : undefined
}

export function unchained(expr: ExprOf<'apply'>): ExprOf<'apply'> {
  const outer = relationOf(expr)
  if (!outer) return expr
  const { args, span } = expr
  const [left] = args
  const inner = left.parens ? undefined : relationOf(left)
  if (!inner || left.kind !== 'apply' || (inner !== outer && (EQUALITIES.has(inner) || EQUALITIES.has(outer))))
    return expr
  const last: Expr = { ...expr, args: [left.args[1], args[1]], parens: false }
  return {
    kind: 'apply',
    fn: { kind: 'name', name: { id: 'AND', span }, span },
    args: [left, last],
    form: 'infix',
    span,
  }
}
