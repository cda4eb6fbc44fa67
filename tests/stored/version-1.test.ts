/** The files in `version-1/` were written by the first release, in the folder `WRITTEN_IN`. They must never be edited. */
import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join, relative } from 'node:path'
import { describe, expect, it } from 'vitest'
import { uriOf } from '../../src-main/service/uris'
import { scratchFolder, startService } from '../service/support'

const WRITTEN_IN = '/tmp/entail-v1'
const STORED = join(import.meta.dirname, 'version-1')

async function opened() {
  const root = scratchFolder({ 'libraries/.keep': '', 'home/recovery/.keep': '', 'course/.keep': '', 'basics/.keep': '' })
  for (const file of readdirSync(STORED, { recursive: true, withFileTypes: true }).filter((entry) => entry.isFile())) {
    const path = join(file.parentPath, file.name)
    const text = readFileSync(path, 'utf8').replaceAll(`file://${WRITTEN_IN}`, uriOf(root))
    writeFileSync(join(root, relative(STORED, path)), text.replaceAll(WRITTEN_IN, root.replaceAll('\\', '/')))
  }
  const { client } = startService(join(root, 'home'))
  const context = uriOf(join(root, 'course'))
  const ref = (formula) => ({ uri: `${context}/sums.pvs`, theory: 'sums', formula })
  return { client, root, context, ref, open: () => client.request('context/open', { location: context }) }
}

describe('what the first release stored', () => {
  it('gives its settings, its recent contexts and the prelude libraries of a context', async () => {
    const { client, root, context, open } = await opened()
    expect(await client.request('settings/get', {})).toMatchObject({
      ...{ timeout: 45, jobs: 1, refuteInBackground: false, theme: 'dark', fontSize: 15, keymap: 'emacs' },
      libraryPaths: [expect.stringMatching(/libraries$/)],
      view: { openTabs: [{ context, files: [`${context}/sums.pvs`] }] },
    })
    expect((await client.request('app/welcome', {})).context).toBe(context)
    expect((await open()).preludeLibraries).toEqual([join(root, 'basics')])
  })

  it('gives its unsaved text, and its open proof with every step', async () => {
    const { client, ref, open } = await opened()
    await open()
    const [proof, text] = (await client.request('recovery/list', {})).sort((a, b) => a.kind.localeCompare(b.kind))
    expect(text).toMatchObject({ uri: ref('').uri, text: expect.stringMatching(/^% Not saved: größer\nsums[^]*END sums\n$/) })
    expect(proof.ref).toEqual(ref('later'))
    const { nodes } = await client.request('proof/start', { ...proof.ref, script: proof.script, exact: true })
    expect(nodes.map(({ command }) => command)).toEqual(['(flatten)', '(split 1)', '(flatten)', undefined, undefined])
  })

  it('gives each of its proofs, which replay, and keeps their bytes through a save', async () => {
    const { client, root, context, ref, open } = await opened()
    await open()
    const { results } = await client.request('batch/prove', { id: 'all', target: { kind: 'context', context } })
    expect(results.map(({ formula, status }) => `${formula} ${status}`).sort()).toEqual([
      ...['Swap proved-complete', 'begun unfinished', 'closed proved-complete', 'doubled proved-complete'],
      ...['later untried', 'sum_TCC1 proved-complete', 'sum_TCC2 proved-complete'],
    ])
    expect(await client.request('script/list', ref('Swap'))).toMatchObject([
      { name: 'By cases', isDefault: false, script: '("" (comment "größer, \\"quoted\\"") (prop))' },
      { name: 'short', isDefault: true },
    ])
    expect(await client.request('script/list', ref('sum_TCC1'))).toMatchObject([{ script: '("" (skosimp) (assert))' }])
    expect(await client.request('orphan/list', { context })).toMatchObject([{ formula: 'dropped' }])

    const read = () => readFileSync(join(root, 'course', 'sums.prf'), 'utf8')
    const before = read().replace(/\)\s*$/, '')
    await client.request('script/install', { ...ref('later'), script: '(prop)' })
    expect(read().slice(0, before.length)).toBe(before)
  })
})
