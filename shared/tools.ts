/** Evaluation, counterexamples, proof search and repair, and the browsers of commands and of the prelude. */
import type { Location, Range } from 'vscode-languageserver-protocol'
import type { FormulaRef, NoParams } from './context'
import type { ProofId } from './proof'

export interface Counterexample {
  /** In the user's own names: `n = free`. */
  values: { name: string; value: string }[]
  /** It could not be checked against every axiom in scope. */
  tentative: boolean
}

export interface CommandInfo {
  name: string
  /** `(expand name &optional fnum occurrence ...)` */
  signature: string
  parameters: { name: string; kind: 'required' | 'optional' | 'rest'; default?: string }[]
  help: string
  group: string
}

export interface PreludeTheory {
  theory: string
  location: Location
  declarations: { name: string; kind: string; text: string; range: Range }[]
}

export interface ToolRequests {
  /** Evaluates a ground expression at the end of a theory, by default the file's last. */
  'tool/evaluate': {
    params: { uri: string; theory?: string; expression: string }
    /** `warning` says which unproved TCCs the value rests on, and that one is false if the value lies outside its type, which is then empty. */
    result: { value: string; type: string; warning?: string }
  }
  /** For a formula, or the current goal of a proof. `null` means that none was found. */
  'tool/refute': { params: FormulaRef | ProofId; result: Counterexample | null }
  /** Looks for a proof of a formula or of the current goal. It changes nothing: give `script` to `proof/step`. */
  'tool/search': { params: FormulaRef | ProofId; result: { script: string } | null }
  /** Mends the default saved proof. It saves nothing: show the change, then give `after` to `script/install`. */
  'tool/repair': { params: FormulaRef; result: { before: string; after: string; changes: string[] } | null }
  /** With a context, its own strategies too. */
  'reference/commands': { params: { context?: string } | NoParams; result: CommandInfo[] }
  'reference/prelude': { params: { context: string }; result: PreludeTheory[] }
}

export interface ToolNotifications {
  /** The confirmed counterexamples in an open file, in place of the earlier ones. They are diagnostics too. */
  'tool/refuted': { uri: string; formulas: (FormulaRef & { range: Range; counterexample: Counterexample })[] }
}
