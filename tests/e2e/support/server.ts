import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { join } from 'node:path'
import { createInterface } from 'node:readline'

const PROGRAM = join(import.meta.dirname, '../../../dist/entail.cjs')

export interface Server {
  url: string
  stop(signal?: NodeJS.Signals): Promise<void>
}

/** Runs the built `entail open`, with its settings in the folder `home`. */
export async function startServer(home: string, ...args: string[]): Promise<Server> {
  const child = spawn(process.execPath, [PROGRAM, 'open', ...args, '--browser', '--no-launch'], {
    env: { ...process.env, ENTAIL_HOME: home, PVS_LIBRARY_PATH: '' },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let complaints = ''
  child.stderr.on('data', (text) => (complaints += text))
  const exited = once(child, 'exit')
  const stop = async (signal?: NodeJS.Signals) => {
    child.kill(signal)
    await exited
  }
  for await (const line of createInterface(child.stdout)) {
    const url = /http:\/\/\S+/.exec(line)?.[0]
    if (url) return { url, stop }
  }
  throw new Error(`entail open ended without printing its address. Is the project built?\n${complaints}`)
}
