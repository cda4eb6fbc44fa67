/** Contexts (folders of `.pvs` files), their theories and the statuses of their formulas. */
import type { Location, Range } from 'vscode-languageserver-protocol'

export type Status = 'proved-complete' | 'proved-incomplete' | 'unchecked' | 'unfinished' | 'untried'
export type StatusCounts = Record<Status, number>
export type NoParams = Record<string, never>

export interface TheoryRef {
  /** The `.pvs` file. */
  uri: string
  theory: string
}

export interface FormulaRef extends TheoryRef {
  formula: string
}

export interface FormulaInfo extends FormulaRef {
  /** `lemma`, `theorem`, ..., or `subtype-tcc`, `termination-tcc`, ... */
  kind: string
  isTcc: boolean
  status: Status
  /** The formula's name; for a TCC, the expression that raised it. */
  range: Range
  hasScript: boolean
  /** Set where its proof replayed only with other steps than the script's. */
  adapted?: true
}

export interface TheoryInfo extends TheoryRef {
  /** Absent in the context itself. */
  library?: string
  range: Range
  /** The provable formulas, TCCs included, in order. */
  formulas: FormulaInfo[]
  counts: StatusCounts
  /** With the theories of the context that it imports, directly or not. */
  chainCounts: StatusCounts
}

export interface FileInfo {
  uri: string
  name: string
  /** A `pending` file has yet to be typechecked, and a `context/changed` will follow. */
  state: 'pending' | 'checked' | 'errors'
  errors: number
  theories: TheoryInfo[]
}

export interface ContextInfo {
  /** The folder. Requests name a context by this URI. */
  uri: string
  name: string
  /** The folder as the user would type it. */
  path: string
  files: FileInfo[]
  /** `pvs-strategies` and the like: files that can be edited and hold no theories. */
  otherFiles: { uri: string; name: string }[]
  preludeLibraries: string[]
}

export interface Folder {
  uri: string
  name: string
  path: string
}

export interface Example {
  id: string
  title: string
  description: string
}

export interface FolderListing extends Folder {
  parent?: string
  /** The subfolders, each with its number of `.pvs` files. */
  folders: (Folder & { pvsFiles: number })[]
  pvsFiles: number
}

/** One declaration that a proof rests on. */
export interface ChainEntry {
  theory: string
  name: string
  role: 'lemma' | 'tcc' | 'axiom' | 'assumption'
  /** Absent for what needs no proof. */
  status?: Status
  location?: Location
  /** Present where it can be proved. */
  ref?: FormulaRef
  /** Indices into `ProofChain.entries` of what it rests on directly. */
  restsOn: number[]
}

export interface ProofChain {
  status: Status
  /** The formula itself is the first. */
  entries: ChainEntry[]
}

export interface ImportGraph {
  theories: { id: string; theory: string; library?: string; location?: Location; counts?: StatusCounts }[]
  /** `from` imports `to`. */
  imports: { from: string; to: string }[]
}

export interface TccInfo extends FormulaInfo {
  /** The comment that PVS prints above it: what raised it, and where. */
  origin: string
  statement: string
}

export interface SearchMatch extends Location {
  /** The text of the line. */
  line: string
}

export interface ContextRequests {
  /** What the first screen needs. `context` and `file` are what the program was started on, or else the last context. */
  'app/welcome': {
    params: NoParams
    result: { version: string; context?: string; file?: string; recent: Folder[]; examples: Example[] }
  }
  /** Ends the program, as `exit-pvs` does. Unsaved work is offered at the next start. */
  'app/exit': { params: NoParams; result: null }
  /** For choosing a folder without a native dialog. `location` is a URI or a path; the default is the home folder. */
  'folder/list': { params: { location?: string }; result: FolderListing }
  'folder/create': { params: { parent: string; name: string }; result: Folder }
  /** Copies an example to the user's own folder, unless it is there already. Open the result as a context. */
  'example/install': { params: { id: string }; result: Folder }

  /** `location` is a URI or a path. It answers at once; files are typechecked in the background. */
  'context/open': { params: { location: string }; result: ContextInfo }
  /** Unsaved text and open proofs of the context are kept for `recovery/list`. */
  'context/close': { params: { context: string }; result: null }
  /** Typechecks whatever is pending, then answers. */
  'context/status': { params: { context: string }; result: ContextInfo }
  /** Restarts the engine and reads everything again, as `reset-pvs` does. Open proofs are replayed. */
  'context/reset': { params: { context: string }; result: ContextInfo }
  /** Replaces the list of prelude libraries (URIs, paths or library names), which the context remembers. */
  'context/setPreludeLibraries': { params: { context: string; libraries: string[] }; result: ContextInfo }
  /** The whole context, or what one theory imports. */
  'context/importGraph': { params: { context: string; theory?: string }; result: ImportGraph }
  'context/search': {
    params: { context: string; query: string; caseSensitive?: boolean; wholeWord?: boolean; inProofs?: boolean }
    /** `proofs` are the formulas whose saved scripts hold the text, if `inProofs` asked for them. */
    result: { matches: SearchMatch[]; proofs?: FormulaRef[]; truncated: boolean }
  }

  /** Typechecks the editor's text now. Its diagnostics are published before the answer. */
  'file/typecheck': { params: { uri: string }; result: FileInfo }
  /** The TCCs of a theory or of all the theories of a file; `text` shows them as PVS does. */
  'theory/tccs': { params: { uri: string; theory?: string }; result: { tccs: TccInfo[]; text: string } }
  /**
   * The statuses in a file of the context or of a library: of one theory or all, and with `imports` of all that they
   * import. Here `chainCounts` takes in the libraries.
   */
  'theory/statuses': { params: { uri: string; theory?: string; imports?: boolean }; result: TheoryInfo[] }
  /** The theory with its TCCs and generated declarations. */
  'theory/expanded': { params: { uri: string; theory?: string }; result: { text: string } }
  'formula/chain': { params: FormulaRef; result: ProofChain }
}

export interface ContextNotifications {
  /** Files whose theories, positions or statuses changed, new files, and the URIs of files that are gone. */
  'context/changed': { context: string; files: FileInfo[]; removed: string[]; otherFiles: ContextInfo['otherFiles'] }
  /** The system asks the running program to open something, as after a double click on a `.pvs` file. */
  'app/open': { context: string; file?: string }
}
