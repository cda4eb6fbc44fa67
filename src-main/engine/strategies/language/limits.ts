/** What one evaluation of Lisp code may use. Past these, it ends with a message. */
export const LISP_LIMITS = {
  /** Calls and turns of loops, plus the items and characters that functions return. */
  steps: 2_000_000,
  /** User-defined strategies that are running inside one another. */
  strategyDepth: 400,
  /** Functions that are running inside one another. */
  depth: 2_000,
  /** Atoms and lists in one step, once its variables are replaced. */
  stepSize: 100_000,
  numberBits: 300_000,
} as const
