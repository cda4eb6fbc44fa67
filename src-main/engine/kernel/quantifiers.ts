/** The rules for FORALL and EXISTS. */
import type { Decl, FormalDecl } from '../logic/declarations'
import { isClosed } from '../logic/free'
import { substituteRenaming } from '../logic/renaming'
import { withRowApart } from '../logic/shape'
import { substitute } from '../logic/substitution'
import { Binder, type Term, type Variable } from '../logic/terms'
import type { Type } from '../logic/types'
import type { Obligation } from '../typecheck/api'
import { infer, type Inference } from './inference'
import { refuse } from './monitor'
import { obligationsOf, withTccs } from './obligations'
import type { Formula, Sequent } from './sequent'
import { plugIn } from './simplify/redexes'
import { hiddenWith } from './structural'
import { tidy } from './tidy'

/** A formula's quantifier, where it calls for Skolem constants: FORALL below the line, or EXISTS above it. */
export function skolemizable({ term, isAntecedent }: Formula): Binder | undefined {
  return term.kind === 'binder' && term.binder === (isAntecedent ? 'exists' : 'forall') ? term : undefined
}

/** The quantifier that calls for terms, FORALL above the line or EXISTS below it, and those of its kind just inside. */
export function instantiable({ term, isAntecedent }: Formula): Binder[] {
  const binders: Binder[] = []
  const kind = isAntecedent ? 'forall' : 'exists'
  for (let row = withRowApart(term); row.kind === 'binder' && row.binder === kind; row = row.body) binders.push(row)
  return binders
}

/** Takes variables out of nested quantifiers. `valueFor` sees each variable with its type under the earlier values. */
function eliminate(
  binders: readonly Binder[],
  valueFor: (variable: Variable, type: Type) => Term | undefined,
  reduces = true,
): Term {
  const [variables, values]: [Variable[], Term[]] = [[], []]
  for (const variable of binders.flatMap((binder) => binder.variables)) {
    const type = substitute(variable.type, variables, values)
    const value = valueFor(variable, type)
    if (!value) continue
    variables.push(variable)
    values.push(value)
  }
  if (!variables.length) refuse('No variable was given a value.')
  const rest = binders.reduceRight((body, binder): Term => {
    const kept = binder.variables.filter((variable) => !variables.includes(variable))
    return kept.length ? new Binder(binder.binder, kept, body, binder === binders[0] ? undefined : binder.hint) : body
  }, binders.at(-1)!.body)
  return tidy((reduces ? plugIn : substituteRenaming)(rest, variables, values), [binders[0], ...values])
}

function requireClosed({ name }: Variable, type: Type): void {
  if (!isClosed(type)) refuse(`The type of ${name} depends on a variable that stays quantified.`)
}

/** Whether the theory or the proof has declared a name. One of another theory, a VAR or a type may be used again. */
export function isTaken({ scope, skolems }: Pick<Sequent, 'scope' | 'skolems'>, name: string): boolean {
  if (!scope.isDeclared(name)) return false
  const { formals, declarations } = scope.theory
  const isOwn = (decl: Decl): boolean =>
    decl.name === name &&
    decl.kind !== 'var' &&
    decl.kind !== 'type' &&
    (formals.includes(decl as FormalDecl) || scope.sees(decl))
  return skolems.some(({ decl }) => decl.name === name) || formals.some(isOwn) || declarations.some(isOwn)
}

export function requireNewName(goal: Pick<Sequent, 'scope' | 'skolems'>, name: string): void {
  if (!/^[^\s\d()[\]{},.:;"`'][^\s()[\]{},.:;"`']*$/u.test(name)) refuse(`"${name}" is not a name.`)
  if (isTaken(goal, name)) refuse(`${name} is declared already. Choose a new name.`)
}

/**     Γ ⊢ A[c/x], Δ            Γ, A[c/x] ⊢ Δ
 *  ────────────────────    ────────────────────
 *  Γ ⊢ FORALL x: A, Δ      Γ, EXISTS x: A ⊢ Δ     for a new constant c. A variable without a name stays bound. */
export function skolemize(goal: Sequent, formula: Formula, names: readonly (string | undefined)[]): Inference {
  goal.require(formula)
  const binder = skolemizable(formula) ?? refuse('Only FORALL below the line and EXISTS above it can be skolemized.')
  let { scope, skolems } = goal
  const body = eliminate([binder], (variable, type) => {
    const name = names[binder.variables.indexOf(variable)]
    if (name === undefined) return undefined
    requireClosed(variable, type)
    requireNewName({ scope, skolems }, name)
    const declared = scope.declare(name, type)
    scope = declared.scope
    skolems = [...skolems, declared.constant]
    return declared.constant
  })
  return infer(goal, [goal.replace(formula, formula.with(body)).with({ scope, skolems })])
}

/** What becomes of a quantified formula once it has an instance. */
export type Afterwards = 'hide' | 'keep' | 'drop'

/**     Γ, A[t/x] ⊢ Δ            Γ ⊢ A[t/x], Δ
 *  ────────────────────    ────────────────────
 *  Γ, FORALL x: A ⊢ Δ      Γ ⊢ EXISTS x: A, Δ     with the TCCs for t having the type of x.
 *  With `reduces`, the applications of a t that is a lambda are reduced. */
export function instantiate(
  goal: Sequent,
  formula: Formula,
  valueFor: (variable: Variable, type: Type) => Term | undefined,
  afterwards: Afterwards,
  reduces = true,
): Inference {
  goal.require(formula)
  const binders = instantiable(formula)
  if (!binders.length) refuse('Only FORALL above the line and EXISTS below it can be instantiated.')
  const relied = new Set<Decl>()
  const obligations: Obligation[] = []
  const body = eliminate(
    binders,
    (variable, type) => {
      const value = valueFor(variable, type)
      if (!value) return undefined
      requireClosed(variable, type)
      obligations.push(...obligationsOf(goal, value, type, relied))
      return value
    },
    reduces,
  )
  const subgoal = goal.replace(formula, ...(afterwards === 'keep' ? [formula] : []), formula.with(body))
  const hidden = afterwards === 'hide' ? hiddenWith(goal, [formula]) : goal.hidden
  return withTccs(infer(goal, [subgoal.with({ hidden })]), obligations, relied, {
    formula,
    isHidden: afterwards === 'hide',
  })
}
