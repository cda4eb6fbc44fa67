/** A batch worker's tasks that answer one question about a context. */
import { messageOf } from '../../../shared/text'
import { Interrupted } from '../../engine/kernel/monitor'
import { evaluateQuietly } from '../../engine/pvsio'
import { describeCounterexample, refuteFormula } from '../../engine/search/refute'
import { SourceError } from '../../engine/syntax/tree'
import { scopeAtEnd, scopeOf } from '../../engine/typecheck'
import { dump } from '../../workspace/dump'
import { WorkspaceError, type FormulaRef, type ProofChain } from '../../workspace/model'
import { Statuses } from '../../workspace/status/statuses'
import { showExpanded, showTccs } from '../../workspace/views'
import { formulaAt, theoriesAt, type Place } from './lookup'
import type { Session } from './session'

export interface Refutation extends FormulaRef {
  readonly found?: {
    counterexample: Record<string, string>
    tentative: boolean
    unchecked: readonly string[]
    lines: string[]
  }
  /** A defect of ours that ended the search. */
  readonly error?: string
}

function pollFor({ interrupted }: Session, seconds: number): () => void {
  const deadline = Date.now() + seconds * 1000
  return () => {
    if (interrupted()) throw new Interrupted('Interrupted.')
    if (Date.now() > deadline) throw new Interrupted(`Out of time after ${seconds} s.`)
  }
}

export function show({ workspace }: Session, input: Place & { view: 'tccs' | 'expanded' }): string {
  const statuses = new Statuses(workspace)
  const view = input.view === 'tccs' ? showTccs : showExpanded
  const texts = theoriesAt(workspace, input).map((theory) => view(workspace, theory, statuses))
  return texts.join('\n\n')
}

export function chain({ workspace }: Session, place: Place): ProofChain {
  return new Statuses(workspace).chain(workspace.refOf(formulaAt(workspace, place)))
}

export function dumpText({ workspace }: Session, files: readonly string[] | undefined): string {
  return dump(workspace, files)
}

export function orphans({ store }: Session): { id: string; file: string; theory: string; formula: string }[] {
  return store.orphans().map(({ id, file, theory, formula }) => ({ id, file, theory, formula }))
}

export function attach({ store, workspace }: Session, input: Place & { orphan: string }): string {
  const named = store
    .orphans()
    .filter(({ id, theory, formula }) => [id, formula, `${theory}.${formula}`].includes(input.orphan))
  if (!named.length) throw new WorkspaceError(`There is no orphaned proof ${input.orphan}.`)
  if (named.length > 1) throw new WorkspaceError(`Give the id of one of them: ${named.map(({ id }) => id).join(', ')}.`)
  const { id, message } = store.attach(named[0], workspace.refOf(formulaAt(workspace, input)))
  return message ?? `Attached as ${id}.`
}

/** The expression is read at the end of the last theory. */
export function evaluate(session: Session, input: Place & { expression: string; timeout: number }): string {
  const scope = scopeAtEnd(theoriesAt(session.workspace, input).at(-1)!)
  try {
    const result = evaluateQuietly(input.expression, scope, pollFor(session, input.timeout))
    if ('reason' in result) throw new WorkspaceError(result.reason)
    return result.value
  } catch (error) {
    if (error instanceof SourceError) throw new WorkspaceError(`At column ${error.span.start + 1}: ${error.message}`)
    throw error instanceof Interrupted ? new WorkspaceError(error.message) : error
  }
}

export function* refute(session: Session, input: { formulas: FormulaRef[]; timeout: number }): Generator<Refutation> {
  for (const ref of input.formulas) {
    try {
      const formula = session.workspace.formula(ref)!
      const found = refuteFormula(formula, scopeOf(formula), { poll: pollFor(session, input.timeout) })
      const lines = found ? describeCounterexample(found) : []
      yield {
        ...ref,
        found: found && { counterexample: found.values, tentative: found.tentative, unchecked: found.unchecked, lines },
      }
    } catch (error) {
      yield error instanceof Interrupted ? ref : { ...ref, error: messageOf(error) }
    }
  }
}
