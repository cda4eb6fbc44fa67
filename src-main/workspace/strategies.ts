/** The prover commands of a context: the built-in ones, and those of its `pvs-strategies` file. */
import { join } from 'node:path'
import { remember } from '../engine/logic/tables'
import { REFUTE_COMMANDS } from '../engine/search/refute/command'
import { STANDARD_COMMANDS } from '../engine/strategies'
import { loadStrategies } from '../engine/strategies/language'
import type { Commands } from '../engine/strategies/registry'
import { Lines } from '../engine/syntax/lines'
import { STRATEGIES_FILE } from './context'
import type { Snapshot } from './files/disk'
import type { Problem } from './model'
import type { Workspace } from './workspace'

export interface ContextCommands {
  readonly commands: Commands
  /** What is wrong in `pvs-strategies`. Its other strategies are there all the same. */
  readonly problems: readonly Problem[]
}

const BUILT_IN: ContextCommands = { commands: STANDARD_COMMANDS.with(REFUTE_COMMANDS), problems: [] }
const loaded = new WeakMap<Snapshot, ContextCommands>()

/** `path` is any file of the context. */
export function commandsFor(workspace: Workspace, path: string): ContextCommands {
  const context = workspace.layout.contextOf(path)
  const [strategies, file] = [context.strategies(), join(context.folder, STRATEGIES_FILE)]
  if (!strategies) return BUILT_IN
  return remember(loaded, strategies, ({ text, problem }) => {
    if (problem) return { ...BUILT_IN, problems: [{ file, line: 1, column: 1, message: problem }] }
    const [{ commands, errors }, lines] = [loadStrategies(text, BUILT_IN.commands), new Lines(text)]
    return {
      commands,
      problems: errors.map(({ span, message }) => ({ file, ...lines.positionAt(span.start), message })),
    }
  })
}
