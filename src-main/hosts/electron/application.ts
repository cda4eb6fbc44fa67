/** The life of the desktop application: one instance, one window. */
import { app, Menu, protocol, type BrowserWindow } from 'electron'
import { z } from 'zod'
import { Service } from '../../service/service'
import { installedPath } from '../../workspace/installation'
import { parseArguments } from './arguments'
import { respond, SCHEME } from './pages'
import { openWindow } from './window'

const secondStart = z.object({ path: z.string() })

/** Call it before Electron is ready. */
export async function runApplication(args: readonly string[]): Promise<void> {
  const { folder: path, ...libraries } = parseArguments(args)
  if (!app.requestSingleInstanceLock({ path })) return app.quit()

  app.enableSandbox()
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }])
  Menu.setApplicationMenu(null)

  const service = new Service(libraries)
  let window: BrowserWindow | undefined = undefined
  const show = (path: string | undefined): void => {
    if (path) service.open(path)
    if (window?.isMinimized()) window.restore()
    window?.focus()
  }

  // A double click on a .pvs file arrives as an argument, as a second start, or on macOS as an event.
  show(path)
  app.on('second-instance', (_event, _argv, _folder, data) => show(secondStart.safeParse(data).data?.path))
  app.on('open-file', (event, file) => {
    event.preventDefault()
    show(file)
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
