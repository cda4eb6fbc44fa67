/** Gives the sandboxed page its `Bridge`, and nothing else of Electron: a listener never sees an IPC event. */
import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '../../../shared/bridge'
import { CHANNELS } from './channels'

const listenTo = (channel: string) => (listener: (text: string) => void) => {
  ipcRenderer.on(channel, (_event, text: string) => listener(text))
}

let isConnected = false

/** The session starts with the page's first message: while this script runs, Electron may still name the old frame. */
function send(message: string): void {
  if (!isConnected) ipcRenderer.send(CHANNELS.connect)
  isConnected = true
  ipcRenderer.send(CHANNELS.message, message)
}

const bridge: Bridge = {
  platform: process.platform,
  send,
  onMessage: listenTo(CHANNELS.message),
  setMenus: (menus) => ipcRenderer.send(CHANNELS.setMenus, menus),
  onMenuCommand: listenTo(CHANNELS.menuCommand),
  chooseFolder: (title) => ipcRenderer.invoke(CHANNELS.chooseFolder, title),
  saveExport: (name, data) => ipcRenderer.invoke(CHANNELS.saveExport, name, data),
}

contextBridge.exposeInMainWorld('entail', bridge)
