/** What an engine thread tells the main thread about a context and its files. */
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-protocol'
import type { ContextInfo, TheoryInfo } from '../../../shared/protocol'

export interface Listing extends Pick<ContextInfo, 'otherFiles' | 'preludeLibraries'> {
  readonly files: readonly string[]
}

export interface TheorySurvey extends Omit<TheoryInfo, 'chainCounts'> {
  /** The theories of the context that it imports directly. */
  readonly imports: readonly string[]
}

export interface FileSurvey {
  readonly diagnostics: readonly Diagnostic[]
  readonly errors: number
  readonly theories: readonly TheorySurvey[]
  /** The file itself, and those that it imports, directly or not. */
  readonly sources: readonly string[]
}

/** A message about a whole file. */
export function atStart(message: string, severity: DiagnosticSeverity): Diagnostic {
  const start = { line: 0, character: 0 }
  return { range: { start, end: start }, message, severity, source: 'entail' }
}

/** For a file that could not be checked at all. */
export function failedSurvey(message: string): FileSurvey {
  return { diagnostics: [atStart(message, DiagnosticSeverity.Error)], errors: 1, theories: [], sources: [] }
}
