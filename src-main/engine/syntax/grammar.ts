/** Runs one rule of the generated grammar at some token. */
import { LIMITS } from './limits'
import { syntaxError } from './messages'
import { parse } from './pvs.generated.js'
import type { Tokens } from './tokens'
import { SourceError, type DatatypeNode, type Declaration, type Expr, type Name } from './tree'
import type { TheoryNode, TypeExpr } from './tree'
import { kindsBetween } from './vocabulary'

export interface Rules {
  Expression: Expr
  Type: TypeExpr
  Name: Name
  Declaration: Declaration[]
  Unit: DatatypeNode | Omit<TheoryNode, 'assuming' | 'body'>
}

/** `at` is the token after the value, or the one that could not be read. */
export type Outcome<T> = { at: number } & ({ value: T; error?: undefined } | { error: SourceError })

/** What peggy gives for a partial parse. */
interface PartialParse {
  peg$result: unknown
  peg$FAILED: unknown
  peg$currPos: number
  peg$maxFailPos: number
  peg$maxFailExpected: Expectation[]
}

/** One code, or a class of codes and ranges of them. */
type Expectation = { text: string } | { parts: (string | [string, string])[] }

function kindsIn(expectation: Expectation): string[] {
  const parts = 'text' in expectation ? [expectation.text] : expectation.parts
  return parts.flatMap(([first, last = first]) => kindsBetween(first, last))
}

/** Bounds the depth of recursion, and how often faulty text makes the grammar try one place again. */
class Guard {
  private depth = 0
  private steps = 0
  furthest: number

  constructor(
    private readonly tokens: Tokens,
    private readonly start: number,
  ) {
    this.furthest = start
  }

  enter(index: number): boolean {
    this.furthest = Math.max(this.furthest, index)
    if (++this.steps > 100 + 10 * (this.furthest - this.start)) return false
    if (++this.depth > LIMITS.nesting) {
      throw this.tokens.errorAt(index, `This is nested more than ${LIMITS.nesting} levels deep.`)
    }
    return true
  }

  leave(): boolean {
    this.depth--
    return true
  }
}

/** Reads from the token `start`, as if the text ended before `end`. With `whole`, nothing may be left over. */
export function runRule<R extends keyof Rules>(
  rule: R,
  tokens: Tokens,
  { start = 0, end = tokens.list.length, whole = false }: { start?: number; end?: number; whole?: boolean },
): Outcome<Rules[R]> {
  const guard = new Guard(tokens, start)
  const options = { startRule: `Start${rule}`, peg$library: true, peg$currPos: start, tokens, guard }
  try {
    const run = parse(tokens.codes.slice(0, end), options) as PartialParse
    const matched = run.peg$result !== run.peg$FAILED
    if (matched && (!whole || run.peg$currPos === end))
      return { value: run.peg$result as Rules[R], at: run.peg$currPos }
    const at = Math.max(run.peg$maxFailPos, run.peg$currPos)
    const expected = at > run.peg$maxFailPos ? [] : run.peg$maxFailExpected.flatMap(kindsIn)
    return { error: syntaxError(tokens, at, new Set(expected), at >= end), at }
  } catch (error) {
    if (error instanceof SourceError) return { error, at: guard.furthest }
    throw error
  }
}

/** Reads declarations from `start` until one is faulty or none follows, and gives the token that it stopped at. */
export function readSoundDeclarations(tokens: Tokens, start: number, into: Declaration[]): number {
  let at = start
  const collect = (declarations: readonly Declaration[], end: number): void => {
    for (const declaration of declarations) into.push(declaration)
    at = end
  }
  try {
    const quiet = { peg$library: true, peg$currPos: start, peg$silentFails: 1 }
    parse(tokens.codes, { ...quiet, startRule: 'StartDeclarations', tokens, guard: new Guard(tokens, start), collect })
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
  }
  return at
}
