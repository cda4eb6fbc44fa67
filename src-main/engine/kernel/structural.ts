/** Rules that move, drop or annotate formulas without looking inside them. */
import { termsEqual } from '../logic/equality'
import { infer, type Inference } from './inference'
import { Formula, selectFormulas, type Fnums, type Sequent } from './sequent'

const copyOf = ({ term, isAntecedent, labels }: Formula): Formula => new Formula(term, isAntecedent, labels)

function among(goal: Sequent, formulas: readonly Formula[]): Formula[] {
  return goal.formulas.filter((formula) => formulas.includes(formula))
}

/** The hidden formulas of a goal once these have joined them. */
export function hiddenWith(goal: Sequent, formulas: readonly Formula[]): Formula[] {
  const covers = (old: Formula, { term, isAntecedent, labels }: Formula): boolean =>
    old.isAntecedent === isAntecedent && termsEqual(old.term, term) && labels.every((l) => old.labels.includes(l))
  return formulas.reduceRight(
    (hidden, formula) => (hidden.some((old) => covers(old, formula)) ? hidden : [formula, ...hidden]),
    [...goal.hidden],
  )
}

/**    Γ ⊢ Δ
 *  ───────────
 *  Γ, Γ' ⊢ Δ, Δ'   The formulas are forgotten, or with `keep` put among the hidden ones. */
export function weaken(goal: Sequent, formulas: readonly Formula[], keep: boolean): Inference | undefined {
  const dropped = among(goal, formulas)
  if (!dropped.length) return undefined
  const hidden = keep ? hiddenWith(goal, dropped) : goal.hidden
  return infer(goal, [goal.with({ formulas: goal.formulas.filter((formula) => !dropped.includes(formula)), hidden })])
}

/** Shows hidden formulas again. */
export function reveal(goal: Sequent, fnums: Fnums): Inference | undefined {
  const formulas = selectFormulas(goal.hidden, fnums)
  return formulas.length ? infer(goal, [goal.add(...formulas.map(copyOf))]) : undefined
}

/**  Γ, A, A ⊢ Δ
 *   ───────────
 *    Γ, A ⊢ Δ     and likewise for a consequent. */
export function copy(goal: Sequent, formula: Formula, labels = formula.labels): Inference {
  goal.require(formula)
  return infer(goal, [goal.add(new Formula(formula.term, formula.isAntecedent, labels))])
}

type Labelling = (formula: Formula) => readonly string[]

function labelled(formulas: readonly Formula[], labelsOf: Labelling): Formula[] | undefined {
  const result = formulas.map((formula) => {
    const labels = labelsOf(formula)
    return labels === formula.labels ? formula : new Formula(formula.term, formula.isAntecedent, labels)
  })
  return result.some((formula, i) => formula !== formulas[i]) ? result : undefined
}

/** Gives each formula the labels that `labelsOf` chooses; the formula's own `labels` leave it as it is. */
export function relabel(goal: Sequent, labelsOf: Labelling): Inference | undefined {
  const formulas = labelled(goal.formulas, labelsOf)
  return formulas && infer(goal, [goal.with({ formulas })])
}

/** Like `relabel`, for the hidden formulas. */
export function relabelHidden(goal: Sequent, labelsOf: Labelling): Inference | undefined {
  const hidden = labelled(goal.hidden, labelsOf)
  return hidden && infer(goal, [goal.with({ hidden })])
}

export function annotate(goal: Sequent, comment: string): Inference {
  return infer(goal, [goal.with({ comment })])
}

/** Puts equivalent formulas in the place of some of a goal's; nothing where `change` alters none. */
export function rewritten(
  goal: Sequent,
  targets: readonly Formula[],
  change: (formula: Formula) => Formula | Formula[],
): Sequent | undefined {
  const formulas = goal.formulas.flatMap((formula) => (targets.includes(formula) ? change(formula) : formula))
  const same = formulas.length === goal.formulas.length && formulas.every((formula, i) => formula === goal.formulas[i])
  return same ? undefined : goal.with({ formulas })
}
