/** The plain data that the workspace takes and gives. All of it can be sent between threads. Paths are absolute. */
import type { Status } from '../../shared/protocol'
import type { Position } from '../engine/syntax/lines'

export interface WorkspaceOptions {
  /** The context. */
  readonly folder: string
  /** Folders whose subfolders are libraries. Those of `PVS_LIBRARY_PATH` are searched after them. */
  readonly libraries?: readonly string[]
  /** The `lib` folder of a PVS download, whose prelude replaces the built-in one. */
  readonly pvsLib?: string
  /** The libraries that the user has added, which are searched last. Each is a library, or has some as subfolders. */
  readonly installed?: readonly { readonly name: string; readonly folder: string }[]
  /** Prelude libraries besides those that the context remembers. */
  readonly preludeLibraries?: readonly string[]
  /** Whether checked files list where each name is used. */
  readonly references?: boolean
  /** Unsaved text, by path. */
  readonly overlays?: Readonly<Record<string, string>>
}

export interface Problem extends Position {
  readonly message: string
  /** Set where it lies in another file than the one that it is reported with, such as that one's `.prf` file. */
  readonly file?: string
}

export interface FileOutcome {
  readonly file: string
  readonly errors: readonly Problem[]
  readonly warnings: readonly Problem[]
}

export interface FormulaRef {
  readonly file: string
  readonly theory: string
  readonly formula: string
}

export type { Status }

export interface FormulaStatus extends FormulaRef, Position {
  /** The keyword in lower case, or for a TCC its kind, as in `subtype-tcc`. */
  readonly kind: string
  readonly statement: string
  readonly status: Status
  /** The time that the last check of the proof took. */
  readonly ms?: number
  /** Why that check failed. */
  readonly error?: string
  /** Set where that check succeeded only with other steps than the script's. */
  readonly adapted?: true
  readonly hasScript: boolean
}

export interface ChainEntry extends FormulaRef, Position {
  readonly kind: string
  readonly status: Status | 'axiom'
  /** The places in the chain's `entries` of the formulas that it rests on directly. */
  readonly restsOn: readonly number[]
}

/** A formula, then every lemma, TCC and axiom that its proof rests on. The prelude is left out. */
export interface ProofChain {
  readonly status: Status
  readonly entries: readonly ChainEntry[]
  /** Whether proofs in the chain rest on each other. */
  readonly circular: boolean
}

export interface TheoryRef {
  readonly file: string
  readonly theory: string
}

export interface TheoryLink extends TheoryRef {
  readonly imports: readonly TheoryRef[]
}

/** A fault of the user's files or request, whose message is fit to show. */
export class WorkspaceError extends Error {}

/** Another program has changed the file since it was read. */
export class ConflictError extends WorkspaceError {}

export const isTccKind = (kind: string): boolean => kind.endsWith('-tcc')

export const fullName = ({ theory, formula }: Omit<FormulaRef, 'file'>): string => `${theory}.${formula}`
