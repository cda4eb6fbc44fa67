/** Runs a property on many cases, and keeps count of what came of them. */
import fc from 'fast-check'
import { folderWith } from '../../../workspace/support'
import { seeds } from './dice'
import { Folder } from './folder'

/** Gives the report of a failure, if there is one. */
export type Property = (folder: Folder, seed: number, count: (what: string) => void) => string | undefined

export const timeoutFor = (runs: number) => 120_000 + runs * 20_000

/** `MODEL_SEED` chooses other cases, and `MODEL_CASE` only the one that a failure has named. */
export function runCases(property: Property, runs: number): (what: RegExp) => number {
  const folder = new Folder(folderWith().folder)
  const outcomes: string[] = []
  const holds = (seed: number) => {
    const failure = property(folder, seed, (what) => outcomes.push(what))
    if (failure) throw new Error(`MODEL_CASE=${seed}: ${failure}`)
  }
  const { MODEL_SEED = 1, MODEL_CASE } = process.env
  if (MODEL_CASE) holds(Number(MODEL_CASE))
  else fc.assert(fc.property(seeds, holds), { seed: Number(MODEL_SEED), numRuns: runs, includeErrorInReport: true })
  return (what) => outcomes.filter((outcome) => what.test(outcome)).length
}
