import { once } from 'node:events'
import { WebSocket } from 'ws'
import { Client } from '../../scripts/service-client'
import { SOCKET_PATH } from '../../shared/bridge'
import { TextTransport } from '../../src-main/service/transport'

/** Connects as the page at this address would. */
export async function connectFrom(page, headers = { Origin: new URL(page).origin }) {
  const { host, search } = new URL(page)
  const socket = new WebSocket(`ws://${host}${SOCKET_PATH}${search}`, { headers })
  await once(socket, 'open')
  const transport = new TextTransport((text) => socket.send(text))
  socket.on('message', (data) => transport.receive(String(data)))
  return { socket, client: new Client(transport.reader, transport.writer) }
}
