import { HighlightStyle, type Language, StreamLanguage, type StringStream } from '@codemirror/language'
import { highlightTree, tags } from '@lezer/highlight'

const words = (text: string) => new Set(text.split(/\s+/))

const KEYWORDS = words(`and andthen array as assuming assumption auto_rewrite axiom begin but by cases challenge claim
  closure codatatype coinductive cond conjecture containing conversion corecursive corollary datatype else elsif end
  endassuming endcases endcond endif endtable exists exporting fact forall formula from function has_type if iff
  implies importing in inductive judgement lambda law lemma let library macro measure nonempty_type not obligation of or
  orelse postulate proposition recursive sublemma subtype_of subtypes table then theorem theory type var when where with xor`)

const BASIC_TYPES = words(`bool boolean nat int integer real rat rational number posnat posint negint posreal negreal
  nnreal nzreal nzint posrat nzrat upto below upfrom above subrange list set setof pred sequence finseq finite_set string`)

const NAME = /^\p{L}[\p{L}\p{N}_?]*(![0-9]+)?/u

/** Consumes a string up to its closing quote or the end of the line; true if it goes on. */
function continuesString(stream: StringStream): boolean {
  stream.match(/^(\\.?|[^"\\])*/)
  return !stream.eat('"')
}

function nameToken(name: string, stream: StringStream): string {
  const lower = name.toLowerCase()
  if (KEYWORDS.has(lower)) {
    if (/^(type|conversion|auto_rewrite)$/.test(lower)) stream.eat(/[+-]/)
    return 'keyword'
  }
  if (lower === 'true' || lower === 'false') return 'bool'
  const startsLine = stream.start === stream.string.search(/\S/)
  if (startsLine && stream.match(/^(\s*,\s*[\w?]+)*(\[.*\])?(\(.*\))?\s*:(?![=:)])/, false))
    return 'variableName.definition'
  return BASIC_TYPES.has(name) ? 'typeName' : 'variableName'
}

interface ScriptState {
  inString: boolean
  atHead: boolean
}

function scriptToken(stream: StringStream, state: ScriptState): string | null {
  if (!state.inString && stream.eatSpace()) return null
  const { atHead } = state
  state.atHead = false
  if (state.inString || stream.eat('"')) {
    state.inString = continuesString(stream)
    return 'string'
  }
  if (stream.match(/^;.*/)) return 'comment'
  if (stream.eat(/[()]/)) {
    state.atHead = stream.current() === '('
    return 'bracket'
  }
  stream.match(/^[^\s()";]+/)
  if (/^[-+]?\d+$/.test(stream.current())) return 'number'
  if (stream.current().startsWith(':')) return 'keyword'
  return atHead ? 'variableName.definition' : 'variableName'
}

/** A token of a ProofLite script, which is a prover command between `name : PROOF` and `QED`. */
function proofLiteToken(stream: StringStream, state: ScriptState): string | null {
  if (stream.match(/^\s*[^\s:[\]()"]+(?=\s*(\[.*\])?\s*:\s*PROOF\b)/i)) {
    state.inString = false
    return 'variableName.definition'
  }
  if (state.inString) return scriptToken(stream, state)
  if (stream.match(/^\[.*?\](?=\s*:\s*PROOF\b)/i)) return 'string'
  return stream.match(/^(:\s*PROOF|QED)\b/i) ? 'keyword' : scriptToken(stream, state)
}

/** The specification language. `script` is the state of the ProofLite script, which `inScript` says the line is part of. */
export const pvsLanguage = StreamLanguage.define<{ inString: boolean; inScript: boolean; script: ScriptState }>({
  name: 'pvs',
  startState: () => ({ inString: false, inScript: false, script: { inString: false, atHead: false } }),
  copyState: (state) => ({ ...state, script: { ...state.script } }),
  token(stream, state) {
    if (stream.sol()) state.inScript = false
    if (state.inScript) return proofLiteToken(stream, state.script)
    if (state.inString || stream.eat('"')) {
      state.inString = continuesString(stream)
      return 'string'
    }
    if (stream.eatSpace()) return null
    state.inScript = !!stream.match(/^%\|-(?!-)/)
    if (state.inScript || stream.match(/^%.*/)) return 'comment'
    if (stream.match(/^[∀∃λ¬∧∨⇒⇔]/)) return 'keyword'
    if (stream.match(/^\d+(\.\d+)?/)) return 'number'
    if (stream.match(NAME)) return nameToken(stream.current(), stream)
    return /[()[\]{}]/.test(stream.next() ?? '') ? 'bracket' : 'operator'
  },
  languageData: {
    commentTokens: { line: '%' },
    wordChars: '_?',
    closeBrackets: { brackets: ['(', '[', '{', '"'] },
  },
})

/** Prover commands and proof scripts. */
export const scriptLanguage = StreamLanguage.define<ScriptState>({
  name: 'pvs-proof',
  startState: () => ({ inString: false, atHead: false }),
  token: scriptToken,
  languageData: { commentTokens: { line: ';' }, wordChars: '_?!*-', closeBrackets: { brackets: ['(', '"'] } },
})

/** Gives tokens the classes that `styles/code.css` colours. */
export const highlightStyle = HighlightStyle.define([
  { tag: tags.keyword, class: 'tok-keyword' },
  { tag: tags.typeName, class: 'tok-type' },
  { tag: tags.definition(tags.variableName), class: 'tok-definition' },
  { tag: [tags.number, tags.bool], class: 'tok-number' },
  { tag: tags.string, class: 'tok-string' },
  { tag: tags.comment, class: 'tok-comment' },
  { tag: [tags.operator, tags.bracket], class: 'tok-operator' },
])

/** A stretch of text with the class that colours it. */
export interface Token {
  from: number
  to: number
  style: string
}

/** Splits all of `text` into tokens, for showing code outside an editor. */
export function tokenize(text: string, language: Language = pvsLanguage): Token[] {
  const tokens: Token[] = []
  const extendTo = (to: number, style: string) => {
    const from = tokens.at(-1)?.to ?? 0
    if (to > from) tokens.push({ from, to, style })
  }
  highlightTree(language.parser.parse(text), highlightStyle, (from, to, style) => {
    extendTo(from, '')
    extendTo(to, style)
  })
  extendTo(text.length, '')
  return tokens
}
