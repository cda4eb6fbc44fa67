/** Which declarations a name in a command means. */
import type { Sequent } from '../../kernel/sequent'
import type { Decl } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import type { Actual } from '../../logic/terms'
import { parseName } from '../../syntax/parse'

export type NameTest = (decl: Decl, actuals: readonly Actual[] | undefined) => boolean

/** A name as a pattern: what it leaves out (the theory, the actuals) may be anything. Lisp saves a bare name in capitals. */
export function namePattern(text: string, goal: Sequent): NameTest {
  if (/^[A-Z][A-Z\d_?]*$/.test(text) && !goal.scope.isDeclared(text)) return (decl) => decl.name.toUpperCase() === text
  if (/^[a-z][\w?]+$/i.test(text)) return (decl) => decl.name === text
  const name = parseName(text)
  if (!name.theory && !name.actuals && !name.declActuals) return (decl) => decl.name === name.id
  const meant = goal.scope.resolve(name).value
  const hasActuals = name.actuals ?? name.declActuals
  return (decl, actuals) =>
    meant.some(
      (one) =>
        one.decl === decl &&
        (!hasActuals || !one.actuals || !actuals || actualsEqual(one.actuals, actuals.slice(0, one.actuals.length))),
    )
}
