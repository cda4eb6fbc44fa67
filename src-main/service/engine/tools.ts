/** Evaluation, and the search for counterexamples, proofs and repairs. */
import type { Counterexample, FormulaRef, Params, ProofId, Result } from '../../../shared/protocol'
import { remember } from '../../engine/logic/tables'
import { evaluateQuietly } from '../../engine/pvsio'
import * as auto from '../../engine/search/auto'
import * as refute from '../../engine/search/refute'
import { repair } from '../../engine/search/repair'
import { readScript } from '../../engine/strategies/script'
import type { Sexp } from '../../engine/syntax/sexp'
import { scopeAtEnd, scopeOf } from '../../engine/typecheck'
import { cancellation, fail } from '../errors'
import { pathOf } from '../uris'
import type { Engine } from './engine'
import { scriptText } from './proof/script-text'
import { savedScript, type Timed } from './scripts'
import { describeValue } from './values'

/** How long the background check may spend on one formula. */
const QUIET_LIMIT_MS = 1000

function watchdog(engine: Engine, timeout: number): () => void {
  const deadline = Date.now() + timeout
  return () => {
    if (engine.interrupted()) throw cancellation()
    if (Date.now() > deadline) fail(`Out of time after ${timeout / 1000} s. The settings can allow more.`)
  }
}

function describe(found: refute.Counterexample | undefined): Counterexample | null {
  if (!found) return null
  return { values: Object.entries(found.values).map(([name, value]) => ({ name, value })), tentative: found.tentative }
}

export function evaluate(engine: Engine, params: Params<'tool/evaluate'> & Timed): Result<'tool/evaluate'> {
  const scope = scopeAtEnd(engine.theories(params).at(-1)!)
  const poll = watchdog(engine, params.timeout)
  const outcome = evaluateQuietly(params.expression, scope, poll)
  if ('reason' in outcome) fail(outcome.reason)
  return describeValue(engine, scope, scope.checkTerm(params.expression).value, outcome.value, poll)
}

export function refuteFormula(engine: Engine, ref: FormulaRef & Timed, effort?: number): Counterexample | null {
  const formula = engine.formula(ref)
  return describe(refute.refuteFormula(formula, scopeOf(formula), { poll: watchdog(engine, ref.timeout), effort }))
}

/** A short search, whose answer is remembered until the formula is checked again. */
export function refuteQuietly(engine: Engine, ref: FormulaRef): Counterexample | null {
  return remember(engine.refutations, engine.formula(ref), () => {
    try {
      return refuteFormula(engine, { ...ref, timeout: QUIET_LIMIT_MS }, refute.QUICK_EFFORT)
    } catch (error) {
      if (engine.interrupted()) throw error
      return null
    }
  })
}

export function refuteGoal(engine: Engine, { proof, timeout }: ProofId & Timed): Counterexample | null {
  const goal = engine.proof(proof).openGoal()
  return describe(refute.refuteGoal(goal.with({ monitor: { poll: watchdog(engine, timeout), say: () => {} } })))
}

const textOf = (script: Sexp): string => scriptText(readScript(script))

/** A search that ends by an interrupt has no answer. */
function unlessInterrupted<T>(engine: Engine, result: T | undefined): T | null {
  if (engine.interrupted()) throw cancellation()
  return result ?? null
}

export function searchFormula(engine: Engine, ref: FormulaRef & Timed): Result<'tool/search'> {
  const found = auto.searchFormula(engine.formula(ref), engine.proofOptions(pathOf(ref.uri), ref.timeout))
  return unlessInterrupted(engine, found && { script: textOf(found.script()) })
}

export function searchGoal(engine: Engine, { proof, timeout }: ProofId & Timed): Result<'tool/search'> {
  const live = engine.proof(proof)
  const found = auto.searchGoal(live.openGoal(), engine.proofOptions(pathOf(live.ref.uri), timeout))
  return unlessInterrupted(engine, found && { script: textOf(found) })
}

export function repairProof(engine: Engine, ref: FormulaRef & Timed): Result<'tool/repair'> {
  const saved = savedScript(engine, ref) ?? fail(`${ref.formula} has no saved proof to repair.`)
  const mended = repair(engine.formula(ref), saved, engine.proofOptions(pathOf(ref.uri), ref.timeout))
  const result = mended && { before: textOf(saved), after: textOf(mended.script()), changes: [...mended.changes] }
  return unlessInterrupted(engine, result)
}
