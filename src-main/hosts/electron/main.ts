/** The entry point of Electron's main process. */
import { app, dialog } from 'electron'
import { messageOf } from '../../../shared/text'
import { runApplication } from './application'

// Unpackaged, the first argument that is no option names the application's own folder.
const args = process.argv.slice(1)
if (process.defaultApp)
  args.splice(
    args.findIndex((arg) => !arg.startsWith('-')),
    1,
  )

// Without a window, a process that stayed would hold the lock that every later start asks for.
runApplication(args).catch((error) => {
  dialog.showErrorBox('Entail cannot start', messageOf(error))
  app.exit(1)
})
