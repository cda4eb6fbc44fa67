import { execFileSync } from 'node:child_process'
import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { delimiter, join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { crc32, gzipSync } from 'node:zlib'
import { Header } from 'tar'
import { expect, test } from 'vitest'
import { folderWith, theory } from '../../workspace/support'
import { project } from './support'

const shapes = (sides = 4) => theory('square', `sides: nat = ${sides}`)
const USER = theory('user', 'IMPORTING shapes@square\nfour: LEMMA sides = 4\n%|- four : PROOF (grind) QED')

/** A context `mine` and a home of its own. No test here gives `library add` a preset, which would reach the network. */
function setUp(files = {}, variables = {}) {
  const home = folderWith().folder
  const disk = project({ 'mine/user.pvs': USER, ...files }, { ENTAIL_HOME: home, PVS_LIBRARY_PATH: '', ...variables })
  const stored = () => (existsSync(join(home, 'libraries')) ? readdirSync(join(home, 'libraries')) : [])
  const add = (...args: string[]) => disk.entail(['library', 'add', '--no-prepare', ...args])
  return { ...disk, home, stored, add }
}

function tar(entries: { path: string; text?: string; type?: string; linkpath?: string; size?: number }[]) {
  const blocks = entries.flatMap(({ text = '', type = 'File', ...fields }) => {
    const header = Buffer.alloc(512)
    new Header({ size: text.length, mode: 0o644, type, ...fields }).encode(header)
    return [header, Buffer.from(text.padEnd(Math.ceil(text.length / 512) * 512, '\0'))]
  })
  return Buffer.concat([...blocks, Buffer.alloc(1024)])
}

/** An archive of one file, which is stored as it is. */
function zip(name: string, text: string, checksum = crc32(text)) {
  const numbers = (...values: number[]) => Buffer.from(Uint32Array.from(values).buffer)
  const common = Buffer.concat([Buffer.alloc(10), numbers(checksum, text.length, text.length, name.length)])
  const local = Buffer.concat([numbers(0x04034b50), common, Buffer.from(name + text)])
  const central = Buffer.concat([numbers(0x02014b50), Buffer.alloc(2), common, Buffer.alloc(14), Buffer.from(name)])
  return Buffer.concat([local, central, numbers(0x06054b50, 0, 0x10001, central.length, local.length), Buffer.alloc(2)])
}

test('a failed import says how to get the library, or which one has the theory', () => {
  const imports = ['finite_sets@finite_sets_inductions', 'reals@sqrt', 'finite_sets_sum', 'other@t', 'square']
  const { entail } = setUp({
    'mine/user.pvs': imports.map((name, i) => theory(`t${i}`, `IMPORTING ${name}`)).join(''),
    'libs/shapes/square.pvs': shapes(),
  })
  expect(entail('typecheck mine --json --lib libs').rows[0].errors.map(({ message }) => message)).toEqual([
    expect.stringContaining('"entail library add pvs"'),
    expect.stringContaining('"entail library add nasalib"'),
    expect.stringMatching(/finite_sets@finite_sets_sum\?.*"entail library add pvs"/),
    expect.stringContaining('archive or git URL with "entail library add"'),
    expect.stringContaining('Did you mean shapes@square?'),
  ])
})

test('a folder is used in place, and stays when the library is removed', () => {
  const { entail, add, read, path } = setUp({ 'libs/shapes/square.pvs': shapes() })
  expect(add('libs').stdout).toContain('Libraries: shapes.')
  expect(entail('prove mine').exit).toBe(0)
  expect(add('libs')).toMatchObject({ exit: 1, stderr: expect.stringContaining('added already') })
  expect(entail('library prepare --prove')).toMatchObject({ exit: 0, stdout: expect.stringContaining('0 files with') })
  expect(entail('library list --json').rows).toMatchObject([{ name: 'libs', folder: path('libs'), isPrepared: true }])
  expect(entail('library remove libs').exit).toBe(0)
  expect(entail('prove mine').exit).toBe(1)
  expect(read('libs/shapes/square.pvs')).toBe(shapes())
  expect(entail('library remove ..').exit).toBe(1)
})

test('archives are unpacked without their links and caches, and typechecked in the background', async () => {
  const { entail, add, home } = setUp({
    'a.tar.gz': gzipSync(
      tar([
        { path: 'shapes-1.2/square.pvs', text: shapes() },
        { path: 'shapes-1.2/.entail/planted', text: 'x' },
        { path: 'shapes-1.2/link', type: 'SymbolicLink', linkpath: '..' },
        { path: 'shapes-1.2/link/inside', text: 'x' },
      ]),
    ),
    'shapes.zip': zip('square.pvs', shapes(5)),
  })
  expect(add('a.tar.gz').exit).toBe(0)
  const folder = join(home, 'libraries/shapes/shapes')
  expect(readdirSync(folder, { recursive: true }).sort()).toEqual(['link', join('link', 'inside'), 'square.pvs'])
  expect(entail('prove mine').exit).toBe(0)
  expect(entail('library add shapes.zip --replace').exit).toBe(0)
  const record = () => readFileSync(join(folder, '../library.json'), 'utf8')
  await expect.poll(record, { timeout: 100_000 }).toContain('prepared')
  expect(entail('prove mine').exit).toBe(1)
})

test('a broken or straying archive leaves nothing, and the library that it was to replace stays', () => {
  const good = { path: 'shapes/square.pvs', text: shapes(5) }
  const faulty = {
    'up.tar': [tar([good, { path: '../../../escaped.pvs', text: 'x' }]), 'outside its folder'],
    'up.zip': [zip('../../../escaped.pvs', 'x'), 'relative path'],
    'cut.tgz': [gzipSync(tar([good])).subarray(0, -20), 'end of file'],
    'cut.tar': [tar([good]).subarray(0, 1024), 'cut short'],
    'sum.zip': [zip('square.pvs', shapes(), 1), 'damaged'],
    'huge.tar': [tar([{ path: 'a.pvs', size: 2 ** 32 }]), 'more than 2 GB'],
    'empty.tar': [tar([{ path: 'README', text: 'x' }]), 'no .pvs file'],
    'page.zip': ['<html>', 'no zip or tar'],
  }
  const archives = Object.fromEntries(Object.entries(faulty).map(([name, [bytes]]) => [name, bytes]))
  const { entail, add, stored, home } = setUp({ ...archives, 'shapes.zip': zip('square.pvs', shapes()) })
  add('shapes.zip')
  for (const [name, [, cause]] of Object.entries(faulty))
    expect(add(name, '--name', 'shapes', '--replace')).toMatchObject({
      exit: 1,
      stderr: expect.stringContaining(cause),
    })
  expect(add('shapes.zip', '--name', '../x').stderr).toContain("cannot be a library's name")
  expect([stored(), readdirSync(home)]).toEqual([['shapes'], ['libraries']])
  expect(entail('prove mine').exit).toBe(0)
})

test('a git repository is checked out at a revision, and a context can name it for the next user', () => {
  const { entail, add, path, write, read, stored } = setUp({ 'shapes/square.pvs': shapes() })
  const git = (...args: string[]) =>
    execFileSync('git', ['-c', 'user.name=t', '-c', 'user.email=t@example.org', ...args], { cwd: path('shapes') })
  git('init', '-q')
  git('add', '.')
  git('commit', '-qm', 'four')
  const first = String(git('rev-parse', 'HEAD')).trim()
  write('shapes/square.pvs', shapes(5))
  git('commit', '-qam', 'five')
  const url = pathToFileURL(path('shapes')).href

  expect(add(url, '--revision', 'nowhere')).toMatchObject({ exit: 1, stderr: expect.stringContaining('nowhere') })
  expect(add(`${url}-gone`).exit).toBe(1)
  expect(stored()).toEqual([])
  expect(add(url, '--revision', first.slice(0, 8), '--needed-by', 'mine').exit).toBe(0)
  expect(JSON.parse(read('mine/.entail.json')).libraries).toEqual([{ name: 'shapes', source: url, revision: first }])

  entail('library remove shapes')
  expect(entail('prove mine')).toMatchObject({ exit: 1, stdout: expect.stringContaining('library add --needed') })
  expect(stored()).toEqual([])
  expect(add('--needed', 'mine').exit).toBe(0)
  expect(entail('prove mine').exit).toBe(0)
  expect(add(url, '--replace').exit).toBe(0)
  expect(entail('prove mine').exit).toBe(1)
})

test('an installed PVS is found by its command, and its prelude replaces the built-in one', () => {
  const pvs = folderWith({ pvs: '', 'lib/prelude.pvs': theory('tiny', ''), 'lib/finite_sets/a.pvs': theory('a', '') })
  const { entail, add } = setUp({}, { PATH: [pvs.folder, process.env.PATH].join(delimiter), PVSPATH: '', PVS_DIR: '' })
  expect(entail('library list').stdout).toContain(`the copy in ${pvs.path('lib')}`)
  expect(add(pvs.folder, '--no-prelude').stdout).not.toContain('prelude replaces')
  expect(add(pvs.folder, '--replace').stdout).toContain('prelude replaces')
  expect(entail('library list --json').rows).toMatchObject([
    { name: 'pvs', hasPrelude: true, libraries: ['finite_sets'] },
  ])
})
