/** What the user types to find a lemma: words, and patterns such as `abs(_ * _)`, with commas between them. */
import { Refusal } from '../../../engine/kernel/monitor'
import type { Term } from '../../../engine/logic/terms'
import { Selection } from '../../../engine/strategies/manip/expressions/selection'
import { SyntaxPattern } from '../../../engine/strategies/manip/expressions/syntax-patterns'
import { tokenize, type Token } from '../../../engine/syntax/lexer'
import { SourceError } from '../../../engine/syntax/tree'
import type { Scope } from '../../../engine/typecheck/api'

export interface Query {
  /** Each is a part of the lemma's name, or a constant of its statement. */
  readonly words: string[]
  /** The constants that the patterns name. Looking for these first spares most of the matching. */
  readonly constants: string[]
  readonly patterns: ((statement: Term) => boolean)[]
}

/** The statements are compared as they are printed, and these are printed in ASCII. */
const PRINTED: Readonly<Record<string, string>> = { '≤': '<=', '≥': '>=' }

function splitAtCommas(tokens: readonly Token[]): Token[][] {
  const parts: Token[][] = [[]]
  let depth = 0
  for (const token of tokens) {
    depth += Number(/^[([{]/.test(token.text)) - Number(/[)\]}]$/.test(token.text))
    if (token.text === ',' && depth === 0) parts.push([])
    else parts.at(-1)!.push(token)
  }
  return parts
}

/** A single letter is a variable, and so is a name that means nothing here unless it is applied or labels a field. */
function isVariable({ kind, text }: Token, index: number, tokens: readonly Token[], scope: Scope): boolean {
  if (kind !== '<name>' || tokens[index - 1]?.text === '`') return false
  const isApplied = tokens[index + 1]?.text === '('
  if (text.includes('!') || (text.length === 1 && !isApplied && text !== 'o')) return true
  return !scope.isDeclared(text) && (!isApplied || text.length === 1)
}

/** Nothing for words, and for a pattern that is not finished yet. A variable stands for the same term wherever it occurs. */
function patternOf(tokens: readonly Token[], variables: readonly Token[]): SyntaxPattern | undefined {
  if (tokens.length < 2) return undefined
  const hole = ({ text }: Token): string =>
    text === '_' ? '%' : `%V${variables.findIndex((other) => other.text === text)}`
  try {
    return new SyntaxPattern(
      tokens.map((token) => (variables.includes(token) ? hole(token) : (PRINTED[token.text] ?? token.text))).join(' '),
    )
  } catch (error) {
    if (error instanceof Refusal) return undefined
    throw error
  }
}

function occursIn(pattern: SyntaxPattern, statement: Term, scope: Scope): boolean {
  try {
    return pattern.instancesIn(new Selection(statement, scope), new Map()).length > 0
  } catch (error) {
    if (error instanceof SourceError) return false
    throw error
  }
}

export function readQuery(text: string, scope: Scope): Query {
  const query: Query = { words: [], constants: [], patterns: [] }
  for (const tokens of splitAtCommas(tokenize(text))) {
    const variables = tokens.filter((token, index) => isVariable(token, index, tokens, scope))
    const names = tokens.filter((token) => token.kind === '<name>' && !variables.includes(token))
    const pattern = patternOf(tokens, variables)
    if (pattern) query.patterns.push((statement) => occursIn(pattern, statement, scope))
    if (pattern || tokens.some(({ text }) => text === '(' || text === '_'))
      query.constants.push(...names.map(({ text }) => text).filter((name) => scope.isDeclared(name)))
    else if (tokens.length) query.words.push(...text.slice(tokens[0].start, tokens.at(-1)!.end).split(/\s+/))
  }
  return query
}
