/** The lemmas that precede a goal, indexed by the constants of their triggers. */
import { statementOf } from '../../../kernel/lemma'
import type { FormulaDecl } from '../../../logic/declarations'
import { actualsEqual } from '../../../logic/equality'
import { instantiate } from '../../../logic/substitution'
import { fileUnder, remember } from '../../../logic/tables'
import type { Actual } from '../../../logic/terms'
import type { Scope } from '../../../typecheck/api'
import { tolerating, type Trials } from '../../trials'
import { Rule, type Trigger } from './rules'
import type { Head } from './shapes'

const rulesOfLemmas = new WeakMap<FormulaDecl, { actuals: readonly Actual[] | undefined; rule: Rule }[]>()

function ruleFor(decl: FormulaDecl, actuals: readonly Actual[] | undefined): Rule {
  const known = remember(rulesOfLemmas, decl, () => [])
  const isSame = (other: readonly Actual[] | undefined): boolean =>
    actuals && other ? actuals.length === other.length && actualsEqual(actuals, other) : actuals === other
  let entry = known.find((other) => isSame(other.actuals))
  if (!entry) {
    const statement = statementOf(decl, 0)
    const instance = actuals?.length ? instantiate(statement, decl.formals, actuals) : statement
    known.push((entry = { actuals, rule: new Rule({ decl, actuals }, instance, actuals ? [] : decl.formals) }))
  }
  return entry.rule
}

/** One for each instance of the lemma that is imported, and a generic one where its theory is imported without actuals. */
function rulesOf(decl: FormulaDecl, scope: Scope): Rule[] {
  const isOwn = decl.theory === scope.theory
  if (decl.formals.length === (isOwn ? decl.theory.formals.length : 0)) return [ruleFor(decl, [])]
  if (decl.theory.isPrelude || isOwn) return [ruleFor(decl, undefined)]
  const instances = scope.resolve(decl.name).value.filter((found) => found.decl === decl)
  return instances.map(({ actuals }) => ruleFor(decl, actuals))
}

export class Library {
  readonly rules: Rule[] = []
  private readonly triggers = new Map<Head, Trigger[]>()

  /** `favoured` are the names of lemmas that are likely to be needed. */
  constructor(
    private readonly scope: Scope,
    trials: Trials,
    private readonly favoured: ReadonlySet<string>,
  ) {
    for (const decl of scope.visibleDeclarations()) {
      if (decl.kind !== 'formula' || !scope.sees(decl) || (decl.tcc && decl.theory.isPrelude)) continue
      trials.spend(0)
      this.rules.push(...(tolerating(() => rulesOf(decl, scope)) ?? []))
    }
    for (const trigger of this.rules.flatMap((rule) => rule.triggers)) {
      if (trigger.head) fileUnder(this.triggers, trigger.head, trigger)
    }
  }

  /** Those of the nearest lemmas first. */
  triggersFor(head: Head): readonly Trigger[] {
    return this.triggers.get(head) ?? []
  }

  /** How unlikely a lemma is to be needed, whatever the goal. */
  distance({ name, theory, tcc }: FormulaDecl): number {
    if (this.favoured.has(name)) return -1
    return (theory === this.scope.theory ? 0 : theory.isPrelude ? 0.7 : 0.3) + (tcc ? 0.5 : 0)
  }
}
