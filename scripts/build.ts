/** Builds `dist/`. With the argument `engine` only the command line and its worker, with `hosts` all but the renderer. */
import { spawnSync } from 'node:child_process'
import { createHash } from 'node:crypto'
import { chmodSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { build, type Plugin } from 'esbuild'
import { generateContext } from './bench/generate'
import { buildGrammars } from './build-grammar'

const ROOT = join(import.meta.dirname, '..')

const ENGINE = {
  entail: 'src-main/hosts/cli/main.ts',
  'workers/launcher': 'src-main/service/batch/launcher.ts',
  'workers/batch': 'src-main/service/batch/batch.worker.ts',
}
const HOSTS = {
  'workers/service': 'src-main/service/engine/service.worker.ts',
  'electron/main': 'src-main/hosts/electron/main.ts',
  'hosts/browser': 'src-main/hosts/browser/index.ts',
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

async function bundle(entryPoints: Record<string, string>, banner = ''): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: Object.fromEntries(Object.entries(entryPoints).filter(([, file]) => existsSync(join(ROOT, file)))),
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    supported: { 'dynamic-import': false },
    sourcemap: true,
    sourcesContent: false,
    external: ['electron', 'z3-solver', 'bufferutil', 'utf-8-validate'],
    banner: { js: `'use strict';${banner}` },
    define: {
      'import.meta.dirname': '__dirname',
      'import.meta.url': 'importMetaUrl',
      BUILT_ENGINE_VERSION: JSON.stringify(engineVersion()),
    },
    plugins: [WITHOUT_CJK_TABLES],
    logLevel: 'warning',
  })
}

async function buildRenderer(): Promise<void> {
  if (!existsSync(join(ROOT, 'vite.config.ts'))) return
  const vite = await import('vite')
  await vite.build({ configFile: join(ROOT, 'vite.config.ts'), logLevel: 'warn' })
}

/** A first run leaves the prelude's syntax trees and the worker's compiled code in `dist/`. */
function warmUp(): void {
  const folder = generateContext(mkdtempSync(join(tmpdir(), 'entail-build-')), {
    theories: 2,
    definitions: 2,
    steps: 2,
  })
  spawnSync(process.execPath, [join(ROOT, 'dist/entail.cjs'), 'prove', folder, '--jobs', '1'], { stdio: 'ignore' })
  rmSync(folder, { recursive: true })
}

const [part] = process.argv.slice(2)
buildGrammars()
await bundle(ENGINE)
chmodSync(join(ROOT, 'dist/entail.cjs'), 0o755)
if (part !== 'engine') await Promise.all([bundle(HOSTS, IMPORT_META_URL), bundle(PRELOAD)])
if (part === undefined) {
  warmUp()
  await buildRenderer()
}
