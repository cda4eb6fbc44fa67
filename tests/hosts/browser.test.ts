import { once } from 'node:events'
import { get } from 'node:http'
import { join } from 'node:path'
import { describe, expect, it, onTestFinished } from 'vitest'
import { serveOnLoopback } from '../../src-main/hosts/browser/server'
import { scratchFolder, startService } from '../service/support'
import { connectFrom } from './socket-client'

async function serve() {
  const root = scratchFolder({ 'pages/index.html': '<p>IDE', 'pages/assets/main.js': '1', 'secret.txt': 'secret' })
  const server = await serveOnLoopback(startService(join(root, 'home')).service, join(root, 'pages'))
  onTestFinished(() => server.close())
  const { hostname, port, search, origin } = new URL(server.url)
  const ask = async (path, headers = {}) => (await once(get({ hostname, port, path, headers }), 'response'))[0].resume()
  return { ...server, hostname, search, origin, ask }
}

describe('the loopback server', () => {
  it('gives the page only for its token, with a policy that allows no other script or host', async () => {
    const { ask, search, hostname, origin } = await serve()
    expect(hostname).toBe('127.0.0.1')
    const { statusCode, headers } = await ask(`/${search}`)
    expect(statusCode).toBe(200)
    expect(headers['content-security-policy']).toContain(`script-src 'self';`)
    expect(headers['content-security-policy']).toContain(`connect-src ${origin.replace('http', 'ws')};`)
    expect((await ask('/assets/main.js')).headers['content-type']).toContain('javascript')
    expect([(await ask('/')).statusCode, (await ask('/?token=wrong')).statusCode]).toEqual([403, 403])
  })

  it('refuses another Host or Origin, and paths outside its pages', async () => {
    const { ask, search } = await serve()
    expect((await ask(`/${search}`, { Host: 'other.invalid' })).statusCode).toBe(403)
    expect((await ask(`/${search}`, { Origin: 'null' })).statusCode).toBe(403)
    expect((await ask(`/${search}`, { Host: 'localhost:8000' })).statusCode).toBe(200)
    for (const path of ['/../secret.txt', '/..%2fsecret.txt', '/%']) expect((await ask(path)).statusCode).toBe(404)
  })

  it('takes the launch ticket once', async () => {
    const { ask, search, launchUrl } = await serve()
    const path = `/${new URL(launchUrl).search}`
    expect((await ask(path)).headers.location).toBe(`/${search}`)
    expect((await ask(path)).statusCode).toBe(403)
  })

  it('opens a socket only for its own page with the token, and outlives bad messages', async () => {
    const { url, origin } = await serve()
    await expect(connectFrom(`${origin}/?token=wrong`)).rejects.toThrow('403')
    await expect(connectFrom(url, { Origin: 'http://other.invalid' })).rejects.toThrow('403')
    await expect(connectFrom(url, {})).rejects.toThrow('403')
    const { socket, client } = await connectFrom(url)
    for (const garbage of ['{', 'null', '7', '{"id":1}', '{"method":"$/cancelRequest"}']) socket.send(garbage)
    expect((await client.request('settings/get', {})).theme).toBe('system')
  })
})
