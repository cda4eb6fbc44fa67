/** The entry point of Electron's main process. */
import { runApplication } from './application'

// Unpackaged, the first argument that is no option names the application's own folder.
const args = process.argv.slice(1)
if (process.defaultApp)
  args.splice(
    args.findIndex((arg) => !arg.startsWith('-')),
    1,
  )

void runApplication(args)
