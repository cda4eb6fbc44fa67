/** The main process's half of the `Bridge`. Every message is checked for its sender and its arguments. */
import { basename } from 'node:path'
import { dialog, Menu, type BrowserWindow, type IpcMainEvent, type IpcMainInvokeEvent } from 'electron'
import { z } from 'zod'
import type { Service } from '../../service/service'
import { TextTransport } from '../../service/transport'
import { writeAtomically } from '../../workspace/files/atomic'
import { CHANNELS } from './channels'
import { menusSchema, menuTemplate } from './menus'
import { isOwnUrl } from './pages'

export function connectWindow(window: BrowserWindow, service: Service): void {
  const contents = window.webContents
  let transport: TextTransport | undefined

  // Electron may not know a frame's address yet when its first message arrives. The window can go to no other page.
  const isTrusted = ({ senderFrame: frame }: IpcMainEvent | IpcMainInvokeEvent): boolean =>
    !!frame && frame.parent === null && (frame.url === '' || isOwnUrl(frame.url))

  const send = (channel: string, text: string): void => {
    if (!contents.isDestroyed()) contents.send(channel, text)
  }

  function on<T>(channel: string, schema: z.ZodType<T>, listener: (value: T) => void): void {
    contents.ipc.on(channel, (event, value) => {
      const parsed = schema.safeParse(value)
      if (isTrusted(event) && parsed.success) listener(parsed.data)
    })
  }

  function handle<T>(channel: string, schema: z.ZodType<T>, handler: (args: T) => Promise<unknown>): void {
    contents.ipc.handle(channel, async (event, ...args) => {
      if (!isTrusted(event)) throw new Error('Only the IDE may ask for this.')
      return handler(schema.parse(args))
    })
  }

  on(CHANNELS.connect, z.undefined(), () => {
    transport?.close()
    transport = new TextTransport((message) => send(CHANNELS.message, message))
    service.connect(transport.reader, transport.writer)
  })
  on(CHANNELS.message, z.string(), (message) => transport?.receive(message))
  on(CHANNELS.setMenus, menusSchema, (menus) => {
    const template = menuTemplate(menus, (command) => send(CHANNELS.menuCommand, command), process.platform)
    Menu.setApplicationMenu(Menu.buildFromTemplate(template))
  })

  handle(CHANNELS.chooseFolder, z.tuple([z.string()]), async ([title]) => {
    const { filePaths } = await dialog.showOpenDialog(window, {
      title,
      properties: ['openDirectory', 'createDirectory'],
    })
    return filePaths[0]
  })
  handle(CHANNELS.saveExport, z.tuple([z.string(), z.instanceof(Uint8Array)]), async ([name, data]) => {
    const { canceled, filePath } = await dialog.showSaveDialog(window, { defaultPath: basename(name) })
    if (!canceled) writeAtomically(filePath, data)
    return !canceled
  })

  window.on('closed', () => transport?.close())
}
