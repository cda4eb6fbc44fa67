/** Starts the desktop application from the command line. This file runs under Node and never loads `electron`. */
import { spawn, spawnSync } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname, join } from 'node:path'
import type { StartOptions } from '../../service/service'
import { formatArguments } from './arguments'

const DOWNLOAD_LIMIT_MS = 180_000
/** A failure sooner than this means that the window never opened. */
const START_LIMIT_MS = 10_000

function electronPackage(root: string): string | undefined {
  try {
    return dirname(createRequire(join(root, 'package.json')).resolve('electron/package.json'))
  } catch {
    return undefined
  }
}

function installedBinary(folder: string): string | undefined {
  const pointer = join(folder, 'path.txt')
  const binary = existsSync(pointer) && join(folder, 'dist', readFileSync(pointer, 'utf8'))
  return binary && existsSync(binary) ? binary : undefined
}

/** Runs Electron's installer, and gives what it said about a failure. */
function download(folder: string): string {
  console.error('Downloading Electron, once. (--browser starts without it.)')
  const options = { encoding: 'utf8', timeout: DOWNLOAD_LIMIT_MS } as const
  const { stderr, error } = spawnSync(process.execPath, [join(folder, 'install.js')], options)
  const cause = error?.message ?? /^\w*Error\b.*/m.exec(stderr)?.[0] ?? stderr.trim().split('\n')[0]
  return [cause, versionAdvice(folder)].filter(Boolean).join('; ')
}

/** Electron's installer may want a later Node.js than Entail does. */
function versionAdvice(folder: string): string | undefined {
  const { engines } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'))
  const [wanted, present] = [/[\d.]+/.exec(engines?.node ?? '')?.[0], process.versions.node]
  const isOlder = wanted && present.localeCompare(wanted, 'en', { numeric: true }) < 0
  return isOlder ? `its installer asks for Node.js ${wanted} or later, and this is ${present}` : undefined
}

export function hasDisplay(): boolean {
  return process.platform !== 'linux' || Boolean(process.env.DISPLAY || process.env.WAYLAND_DISPLAY)
}

/** Runs the application in `root` until it exits. If its window cannot be opened, gives the reason. */
export async function runDesktop(root: string, options: StartOptions): Promise<string | undefined> {
  if (!hasDisplay()) return 'there is no display'
  const folder = electronPackage(root)
  if (!folder) return 'the electron package is not installed'
  const cause = installedBinary(folder) ? undefined : download(folder)
  const binary = installedBinary(folder)
  if (!binary) return `Electron's binary could not be downloaded${cause ? ` (${cause})` : ''}`

  // The terminals of editors built on Electron set this variable.
  const env = { ...process.env, ELECTRON_RUN_AS_NODE: undefined }
  const started = Date.now()
  try {
    const [code, signal] = await once(
      spawn(binary, [root, ...formatArguments(options)], { stdio: 'inherit', env }),
      'exit',
    )
    return code !== 0 && Date.now() - started < START_LIMIT_MS
      ? `Electron stopped at once (${signal ?? code})`
      : undefined
  } catch (error) {
    return `Electron did not start (${(error as Error).message})`
  }
}
