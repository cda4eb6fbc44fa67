/** Builds `dist/`. With the argument `engine` only the command line and its worker, with `hosts` all but the renderer. */
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, cpSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { build, type Format, type Plugin } from 'esbuild'
import { buildGrammars } from './build-grammar'

const ROOT = join(import.meta.dirname, '..')

const COMMAND_LINE = {
  entail: 'src-main/hosts/cli/main.ts',
  'workers/launcher': 'src-main/service/threads/launcher.ts',
}
const BATCH_WORKER = { 'workers/batch': 'src-main/service/batch/batch.worker.ts' }
const SERVICE_WORKER = { 'workers/service': 'src-main/service/engine/service.worker.ts' }
const HOSTS = {
  'electron/main': 'src-main/hosts/electron/main.ts',
  'hosts/browser': 'src-main/hosts/browser/index.ts',
  'hosts/libraries': 'src-main/hosts/libraries/index.ts',
  'hosts/lsp': 'src-main/hosts/lsp/index.ts',
}
/** It runs in a sandbox, without `__filename`. */
const PRELOAD = { 'electron/preload': 'src-main/hosts/electron/preload.ts' }
const IMPORT_META_URL = "const importMetaUrl = require('node:url').pathToFileURL(__filename).href;"

/** They are a third of a bundle, and Entail reads no encoding that needs them. */
const WITHOUT_CJK_TABLES: Plugin = {
  name: 'without-cjk-tables',
  setup: ({ onLoad }) => onLoad({ filter: /iconv-lite.*dbcs-data\.js$/ }, () => ({ contents: 'module.exports = {}' })),
}

function filesUnder(folder: string, pattern: RegExp): string[] {
  return readdirSync(join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => pattern.test(name) && !name.includes('.generated.'))
    .map((name) => `${folder}/${name.replaceAll('\\', '/')}`)
    .sort()
}

/** The same on every platform, so that results from different machines merge. */
function engineVersion(): string {
  const hash = createHash('sha256')
  for (const file of ['src-main/engine', 'src-main/workspace'].flatMap((folder) => filesUnder(folder, /\.\w+$/)))
    hash.update(readFileSync(join(ROOT, file), 'utf8').replaceAll('\r', ''))
  return hash.digest('hex').slice(0, 16)
}

/** A source of one byte a character is quicker to load. Outside identifiers, the escape means the same. */
const inAscii = (code: string): string =>
  code.replace(/[^\0-~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`)

/** The launcher runs a worker's bundle as a script, so that needs the format `iife`. */
async function bundle(entryPoints: Record<string, string>, format: Format, banner = ''): Promise<void> {
  const { outputFiles } = await build({
    write: false,
    absWorkingDir: ROOT,
    entryPoints,
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format,
    target: 'node20',
    supported: { 'dynamic-import': false },
    minifyWhitespace: true,
    lineLimit: 200,
    sourcemap: true,
    sourcesContent: false,
    external: ['electron', 'bufferutil', 'utf-8-validate'],
    banner: { js: `'use strict';${banner}` },
    define: {
      'import.meta.dirname': '__dirname',
      'import.meta.url': 'importMetaUrl',
      BUILT_ENGINE_VERSION: JSON.stringify(engineVersion()),
    },
    plugins: [WITHOUT_CJK_TABLES],
    logLevel: 'warning',
  })
  for (const { path, text } of outputFiles) {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(path, inAscii(text))
  }
}

async function buildRenderer(): Promise<void> {
  const vite = await import('vite')
  await vite.build({ configFile: join(ROOT, 'vite.config.ts'), logLevel: 'warn' })
}

/** A first run leaves the prelude's syntax trees and the worker's compiled code in `dist/`. */
function warmUp(): void {
  const folder = mkdtempSync(join(tmpdir(), 'entail-build-'))
  for (const example of readdirSync(join(ROOT, 'resources/examples')))
    cpSync(join(ROOT, 'resources/examples', example), folder, { recursive: true })
  const entail = (...args: string[]): unknown =>
    spawnSync(process.execPath, [join(ROOT, 'dist/entail.cjs'), ...args, folder, '--fresh', '--jobs', '1'])
  entail('prove', '--timeout', '2')
  entail('typecheck')
  rmSync(folder, { recursive: true })
}

const [part] = process.argv.slice(2)
buildGrammars()
await Promise.all([bundle(COMMAND_LINE, 'cjs'), bundle(BATCH_WORKER, 'iife')])
chmodSync(join(ROOT, 'dist/entail.cjs'), 0o755)
if (part !== 'engine')
  await Promise.all([
    bundle(SERVICE_WORKER, 'iife', IMPORT_META_URL),
    bundle(HOSTS, 'cjs', IMPORT_META_URL),
    bundle(PRELOAD, 'cjs'),
  ])
if (part === undefined) {
  warmUp()
  await buildRenderer()
}
