/** The life of the desktop application: one instance, one window. */
import { app, Menu, protocol, type BrowserWindow } from 'electron'
import { Service, type StartOptions } from '../../service/service'
import { installedPath } from '../../workspace/installation'
import { packOptions, parseArguments, unpackOptions } from './arguments'
import { respond, SCHEME } from './pages'
import { openWindow } from './window'

/** Call it before Electron is ready. */
export async function runApplication(args: readonly string[]): Promise<void> {
  const options = parseArguments(args)
  if (!app.requestSingleInstanceLock(packOptions(options))) return app.quit()

  // The window asks for its own sandbox. `app.enableSandbox()` would clash with the `--no-sandbox` that an AppImage
  // passes where the system allows no user namespaces.
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  Menu.setApplicationMenu(null)

  const service = new Service({})
  let window: BrowserWindow | undefined = undefined
  const show = ({ folder, ...libraries }: StartOptions): void => {
    service.useLibraries(libraries)
    if (folder) service.open(folder)
    if (!window || window.isDestroyed()) return
    if (window.isMinimized()) window.restore()
    window.focus()
  }

  // A double click on a .pvs file arrives as an argument, as a second start, or on macOS as an event.
  show(options)
  app.on('second-instance', (_event, _argv, _folder, data) => show(unpackOptions(data)))
  app.on('open-file', (event, file) => {
    event.preventDefault()
    show({ folder: file })
  })

  service.once('exit', () => app.quit())
  app.on('window-all-closed', () => app.quit())
  app.once('will-quit', (event) => {
    event.preventDefault()
    void service.close().finally(() => app.exit())
  })

  await app.whenReady()
  protocol.handle(SCHEME, (request) => respond(installedPath('dist', 'renderer'), request.url))
  window = openWindow(service)
}
