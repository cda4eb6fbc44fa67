import type { Session } from '../session'
import { addApplicationHandlers } from './application'
import { addBatchHandlers } from './batch'
import { addConsoleHandlers } from './console'
import { addContextHandlers } from './context'
import { addFileHandlers } from './files'
import { addHistoryHandlers } from './history'
import { addLanguageHandlers } from './language'
import { addLibraryHandlers } from './libraries'
import { addLifecycleHandlers } from './lifecycle'
import { addProofHandlers } from './proof'
import { addRenameHandlers } from './rename'
import { addPublishHandlers } from './publish'
import { addScriptHandlers } from './scripts'
import { addToolHandlers } from './tools'

export function addHandlers(session: Session): void {
  addLifecycleHandlers(session)
  addLanguageHandlers(session)
  addApplicationHandlers(session)
  addContextHandlers(session)
  addFileHandlers(session)
  addHistoryHandlers(session)
  addProofHandlers(session)
  addRenameHandlers(session)
  addScriptHandlers(session)
  addBatchHandlers(session)
  addToolHandlers(session)
  addLibraryHandlers(session)
  addConsoleHandlers(session)
  addPublishHandlers(session)
}
