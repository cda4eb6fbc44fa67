/** The prover commands of a file: the built-in ones, and those of the `pvs-strategies` files in its reach. */
import { basename, dirname, join } from 'node:path'
import { remember } from '../engine/logic/tables'
import { REFUTE_COMMANDS } from '../engine/search/refute/command'
import { STANDARD_COMMANDS } from '../engine/strategies'
import { loadStrategies, type LoadedStrategies, type StrategyFile } from '../engine/strategies/language'
import type { Commands } from '../engine/strategies/registry'
import { Lines } from '../engine/syntax/lines'
import { STRATEGIES_FILE } from './context'
import type { Problem } from './model'
import { strategyFiles, withLoads, type LispFile } from './strategy-files'
import type { Workspace } from './workspace'

export interface ContextCommands {
  readonly commands: Commands
  /** What is wrong in the context's own `pvs-strategies`. Its other strategies are there all the same. */
  readonly problems: readonly Problem[]
}

const BUILT_IN: LoadedStrategies = { commands: STANDARD_COMMANDS.with(REFUTE_COMMANDS), errors: [] }
/** How many sets of files are kept loaded. Each edit of a strategy makes a new one. */
const MAX_KEPT = 32
const loaded = new Map<string, LoadedStrategies>()

/** One file or none. */
function forLoading(file: LispFile | undefined): StrategyFile[] {
  if (!file?.snapshot) return []
  const { path, snapshot, loads } = file
  const name = join(basename(dirname(path)), basename(path))
  return [{ name, path, text: snapshot.text, beside: (other) => forLoading(loads.get(other))[0] }]
}

function load(workspace: Workspace, path: string): LoadedStrategies {
  const files = strategyFiles(workspace, path)
  const key = withLoads(files).flatMap((file) => (file.snapshot ? [file.path, file.snapshot.version] : []))
  if (!key.length) return BUILT_IN
  if (loaded.size > MAX_KEPT) loaded.clear()
  return remember(loaded, String(key), () => loadStrategies(files.flatMap(forLoading), BUILT_IN.commands))
}

/** `path` is any file of the context. */
export function commandsFor(workspace: Workspace, path: string): ContextCommands {
  const context = workspace.layout.contextOf(path)
  const file = join(context.folder, STRATEGIES_FILE)
  return {
    get commands() {
      return load(workspace, path).commands
    },
    get problems() {
      const own = context.strategies()
      if (!own) return []
      if (own.problem) return [{ file, line: 1, column: 1, message: own.problem }]
      const lines = new Lines(own.text)
      return load(workspace, file).errors.map(({ span, message }) => ({
        file,
        ...lines.positionAt(span.start),
        message,
      }))
    },
  }
}
