/**
 * The instances whose assumptions PVS asks for no more: those that a theory has used under no condition, and those
 * that the theories of its own instances have used, where those have parameters. This only says which TCCs PVS omits, and shows nothing to be legal.
 */
import type { Theory } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { isClosed } from '../../logic/free'
import { Substitution } from '../../logic/substitution'
import { fileUnder, remember } from '../../logic/tables'
import type { Actual } from '../../logic/terms'

type Instances = Map<Theory, (readonly Actual[])[]>

const used = new WeakMap<Theory, Instances>()

export function hasUsed(user: Theory, theory: Theory, actuals: readonly Actual[]): boolean {
  return !!used
    .get(user)
    ?.get(theory)
    ?.some((other) => actualsEqual(other, actuals))
}

export function recordUse(user: Theory, theory: Theory, actuals: readonly Actual[]): void {
  if (theory === user || !actuals.length || !actuals.every(isClosed) || hasUsed(user, theory, actuals)) return
  const own = remember(used, user, (): Instances => new Map())
  const instance = new Substitution().bindAll(theory.formals, actuals)
  for (const [inner, all] of used.get(theory) ?? []) {
    for (const one of all.map((some) => instance.actuals(some)))
      if (!hasUsed(user, inner, one)) fileUnder(own, inner, one)
  }
  if (theory.assumptions.length) fileUnder(own, theory, actuals)
}
