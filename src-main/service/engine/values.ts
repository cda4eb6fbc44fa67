/** What may be said of an evaluated expression. It has its declared type only if the TCCs of its definitions hold. */
import { dirname } from 'node:path'
import type { Result } from '../../../shared/protocol'
import { isProved } from '../../../shared/status'
import { evaluateFormula } from '../../engine/evaluate'
import type { Decl } from '../../engine/logic/declarations'
import { collectDeclarations } from '../../engine/logic/free'
import { printType } from '../../engine/logic/printer'
import type { Term } from '../../engine/logic/terms'
import type { Type } from '../../engine/logic/types'
import { typeOf } from '../../engine/logic/typing'
import { SourceError } from '../../engine/syntax/tree'
import type { Scope } from '../../engine/typecheck/api'
import type { Engine } from './engine'

const MOST_NAMED = 5

/** The TCCs of the context's own definitions that a term may call. */
function unprovedTccs({ workspace, statuses }: Engine, term: Term): string[] {
  const isOwn = ({ theory }: Decl): boolean =>
    !theory.isPrelude && dirname(workspace.pathOf(theory)) === workspace.folder
  const used = collectDeclarations(term, new Set())
  for (const decl of used)
    if (decl.kind === 'const' && isOwn(decl) && decl.definition) collectDeclarations(decl.definition, used)
  return [...new Set([...used].filter(isOwn).map(({ theory }) => theory))].flatMap((theory) => {
    const raised = theory.declarations.filter((decl) => decl.kind === 'formula' && used.has(decl.raisedBy!))
    return statuses
      .ofFile(workspace.pathOf(theory))
      .filter((one) => one.theory === theory.name && !isProved(one.status))
      .map(({ formula }) => formula)
      .filter((formula) => raised.some(({ name }) => name === formula))
  })
}

/** Whether the printed value is surely no element of the type. Not every value can be read back. */
function isOutside(value: string, type: Type, scope: Scope, poll: () => void): boolean {
  try {
    return scope.checkTerm(value, type).obligations.some(({ formula }) => {
      const check = evaluateFormula(formula, poll)
      return 'value' in check && !check.value
    })
  } catch (error) {
    if (error instanceof SourceError) return false
    throw error
  }
}

export function describeValue(
  engine: Engine,
  scope: Scope,
  term: Term,
  value: string,
  poll: () => void,
): Result<'tool/evaluate'> {
  const [type, open] = [typeOf(term), unprovedTccs(engine, term)]
  if (!open.length) return { value, type: printType(type) }
  const names = open.slice(0, MOST_NAMED).join(', ') + (open.length > MOST_NAMED ? ', …' : '')
  if (!isOutside(value, type, scope, poll))
    return { value, type: printType(type), warning: `It rests on TCCs that are not proved yet: ${names}.` }
  const warning = `The value is not of the type ${printType(type)}, so a TCC is false. Not proved: ${names}.`
  return { value, type: '', warning }
}
