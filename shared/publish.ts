/** Exports. Laying out a file is LSP's `textDocument/formatting`. */
import type { TheoryRef } from './context'

export interface PublishRequests {
  /** Replays the context's proofs and writes a site to `folder`, a URI or a path. `index` is the path of its first page. */
  'export/html': { params: { context: string; folder: string }; result: { index: string } }
  /** A theory, or with `formula` that formula's saved proof. */
  'export/latex': { params: TheoryRef & { formula?: string }; result: { text: string } }
  'export/latexSequent': {
    params: { goal: string; antecedents: string[]; consequents: string[] }
    result: { text: string }
  }
}
