/** A batch worker's task that runs one expression of a program. */
import { parentPort } from 'node:worker_threads'
import type { RunResult } from '../../../shared/protocol'
import { Interrupted } from '../../engine/kernel/monitor'
import type { Theory } from '../../engine/logic/declarations'
import { Program } from '../../engine/pvsio'
import { SourceError } from '../../engine/syntax/tree'
import { scopeAtEnd } from '../../engine/typecheck'
import { WorkspaceError, type WorkspaceOptions } from '../../workspace/model'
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
  readonly program: Program
  readonly world: LocalWorld
}

/** A worker serves one console. */
let running: Running | undefined

function start(session: Session, task: RunTask, theory: Theory): Running {
  const mailbox = new Mailbox(task.mailbox)
  const check = (): void => {
    if (session.interrupted()) throw new Interrupted('Interrupted.')
  }
  const call = (value: Call): string | undefined =>
    mailbox.ask(() => parentPort!.postMessage({ kind: 'item', value } satisfies Reply), check)
  const world = new LocalWorld(session.workspace.folder, task, call, check)
  return { theory, world, program: new Program(scopeAtEnd(theory), () => (check(), world.flushIfDue()), world) }
}

/** The expression is read at the end of the last theory, as the files are now. */
export function runExpression(session: Session, task: RunTask): RunResult {
  const { workspace } = session
  const { overlays = {}, expression } = task
  workspace.refresh()
  for (const path of new Set([...workspace.layout.disk.overlaidPaths(), ...Object.keys(overlays)]))
    workspace.setText(path, overlays[path])
  const theory = theoriesAt(workspace, task).at(-1)!
  const { program, world } = (running = running?.theory === theory ? running : start(session, task, theory))
  if (expression === undefined) return {}
  try {
    try {
      const outcome = program.run(expression)
      if ('reason' in outcome) throw new WorkspaceError(outcome.reason)
      return outcome.value
    } finally {
      world.flush()
    }
  } catch (error) {
    if (error instanceof SourceError) throw new WorkspaceError(`At column ${error.span.start + 1}: ${error.message}`)
    throw error instanceof Interrupted ? new WorkspaceError(error.message) : error
  }
}
