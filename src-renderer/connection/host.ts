import type { Transport } from '@codemirror/lsp-client'
import { type Bridge, SOCKET_PATH } from '../../shared/bridge'

/** What the program around the page offers. Where a native facility is absent, the IDE draws its own. */
interface Host extends Partial<Pick<Bridge, 'setMenus' | 'onMenuCommand' | 'chooseFolder'>> {
  connect(onLost: () => void): Promise<Transport>
  saveExport: Bridge['saveExport']
}

function transportOver(send: Transport['send'], listen: Bridge['onMessage']): Transport {
  const handlers = new Set<(message: string) => void>()
  listen((message) => handlers.forEach((handler) => handler(message)))
  return { send, subscribe: (handler) => handlers.add(handler), unsubscribe: (handler) => handlers.delete(handler) }
}

const desktopHost = (bridge: Bridge): Host => ({
  ...bridge,
  connect: async () => transportOver(bridge.send, bridge.onMessage),
})

const browserHost: Host = {
  connect: (onLost) =>
    new Promise((resolve) => {
      const socket = new WebSocket(`ws://${location.host}${SOCKET_PATH}${location.search}`)
      const send = (message: string) => socket.readyState === WebSocket.OPEN && socket.send(message)
      socket.onopen = () =>
        resolve(transportOver(send, (listener) => (socket.onmessage = ({ data }) => listener(data))))
      socket.onclose = onLost
    }),

  async saveExport(name, data) {
    const href = URL.createObjectURL(new Blob([data as Uint8Array<ArrayBuffer>]))
    Object.assign(document.createElement('a'), { href, download: name }).click()
    setTimeout(() => URL.revokeObjectURL(href), 60_000)
    return true
  },
}

const { entail } = window as { entail?: Bridge }

export const host: Host = entail ? desktopHost(entail) : browserHost

export const isMac = /Mac/.test(navigator.platform)

/** Lets the user keep `text` as a file. */
export const exportText = (name: string, text: string): Promise<boolean> =>
  host.saveExport(name, new TextEncoder().encode(text))
