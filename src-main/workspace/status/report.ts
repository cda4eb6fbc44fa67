/** All that statuses need to know of one file, as plain data that outlives the typechecker's objects. */
import type { Position } from '../../engine/syntax/lines'
import type { TheoryName } from '../layout'
import type { FileOutcome } from '../model'

/** Names a declaration among all files: its file, `#`, and its name within that file's report. */
export type NodeKey = string

export const nodeKey = (file: string, id: string): NodeKey => `${file}#${id}`

export function splitKey(key: NodeKey): [file: string, id: string] {
  const cut = key.lastIndexOf('#')
  return [key.slice(0, cut), key.slice(cut + 1)]
}

/** How the check of a proof came out. */
export interface Outcome {
  readonly proved: boolean
  readonly ms: number
  readonly error?: string
  /** Set where it succeeded only with other steps than the script's. */
  readonly adapted?: true
  /** Where it ran out of time, the seconds that it had. */
  readonly timeout?: number
}

/** An outcome with the evidence that tells whether it still holds. It names no path, so it may move with its folder. */
export interface ProofResult extends Outcome {
  /** The name and digest of each declaration that the proof used. */
  readonly uses: readonly (readonly [string, string])[]
  readonly fingerprint: string
  /** For a failure, the stamp of its unit: there is no telling what a proof that failed would have needed. */
  readonly stamp?: string
}

/** An outcome that holds for the files as they are. */
export interface Check extends Outcome {
  /** What the proof rests on. */
  readonly needs: readonly NodeKey[]
  /** Whether it rests on something that does not come before the formula. */
  readonly circular?: boolean
  /** Whether it failed before the last edit of its file or of an import. */
  readonly deservesRetry?: boolean
}

export interface ReportedAxiom extends Position {
  readonly id: string
  readonly theory: string
  readonly formula: string
  readonly kind: string
}

export interface ReportedFormula extends ReportedAxiom {
  readonly statement: string
  readonly script: 'none' | 'unfinished' | 'finished'
  /** A guess at the milliseconds that its proof takes. */
  readonly estimate: number
  /** Names the statement together with its scripts. Absent where the theory has an error, and no proof counts. */
  readonly claim?: string
  readonly check?: Check
  /** An axiom that has been given a proof holds even where that proof fails. */
  readonly isAxiom?: boolean
}

export interface ReportedImport {
  readonly asked: TheoryName
  readonly file: string
  readonly unit: string
  readonly stamp: string
}

export interface FileReport extends FileOutcome {
  /** The version of the file and of each of its `.prf` files, by path; empty for a file that is not there. */
  readonly versions: Readonly<Record<string, string>>
  readonly surroundings: string
  /** By the name of the unit. */
  readonly stamps: Readonly<Record<string, string>>
  readonly imports: readonly ReportedImport[]
  readonly theories: readonly string[]
  /** Those of them that an index file may import without a TCC, and whether it is one: see `index-files.ts`. */
  readonly freeToImport: readonly string[]
  readonly isIndex: boolean
  readonly formulas: readonly ReportedFormula[]
  readonly axioms: readonly ReportedAxiom[]
  /** What each declaration needs in order to be well typed, by id. */
  readonly needs: Readonly<Record<string, readonly NodeKey[]>>
  /** By claim. Some are for earlier versions of the file, to which an undo may lead back. */
  readonly results: Readonly<Record<string, ProofResult>>
}

/** What a finished check adds to a report. */
export interface Finding {
  readonly id: string
  readonly claim: string
  readonly check: Check
  /** Absent where the check ended without a verdict that is worth keeping. */
  readonly result?: ProofResult
}

export function withFindings(report: FileReport, findings: readonly Finding[]): FileReport {
  const byId = new Map(findings.map((finding) => [finding.id, finding]))
  const results = { ...report.results }
  for (const { claim, result } of findings) {
    delete results[claim]
    if (result) results[claim] = result
  }
  const formulas = report.formulas.map((formula) => {
    const finding = byId.get(formula.id)
    return finding ? { ...formula, claim: finding.claim, check: finding.result && finding.check } : formula
  })
  return { ...report, formulas, results }
}

/** The report of a file that could not be typechecked at all. */
export function failedReport(file: string, message: string): FileReport {
  const contents = { imports: [], theories: [], freeToImport: [], isIndex: false, formulas: [], axioms: [], needs: {} }
  const errors = [{ line: 1, column: 1, message }]
  return { file, errors, warnings: [], versions: {}, surroundings: '', stamps: {}, results: {}, ...contents }
}
