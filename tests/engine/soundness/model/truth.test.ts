import { expect, it } from 'vitest'
import { runCases, timeoutFor } from './runs'
import { examineTruth } from './truth'

const RUNS = Number(process.env.MODEL_RUNS ?? 40)

it('completely proves only what is well defined and true in the model', { timeout: timeoutFor(RUNS) }, () => {
  const count = runCases(examineTruth, RUNS)
  if (process.env.MODEL_CASE) return
  expect(count(/^typechecked/)).toBeGreaterThan(0.8 * RUNS)
  expect(count(/^true, proved-complete/)).toBeGreaterThan(1.5 * RUNS)
  expect(count(/^TCC, proved-complete/)).toBeGreaterThan(1.5 * RUNS)
  expect(count(/^false,/)).toBeGreaterThan(3 * RUNS)
  // These have a proof, and only a TCC that cannot be proved keeps them from being complete.
  expect(count(/^(false|ill defined), proved-incomplete/)).toBeGreaterThan(RUNS)
})
