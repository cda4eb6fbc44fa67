/**
 * How the IDE reaches the service. In Electron the preload script sets `window.entail`. In a browser the page's
 * address is `http://127.0.0.1:PORT/?token=TOKEN`, and the IDE opens a WebSocket to `SOCKET_PATH` with the same query.
 * Either way one message is the JSON text of one JSON-RPC message, without headers.
 */
export const SOCKET_PATH = '/rpc'

export type MenuItem =
  | { separator: true }
  /** `accelerator` is shown, in Electron's notation (`CmdOrCtrl+S`); the IDE handles the keys itself. */
  | { command: string; label: string; accelerator?: string; enabled?: boolean; checked?: boolean }

export interface Menu {
  label: string
  items: MenuItem[]
}

export interface Bridge {
  readonly platform: string
  send(message: string): void
  onMessage(listener: (message: string) => void): void
  /** Sets the native menus. The host adds the clipboard items to `Edit`, and the system's own menus. */
  setMenus(menus: Menu[]): void
  onMenuCommand(listener: (command: string) => void): void
  /** A native dialog. It gives the folder's path, or `undefined` if cancelled. */
  chooseFolder(title: string): Promise<string | undefined>
  /** Asks where to save an export, and writes it there. False if cancelled. */
  saveExport(name: string, data: Uint8Array): Promise<boolean>
}
