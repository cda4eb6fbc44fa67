/** What is wrong with ProofLite scripts, as far as can be told without running them. All of it is warnings. */
import { closest } from 'fastest-levenshtein'
import { messageOf } from '../../../shared/text'
import { remember } from '../../engine/logic/tables'
import type { Commands } from '../../engine/strategies/registry'
import { listItems, readSexps } from '../../engine/syntax/sexp'
import { SourceError, type Diagnostic, type Span } from '../../engine/syntax/tree'
import type { Problem } from '../model'
import type { SourceFile } from '../source-file'
import { commandsFor } from '../strategies'
import { mayHaveProof, type Workspace } from '../workspace'
import { GAP, type Block } from './notation'
import { commentScripts, scriptsOf, type Offer, type ScriptFile } from './scripts'
import { treeOf } from './steps'

export interface ScriptFault extends Diagnostic {
  /** The `.pvs` file, or a `.prl` file. */
  readonly source: SourceFile
}

function faultsOfBlock({ headers, body, bodyStart }: Block, commands: Commands): Diagnostic[] {
  const faults: Diagnostic[] = []
  const fault = ({ start, end }: Span, message: string): void =>
    void faults.push({ span: { start: bodyStart + start, end: bodyStart + end }, message })
  const needed = Array.from(body.matchAll(/#(\d+)/g)).reduce((most, [, number]) => Math.max(most, Number(number)), 0)
  for (const { pattern, args, span } of headers) {
    if (args.length && args.length < needed)
      faults.push({ span, message: `The script uses #${needed}, and ${pattern} has no such argument.` })
  }
  try {
    // A step may come from an argument, so `#1` is read as a name of the same length that no command has.
    const pending = [treeOf(readSexps(body.replaceAll(GAP, ' ').replace(/#(?=\d)/g, '$')))]
    for (const { command, branches } of pending) {
      pending.push(...branches)
      const head = listItems(command)?.[0]
      try {
        if (head?.kind === 'symbol' && !/\$\d/.test(head.text)) commands.get(head.text)
      } catch (error) {
        fault(head!.span!, messageOf(error))
      }
    }
  } catch (error) {
    fault(error instanceof SourceError ? error.span : { start: 0, end: 0 }, messageOf(error))
  }
  return faults.map(({ span, message }) => ({ span, message: `In a ProofLite script: ${message}` }))
}

const checked = new WeakMap<ScriptFile, WeakMap<Commands, ScriptFault[]>>()

function faultsOfFile(file: ScriptFile, commands: Commands): ScriptFault[] {
  const byCommands = remember(checked, file, () => new WeakMap())
  return remember(byCommands, commands, () =>
    [...file.faults, ...file.blocks.flatMap((block) => faultsOfBlock(block, commands))].map((fault) => ({
      ...fault,
      source: file.source,
      severity: 'warning',
    })),
  )
}

/** The faults in the comments of a file that show without typechecking it. */
export function faultsOfComments(workspace: Workspace, path: string): ScriptFault[] {
  const file = commentScripts(workspace.source(path))
  return file.blocks.length + file.faults.length ? faultsOfFile(file, commandsFor(workspace, path).commands) : []
}

/** Those, the faults of its theories' `.prl` files, and the headers that name no formula. */
export function scriptFaults(workspace: Workspace, path: string): ScriptFault[] {
  const faults = [...faultsOfComments(workspace, path)]
  for (const { theories, error } of workspace.checker.unitsOf(path)) {
    const scripts = theories.map((theory) => scriptsOf(workspace, theory))
    for (const { prl } of scripts) if (prl) faults.push(...faultsOfFile(prl, commandsFor(workspace, path).commands))
    // The theories of a datatype share their comments.
    const offers = new Map(scripts.flatMap(({ offers }) => offers.map((offer) => [offer.header, offer])))
    if (error || !offers.size || workspace.source(path).parsed.errors.length) continue
    const names = new Set(theories.flatMap(({ declarations }) => declarations.filter(mayHaveProof).map((f) => f.name)))
    const isLost = ({ header }: Offer): boolean => !header.pattern.includes('*') && !names.has(header.pattern)
    for (const { source, header } of [...offers.values()].filter(isLost)) {
      const hint = names.size ? ` The nearest name is ${closest(header.pattern, [...names])}.` : ''
      const message = `This ProofLite script is for ${header.pattern}, which is no formula of ${theories[0].name}.${hint}`
      faults.push({ source, span: header.span, message, severity: 'warning' })
    }
  }
  return faults
}

export function scriptProblems(workspace: Workspace, path: string): Problem[] {
  return scriptFaults(workspace, path).map(({ source, span, message }) => ({
    file: source.path === path ? undefined : source.path,
    ...source.position(span.start),
    message,
  }))
}
