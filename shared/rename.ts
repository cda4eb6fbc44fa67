/** Renaming as the IDE does it: a preview, then one change to the texts and proofs of a context, which can be undone. */
import type { Location, Position } from 'vscode-languageserver-protocol'
import type { FormulaRef } from './context'

/** A place that needs the user's eye. */
export interface RenameNote {
  message: string
  location?: Location
  /** True if it could not be made to follow, and false if it was changed on a guess. */
  isLeft: boolean
}

export interface RenamePreview {
  id: string
  from: string
  to: string
  files: { uri: string; before: string; after: string; places: number }[]
  /** The scripts that change. One without a `name` is that of an open proof. */
  proofs: { ref: FormulaRef; name?: string; before: string; after: string }[]
  /** The files that are named after what is renamed, by their old and new names. */
  moves: { from: string; to: string }[]
  notes: RenameNote[]
}

/** A theory's new name, or with `formula` a formula's. */
export interface NameChange {
  uri: string
  from: { theory: string; formula?: string }
  to: { theory: string; formula?: string }
}

/** What a rename, or its undoing, has done. */
export interface Renamed {
  /** The files that have new text, which their editors should read again. The URIs are those after `moved`. */
  files: string[]
  /** The `.pvs` file that has a new name. */
  moved?: { from: string; to: string }
  /** The URIs are those before `moved`. */
  names: NameChange[]
  /** The formulas that were proved, by their new names. `batch/prove` shows that they still are. */
  replay: FormulaRef[]
}

export interface RenameRequests {
  /** Works out a rename of the name at a position, and changes nothing. */
  'rename/preview': { params: { uri: string; position: Position; newName: string }; result: RenamePreview }
  /** Saves all that the preview showed, or with `ErrorCode.conflict` nothing if any of it has changed since. */
  'rename/apply': { params: { context: string; id: string }; result: Renamed }
  /** Takes all of it back, on the same terms. */
  'rename/undo': { params: { context: string; id: string }; result: Renamed }
}

/** What a theory or a formula is called after a rename. */
export function afterRename<S extends { uri: string; theory: string; formula?: string }>(
  subject: S,
  { names, moved }: Pick<Renamed, 'names' | 'moved'>,
): S {
  const here = names.filter(({ uri, from }) => uri === subject.uri && from.theory === subject.theory)
  const change = here.find(({ from }) => from.formula === subject.formula) ?? here.find(({ from }) => !from.formula)
  return { ...subject, ...change?.to, uri: subject.uri === moved?.from ? moved.to : subject.uri }
}
