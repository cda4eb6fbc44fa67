import { BrowserWindow, dialog, nativeTheme, screen } from 'electron'
import { messageOf } from '../../../shared/text'
import type { Service } from '../../service/service'
import { installedPath } from '../../workspace/installation'
import { connectWindow } from './ipc'
import { PAGE_URL } from './pages'

/** Opens the IDE in a sandboxed window that can go nowhere else. */
export function openWindow(service: Service): BrowserWindow {
  const room = screen.getPrimaryDisplay().workAreaSize
  const { theme } = service.settings.current
  const isDark = theme === 'system' ? nativeTheme.shouldUseDarkColors : theme === 'dark'
  // The window shows at once, in the page's colour. On Wayland a hidden one may never get its `ready-to-show`.
  const window = new BrowserWindow({
    title: 'Entail',
    width: Math.min(1440, room.width),
    height: Math.min(900, room.height),
    minWidth: 800,
    minHeight: 500,
    backgroundColor: isDark ? '#1a1d24' : '#ffffff',
    icon: installedPath('resources', 'icons', 'icon.png'),
    webPreferences: {
      preload: installedPath('dist', 'electron', 'preload.cjs'),
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
      // The spelling checker would download dictionaries.
      spellcheck: false,
    },
  })

  const contents = window.webContents
  contents.setWindowOpenHandler(() => ({ action: 'deny' }))
  contents.on('will-navigate', (event) => event.url !== PAGE_URL && event.preventDefault())
  contents.on('will-attach-webview', (event) => event.preventDefault())
  // Unsaved work is on disk already, and is offered at the next start: the page need not hold the window open.
  contents.on('will-prevent-unload', (event) => event.preventDefault())
  contents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'clean-exit') return
    const message = `The window stopped (${reason}). Your unsaved work has been kept.`
    const choice = dialog.showMessageBoxSync(window, { type: 'error', message, buttons: ['Reopen', 'Close'] })
    if (choice === 0) contents.reload()
    else window.destroy()
  })

  const mayUse = (permission: string): boolean => ['clipboard-sanitized-write', 'clipboard-read'].includes(permission)
  contents.session.setPermissionRequestHandler((_contents, permission, answer) => answer(mayUse(permission)))
  contents.session.setPermissionCheckHandler((_contents, permission) => mayUse(permission))

  connectWindow(window, service)
  window.loadURL(PAGE_URL).catch((error) => {
    if (!window.isDestroyed() && error.code !== 'ERR_ABORTED')
      dialog.showErrorBox('Entail cannot load its window', messageOf(error))
  })
  return window
}
