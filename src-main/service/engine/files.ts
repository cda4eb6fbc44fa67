/** The state of a context's files: their errors, theories and statuses. */
import { basename, dirname, join } from 'node:path'
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver-protocol'
import type { FormulaInfo } from '../../../shared/protocol'
import { countStatuses, isProved } from '../../../shared/status'
import type { Theory } from '../../engine/logic/declarations'
import { isError } from '../../workspace/checker'
import { STRATEGIES_FILE } from '../../workspace/context'
import { fullName } from '../../workspace/model'
import { faultsOfComments, scriptFaults } from '../../workspace/prooflite/faults'
import { commandsFor } from '../../workspace/strategies'
import { isProvable, kindOf } from '../../workspace/workspace'
import { isTheoryFile } from '../context/file-names'
import { uriOf } from '../uris'
import { focusOf } from './edit-focus'
import type { Engine } from './engine'
import { declaredAt, rangeOf } from './places'
import { atStart, type FileSurvey, type Listing } from './report'

export function list({ workspace }: Engine): Listing {
  const strategies = join(workspace.folder, STRATEGIES_FILE)
  const hasStrategies = workspace.strategiesText(strategies) !== undefined
  return {
    files: workspace.files(),
    otherFiles: hasStrategies ? [{ uri: uriOf(strategies), name: STRATEGIES_FILE }] : [],
    preludeLibraries: workspace.preludeLibraries(),
  }
}

/** Errors and warnings. This runs at every keystroke, so it leaves statuses aside. */
export function diagnose({ workspace, store, baselines }: Engine, { path }: { path: string }): Diagnostic[] {
  if (!isTheoryFile(path)) {
    return commandsFor(workspace, path).problems.map(({ line, column, message }) => {
      const [start, end] = [column - 1, column].map((character) => ({ line: line - 1, character }))
      return { range: { start, end }, message, severity: DiagnosticSeverity.Error, source: 'entail' }
    })
  }
  const source = workspace.source(path)
  const focus = focusOf(baselines.get(path), source.text)
  const diagnostics = focus
    ? [...source.parsed.errors, ...workspace.checker.glance(path, focus)].sort((a, b) => a.span.start - b.span.start)
    : workspace.check(path).diagnostics
  const inScripts = (focus ? faultsOfComments : scriptFaults)(workspace, path)
  return [
    ...[...diagnostics, ...inScripts.filter((fault) => fault.source.path === path)].map((diagnostic) => ({
      range: rangeOf(source, diagnostic.span),
      message: diagnostic.message,
      severity: isError(diagnostic) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
      source: 'entail',
    })),
    ...inScripts
      .filter((fault) => fault.source.path !== path)
      .map(({ source: prl, span, message }) =>
        atStart(`${basename(prl.path)}, line ${prl.position(span.start).line}: ${message}`, DiagnosticSeverity.Warning),
      ),
    ...store
      .damage(path)
      .map(({ line, message }) =>
        atStart(
          `The proof file of ${basename(path)} is damaged at line ${line}: ${message}`,
          DiagnosticSeverity.Warning,
        ),
      ),
  ]
}

export function formulasOf({ workspace, statuses }: Engine, path: string, theory: Theory): FormulaInfo[] {
  const known = new Map(statuses.ofFile(path).map((formula) => [fullName(formula), formula]))
  return theory.declarations.filter(isProvable).map((decl) => {
    const ref = { theory: theory.name, formula: decl.name }
    // The prelude's formulas have no statuses of their own.
    const unknown = workspace.layout.isPreludeFile(path) ? 'proved-complete' : 'untried'
    const { status = unknown, hasScript = false, adapted } = known.get(fullName(ref)) ?? {}
    const { range } = declaredAt(workspace, decl)
    return {
      ...ref,
      uri: uriOf(path),
      kind: kindOf(decl),
      isTcc: decl.tcc !== undefined,
      status,
      range,
      hasScript,
      adapted,
    }
  })
}

export function report(engine: Engine, { path }: { path: string }): FileSurvey {
  const { workspace } = engine
  const checked = workspace.check(path)
  engine.baselines.set(path, { text: checked.source.text, problems: checked.diagnostics.map(({ span }) => span) })
  const problems = diagnose(engine, { path })
  const graph = workspace.importGraph([path])
  const theories = checked.theories.map((theory) => {
    const formulas = formulasOf(engine, path, theory)
    const link = graph.find((link) => link.file === path && link.theory === theory.name)
    const imports = (link?.imports ?? []).filter(({ file }) => dirname(file) === workspace.folder)
    return {
      uri: uriOf(path),
      theory: theory.name,
      range: declaredAt(workspace, theory).range,
      formulas,
      counts: countStatuses(formulas),
      imports: imports.map((imported) => imported.theory),
    }
  })
  const openTccs = theories
    .flatMap(({ formulas }) => formulas)
    .filter(({ isTcc, status }) => isTcc && !isProved(status))
  const marks = openTccs.map(({ formula, kind, status, range }) => ({
    range,
    message: `${formula}, a ${kind.replace('-tcc', '')} TCC, is ${status}.`,
    severity: DiagnosticSeverity.Information,
    source: 'entail',
    code: 'tcc',
  }))
  return {
    diagnostics: [...problems, ...marks],
    errors: problems.filter(({ severity }) => severity === DiagnosticSeverity.Error).length,
    theories,
    sources: [...new Set([path, ...graph.map(({ file }) => file)])],
  }
}
