/** Every call that an engine thread answers. Arguments and results are plain data. */
import { basename, dirname, join } from 'node:path'
import type { Params, Result } from '../../../shared/protocol'
import { stemOf, STRATEGIES_FILE } from '../../workspace/context'
import { dump, undump } from '../../workspace/dump'
import { pathOf, uriOf } from '../uris'
import { describeCommands } from './commands'
import type { Engine } from './engine'
import { diagnose, list, report } from './files'
import { completion } from './language/completion'
import { layoutEdits } from './language/formatting'
import { hover } from './language/hover'
import { definition, references } from './language/navigation'
import * as outlines from './language/outline'
import * as prooflite from './prooflite'
import * as proofs from './proof/methods'
import * as renames from './rename/plan'
import { attachOrphan, deleteScript, installScript, listOrphans, listScripts, setDefaultScript } from './scripts'
import { searchText } from './search'
import * as tools from './tools'
import * as views from './views'

function writeDump({ workspace }: Engine, { uri }: Params<'dump/write'>): Result<'dump/write'> {
  const path = uri && pathOf(uri)
  const files = path ? workspace.importChain(path).filter((file) => dirname(file) === workspace.folder) : undefined
  return { name: `${path ? stemOf(path) : basename(workspace.folder)}.dmp`, text: dump(workspace, files) }
}

export const METHODS = {
  ...views,
  ...outlines,
  ...renames,
  ...proofs,
  ...prooflite,
  ...tools,
  list,
  searchText,
  diagnose,
  report,
  completion,
  hover,
  layoutEdits,
  definition,
  references,
  writeDump,
  listScripts,
  installScript,
  setDefaultScript,
  deleteScript,
  listOrphans,
  attachOrphan,
  mayRead: ({ workspace }: Engine, { path }: { path: string }): boolean => workspace.mayRead(path),
  commands: (engine: Engine): Result<'reference/commands'> =>
    describeCommands(engine.proofOptions(join(engine.workspace.folder, STRATEGIES_FILE)).commands!),
  unpackDump: ({ workspace }: Engine, { text }: { text: string }): Result<'dump/unpack'> => ({
    files: undump(text, workspace.folder).written.map(uriOf),
  }),
  setPreludeLibraries: ({ workspace }: Engine, { libraries }: Params<'context/setPreludeLibraries'>): void =>
    workspace.setPreludeLibraries(
      libraries.map((library) => (library.startsWith('file:') ? pathOf(library) : library)),
    ),
}

export type EngineMethod = keyof typeof METHODS
export type EngineParams<M extends EngineMethod> =
  Parameters<(typeof METHODS)[M]> extends [Engine, infer P, ...unknown[]] ? P : object
export type EngineResult<M extends EngineMethod> = ReturnType<(typeof METHODS)[M]>
