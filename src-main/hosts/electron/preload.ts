/** Gives the sandboxed page its `Bridge`, and nothing else of Electron: a listener never sees an IPC event. */
import { contextBridge, ipcRenderer } from 'electron'
import type { Bridge } from '../../../shared/bridge'
import { CHANNELS } from './channels'

const listenTo = (channel: string) => (listener: (text: string) => void) => {
  ipcRenderer.on(channel, (_event, text: string) => listener(text))
}

const bridge: Bridge = {
  platform: process.platform,
  send: (message) => ipcRenderer.send(CHANNELS.message, message),
  onMessage: listenTo(CHANNELS.message),
  setMenus: (menus) => ipcRenderer.send(CHANNELS.setMenus, menus),
  onMenuCommand: listenTo(CHANNELS.menuCommand),
  chooseFolder: (title) => ipcRenderer.invoke(CHANNELS.chooseFolder, title),
  saveExport: (name, data) => ipcRenderer.invoke(CHANNELS.saveExport, name, data),
}

contextBridge.exposeInMainWorld('entail', bridge)
ipcRenderer.send(CHANNELS.connect)
