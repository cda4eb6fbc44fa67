import type { ViewUpdate } from '@codemirror/view'
import type { FormulaRef, SearchMatch } from '../../shared/protocol'
import { onNotification, request } from '../connection/client'
import { Task } from '../connection/task.svelte'
import { positionOf, spanOf } from '../editor/positions'
import { count } from '../widgets/text'
import { context } from './context.svelte'

const PAUSE_MS = 300
/** Less than this is in nearly every proof. */
const SHORTEST_IN_PROOFS = 3

/** The search across the context. References to a name are listed in the same place. */
class Search {
  query = $state('')
  caseSensitive = $state(false)
  wholeWord = $state(false)
  found = $state.raw<{ summary: (found: number) => string; matches: SearchMatch[]; proofs?: FormulaRef[] }>()
  readonly #task = new Task()
  #pause?: number

  constructor() {
    onNotification('context/changed', () => this.#runSoon())
  }

  /** Keeps the matches in a file at their text. Those that the edit touched are gone. */
  edited(uri: string, { changes, startState, state }: ViewUpdate): void {
    if (!this.found) return
    const matches = this.found.matches.flatMap((match) => {
      if (match.uri !== uri) return [match]
      const { from, to } = spanOf(startState.doc, match.range)
      const [start, end] = [changes.mapPos(from, 1), changes.mapPos(to, -1)]
      if (state.sliceDoc(start, end) !== startState.sliceDoc(from, to)) return []
      const range = { start: positionOf(state.doc, start), end: positionOf(state.doc, end) }
      return [{ uri, range, line: state.doc.lineAt(start).text }]
    })
    this.found = { ...this.found, matches }
    this.#runSoon()
  }

  #runSoon(): void {
    clearTimeout(this.#pause)
    this.#pause = window.setTimeout(() => this.query && this.run(), PAUSE_MS)
  }

  async run(): Promise<void> {
    if (!this.query) return this.clear()
    const { query, caseSensitive, wholeWord } = this
    const params = {
      context: context.uri,
      query,
      caseSensitive,
      wholeWord,
      inProofs: query.length >= SHORTEST_IN_PROOFS,
    }
    const result = await this.#task.run('Searching', (signal) => request('context/search', params, signal))
    if (!result) return
    const { matches, proofs, truncated } = result
    this.found = {
      matches,
      proofs,
      summary: (found) => `${truncated ? 'The first ' : ''}${count(found, 'match', 'matches')}`,
    }
  }

  showReferences(name: string, matches: SearchMatch[]): void {
    this.clear()
    this.found = { matches, summary: (found) => `${count(found, 'reference')} to ${name}` }
    if (name) void this.#addProofsWith(name)
  }

  async #addProofsWith(query: string): Promise<void> {
    const params = { context: context.uri, query, caseSensitive: true, wholeWord: true, inProofs: true }
    const result = await this.#task.run('Searching', (signal) => request('context/search', params, signal))
    if (result && this.found) this.found = { ...this.found, proofs: result.proofs }
  }

  clear(): void {
    this.#task.cancel()
    this.query = ''
    this.found = undefined
  }
}

export const search = new Search()
