/** A sequent as it is shown. */

/** Offsets into a formula's `text`; `end` is exclusive. */
export interface TextSpan {
  start: number
  end: number
}

export interface SubtermView extends TextSpan {
  type: string
  /** For a constant or a variable, its name. */
  name?: string
}

export interface FormulaView {
  /** -1, -2, ... for antecedents; 1, 2, ... for consequents. */
  number: number
  labels: string[]
  /** Whether the last step made it: `{1}` and not `[1]`. */
  changed: boolean
  /** It may have several lines. */
  text: string
  /** The smallest parts that the last step changed; the whole text for a new formula. */
  changes: TextSpan[]
  /** Outer terms come before the terms inside them. */
  subterms: SubtermView[]
}

export interface SequentView {
  node: number
  /** `closed_form.2` */
  name: string
  comment?: string
  antecedents: FormulaView[]
  consequents: FormulaView[]
  /** Numbered as `reveal` takes them. */
  hidden: FormulaView[]
  skolems: { name: string; type: string; definition?: string }[]
  /** The whole sequent as the terminal shows it. */
  text: string
}

/** A command that applies to a formula or a name. */
export interface SuggestedCommand {
  title: string
  /** Script text. */
  command: string
  /** Present where the user has to fill something in: the offset in `command` at which to put the cursor. */
  cursor?: number
  /** Set where it acts on the whole sequent, and not on what was clicked. */
  onSequent?: boolean
}
