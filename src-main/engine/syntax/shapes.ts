/** The grammar's actions that take more than a line: they give the tree its shape. */
import { BRACKETS } from './operators'
import { nameExpr } from './precedence'
import { SourceError } from './tree'
import type { Binding, Declaration, Expr, ExprOf, Formal, Ident, JudgementClaim, Selector, Span } from './tree'
import type { TypeExpr, TypePart } from './tree'

/** In `x, y: T`, gives `x` the type of `y`. An item that is a list stood in parentheses, and shares with no other. */
export function shareTypes(items: readonly (Binding | readonly Binding[])[]): Binding[] {
  const bindings: Binding[] = []
  let type: TypeExpr | undefined
  for (const item of items.toReversed()) {
    if (!('name' in item)) {
      for (const binding of item.toReversed()) bindings.push(binding)
      type = undefined
    } else if (item.type || item.predicate) {
      bindings.push(item)
      type = item.type
    } else bindings.push(type ? { name: item.name, type, chained: true, span: item.span } : item)
  }
  return bindings.reverse()
}

/** One binder for each group of `LAMBDA (x)(y): body`. */
export function nestBinders(
  binder: ExprOf<'binder'>['binder'],
  groups: readonly (readonly Binding[])[],
  range: TypeExpr | undefined,
  innermost: Expr,
  span: Span,
): Expr {
  return groups.reduceRight(
    (body: Expr, bindings, i) => ({
      kind: 'binder',
      binder,
      bindings,
      range: i === groups.length - 1 ? range : undefined,
      body,
      curried: i > 0 || undefined,
      span: i > 0 ? { start: bindings[0].span.start, end: span.end } : span,
    }),
    innermost,
  )
}

export function nestConditionals(
  branches: readonly { test: Expr; then: Expr; start: number }[],
  last: Expr,
  end: number,
): Expr {
  return branches.reduceRight(
    (otherwise: Expr, { test, then, start }, i) => ({
      kind: 'if',
      test,
      then,
      otherwise,
      elsif: i > 0 || undefined,
      span: { start, end },
    }),
    last,
  )
}

export function bracketed(open: Ident, args: readonly Expr[], close: Ident, span: Span): Expr {
  const [id, [, closer]] = [...BRACKETS].find(([, [opener]]) => opener === open.id)!
  if (close.id !== closer) throw new SourceError(`Expected '${closer}', but found '${close.id}'.`, close.span)
  return { kind: 'apply', fn: nameExpr({ id, span: open.span }), args, form: 'bracket', span }
}

/** `[a]` is `a`, `[a, b]` a tuple type, `[a + b]` a cotuple type, and any of them with a range a function type. */
export function bracketType(
  parts: readonly TypePart[],
  summands: readonly TypePart[],
  range: TypeExpr | undefined,
  span: Span,
): TypeExpr {
  if (summands.length > 0) {
    const all = [...parts, ...summands]
    if (parts.length !== 1 || all.some((part) => part.name)) {
      throw new SourceError('A cotuple type is written [A + B], without commas or names.', span)
    }
    parts = [{ type: { kind: 'cotuple-type', parts: all.map((part) => part.type), span }, span }]
  }
  if (range) return { kind: 'function-type', domain: parts, range, span }
  return parts.length === 1 ? parts[0].type : { kind: 'tuple-type', parts, span }
}

/** The number in `WITH [1 := e]` or `` WITH [`1 := e] ``: a part of a tuple, or a function's argument. */
export function numberSelector(number: ExprOf<'number'>, quoted: boolean, span: Span): Selector {
  const { numerator, denominator } = number
  return denominator === 1n && numerator <= Number.MAX_SAFE_INTEGER
    ? { kind: 'index', index: Number(numerator), quoted, span }
    : { kind: 'args', args: [number], span }
}

export function expressionClaim(expr: Expr): JudgementClaim {
  return expr.kind === 'binder' && expr.binder === 'forall'
    ? { kind: 'expression', bindings: expr.bindings, expr: expr.body }
    : { kind: 'expression', bindings: [], expr }
}

export function checkEndName(name: Ident, end: Ident): void {
  if (name.id !== end.id) throw new SourceError(`Expected 'END ${name.id}', but found 'END ${end.id}'.`, end.span)
}

/** What follows a declaration's colon: the claims of a judgement, a datatype that checks its name, or another body. */
type Body = Partial<Declaration> | readonly Partial<Declaration>[] | ((name: Ident) => Partial<Declaration>)

/** One declaration for each of the names before the colon. */
export function declarations(
  names: readonly Ident[],
  formals: readonly Formal[],
  params: readonly (readonly Binding[])[],
  body: Body,
  span: Span,
): Declaration[] {
  const all: Declaration[] = []
  for (const name of names) {
    for (const rest of typeof body === 'function' ? [body(name)] : 'length' in body ? body : [body]) {
      const allowed = rest.kind === 'const' ? Infinity : rest.kind === 'type' ? 1 : 0
      if (params.length > allowed) {
        const message = allowed ? 'A type takes one list of parameters.' : 'Only functions and types take parameters.'
        throw new SourceError(message, params[allowed][0].span)
      }
      const own = allowed ? { params: rest.kind === 'const' ? params : (params[0] ?? []) } : undefined
      all.push(Object.assign({ name, formals, span }, rest, own) as Declaration)
    }
  }
  return all
}
