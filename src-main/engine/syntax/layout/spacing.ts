/** Whether a blank stands between two tokens of one line. */
import { tokenize, type Token } from '../lexer'
import { words } from '../vocabulary'

const TIGHT_BEFORE = new Set(words(', ; ) ] } : . @ `'))
const TIGHT_AFTER = new Set(words('( [ { . @ `'))
/** What these mean depends on where they stand, so the author's choice holds. */
const AS_WRITTEN = new Set(words('! :: <open> <close> || |[ <invalid>'))
const OPERATORS = new Set(words('<infix> <prefix> <sign> = + < →'))
const OPERAND_ENDS = new Set(
  words('<name> <number> <string> <char> <constant> <close> ) ] } #) :) :] :} #] ENDIF ENDCASES ENDCOND ENDTABLE'),
)

export const endsOperand = (token: Token | undefined): boolean => OPERAND_ENDS.has(token?.kind ?? '')

/** `before` is the token before `left` in the same declaration. */
function wantsBlank(before: Token | undefined, left: Token, right: Token): boolean {
  const isWritten = left.end < right.start
  if (left.kind === ',') return true
  if (AS_WRITTEN.has(left.kind) || AS_WRITTEN.has(right.kind)) return isWritten
  if (TIGHT_AFTER.has(left.kind)) return false
  if (right.kind === '`' && !endsOperand(left)) return true
  if (TIGHT_BEFORE.has(right.kind)) return false
  // An operator without a left operand is a prefix or a name, and one before a bracket may have actuals.
  if (OPERATORS.has(left.kind) && (!endsOperand(before) || right.kind === '['))
    return isWritten || (/^[A-Z]{2}/.test(left.text) && right.kind !== '[')
  if (left.kind === 'IF' && right.kind === '(') return isWritten
  return !(endsOperand(left) && (right.kind === '(' || right.kind === '['))
}

export function blankBetween(source: string, before: Token | undefined, left: Token, right: Token): string {
  if (wantsBlank(before, left, right)) return ' '
  if (left.end === right.start) return ''
  const [first] = tokenize(source.slice(left.start, left.end) + source.slice(right.start, right.end))
  return first.end === left.end - left.start ? '' : ' '
}
