/** Builds `dist/`. With the argument `engine`, only the command line and the workers. */
import { createHash } from 'node:crypto'
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { basename, join } from 'node:path'
import { build, type BuildOptions } from 'esbuild'

const ROOT = join(import.meta.dirname, '..')

const HOSTS = {
  'electron/main': 'src-main/hosts/electron/main.ts',
  'electron/preload': 'src-main/hosts/electron/preload.ts',
  'hosts/browser': 'src-main/hosts/browser/index.ts',
  'hosts/lsp': 'src-main/hosts/lsp/index.ts',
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

async function bundle(entryPoints: Record<string, string>, options: BuildOptions = {}): Promise<void> {
  await build({
    absWorkingDir: ROOT,
    entryPoints: Object.fromEntries(Object.entries(entryPoints).filter(([, file]) => existsSync(join(ROOT, file)))),
    outdir: 'dist',
    outExtension: { '.js': '.cjs' },
    bundle: true,
    platform: 'node',
    format: 'cjs',
    target: 'node20',
    sourcemap: true,
    sourcesContent: false,
    external: ['electron', 'z3-solver', 'bufferutil', 'utf-8-validate'],
    define: { 'import.meta.dirname': '__dirname', BUILT_ENGINE_VERSION: JSON.stringify(engineVersion()) },
    logLevel: 'warning',
    ...options,
  })
}

async function buildEngine(): Promise<void> {
  if (existsSync(join(ROOT, 'scripts/build-grammar.ts'))) await import('./build-grammar')
  const workers = filesUnder('src-main/service', /\.worker\.ts$/)
  await bundle({
    entail: 'src-main/hosts/cli/main.ts',
    ...Object.fromEntries(workers.map((file) => [`workers/${basename(file, '.worker.ts')}`, file])),
  })
  if (existsSync(join(ROOT, 'dist/entail.cjs'))) chmodSync(join(ROOT, 'dist/entail.cjs'), 0o755)
}

async function buildRenderer(): Promise<void> {
  if (!existsSync(join(ROOT, 'vite.config.ts'))) return
  const vite = await import('vite')
  await vite.build({ configFile: join(ROOT, 'vite.config.ts'), logLevel: 'warn' })
}

const [part] = process.argv.slice(2)
await buildEngine()
if (part !== 'engine') await bundle(HOSTS)
if (part === undefined) await buildRenderer()
