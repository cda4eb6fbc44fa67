/** Turns a flat chain of operands and operators into a tree. */
import { LIMITS } from './limits'
import { groupsRight, INFIX, PREFIX, SUFFIX } from './operators'
import { SourceError, type Expr, type Ident, type Span } from './tree'

/** An expression with its `extent`, which unlike its span takes in its parentheses. */
interface Operand {
  readonly expr: Expr
  readonly extent: Span
}

interface Prefixed extends Operand {
  readonly prefixes: readonly Ident[]
}

/** Arguments, a field, a coercion, WITH or WHERE: `wrap` puts it around the expression before it. */
interface Suffix {
  readonly suffix: string
  readonly end: number
  readonly wrap: (target: Expr, span: Span) => Expr
}

type Link = Suffix | { readonly infix: Ident; readonly operand: Prefixed }

export function nameExpr(name: Ident): Expr {
  return { kind: 'name', name, span: name.span }
}

export function applyPrecedence(first: Prefixed, links: readonly Link[]): Expr {
  if (links.length === 0 && first.prefixes.length === 0) return first.expr
  const waiting: { operator: Ident; level: number; left?: Operand }[] = []
  let current: Operand = first
  let length = links.length

  const begin = (operand: Prefixed): void => {
    length += operand.prefixes.length
    if (length > LIMITS.chainLength) {
      throw new SourceError(`An expression may chain at most ${LIMITS.chainLength} operators.`, first.extent)
    }
    for (const operator of operand.prefixes) waiting.push({ operator, level: PREFIX.get(operator.id)! })
    current = operand
  }
  const reduceDownTo = (level: number): void => {
    while (waiting.length > 0 && waiting[waiting.length - 1].level >= level) {
      const { operator, left } = waiting.pop()!
      const span = { start: (left?.extent ?? operator.span).start, end: current.extent.end }
      const args = left ? [left.expr, current.expr] : [current.expr]
      const expr: Expr = { kind: 'apply', fn: nameExpr(operator), args, form: left ? 'infix' : 'unary', span }
      current = { expr, extent: span }
    }
  }

  begin(first)
  for (const link of links) {
    if ('infix' in link) {
      const level = INFIX.get(link.infix.id)!
      reduceDownTo(groupsRight(level) ? level + 1 : level)
      waiting.push({ operator: link.infix, level, left: current })
      begin(link.operand)
    } else {
      reduceDownTo(SUFFIX.get(link.suffix)!)
      const extent = { start: current.extent.start, end: link.end }
      current = { expr: link.wrap(current.expr, extent), extent }
    }
  }
  reduceDownTo(0)
  return current.expr
}
