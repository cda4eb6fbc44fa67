/** Theories as text, with what the typechecker has added to them. */
import { statusText } from '../../shared/status'
import type { Theory } from '../engine/logic/declarations'
import { printTcc, printTheory } from '../engine/logic/printer'
import { Statuses } from './status/statuses'
import type { Workspace } from './workspace'

const WIDTH = 80

function printOptions(workspace: Workspace, theory: Theory, statuses: Statuses): Parameters<typeof printTheory>[1] {
  const source = workspace.source(workspace.pathOf(theory))
  const own = statuses.ofFile(source.path).filter((formula) => formula.theory === theory.name)
  const byName = new Map(own.map(({ formula, status }) => [formula, statusText(status)]))
  return {
    width: WIDTH,
    positionAt: (offset) => source.position(offset),
    statusOf: ({ name }) => byName.get(name) ?? 'untried',
  }
}

/** The TCCs of a theory, each under a comment on what raised it. */
export function showTccs(workspace: Workspace, theory: Theory, statuses = new Statuses(workspace)): string {
  const options = printOptions(workspace, theory, statuses)
  const tccs = theory.declarations.flatMap((decl) =>
    decl.kind === 'formula' && decl.tcc ? printTcc(decl, options) : [],
  )
  return tccs.join('\n\n') || `% ${theory.name} has no TCCs.`
}

/** The theory with its TCCs and generated declarations. */
export function showExpanded(workspace: Workspace, theory: Theory, statuses = new Statuses(workspace)): string {
  return printTheory(theory, printOptions(workspace, theory, statuses))
}
