/** Automatic rewrite rules: what they are made from, and the set that is in force. */
import { and, headOf, operandsOf } from '../../logic/build'
import { FALSE, TRUE } from '../../logic/builtins'
import type { AutoRewrite, ConstDecl, Decl, FormalDecl, FormulaDecl } from '../../logic/declarations'
import { actualsEqual, termsEqual } from '../../logic/equality'
import { freeVariables, mentions } from '../../logic/free'
import { instantiate } from '../../logic/substitution'
import type { Actual, Term, Variable } from '../../logic/terms'

/** A lazy rule does not leave an undecided IF or CASES at the top; a macro needs no arguments. */
export const [LAZY, EAGER, MACRO] = [0, 1, 2]

interface RuleBase {
  readonly name: string
  readonly eagerness: number
  /** Absent for all instances. */
  readonly actuals?: readonly Actual[]
}

export interface DefinitionRule extends RuleBase {
  readonly kind: 'definition'
  readonly decl: ConstDecl
}

/** For all `formals` and `variables`: `hypothesis IMPLIES left = right`. */
export interface EquationRule extends RuleBase {
  readonly kind: 'equation'
  /** Absent for an antecedent. */
  readonly decl?: FormulaDecl
  /** The TCCs of its theory instance were raised when it was installed. */
  readonly isChecked: boolean
  readonly formals: readonly FormalDecl[]
  readonly variables: readonly Variable[]
  readonly hypothesis?: Term
  readonly left: Term
  readonly right: Term
}

export type RewriteRule = DefinitionRule | EquationRule

type Sides = Pick<EquationRule, 'hypothesis' | 'left' | 'right'>

const isCovered = (part: Term, left: Term): boolean => freeVariables(part).every((variable) => mentions(left, variable))

/** An implication or equation with a variable that its left side lacks is rewritten as a whole, to TRUE. */
function sidesOf(formula: Term): Sides {
  const implication = operandsOf(formula, 'IMPLIES')
  if (implication) {
    const sides = sidesOf(implication[1])
    if (!isCovered(implication[0], sides.left)) return { left: formula, right: TRUE }
    return { ...sides, hypothesis: sides.hypothesis ? and(implication[0], sides.hypothesis) : implication[0] }
  }
  const [left, right] = operandsOf(formula, '=') ?? operandsOf(formula, 'IFF') ?? []
  if (left && isCovered(right, left)) return { left, right }
  const denied = operandsOf(formula, 'NOT')
  return denied ? { left: denied[0], right: FALSE } : { left: formula, right: TRUE }
}

/** A closed formula as a rule, or why it is none. */
export function equationRule(
  formula: Term,
  source: Omit<EquationRule, keyof Sides | 'kind' | 'variables'>,
): EquationRule | string {
  const variables: Variable[] = []
  for (; formula.kind === 'binder' && formula.binder === 'forall'; formula = formula.body)
    variables.push(...formula.variables)
  const sides = sidesOf(formula)
  if (headOf(sides.left).kind === 'variable') return 'its left side begins with a variable'
  if (new Set(variables).size < variables.length) return 'it binds a variable twice'
  const missing = variables.find((variable) => mentions(formula, variable) && !mentions(sides.left, variable))
  return missing
    ? `its left side lacks the variable ${missing.name}`
    : { kind: 'equation', variables, ...sides, ...source }
}

/** A definition or formula as a rule, or why it is none. */
export function declarationRule({ decl, actuals, eagerness }: AutoRewrite, isChecked: boolean): RewriteRule | string {
  const { name } = decl
  if (decl.kind === 'formula') {
    const formals = decl.formals.slice(actuals?.length ?? 0)
    const statement = instantiate(decl.statement, decl.formals, actuals ?? [])
    return equationRule(statement, { name, decl, actuals, eagerness, formals, isChecked })
  }
  if (!decl.isDefined) return 'it has no definition'
  if (decl.role === 'inductive' || decl.role === 'coinductive') return 'it is defined inductively'
  if (decl.role === 'corecursive') return 'it unfolds without end'
  return { kind: 'definition', name, decl, actuals, eagerness: decl.role === 'recursive' ? LAZY : eagerness }
}

type Key = Decl | string

/** A generic rule about a formal parameter, such as a group's `*`, is tried on the parameters of that name. */
function keyOf(term: Term): Key {
  const head = headOf(term)
  if (head.kind !== 'constant') return head.kind
  return head.decl.role === 'formal' ? `formal ${head.decl.name}` : head.decl
}

function haveOneSource(a: RewriteRule, b: RewriteRule): boolean {
  if (a.decl !== b.decl) return false
  if (!a.decl) return a.kind === 'equation' && b.kind === 'equation' && a.name === b.name && termsEqual(a.left, b.left)
  return a.actuals && b.actuals ? actualsEqual(a.actuals, b.actuals) : a.actuals === b.actuals
}

/** An immutable set of rules, indexed by the heads of their left sides. */
export class RewriteRules {
  static readonly NONE = new RewriteRules(new Map())

  private constructor(private readonly byHead: ReadonlyMap<Key, readonly RewriteRule[]>) {}

  /** Those that may apply to a term, the latest first. */
  candidatesFor(term: Term): readonly RewriteRule[] | undefined {
    return this.byHead.get(keyOf(term))
  }

  get all(): RewriteRule[] {
    return [...this.byHead.values()].flat()
  }

  /** A rule that is there already keeps its place and takes the new eagerness. This very set where nothing changes. */
  with(rules: readonly RewriteRule[]): RewriteRules {
    const byHead = new Map(this.byHead)
    let changed = false
    for (const rule of rules) {
      const key = rule.kind === 'definition' ? rule.decl : keyOf(rule.left)
      const others = byHead.get(key) ?? []
      const index = others.findIndex((other) => haveOneSource(rule, other))
      if (others[index]?.eagerness === rule.eagerness) continue
      byHead.set(key, index < 0 ? [rule, ...others] : others.with(index, rule))
      changed = true
    }
    return changed ? new RewriteRules(byHead) : this
  }

  without(isStopped: (rule: RewriteRule) => boolean): RewriteRules {
    if (!this.all.some(isStopped)) return this
    const entries = [...this.byHead].map(([key, rules]) => [key, rules.filter((rule) => !isStopped(rule))] as const)
    return new RewriteRules(new Map(entries.filter(([, rules]) => rules.length)))
  }
}
