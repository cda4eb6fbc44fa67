/** Searching the text of a context: its theories, its strategies and its saved proofs. */
import type { FormulaRef, Params, Result, SearchMatch } from '../../../shared/protocol'
import { escapeRegExp } from '../../engine/syntax/lexer'
import { printSexp } from '../../engine/syntax/sexp'
import { isProvable } from '../../workspace/workspace'
import { pathOf, uriOf } from '../uris'
import type { Engine } from './engine'
import { list } from './files'
import { locationOf } from './places'

const MAX_MATCHES = 2000
const MAX_PROOFS = 200
const MAX_LINE_LENGTH = 400

function* inTexts(engine: Engine, pattern: RegExp): Generator<SearchMatch> {
  const { workspace } = engine
  for (const path of [...workspace.files(), ...list(engine).otherFiles.map(({ uri }) => pathOf(uri))]) {
    const source = workspace.source(path)
    for (const { 0: found, index } of source.text.matchAll(pattern)) {
      const location = locationOf(source, { start: index, end: index + found.length })
      const start = index - location.range.start.character
      yield { ...location, line: source.text.slice(start, start + MAX_LINE_LENGTH).split('\n', 1)[0] }
    }
  }
}

/** A proof file is parsed only if its text has a match, which may yet be outside the scripts. */
function* inProofs({ workspace, store }: Engine, pattern: RegExp): Generator<FormulaRef> {
  const holds = (text = ''): boolean => text.search(pattern) >= 0
  for (const path of workspace.files()) {
    for (const theory of workspace.check(path).theories) {
      if (!holds(workspace.layout.disk.read(store.saved.pathOf(theory))?.text)) continue
      for (const decl of theory.declarations.filter(isProvable))
        if (store.list(workspace.refOf(decl)).some(({ script }) => holds(printSexp(script))))
          yield { uri: uriOf(path), theory: theory.name, formula: decl.name }
    }
  }
}

/** One more than `most`, if there are that many. */
function firstOf<T>(items: Iterable<T>, most: number): T[] {
  const found: T[] = []
  for (const item of items) if (found.push(item) > most) break
  return found
}

export function searchText(engine: Engine, params: Params<'context/search'>): Result<'context/search'> {
  const literal = escapeRegExp(params.query)
  const pattern = new RegExp(
    params.wholeWord ? `(?<![\\w?])${literal}(?![\\w?])` : literal,
    params.caseSensitive ? 'g' : 'gi',
  )
  const matches = firstOf(inTexts(engine, pattern), MAX_MATCHES)
  const proofs = params.inProofs ? firstOf(inProofs(engine, pattern), MAX_PROOFS) : []
  return {
    matches: matches.slice(0, MAX_MATCHES),
    proofs: params.inProofs ? proofs.slice(0, MAX_PROOFS) : undefined,
    truncated: matches.length > MAX_MATCHES || proofs.length > MAX_PROOFS,
  }
}
