/** A batch worker's task that runs one expression of a program. */
import { basename, dirname, join } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import { parentPort } from 'node:worker_threads'
import type { RunResult } from '../../../shared/protocol'
import { Interrupted } from '../../engine/kernel/monitor'
import type { Theory } from '../../engine/logic/declarations'
import { Program, ProgramError } from '../../engine/pvsio'
import type { StrategyFile } from '../../engine/strategies/language'
import { SourceError } from '../../engine/syntax/tree'
import { scopeAtEnd } from '../../engine/typecheck'
import { WorkspaceError, type WorkspaceOptions } from '../../workspace/model'
import type { Workspace } from '../../workspace/workspace'
import { theoriesAt, type Place } from '../batch/lookup'
import type { Reply } from '../batch/messages'
import type { Session } from '../batch/session'
import { LocalWorld, type Permissions } from './local-world'
import { Mailbox, type Call } from './mailbox'

export interface RunTask extends Place, Permissions, Pick<WorkspaceOptions, 'overlays'> {
  /** Without one, the theory is only made ready. */
  readonly expression?: string
  /** The memory of the `Mailbox`. */
  readonly mailbox: SharedArrayBuffer
}

interface Running {
  readonly theory: Theory
  readonly files: readonly StrategyFile[]
  readonly program: Program
  readonly world: LocalWorld
}

const ATTACHMENTS_FILE = 'pvs-attachments'

/** A worker serves one console. */
let running: Running | undefined

/** Those of the libraries that a theory imports, each after its imports, and then that of its own folder. */
function attachmentFiles(workspace: Workspace, theory: Theory): StrategyFile[] {
  const folders = workspace.importChain(workspace.pathOf(theory)).map((file) => dirname(file))
  return [...new Set(folders.toReversed())].reverse().flatMap((folder) => {
    const text = workspace.layout.disk.read(join(folder, ATTACHMENTS_FILE))?.text
    return text ? [{ name: join(basename(folder), ATTACHMENTS_FILE), text }] : []
  })
}

function start(session: Session, task: RunTask, theory: Theory, files: readonly StrategyFile[]): Running {
  const mailbox = new Mailbox(task.mailbox)
  const check = (): void => {
    if (session.interrupted()) throw new Interrupted('Interrupted.')
  }
  const call = (value: Call): string | undefined =>
    mailbox.ask(() => parentPort!.postMessage({ kind: 'item', value } satisfies Reply), check)
  const world = new LocalWorld(session.workspace.folder, task, call, check)
  return {
    theory,
    files,
    world,
    program: new Program(scopeAtEnd(theory), () => (check(), world.flushIfDue()), world, files),
  }
}

/** The expression is read at the end of the last theory, as the files are now. */
export function runExpression(session: Session, task: RunTask): RunResult {
  const { workspace } = session
  const { overlays = {}, expression } = task
  workspace.refresh()
  for (const path of new Set([...workspace.layout.disk.overlaidPaths(), ...Object.keys(overlays)]))
    workspace.setText(path, overlays[path])
  const theory = theoriesAt(workspace, task).at(-1)!
  const files = attachmentFiles(workspace, theory)
  try {
    if (running?.theory !== theory || !isDeepStrictEqual(running.files, files))
      running = start(session, task, theory, files)
    const { program, world } = running
    if (expression === undefined) return {}
    try {
      const outcome = program.run(expression)
      if ('reason' in outcome) throw new WorkspaceError(outcome.reason)
      return outcome.value
    } finally {
      world.flush()
    }
  } catch (error) {
    if (error instanceof SourceError) throw new WorkspaceError(`At column ${error.span.start + 1}: ${error.message}`)
    throw error instanceof Interrupted || error instanceof ProgramError ? new WorkspaceError(error.message) : error
  }
}
