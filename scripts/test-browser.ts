/** Runs the Playwright tests in a Chromium that it finds or installs. Arguments go to `playwright test`. */
import { spawnSync } from 'node:child_process'
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import { chromium } from '@playwright/test'

const PLAYWRIGHT = [process.execPath, createRequire(import.meta.url).resolve('@playwright/test/cli')]
const DOWNLOAD_LIMIT_MS = 180_000

const BROWSER_COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge']
const BROWSER_PATHS = [
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  '/Applications/Chromium.app/Contents/MacOS/Chromium',
  join(process.env.ProgramFiles ?? '', 'Google/Chrome/Application/chrome.exe'),
  join(process.env['ProgramFiles(x86)'] ?? '', 'Microsoft/Edge/Application/msedge.exe'),
]

/** For each package manager, the commands that install Chromium. */
const SYSTEM_INSTALLS = [
  ['apt-get update', 'apt-get install --yes --no-install-recommends chromium fonts-dejavu-core'],
  ['dnf install --assumeyes chromium'],
  ['zypper --non-interactive install chromium'],
  ['pacman --sync --noconfirm chromium'],
  ['apk add chromium'],
].map((commands) => commands.map((command) => command.split(' ')))

function onPath(command: string): string[] {
  return (process.env.PATH ?? '')
    .split(delimiter)
    .map((folder) => join(folder, command))
    .filter((path) => existsSync(path))
}

function run([command, ...args]: readonly string[], timeout?: number, env: NodeJS.ProcessEnv = {}): number {
  return spawnSync(command, args, { stdio: 'inherit', timeout, env: { ...process.env, ...env } }).status ?? 1
}

async function starts(executablePath: string): Promise<boolean> {
  const browser = await chromium.launch({ executablePath }).catch(() => undefined)
  await browser?.close()
  return browser !== undefined
}

async function findBrowser(): Promise<string | undefined> {
  const chosen = process.env.ENTAIL_CHROMIUM ?? ''
  for (const path of [chosen, chromium.executablePath(), ...BROWSER_COMMANDS.flatMap(onPath), ...BROWSER_PATHS]) {
    if (existsSync(path) && (await starts(path))) return path
  }
  return undefined
}

async function downloadBrowser(): Promise<string | undefined> {
  console.error("No Chromium was found. Downloading Playwright's.")
  if (run([...PLAYWRIGHT, 'install', '--no-shell', 'chromium'], DOWNLOAD_LIMIT_MS) !== 0) return undefined
  if (!(await starts(chromium.executablePath()))) run([...PLAYWRIGHT, 'install-deps', 'chromium'])
  return findBrowser()
}

function installBrowser(): Promise<string | undefined> {
  console.error("Installing Chromium from the system's packages.")
  const asRoot = process.getuid?.() === 0 ? [] : ['sudo']
  for (const command of SYSTEM_INSTALLS.find(([[manager]]) => onPath(manager).length) ?? [])
    run([...asRoot, ...command], undefined, { DEBIAN_FRONTEND: 'noninteractive' })
  return findBrowser()
}

const browser = (await findBrowser()) ?? (await downloadBrowser()) ?? (await installBrowser())
if (!browser)
  console.error('No browser could be installed. Install Chromium or Chrome, or name one in ENTAIL_CHROMIUM.')
process.exitCode = browser
  ? run([...PLAYWRIGHT, 'test', ...process.argv.slice(2)], undefined, { ENTAIL_CHROMIUM: browser })
  : 1
