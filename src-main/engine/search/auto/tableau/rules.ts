/** Lemmas and quantified hypotheses, with the parts of them that are matched against a goal's terms. */
import { apply, headOf, operatorOf } from '../../../logic/build'
import type { FormalDecl, FormulaDecl } from '../../../logic/declarations'
import { distinctTerms } from '../../../logic/equality'
import { freeVariables, isGeneric } from '../../../logic/free'
import { Matcher } from '../../../logic/match'
import type { Actual, Binder, Term, Variable } from '../../../logic/terms'
import { childrenOf } from '../../../logic/traverse'
import { PLAIN_ARITHMETIC } from '../../../kernel/simplify/rule-instance'
import { subtermsOf } from '../../../strategies/search'
import { connectiveOf, indexHead, isNonlinear, reduced, type Head } from './shapes'

const MAX_VARIANTS = 8
const COMPARISONS = new Set<string | undefined>(['=', '<', '<=', '>', '>='])

export interface Trigger {
  readonly rule: Rule
  /** The part as it is written, and with the operands of `+`, `*` and `=` in other orders. */
  readonly patterns: readonly Term[]
  /** Absent where a variable of the rule is applied. */
  readonly head: Head | undefined
  readonly variables: readonly Variable[]
  /** No other trigger has all of its variables and more. */
  readonly isMain: boolean
}

export type Origin =
  { readonly decl: FormulaDecl; readonly actuals: readonly Actual[] | undefined } | { readonly quantifier: Binder }

function commutedVariants(term: Term): Term[] {
  if (term.kind !== 'application' || !freeVariables(term).length) return [term]
  let lists: Term[][] = [[]]
  for (const arg of term.args)
    lists = commutedVariants(arg)
      .flatMap((variant) => lists.map((list) => [...list, variant]))
      .slice(0, MAX_VARIANTS)
  const operator = operatorOf(term)
  const isOrdered = term.args.some(({ kind }) => kind === 'numeral') && operator === '+'
  if ((operator === '+' || operator === '*' || operator === '=') && !isOrdered)
    lists = lists.flatMap((list) => [list, list.toReversed()])
  return lists.slice(0, MAX_VARIANTS).map((args) => apply(term.fn, args))
}

export class Rule {
  readonly variables: Variable[] = []
  /** What holds for all values of the variables, or for an EXISTS what fails for all. */
  readonly body: Term
  readonly matcher: Matcher
  /** Those with the most variables first. */
  readonly triggers: readonly Trigger[]
  /** The constants that it speaks of. */
  readonly symbols: readonly Head[]

  constructor(
    readonly origin: Origin,
    statement: Term,
    formals: readonly FormalDecl[] = [],
  ) {
    const binder = 'quantifier' in origin ? origin.quantifier.binder : 'forall'
    for (; statement.kind === 'binder' && statement.binder === binder; statement = statement.body)
      this.variables.push(...statement.variables)
    this.body = reduced(statement)
    this.matcher = new Matcher(this.variables, formals, PLAIN_ARITHMETIC)
    const parts = subtermsOf([this.body], 'out')
    const constants = parts.flatMap((part) => (part.kind === 'constant' ? [part.decl] : []))
    this.symbols = [...new Set(constants.filter((decl) => !decl.builtin && !formals.includes(decl)))]
    this.triggers = this.chooseTriggers(parts)
  }

  private chooseTriggers(parts: readonly Term[]): Trigger[] {
    const functions = new Set(parts.flatMap((part) => (part.kind === 'application' ? [part.fn] : [])))
    const usable = parts.filter((part) => !functions.has(part) || part.kind === 'application').filter(this.isUsable)
    const named = usable.filter((part) => !operatorOf(part))
    const covered = new Set(named.flatMap(freeVariables))
    const arithmetic = usable.filter(
      (part) => operatorOf(part) && this.isTelling(part) && freeVariables(part).some((v) => !covered.has(v)),
    )
    const chosen = distinctTerms([...named, ...arithmetic])
    const headIn = (part: Term): Head | undefined => {
      const head = headOf(part)
      return head.kind === 'constant' && this.matcher.formals.includes(head.decl) ? undefined : indexHead(part)
    }
    const isExceeded = (part: Term): boolean => {
      const own = freeVariables(part)
      return (operatorOf(part) ? chosen : named).some((other) => {
        const theirs = freeVariables(other)
        return headIn(other) && theirs.length > own.length && own.every((variable) => theirs.includes(variable))
      })
    }
    return chosen
      .map((part) => ({
        rule: this,
        patterns: commutedVariants(part),
        head: headIn(part),
        variables: freeVariables(part),
        isMain: !isExceeded(part),
      }))
      .sort((a, b) => b.variables.length - a.variables.length)
  }

  private readonly isUsable = (part: Term): boolean => {
    if (part.kind === 'constant' ? part.decl.builtin : !['application', 'field', 'projection'].includes(part.kind))
      return false
    const free = freeVariables(part)
    if (connectiveOf(part) || !free.every((variable) => this.variables.includes(variable))) return false
    return free.length > 0 || !this.variables.length || (this.matcher.formals.length > 0 && isGeneric(part))
  }

  /** Whether an operator's application says enough to be matched: `x < y` would match every comparison. */
  private isTelling(part: Term): boolean {
    if ('decl' in this.origin && this.origin.decl.theory.isPrelude) return false
    if (!COMPARISONS.has(operatorOf(part))) return isNonlinear(part)
    const operands = childrenOf(part).slice(1)
    return 'quantifier' in this.origin || operands.some(({ kind }) => kind === 'application')
  }
}
