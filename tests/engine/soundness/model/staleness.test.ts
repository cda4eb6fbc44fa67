import { expect, it } from 'vitest'
import { runCases, timeoutFor } from './runs'
import { examineEdits } from './staleness'

const RUNS = Number(process.env.MODEL_EDIT_RUNS ?? 6)

it('has the statuses after random edits that a check from nothing gives', { timeout: timeoutFor(RUNS) }, () => {
  const count = runCases(examineEdits, RUNS)
  if (process.env.MODEL_CASE) return
  expect(count(/^edit/)).toBeGreaterThan(3 * RUNS)
  expect(count(/^kept/)).toBeGreaterThan(10 * RUNS)
  expect(count(/^dropped/)).toBeGreaterThan(3 * RUNS)
})
