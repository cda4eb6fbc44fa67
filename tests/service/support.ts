import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'
import { Client } from '../../scripts/service-client'
import { Service } from '../../src-main/service/service'
import { uriOf } from '../../src-main/service/uris'

export const LOGIC = `logic: THEORY
BEGIN
  p, q: bool
  % Twice the number.
  double(n: nat): nat = 2 * n
  swap: LEMMA p AND q IMPLIES q AND p
  double_sum: LEMMA FORALL (n: nat): double(n) = n + n
  ratio(n: nat): real = 1 / (n + 1 - n)
END logic
`

export const USER = `user: THEORY
BEGIN
  IMPORTING logic
  four: LEMMA double(2) = 2 + 2
END user
`

/** A folder that is removed after the test. */
export function scratchFolder(files = {}) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), 'entail-')))
  onTestFinished(() => rmSync(root, { recursive: true, force: true, maxRetries: 5 }))
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(root, name)), { recursive: true })
    writeFileSync(join(root, name), text)
  }
  return root
}

/** A service with its real engine, which stops after the test. */
export function startService(home, options = {}) {
  const service = new Service({ home, ...options })
  onTestFinished(() => service.close())
  return { service, client: Client.of(service) }
}

/** A client with an open context of these files. A name may start with `../`. */
export async function openContext(files = { 'logic.pvs': LOGIC, 'user.pvs': USER }, settings = {}) {
  const root = scratchFolder(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`my context/${name}`, text])),
  )
  const [folder, home] = [join(root, 'my context'), join(root, 'home')]
  const { service, client } = startService(home)
  await client.request('settings/update', { refuteInBackground: false, jobs: 1, ...settings })
  const { uri: context } = await client.request('context/open', { location: folder })
  const path = (name) => join(folder, name)
  const uri = (name) => uriOf(path(name))
  const ref = (theory, formula) => ({ uri: uri(`${theory}.pvs`), theory, formula })
  return {
    ...{ service, client, context, root, folder, home, path, uri, ref },
    read: (name) => readFileSync(path(name), 'utf8'),
    async statuses() {
      const { files } = await client.request('context/status', { context })
      const formulas = files.flatMap(({ theories }) => theories.flatMap(({ formulas }) => formulas))
      return Object.fromEntries(formulas.map(({ formula, status }) => [formula, status]))
    },
    /** Starts a proof, and gives ways to work on it. */
    async prove(theory, formula, options = {}) {
      const start = await client.request('proof/start', { ...ref(theory, formula), ...options })
      const { proof } = start
      return {
        start,
        proof,
        ask: (method, params = {}) => client.request(method, { proof, ...params }),
        step: (command) => client.request('proof/step', { proof, command }),
        latest: () => client.all('proof/changed').findLast((update) => update.proof === proof) ?? start,
      }
    },
  }
}

/** The position of the `|` in a piece of a text. */
export function positionOf(text, marked) {
  const lines = text.slice(0, text.indexOf(marked.replace('|', '')) + marked.indexOf('|')).split('\n')
  return { line: lines.length - 1, character: lines.at(-1).length }
}
