import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { buildGrammars } from '../scripts/build-grammar'

export default async function setup() {
  await buildGrammars()
  // The libraries that the developer has added must not reach the tests.
  const home = (process.env.ENTAIL_HOME = mkdtempSync(join(tmpdir(), 'entail-home-')))
  return () => rmSync(home, { recursive: true, force: true })
}
