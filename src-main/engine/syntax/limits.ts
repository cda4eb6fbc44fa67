/** Input past one of these is refused with a message. */
export const LIMITS = {
  /** Characters in one `.pvs` file. */
  fileLength: 10_000_000,
  /** Brackets, binders and other constructs inside one another in PVS text. */
  nesting: 500,
  /** Operators in one chain such as `a + b + c`. */
  chainLength: 10_000,
  /** Syntax errors reported for one file; reading stops there. */
  syntaxErrors: 200,
  /** Digits in one numeral. */
  numeralLength: 10_000,
  /** Lists inside one another in an s-expression. A saved proof takes two for each step along a branch. */
  sexpNesting: 200_000,
  /** Characters that the references `#1#` of one s-expression stand for. */
  sexpSharing: 10_000_000,
} as const

/** It uses no regular expression: compiling one on a full stack fails too, and with a `SyntaxError`. */
export const isStackOverflow = (error: unknown): boolean =>
  (error instanceof RangeError && error.message.includes('call stack')) ||
  (error instanceof SyntaxError && error.message.includes('Stack overflow'))
