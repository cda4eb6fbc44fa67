/** A MACRO is replaced by its definition where it is used. As in PVS, only what comes of that has to be well typed. */
import { argumentListsOf, headOf } from '../../logic/build'
import { applyReduced, definitionOf } from '../../logic/substitution'
import type { Term } from '../../logic/terms'
import { withHint } from '../../logic/traverse'
import type { Reader } from './reader'

export function expandMacro(reader: Reader, term: Term): Term {
  const head = headOf(term)
  if (head.kind !== 'constant' || head.decl.role !== 'macro' || !head.decl.isDefined) return term
  const lists = argumentListsOf(term)
  reader.place.rely([head.decl])
  const result = lists.reduce(applyReduced, definitionOf(head)!)
  if (result.kind === 'variable') return term
  const [expansion, span] = [withHint(result, result.hint), reader.notes.spans.get(term)]
  return span ? reader.notes.locate(expansion, span) : expansion
}
