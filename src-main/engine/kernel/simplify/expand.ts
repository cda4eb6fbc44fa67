/** Replacing constants by their definitions. */
import { apply, headOf, isFalse, isTrue } from '../../logic/build'
import type { Decl } from '../../logic/declarations'
import { definitionOf, Substitution } from '../../logic/substitution'
import type { Application, Constant, Term } from '../../logic/terms'
import { mapChildren, mapShared } from '../../logic/traverse'
import { infer, type Inference } from '../inference'
import type { Fnums, Formula, Sequent } from '../sequent'
import { tidy } from '../tidy'
import { Context } from './context'
import { applyLambda } from './redexes'
import { isUsable, knowledgeOf, simplifierFor, stateWith } from './session'
import { isLambda } from '../../logic/shape'
import type { Simplifier } from './simplifier'

export interface ExpandOptions {
  readonly isWanted: (constant: Constant) => boolean
  /** Counted from 1 and from the left, in the first formula that has one of them. Absent for all. */
  readonly occurrences?: readonly number[]
  /** A definition by IF or CASES is used only where its branch is known. */
  readonly ifDecided: boolean
  /** Also inside types and theory actuals. */
  readonly inActuals: boolean
  readonly afterwards: 'nothing' | 'simplify' | 'rewrite'
}

/** The left operand of such an application is counted before its operator. */
export function isInfix({ fn, args, hint }: Application): boolean {
  return args.length === 2 && hint?.style !== 'prefix' && fn.kind === 'constant' && /^(\W+|o|xor)$/i.test(fn.decl.name)
}

function isDecided(body: Term, simplifier: Simplifier, context: Context): boolean {
  if (body.kind === 'cases') return !!simplifier.chooseCase(body, simplifier.term(body.subject, context), context)
  if (body.kind !== 'if') return !isLambda(body)
  const test = simplifier.term(body.test, context)
  return isTrue(test) || isFalse(test)
}

/** Changes the outermost wanted parts of a term, inside its types and theory actuals too. */
class Everywhere extends Substitution {
  private hasChanged = false
  /** A wanted part is first copied as it is, which gives it the variables that binders around it now have. */
  private isInCall = false

  constructor(
    private readonly isWanted: (part: Term) => boolean,
    private readonly change: (part: Term) => Term,
  ) {
    super()
  }

  changed(term: Term): Term {
    const result = this.term(term)
    return this.hasChanged ? result : term
  }

  override term(term: Term): Term {
    if (this.isInCall || !this.isWanted(term)) return super.term(term)
    this.isInCall = true
    const call = super.term(term)
    this.isInCall = false
    const result = this.change(call)
    this.hasChanged ||= result !== call
    return result
  }

  protected override touches(): boolean {
    return true
  }
}

function expandIn(
  formula: Term,
  goal: Sequent,
  options: ExpandOptions,
  accepts: (body: Term) => boolean,
  relied: Set<Decl>,
): Term {
  let count = 0
  const isNamed = (term: Term): term is Constant => term.kind === 'constant' && options.isWanted(term)

  /** The whole of `f(a)(b)`, where `f` is wanted. */
  const expandCall = (term: Term, constant: Constant): { kept: Term; expanded?: Term } => {
    if (term.kind !== 'application') {
      const { decl } = constant
      const isDue = options.occurrences?.includes(++count) ?? true
      return { kept: term, expanded: isDue && isUsable(decl, goal) ? definitionOf(constant) : undefined }
    }
    const left = isInfix(term) ? visit(term.args[0]) : undefined
    const { kept, expanded } = expandCall(term.fn, constant)
    const args = mapShared(term.args, (arg, i) => (i === 0 && left ? left : visit(arg)))
    return {
      kept: kept === term.fn && args === term.args ? term : apply(kept, args, term.hint),
      expanded: expanded && (isLambda(expanded) ? tidy(applyLambda(expanded, args), args) : apply(expanded, args)),
    }
  }

  const visit = (term: Term): Term => {
    const head = headOf(term)
    if (!isNamed(head)) return mapChildren(term, visit)
    const { kept, expanded } = expandCall(term, head)
    if (!expanded || !accepts(expanded)) return kept
    relied.add(head.decl)
    return expanded
  }
  return options.inActuals ? new Everywhere((part) => isNamed(headOf(part)), visit).changed(formula) : visit(formula)
}

/**
 *   Γ' ⊢ Δ'
 *   ───────   where defined constants are replaced by their definitions, and the formulas so changed are simplified.
 *    Γ ⊢ Δ
 */
export function expandDefinitions(goal: Sequent, fnums: Fnums, options: ExpandOptions): Inference | undefined {
  const relied = new Set<Decl>()
  const knowledge = knowledgeOf(goal, relied)
  const simplifier = simplifierFor(goal, knowledge, relied, options.afterwards === 'rewrite')
  const context = Context.of(knowledge.facts)
  const accepts = (body: Term): boolean => !options.ifDecided || isDecided(body, simplifier, context)
  const results = new Map<Formula, Formula>()
  for (const formula of goal.select(fnums)) {
    const term = expandIn(formula.term, goal, options, accepts, relied)
    if (term === formula.term) continue
    const raw = formula.with(term)
    results.set(
      formula,
      options.afterwards === 'nothing' ? raw : raw.with(simplifier.formula(raw.term, raw.isAntecedent, context)),
    )
    if (options.occurrences) break
  }
  if (!results.size) return undefined
  const formulas = goal.formulas.map((formula) => results.get(formula) ?? formula)
  return infer(goal, [goal.with({ formulas, simplifier: stateWith(goal, knowledge) })], relied)
}
