import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { afterEach, describe, expect, it, vi } from 'vitest'
import { formatArguments, packOptions, parseArguments } from '../../src-main/hosts/electron/arguments'
import { menuTemplate } from '../../src-main/hosts/electron/menus'
import { uriOf } from '../../src-main/service/uris'
import { LOGIC, scratchFolder } from '../service/support'
import { runBundles } from './fake-electron'

afterEach(() => vi.unstubAllEnvs())

async function startApplication() {
  const folder = scratchFolder({ 'logic.pvs': LOGIC })
  vi.stubEnv('ENTAIL_HOME', join(folder, '.home'))
  return { folder, ...(await runBundles(join(import.meta.dirname, '../..'), [join(folder, 'logic.pvs')])) }
}

describe('the Electron host', () => {
  it('opens the file that it was started on, and later ones, and proves through the bridge', async () => {
    const { electron, folder, client: connect } = await startApplication()
    const client = connect()
    const { context, file } = await client.request('app/welcome', {})
    expect(file).toBe(uriOf(join(folder, 'logic.pvs')))
    await client.request('context/open', { location: context })
    const { proof } = await client.request('proof/start', { uri: file, theory: 'logic', formula: 'swap' })
    expect((await client.request('proof/step', { proof, command: '(prop)' })).status).toBe('proved-complete')

    const other = scratchFolder({
      'Übung & 1/user.pvs': 'user: THEORY BEGIN IMPORTING shelf@logic END user',
      'libraries/shelf/logic.pvs': LOGIC,
    })
    const second = { folder: join(other, 'Übung & 1'), libraries: [join(other, 'libraries')] }
    expect(packOptions(second).start).toMatch(/^[!-~]+$/)
    electron.app.emit('second-instance', {}, [], '', packOptions(second))
    const opened = await client.hear('app/open')
    expect(opened).toEqual({ context: uriOf(second.folder) })
    await client.request('context/open', { location: opened.context })
    expect((await client.request('context/status', opened)).files).toMatchObject([{ state: 'checked' }])
  })

  it('shows its window at once and within the screen, and answers a page whose address is not known yet', async () => {
    const { windows, sender, client } = await startApplication()
    expect(windows[0].options).toMatchObject({ width: 1366, height: 728, backgroundColor: '#1a1d24' })
    expect(windows[0].options.show).not.toBe(false)
    sender.frame = { url: '', parent: null }
    expect((await client().request('app/welcome', {})).examples).not.toEqual([])
  })

  it('sandboxes its window, which can neither navigate, nor open another, nor get permissions', async () => {
    const { windows } = await startApplication()
    const [{ options, webContents }] = windows
    expect(options.webPreferences).toMatchObject({
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      webviewTag: false,
    })
    expect(webContents.setWindowOpenHandler.mock.calls[0][0]({})).toEqual({ action: 'deny' })
    const preventDefault = vi.fn()
    webContents.emit('will-navigate', { url: 'file:///elsewhere.html', preventDefault })
    expect(preventDefault).toHaveBeenCalled()
    const answer = vi.fn()
    webContents.session.setPermissionRequestHandler.mock.calls[0][0](webContents, 'media', answer)
    expect(answer).toHaveBeenCalledWith(false)

    webContents.emit('render-process-gone', {}, { reason: 'crashed' })
    expect(webContents.reload).toHaveBeenCalled()
  })

  it('serves only the built pages, under a strict policy', async () => {
    const { fetch } = await startApplication()
    const page = await fetch('entail://app/index.html')
    expect(page.headers.get('content-type')).toBe('text/html')
    expect(page.headers.get('content-security-policy')).toMatch(
      /^default-src 'none'; script-src 'self';.*connect-src 'none'/,
    )
    for (const url of [
      'entail://app/..%2f..%2fpackage.json',
      'entail://app/../entail.cjs',
      'entail://other/index.html',
    ])
      expect((await fetch(url)).status).toBe(404)
  })

  it('shows native menus and dialogs, for its own page only and with checked arguments', async () => {
    const { electron, exposed, sender, folder } = await startApplication()
    const bridge = exposed.entail
    const listener = vi.fn()
    bridge.onMenuCommand(listener)
    bridge.setMenus([{ label: 'File', items: [{ command: 'save', label: 'Save', role: 'toggleDevTools' }] }])
    const [item] = electron.Menu.setApplicationMenu.mock.lastCall[0][0].submenu
    item.click()
    expect([item.role, listener.mock.calls]).toEqual([undefined, [['save']]])

    const filePath = join(folder, 'tree.svg')
    electron.dialog.showSaveDialog.mockResolvedValue({ canceled: false, filePath })
    expect(await bridge.saveExport('../tree.svg', Buffer.from('<svg/>'))).toBe(true)
    expect([electron.dialog.showSaveDialog.mock.lastCall[1].defaultPath, readFileSync(filePath, 'utf8')]).toEqual([
      'tree.svg',
      '<svg/>',
    ])
    await expect(bridge.saveExport('tree.svg', 7)).rejects.toThrow()

    electron.Menu.setApplicationMenu.mockClear()
    for (const frame of [null, { url: 'file:///elsewhere.html', parent: null }, { ...sender.frame, parent: {} }]) {
      sender.frame = frame
      bridge.setMenus([])
      await expect(bridge.chooseFolder('Open')).rejects.toThrow('Only the IDE')
    }
    expect(electron.Menu.setApplicationMenu).not.toHaveBeenCalled()
  })

  it("adds the clipboard's and the system's menus on macOS", () => {
    const template = menuTemplate([{ label: 'File', items: [] }], () => {}, 'darwin')
    expect(template.map(({ role, label }) => role ?? label)).toEqual(['appMenu', 'File', 'Edit', 'windowMenu'])
    const roles = (platform) =>
      menuTemplate([], () => {}, platform).flatMap(({ submenu = [] }) => submenu.map(({ role }) => role))
    expect(roles('darwin')).toEqual(['cut', 'copy', 'paste', 'selectAll', 'undo', 'redo'])
    expect(roles('win32')).not.toContain('undo')
  })

  it("reads back the command line that it is given, and passes over Chromium's options", () => {
    const folder = scratchFolder()
    const options = { folder, libraries: [join(folder, 'a b'), join(folder, 'c')], pvsLib: join(folder, 'lib') }
    expect(parseArguments(['--inspect=0', ...formatArguments(options)])).toEqual(options)
    const [one, two] = options.libraries
    const typed = [
      '--no-sandbox',
      '--lib',
      one,
      '--lib',
      two,
      '--pvs-lib',
      options.pvsLib,
      uriOf(join(folder, 'ä b.pvs')),
    ]
    expect(parseArguments(typed)).toEqual({ ...options, folder: join(folder, 'ä b.pvs') })
  })
})
