import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { create } from 'tar'
import { expect, onTestFinished, test, vi } from 'vitest'
import { theory } from '../workspace/support'
import { openContext } from './support'

const URL = 'https://downloads.invalid/shapes.tar.gz'

/** A context that needs a download, with `fetch` replaced so that nothing leaves the process. */
async function course(respond: (archive: Buffer) => Response) {
  const opened = await openContext({
    'user.pvs': theory('user', 'IMPORTING shapes@square'),
    '.entail.json': JSON.stringify({ version: 1, libraries: [{ name: 'shapes', source: URL }] }),
    '../shapes/square.pvs': theory('square', 'sides: nat = 4'),
  })
  const file = join(opened.root, 'shapes.tgz')
  await create({ file, gzip: true, cwd: opened.root }, ['shapes'])
  const fetch = vi.fn(async () => respond(readFileSync(file)))
  vi.stubGlobal('fetch', fetch)
  onTestFinished(() => void vi.unstubAllGlobals())
  const { client, context } = opened
  const state = async () => (await client.request('context/status', { context })).files[0].state
  return { ...opened, fetch, state }
}

test('what a context needs is downloaded only on request, and its files are then checked again', async () => {
  const { client, context, fetch, state } = await course((archive) => new Response(archive))
  expect(await state()).toBe('errors')
  const { needed } = await client.request('library/list', { context })
  expect(needed).toEqual([{ name: 'shapes', source: URL, isMissing: true }])
  expect(fetch).not.toHaveBeenCalled()
  await client.request('library/add', needed[0])
  expect(await state()).toBe('checked')
  const isPrepared = async () => (await client.request('library/list', {})).installed[0].isPrepared
  await expect.poll(isPrepared, { timeout: 100_000 }).toBe(true)
  await client.request('library/remove', { name: 'shapes' })
  expect(await state()).toBe('errors')
})

test.each([
  ['is refused', () => new Response('', { status: 404 }), 'answers 404'],
  ['ends early', (archive) => new Response(archive.subarray(0, 60)), 'end of file'],
  ['breaks off', () => new Response(new ReadableStream({ pull: (c) => c.error(new Error('reset')) })), 'reset'],
])('a download that %s leaves nothing behind', async (_, respond, cause) => {
  const { client, home } = await course(respond)
  await expect(client.request('library/add', { source: URL })).rejects.toThrow(cause)
  expect(existsSync(join(home, 'libraries')) && readdirSync(join(home, 'libraries'))).toEqual([])
})
