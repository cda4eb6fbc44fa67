import { tokenize, type Token } from '../../../engine/syntax/lexer'

export function isIdentifier(text: string): boolean {
  const [token, ...others] = tokenize(text)
  return token?.kind === '<name>' && token.text === text && !others.length && !text.includes('!')
}

/** The places in some PVS text where a name stands, also as the stem of a Skolem constant such as `n!1`. */
export function occurrences(text: string, name: string): Token[] {
  return text.includes(name)
    ? tokenize(text).filter((token) => token.kind === '<name>' && token.text.split('!')[0] === name)
    : []
}
