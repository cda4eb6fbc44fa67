import type { SearchMatch } from '../../shared/protocol'
import { request } from '../connection/client'
import { Task } from '../connection/task.svelte'
import { count } from '../widgets/text'
import { context } from './context.svelte'

/** The search across the context. References to a name are listed in the same place. */
class Search {
  query = $state('')
  caseSensitive = $state(false)
  wholeWord = $state(false)
  found = $state.raw<{ summary: string; matches: SearchMatch[] }>()
  readonly #task = new Task()

  async run(): Promise<void> {
    if (!this.query) return this.clear()
    const { query, caseSensitive, wholeWord } = this
    const params = { context: context.uri, query, caseSensitive, wholeWord }
    const result = await this.#task.run('Searching', (signal) => request('context/search', params, signal))
    if (!result) return
    const { matches, truncated } = result
    this.found = { matches, summary: `${truncated ? 'The first ' : ''}${count(matches.length, 'match', 'matches')}` }
  }

  showReferences(name: string, matches: SearchMatch[]): void {
    this.clear()
    this.found = { matches, summary: `${count(matches.length, 'reference')} to ${name}` }
  }

  clear(): void {
    this.#task.cancel()
    this.query = ''
    this.found = undefined
  }
}

export const search = new Search()
