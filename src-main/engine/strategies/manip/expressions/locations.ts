/** Location references: the steps of `(! fnum step ...)`, which lead from a formula to some of its subterms. */
import { headOf, numeral } from '../../../logic/build'
import type { Term } from '../../../logic/terms'
import { childrenOf, withHint } from '../../../logic/traverse'
import { INFIX, PREFIX } from '../../../syntax/operators'
import { integerValue, isSymbol, listItems, sexp, type Sexp } from '../../../syntax/sexp'
import { isSearch } from './forms'
import { positionsOf } from './positions'

export interface Walk {
  /** Whether a nest of `+` and `-`, or of `*`, counts as one operator with many operands. */
  readonly flattens: boolean
  /** Whether an extended expression that lacks its starting point finds something from this term. */
  finds(term: Term, form: readonly Sexp[]): boolean
  poll(): void
}

export function nameOf(term: Term): string | undefined {
  return term.kind === 'constant' ? term.decl.name : term.kind === 'variable' ? term.name : undefined
}

/** The operator of an infix application, whatever its operands' types. */
export function infixOf(term: Term): string | undefined {
  const name = term.kind === 'application' && term.args.length === 2 && !term.hint?.style && nameOf(term.fn)
  return name && INFIX.has(name) ? name : undefined
}

/** An operand keeps the parentheses that it is printed with, so that its text can stand in a larger one. */
function asWritten(operand: Term, index: number, parent: Term): Term {
  const inner = INFIX.get(infixOf(operand) ?? '')
  if (!inner || operand.hint?.parens || parent.kind !== 'application') return operand
  const outer = parent.args.length === 1 ? PREFIX.get(nameOf(parent.fn) ?? '') : INFIX.get(infixOf(parent) ?? '')
  const isLooser = outer && (inner < outer || (inner === outer && index === 1))
  return isLooser ? withHint(operand, { ...operand.hint, parens: true }) : operand
}

const FAMILIES: Readonly<Record<string, string>> = { '+': 'sum', '-': 'sum', '*': 'product' }
const familyOf = (term: Term): string | undefined => FAMILIES[infixOf(term) ?? '']

function operandsIn(term: Term, flattens: boolean): readonly Term[] {
  if (term.kind !== 'application') return childrenOf(term)
  const family = flattens && familyOf(term)
  return term.args.flatMap((arg, i) =>
    family && familyOf(arg) === family ? operandsIn(arg, flattens) : asWritten(arg, i, term),
  )
}

/** `1/2` and `-1` are numerals, but are written as applications. */
function partsOfNumeral(term: Term): Term[] | undefined {
  if (term.kind !== 'numeral') return undefined
  const { value } = term
  if (!value.isInteger) return [numeral(value.numerator), numeral(value.denominator)]
  return value.sign < 0 ? [numeral(value.abs())] : []
}

const operatorIn = (term: Term): Term[] => (term.kind === 'application' ? [term.fn] : [])

function nodesOf(term: Term, walk: Walk): Term[] {
  return [term, ...[...operatorIn(term), ...operandsIn(term, walk.flattens)].flatMap((part) => nodesOf(part, walk))]
}

function isGuard(step: Sexp): boolean {
  const head = step.kind === 'list' ? step.items[0] : step
  return head?.kind === 'string' || isSearch(step)
}

function passes(term: Term, guard: Sexp, walk: Walk): boolean {
  if (guard.kind === 'string') {
    const name = term.kind === 'application' ? nameOf(headOf(term)) : term.kind === 'if' ? 'IF' : undefined
    return name === guard.value || (name === guard.value.toUpperCase() && (INFIX.has(name) || PREFIX.has(name)))
  }
  const items = listItems(guard) ?? [guard]
  return walk.finds(term, items[0]?.kind === 'symbol' ? items : [sexp.symbol('?'), ...items])
}

/** The uppermost terms that end a downward path through all the guards. */
function search(term: Term, guards: readonly Sexp[], walk: Walk): Term[] {
  walk.poll()
  if (!guards.length) return [term]
  const below = (rest: readonly Sexp[]): Term[] =>
    [...operatorIn(term), ...operandsIn(term, walk.flattens)].flatMap((part) => search(part, rest, walk))
  if (!passes(term, guards[0], walk)) return below(guards)
  return guards.length === 1 ? [term] : below(guards.slice(1))
}

function take(term: Term, step: Sexp, walk: Walk): readonly Term[] {
  walk.poll()
  const [head, ...rest] = listItems(step) ?? []
  if (isSymbol(head, '->')) return search(term, rest, walk).slice(0, 1)
  if (isSymbol(head, '->*')) return search(term, rest, walk)
  if (isGuard(step)) return passes(term, step, walk) ? [term] : []
  if (isSymbol(step, '**')) return nodesOf(term, walk)
  if (isSymbol(step, '-*')) return nodesOf(term, walk).filter((node) => !childrenOf(node).length)
  if (isSymbol(step, '*-')) return nodesOf(term, walk).filter((node) => childrenOf(node).length)
  if (integerValue(step) === 0) return operatorIn(term)
  const operands = partsOfNumeral(term) ?? operandsIn(term, walk.flattens)
  return positionsOf(step, operands.length).map((i) => operands[i])
}

export function locate(start: Term, steps: readonly Sexp[], walk: Walk): Term[] {
  return steps.reduce((terms, step) => terms.flatMap((term) => take(term, step, walk)), [start])
}
