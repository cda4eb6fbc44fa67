/** What is to be renamed, and the files in which that can matter. */
import { dirname } from 'node:path'
import type { Decl, Theory } from '../../../engine/logic/declarations'
import { tokenize } from '../../../engine/syntax/lexer'
import { isError } from '../../../workspace/checker'
import type { Workspace } from '../../../workspace/workspace'
import { fail } from '../../errors'
import { declaresField } from '../language/fields'
import { isIdentifier } from '../language/identifiers'
import { useAt, type Place, type Site, type Use } from '../language/navigation'
import { contains, isTheory, offsetOf, rangeOf } from '../places'
import { meaningOf } from './meaning'
import type { Files } from './pairing'

export interface Target {
  readonly name: string
  /** Its name in its declaration, and where the user has pointed at it. */
  readonly home: Site
  readonly use: Site
  /** Absent for a bound variable or a field. */
  readonly declared?: Decl | Theory
  /** A `variable` is a VAR or a bound one. A `unit` is a theory, or a datatype that stands for itself in its file. */
  readonly kind: 'unit' | 'declaration' | 'variable' | 'field'
}

export const textAt = ({ source, span }: Site): string => source.text.slice(span.start, span.end)

/** The typechecker records nothing for the name after END, which stands for the one at the start of its theory. */
function useAtEnd(workspace: Workspace, { path, position }: Place): Use | undefined {
  const source = workspace.source(path)
  const offset = offsetOf(source, position)
  const token = tokenize(source.text).find((token) => token.kind === '<name>' && contains(token, offset))
  const unit = token && source.unit(token.text)
  if (!unit || !contains(unit.span, offset)) return undefined
  const use = useAt(workspace, { path, position: rangeOf(source, unit.name.span).start })
  return use && { ...use, span: token }
}

export function targetAt(workspace: Workspace, place: Place): Target {
  const use =
    useAt(workspace, place) ?? useAtEnd(workspace, place) ?? fail('There is no name here that can be renamed.')
  const { target, site: home } = meaningOf(workspace, workspace.check(place.path), use)
  const name = textAt(use)
  if (dirname(home.source.path) !== workspace.folder) fail(`${name} is declared outside this context.`)
  if (!isIdentifier(name)) fail(`${name} is an operator, and cannot be renamed.`)
  if (textAt(home) !== name) fail(`${name} is a generated name. It follows when you rename what it is made from.`)
  const declared = isTheory(target) || 'theory' in target ? target : undefined
  const isUnit = home.source.parsed.units.some((unit) => unit.name.span.start === home.span.start)
  const isVariable = !declared || (!isTheory(declared) && declared.kind === 'var')
  const kind = isUnit
    ? 'unit'
    : !isVariable
      ? 'declaration'
      : declaresField(home.source, home.span)
        ? 'field'
        : 'variable'
  return { name, home, use, declared, kind }
}

/**
 * The file of the declaration and those that import it, each after its imports. The import of a theory with an error
 * leads nowhere, so a file with errors counts as importing every theory that it names.
 */
export function filesSeeing(workspace: Workspace, { home }: Target): Files {
  const chains = new Map(workspace.files().map((path) => [path, workspace.importChain(path)]))
  const found = new Set([home.source.path])
  for (const path of found) {
    const units = new Set(workspace.source(path).parsed.units.map(({ name }) => name.id))
    for (const [other, chain] of chains) {
      if (found.has(other)) continue
      const { source, diagnostics } = workspace.check(other)
      const mayImport = diagnostics.some(isError) && tokenize(source.text).some(({ text }) => units.has(text))
      if (chain.includes(path) || mayImport) found.add(other)
    }
  }
  const depth = (path: string): number => (path === home.source.path ? 0 : chains.get(path)!.length)
  return new Map([...found].sort((a, b) => depth(a) - depth(b)).map((path) => [path, workspace.check(path)]))
}
