/** The console, in which a specification is run as a program. Only here does an expression have effects. */
import type { TheoryRef } from './context'

export interface RunResult {
  /** Absent for a statement. */
  text?: string
  /** Whether a statement came out as `fail`. */
  failed?: boolean
}

/** What a running program waits for: a line of input, or consent to reach beyond its context. */
export type ConsoleQuestion = { kind: 'input' } | { kind: 'consent'; text: string }

export interface ConsoleRequests {
  /** Global variables keep their values from one expression to the next, until the theory changes. */
  'console/run': { params: TheoryRef & { expression: string }; result: RunResult }
  /** A line of input, `yes` for consent, or `null` for the end of the input and for a refusal. */
  'console/answer': { params: { answer: string | null }; result: null }
  /** Forgets the global variables and the consents. */
  'console/reset': { params: Record<string, never>; result: null }
}

export interface ConsoleNotifications {
  'console/output': { text: string; isError: boolean }
  'console/question': ConsoleQuestion
}
