/** From PVS text to the surface tree. */
import { runRule, type Rules } from './grammar'
import { LIMITS } from './limits'
import { UnitReader } from './theories'
import { Tokens } from './tokens'
import { SourceError, type Expr, type Name, type ParsedFile, type TypeExpr } from './tree'

const TOO_LONG = {
  message: `A text may have at most ${LIMITS.fileLength} characters.`,
  span: { start: 0, end: 0 },
}

export function parseFile(text: string): ParsedFile {
  if (text.length > LIMITS.fileLength) return { units: [], errors: [TOO_LONG] }
  return new UnitReader(new Tokens(text)).read()
}

/** Throws SourceError. */
export function parseExpression(text: string): Expr {
  return parseWhole('Expression', text)
}

/** Throws SourceError. */
export function parseTypeExpr(text: string): TypeExpr {
  return parseWhole('Type', text)
}

/** Reads a name such as `f!1`, `^` or `lib@sets[nat].member`. Throws SourceError. */
export function parseName(text: string): Name {
  return parseWhole('Name', text)
}

function parseWhole<R extends keyof Rules>(rule: R, text: string): Rules[R] {
  if (text.length > LIMITS.fileLength) throw new SourceError(TOO_LONG.message, TOO_LONG.span)
  const outcome = runRule(rule, new Tokens(text), { whole: true })
  if (outcome.error) throw outcome.error
  return outcome.value
}
