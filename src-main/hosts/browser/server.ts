/** Serves the IDE to a browser on this machine. */
import { randomBytes, timingSafeEqual } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import sirv from 'sirv'
import { WebSocketServer, type WebSocket } from 'ws'
import { SOCKET_PATH } from '../../../shared/bridge'
import type { Service } from '../../service/service'
import { MAX_MESSAGE_LENGTH, TextTransport } from '../../service/transport'
import { securityHeaders } from '../content-policy'

export interface LoopbackServer {
  /** The IDE's address, with the token. */
  readonly url: string
  /** Leads to `url` once. It is for a browser's command line, which the machine's other users can read. */
  readonly launchUrl: string
  close(): Promise<void>
}

/** Any port will do, so that the address can be forwarded over SSH. */
const LOOPBACK_HOST = /^(127\.0\.0\.1|localhost)(:\d{1,5})?$/

const newSecret = (): string => randomBytes(24).toString('base64url')

function isSecret(given: string | null, secret: string): boolean {
  const [a, b] = [Buffer.from(given ?? ''), Buffer.from(secret)]
  return a.length === b.length && timingSafeEqual(a, b)
}

/** The address asked for, unless the request names another host or comes from another site's page. */
function localAddress({ headers: { host = '', origin }, url = '' }: IncomingMessage): URL | undefined {
  const base = `http://${host}`
  const isLocal = LOOPBACK_HOST.test(host) && (origin === undefined || origin === base) && url.startsWith('/')
  return isLocal && URL.canParse(base + url) ? new URL(base + url) : undefined
}

function refuse(response: ServerResponse, message: string): void {
  response.writeHead(403, { 'Content-Type': 'text/plain; charset=utf-8' }).end(message)
}

function attach(service: Service, socket: WebSocket): void {
  const transport = new TextTransport((message) => socket.send(message))
  socket.on('message', (data) => transport.receive(String(data)))
  socket.on('close', () => transport.close())
  socket.on('error', () => socket.terminate())
  service.connect(transport.reader, transport.writer)
}

/** Listens on 127.0.0.1 only. `pages` is the folder of the built renderer; port 0 takes any free port. */
export async function serveOnLoopback(service: Service, pages: string, port = 0): Promise<LoopbackServer> {
  const [token, ticket] = [newSecret(), newSecret()]
  let ticketUsed = false
  const serveFile = sirv(pages, { etag: true, maxAge: 0 })
  const sockets = new WebSocketServer({ noServer: true, maxPayload: MAX_MESSAGE_LENGTH })

  const server = createServer((request, response) => {
    const address = localAddress(request)
    if (!address) return refuse(response, 'Entail answers only its own pages, at 127.0.0.1 or localhost.')
    for (const [name, value] of Object.entries(securityHeaders(`ws://${address.host}`))) response.setHeader(name, value)
    if (!ticketUsed && isSecret(address.searchParams.get('ticket'), ticket)) {
      ticketUsed = true
      response.writeHead(302, { Location: `/?token=${token}` }).end()
    } else if (address.pathname === '/' && !isSecret(address.searchParams.get('token'), token)) {
      refuse(response, 'This address is out of date. Use the one that "entail open" printed, with its token.')
    } else serveFile(request, response)
  })

  server.on('upgrade', (request, socket, head) => {
    const address = request.headers.origin === undefined ? undefined : localAddress(request)
    if (address?.pathname === SOCKET_PATH && isSecret(address.searchParams.get('token'), token)) {
      sockets.handleUpgrade(request, socket, head, (accepted) => attach(service, accepted))
    } else {
      socket.on('error', () => socket.destroy())
      socket.end('HTTP/1.1 403 Forbidden\r\nConnection: close\r\n\r\n')
    }
  })

  await once(server.listen(port, '127.0.0.1'), 'listening')
  const origin = `http://127.0.0.1:${(server.address() as AddressInfo).port}`
  return {
    url: `${origin}/?token=${token}`,
    launchUrl: `${origin}/?ticket=${ticket}`,
    async close() {
      for (const socket of sockets.clients) socket.terminate()
      server.close().closeAllConnections()
      await once(server, 'close')
    },
  }
}
