/** Just enough of Electron's modules to run our main process and preload script under Node, joined by IPC. */
import { EventEmitter } from 'node:events'
import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import { compileFunction } from 'node:vm'
import { onTestFinished, vi } from 'vitest'
import { Client } from '../../scripts/service-client'
import { TextTransport } from '../../src-main/service/transport'

function fakeElectron() {
  const windows = []
  const exposed = {}
  const toPage = new EventEmitter()
  const handlers = new Map()
  /** The frame that the next IPC message comes from. */
  const sender = { frame: { url: 'entail://app/index.html', parent: null } }

  class BrowserWindow extends EventEmitter {
    webContents = Object.assign(new EventEmitter(), {
      ipc: Object.assign(new EventEmitter(), { handle: (channel, handler) => handlers.set(channel, handler) }),
      session: { setPermissionRequestHandler: vi.fn(), setPermissionCheckHandler: vi.fn() },
      setWindowOpenHandler: vi.fn(),
      reload: vi.fn(),
      isDestroyed: () => false,
      send: (channel, ...args) => toPage.emit(channel, { sender: 'the IPC event' }, ...args),
    })
    loadURL = vi.fn(async () => {})
    isDestroyed = () => false
    focus = vi.fn()
    isMinimized = () => false

    constructor(readonly options) {
      super()
      windows.push(this)
    }
  }

  const event = () => ({ senderFrame: sender.frame })
  const electron = {
    BrowserWindow,
    app: Object.assign(new EventEmitter(), {
      requestSingleInstanceLock: vi.fn(() => true),
      whenReady: async () => {},
      quit: vi.fn(),
      exit: vi.fn(),
    }),
    nativeTheme: { shouldUseDarkColors: true },
    screen: { getPrimaryDisplay: () => ({ workAreaSize: { width: 1366, height: 728 } }) },
    protocol: { registerSchemesAsPrivileged: vi.fn(), handle: vi.fn() },
    Menu: { buildFromTemplate: (template) => template, setApplicationMenu: vi.fn() },
    dialog: { showOpenDialog: vi.fn(), showSaveDialog: vi.fn(), showMessageBoxSync: vi.fn(() => 0) },
    contextBridge: { exposeInMainWorld: (name, api) => (exposed[name] = api) },
    ipcRenderer: {
      on: (channel, listener) => toPage.on(channel, listener),
      send: (channel, ...args) => windows.at(-1).webContents.ipc.emit(channel, event(), ...args),
      invoke: (channel, ...args) => handlers.get(channel)(event(), ...args),
    },
  }

  return {
    electron,
    windows,
    exposed,
    sender,
    fetch: (url) => electron.protocol.handle.mock.calls[0][1]({ url }),
    /** A client on the page's side of the bridge. */
    client() {
      const transport = new TextTransport(exposed.entail.send)
      exposed.entail.onMessage((text) => transport.receive(text))
      return new Client(transport.reader, transport.writer)
    },
    async quit() {
      electron.app.emit('will-quit', { preventDefault() {} })
      await vi.waitFor(() => electron.app.exit.mock.calls[0].length, 10_000)
    },
  }
}

/** Runs the application that is built in `root`, as `package.json` and its window name it, until the test ends. */
export async function runBundles(root, args) {
  const fake = fakeElectron()
  const run = (file, scope) => compileFunction(readFileSync(file, 'utf8'), Object.keys(scope))(...Object.values(scope))

  const main = join(root, JSON.parse(readFileSync(join(root, 'package.json'), 'utf8')).main)
  const require = createRequire(main)
  run(main, {
    require: (name) => (name === 'electron' ? fake.electron : require(name)),
    process: Object.create(process, { argv: { value: ['entail', ...args] } }),
    __filename: main,
    __dirname: dirname(main),
  })
  onTestFinished(fake.quit)
  await vi.waitFor(() => fake.windows[0].options)

  // A sandboxed preload script can require nothing but Electron.
  run(fake.windows[0].options.webPreferences.preload, { require: (name) => ({ electron: fake.electron })[name] })
  return fake
}
