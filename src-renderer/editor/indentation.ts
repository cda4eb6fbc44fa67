/**
 * Indents a line as it is begun. A declaration has no mark at its end, so this goes by the look of the lines, and keeps
 * to the indentation that the theory's body already has.
 */
import { indentOnInput, indentService } from '@codemirror/language'
import { countColumn, EditorState, type Extension } from '@codemirror/state'

const FORMULA =
  'AXIOM|CLAIM|CONJECTURE|COROLLARY|FACT|LAW|LEMMA|OBLIGATION|POSTULATE|PROPOSITION|SUBLEMMA|THEOREM|ASSUMPTION'
const HEAD = String.raw`^\s*[\w?]+(\s*,\s*[\w?]+)*(\(.*\))?\s*:\s*`
const KEYWORD = `(${FORMULA}|VAR|TYPE\\+?|NONEMPTY_TYPE|RECURSIVE|INDUCTIVE|JUDGEMENT|DATATYPE)`
/** The start of a line that surely begins a declaration. */
const DECLARATION = new RegExp(`${HEAD}${KEYWORD}(\\s|$)`, 'i')
/** The first line of a declaration whose body is still to come. */
const OPEN_HEAD = new RegExp(`${HEAD}(${FORMULA}|.*=)$`, 'i')
const OPENS = /\b(BEGIN|ASSUMING)$/i
const CLOSES = /^\s*(END|ENDASSUMING)\b/i
const UNIT = 2

const codeOf = (line: string): string => line.replace(/\s*(%.*)?$/, '')

/** The indentation for `line`, below the lines `above`. */
export function indentationOf(above: readonly string[], line: string, tabSize: number): number {
  const indent = (text: string) => countColumn(/^\s*/.exec(text)![0], tabSize)
  const last = above.at(-1) ?? ''
  if (!CLOSES.test(line)) {
    if (OPENS.test(codeOf(last)) || OPEN_HEAD.test(codeOf(last))) return indent(last) + UNIT
    if (last.trim() && !DECLARATION.test(line)) return indent(last)
  }
  const code = above.map(codeOf).filter(Boolean)
  let depth = 0
  const begin = code.findLastIndex((text) => (depth += Number(CLOSES.test(text)) - Number(OPENS.test(text))) < 0)
  if (begin < 0) return 0
  if (CLOSES.test(line)) return indent(code[begin])
  return begin + 1 < code.length ? indent(code[begin + 1]) : indent(code[begin]) + UNIT
}

export const indentation: Extension = [
  indentService.of((context, position) => {
    const { from, text } = context.lineAt(position, 1)
    const before = context.state.sliceDoc(0, from)
    const above = (context.simulatedBreak === from ? before : before.slice(0, -1)).split('\n')
    // A line break at the start of a line's text only moves that line down.
    if (context.simulatedBreak === from && text.trim() && !above.at(-1)!.trim()) return null
    return indentationOf(above, text, context.state.tabSize)
  }),
  EditorState.languageData.of(() => [{ indentOnInput: new RegExp(`(${HEAD}${KEYWORD}|^\\s*END) $`, 'i') }]),
  indentOnInput(),
]
