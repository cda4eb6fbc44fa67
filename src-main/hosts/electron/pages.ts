/** The built renderer, served under a scheme of our own: `file:` pages could read the whole disk. */
import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import { lookup } from 'mrmime'
import { securityHeaders } from '../content-policy'

export const SCHEME = 'entail'
export const PAGE_URL = `${SCHEME}://app/index.html`

/** Names as the build gives them. No part starts with a dot, so no path leaves the folder. */
const ASSET_PATH = /^(\/[\w-][\w.-]*)+$/

export function isOwnUrl(url: string): boolean {
  if (!URL.canParse(url)) return false
  const { protocol, host } = new URL(url)
  return protocol === `${SCHEME}:` && host === 'app'
}

export async function respond(pages: string, url: string): Promise<Response> {
  const path = isOwnUrl(url) ? new URL(url).pathname : ''
  const body = ASSET_PATH.test(path) ? await readFile(join(pages, path)).catch(() => undefined) : undefined
  if (!body) return new Response('Not found', { status: 404 })
  return new Response(body, {
    headers: { ...securityHeaders(), 'Content-Type': lookup(path) ?? 'application/octet-stream' },
  })
}
