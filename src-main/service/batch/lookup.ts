/** Finding what a command line names. */
import { closest } from 'fastest-levenshtein'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import { isError } from '../../workspace/checker'
import { WorkspaceError } from '../../workspace/model'
import { mayHaveProof, type Workspace } from '../../workspace/workspace'

export interface Place {
  /** By default, all files of the context. */
  readonly files?: readonly string[]
  readonly theory?: string
  readonly formula?: string
}

/** Refuses a file with errors, with all of them. */
export function theoriesAt(workspace: Workspace, { files, theory }: Place): Theory[] {
  const holder = theory && workspace.layout.root.locate(theory)?.file
  const theories = (files ?? (holder ? [holder] : workspace.files())).flatMap((file) => {
    const { source, theories, diagnostics } = workspace.check(file)
    const errors = diagnostics.filter(isError).map(({ span, message }) => {
      const { line, column } = source.position(span.start)
      return `${file}:${line}:${column}: ${message}`
    })
    if (errors.length) throw new WorkspaceError(errors.join('\n'))
    return theories.filter(({ name }) => name === (theory ?? name))
  })
  if (!theories.length) throw new WorkspaceError(`There is no theory${theory ? ` ${theory}` : ''} here.`)
  return theories
}

export function formulaAt(workspace: Workspace, place: Place): FormulaDecl {
  const all = theoriesAt(workspace, place).flatMap(({ declarations }) => declarations.filter(mayHaveProof))
  const found = all.filter(({ name }) => name === place.formula)
  if (found.length === 1) return found[0]
  const choices = found.map(({ theory, name }) => `${theory.name}.${name}`)
  if (found.length) throw new WorkspaceError(`Say which formula you mean: ${choices.join(', ')}.`)
  const names = all.map(({ name }) => name)
  const hint = names.length ? ` The nearest name is ${closest(place.formula!, names)}.` : ''
  throw new WorkspaceError(`There is no formula ${place.formula} here.${hint}`)
}
