/**
 * Makes a clone ready to run: installs the packages if they differ from the lock file, and builds if a source is newer
 * than the build. It is JavaScript, and imports no package, because it runs before any is installed.
 */
import { spawnSync } from 'node:child_process'
import { existsSync, lstatSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'

const ROOT = fileURLToPath(new URL('..', import.meta.url))
const STAMP = join(ROOT, 'dist', '.built')
const SOURCE_FOLDERS = ['src-main', 'src-renderer', 'shared', 'scripts']
const SOURCE_FILES = ['package.json', 'package-lock.json', 'vite.config.ts']

const readJson = (...path) => JSON.parse(readFileSync(join(ROOT, ...path), 'utf8'))

function npm(...args) {
  const { status } = spawnSync(`npm ${args.join(' ')}`, { cwd: ROOT, stdio: 'inherit', shell: true })
  if (status !== 0) process.exit(status ?? 1)
}

function checkNode() {
  const wanted = readJson('package.json').engines.node.slice('>='.length)
  if (process.versions.node.localeCompare(wanted, 'en', { numeric: true }) >= 0) return
  console.error(`Entail needs Node.js ${wanted} or later. This is ${process.versions.node}.`)
  process.exit(1)
}

function isInstalled() {
  // Packages that are linked in from elsewhere are not ours to replace.
  if (lstatSync(join(ROOT, 'node_modules'), { throwIfNoEntry: false })?.isSymbolicLink()) return true
  const { packages } = readJson('package-lock.json')
  return Object.keys({ ...packages[''].dependencies, ...packages[''].devDependencies })
    .map((name) => `node_modules/${name}`)
    .every(
      (path) =>
        existsSync(join(ROOT, path, 'package.json')) &&
        readJson(path, 'package.json').version === packages[path].version,
    )
}

function isBuilt() {
  if (!existsSync(STAMP)) return false
  const built = statSync(STAMP).mtimeMs
  const inFolder = (folder) => readdirSync(join(ROOT, folder), { recursive: true }).map((name) => join(folder, name))
  return [...SOURCE_FOLDERS.flatMap(inFolder), ...SOURCE_FILES]
    .filter((path) => !path.includes('.generated.'))
    .every((path) => statSync(join(ROOT, path)).mtimeMs <= built)
}

checkNode()
const needsPackages = !isInstalled()
if (needsPackages) npm('ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error')
if (needsPackages || !isBuilt()) {
  npm('run', '--silent', 'build')
  writeFileSync(STAMP, '')
}
