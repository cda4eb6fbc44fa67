/** Running specifications, as the rest of Entail sees it. */
import { evaluateText, type Evaluation } from '../evaluate'
import { showValue } from '../evaluate/show'
import type { Scope } from '../typecheck/api'
import { Program } from './program'

export { Program, type Result } from './program'
export { ProgramError, type World } from './world'

/**
 * The value of an expression, as text. Where the definitions do not give one, PVSio's functions on strings and numbers
 * may, but nothing is read or written. It throws a `SourceError` where the expression does not typecheck.
 */
export function evaluateQuietly(expression: string, scope: Scope, poll: () => void): Evaluation<string> {
  const plain = evaluateText(expression, scope, poll)
  if ('value' in plain || !plain.reason.endsWith('has no definition.')) return plain
  const outcome = new Program(scope, poll).run(expression, showValue)
  return 'reason' in outcome ? outcome : { value: outcome.value.text ?? '' }
}
