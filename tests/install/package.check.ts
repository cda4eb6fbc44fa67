import { execSync, spawn } from 'node:child_process'
import { once } from 'node:events'
import { cpSync, existsSync, readdirSync } from 'node:fs'
import { join } from 'node:path'
import { createInterface } from 'node:readline'
import { pathToFileURL } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { installedPath } from '../../src-main/workspace/installation'
import { connectFrom } from '../hosts/socket-client'
import { scratchFolder } from '../service/support'

const THEORY = 'half: THEORY BEGIN half(n: posnat): real = 1 / (n + n - 1) END half'

const shell = (command, cwd) => execSync(command, { cwd, encoding: 'utf8', stdio: ['ignore', 'pipe', 'inherit'] })

/** The files that git knows or would add, in a folder of their own. */
function copyOfCheckout() {
  const copy = scratchFolder()
  const names = shell('git ls-files -z --cached --others --exclude-standard', installedPath()).split('\0')
  for (const name of names.filter((name) => name && existsSync(installedPath(name))))
    cpSync(installedPath(name), join(copy, name))
  return copy
}

async function installAndUse(source) {
  const folder = scratchFolder({ 'package.json': '{}', 'context/half.pvs': THEORY })
  shell(`npm install --no-audit --no-fund --loglevel=error "${source}"`, folder)
  expect(shell('npx --no entail prove context --json', folder)).toContain('"status":"proved-complete"')

  const entail = join(folder, 'node_modules', 'entail', 'dist', 'entail.cjs')
  const env = { ...process.env, ENTAIL_HOME: join(folder, 'home') }
  const child = spawn(process.execPath, [entail, 'open', 'context', '--no-launch'], { cwd: folder, env })
  onTestFinished(() => void child.kill())
  const [line] = await once(createInterface(child.stdout), 'line')
  const page = line.match(/http:\S+/)[0]
  const script = (await (await fetch(page)).text()).match(/<script[^>]* src="([^"]+)"/)[1]
  expect((await fetch(new URL(script, page))).status).toBe(200)

  const { client } = await connectFrom(page)
  const { context, examples } = await client.request('app/welcome', {})
  expect(examples.length).toBeGreaterThan(0)
  await client.request('context/open', { location: context })
  const { files } = await client.request('context/status', { context })
  expect(files[0].theories[0].counts['proved-complete']).toBeGreaterThan(0)
  await client.request('app/exit', {})
  expect((await once(child, 'exit'))[0]).toBe(0)
}

describe('entail prove and entail open work when installed in an empty folder', () => {
  it("from npm pack's tarball, made in a fresh clone", async () => {
    const copy = copyOfCheckout()
    shell('node scripts/set-up.js', copy)
    shell('npm pack --loglevel=error', copy)
    await installAndUse(
      join(
        copy,
        readdirSync(copy).find((name) => name.endsWith('.tgz')),
      ),
    )
  })

  it('from a git URL', async () => {
    const copy = copyOfCheckout()
    shell(
      'git init --quiet && git add . && git -c user.name=test -c user.email=test@localhost commit --quiet -m Copy',
      copy,
    )
    await installAndUse(`git+${pathToFileURL(copy)}`)
  })
})
