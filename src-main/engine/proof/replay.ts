/** Checking a saved proof without a prompt. */
import type { Formula } from '../kernel/sequent'
import type { Decl, FormulaDecl, TccKind } from '../logic/declarations'
import { printTerm } from '../logic/printer'
import { remember } from '../logic/tables'
import { POSTPONED, writeScript } from '../strategies/script'
import { call, printSexp, type Sexp } from '../syntax/sexp'
import type { ProofNode } from './node'
import { Proof } from './proof'
import { describeError, type ProofOptions } from './tree'

/** One goal of a proof tree; `command` is null where the goal is open. */
export interface TraceStep {
  readonly goal: string
  readonly antecedents: readonly string[]
  readonly consequents: readonly string[]
  readonly command: string | null
  readonly subgoals: number
}

export interface Replay {
  readonly proved: boolean
  /** The declarations that the steps relied on or mentioned, beyond the statement's own. Empty unless `proved`. */
  readonly reliesOn: ReadonlySet<Decl>
  /** Set where it is proved only with other steps than the script's. `script()` gives those that ran. */
  readonly adapted?: true
  readonly error?: string
  /** The tree in pre-order, where `trace` asked for it. */
  readonly steps?: readonly TraceStep[]
  /** The steps that were taken, in the shape of `.prf` files. */
  script(): Sexp
}

const TCC_STRATEGIES: Readonly<Record<TccKind, string>> = {
  subtype: 'subtype-tcc',
  termination: 'termination-tcc',
  'well-founded': 'well-founded-tcc',
  existence: 'existence-tcc',
  assuming: 'assuming-tcc',
  judgement: 'judgement-tcc',
  'recursive-judgement': 'recursive-judgement-tcc',
  'cond-disjoint': 'cond-disjoint-tcc',
  'cond-coverage': 'cond-coverage-tcc',
  cases: 'cases-tcc',
  actuals: 'same-name-tcc',
  'mapped-axiom': 'tcc',
  monotonicity: 'monotonicity-tcc',
}

/** The script that a TCC gets where it has no saved proof; nothing for any other formula. */
export function defaultScript({ tcc }: FormulaDecl): Sexp | undefined {
  return tcc && writeScript({ command: call(TCC_STRATEGIES[tcc.kind]), branches: [] })
}

function traceOf(root: ProofNode): TraceStep[] {
  const printed = new Map<Formula, string>()
  const text = (formula: Formula): string => remember(printed, formula, ({ term }) => printTerm(term))
  return [...root.walk()].map(({ name, goal, step, children }) => ({
    goal: name,
    antecedents: goal.antecedents.map(text),
    consequents: goal.consequents.map(text),
    command: step ? printSexp(step.command) : null,
    subgoals: children.length,
  }))
}

/** Runs a script in either shape, or for a TCC without one its default strategy. It never throws. */
export function replay(
  formula: FormulaDecl,
  script: Sexp | undefined = defaultScript(formula),
  options: ProofOptions & { readonly trace?: 'all' | 'failed' } = {},
): Replay {
  try {
    const proof = new Proof(formula, options)
    const error = script ? proof.replay(script)?.message : 'There is no proof to replay.'
    const reliesOn = proof.reliesOn()
    const traced = options.trace === 'all' || (options.trace === 'failed' && !reliesOn)
    const steps = traced ? traceOf(proof.root) : undefined
    const adapted = (reliesOn && proof.isAdapted) || undefined
    return { proved: !!reliesOn, reliesOn: reliesOn ?? new Set(), adapted, error, steps, script: () => proof.script() }
  } catch (error) {
    return { proved: false, reliesOn: new Set(), error: describeError(error), script: () => writeScript(POSTPONED) }
  }
}
