/** `npm run bench -- [--only ROWS] [--runs N] [CONTEXT [-- options of entail prove]]`. It works on copies. */
import { cpSync, existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { Layout } from '../../src-main/workspace/layout'
import { CACHE_FOLDER } from '../../src-main/workspace/context'
import { generateAutomation } from './automation'
import { scratchFolder } from './contexts'
import { generateContext, type Size } from './generate'
import { latencies } from './latency'
import { measure, median, type Measurement } from './measure'

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: 'string', default: 'start,replay,jobs,latency,scale,automation' },
    runs: { type: 'string', default: '3' },
  },
})
const [given, ...options] = positionals
const runs = Number(values.runs)
const scratch = scratchFolder()

function show(what: string, { wall, cpu, memory, formulas, proved }: Measurement, base?: Measurement): void {
  const figure = (value: number, unit: string, reference?: number): string =>
    `${value.toFixed(unit === 'MB' ? 0 : 2)} ${unit}${reference ? ` (${(value / reference).toFixed(2)}x)` : ''}`.padEnd(
      24,
    )
  const figures = figure(wall, 's', base?.wall) + figure(cpu, 's CPU', base?.cpu) + figure(memory, 'MB', base?.memory)
  console.log(`${what.padEnd(48)}${figures}${proved} of ${formulas} proved`)
}

function cold(command: string, folder: string, path: string, ...more: string[]): Measurement {
  rmSync(join(folder, CACHE_FOLDER), { recursive: true, force: true })
  return measure([command, path, ...more, ...options])
}

const proveCold = (folder: string, jobs = 1): Measurement =>
  median(runs, () => cold('prove', folder, folder, '--jobs', String(jobs)))

function copyOfGiven(): { folder: string; file?: string } {
  const isFile = /\.pvs$/i.test(given)
  const folder = join(scratch, 'given')
  cpSync(isFile ? dirname(resolve(given)) : given, folder, { recursive: true, dereference: true })
  return { folder, file: isFile ? join(folder, basename(given)) : undefined }
}

/** Up to five files with proofs, of all lengths, whose names occur in no other file but a `top` that lists them. */
function leavesOf(folder: string): string[] {
  const files = new Layout({ folder }).root.files().map((path) => ({ path, text: readFileSync(path, 'latin1') }))
  const isUsed = (path: string): boolean => {
    const name = new RegExp(`\\b${basename(path, '.pvs').replace(/\W/g, '.')}\\b`)
    return files.some(
      (other) => other.path !== path && !basename(other.path).startsWith('top') && name.test(other.text),
    )
  }
  const leaves = files
    .filter(({ path }) => existsSync(path.replace(/pvs$/, 'prf')) && !isUsed(path))
    .sort((a, b) => a.text.length - b.text.length)
  const spread = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => leaves[Math.floor(share * leaves.length)] ?? files[0])
  return [...new Set(spread.map(({ path }) => path))]
}

let edits = 0

function addDeclaration(path: string): void {
  const text = readFileSync(path, 'latin1').replace(/;?(\s*\bEND\s+\S+\s*)$/i, `\n; added${edits++}: bool$1`)
  writeFileSync(path, `${text}\n`, 'latin1')
}

const { folder, file } = given
  ? copyOfGiven()
  : { folder: generateContext(join(scratch, 'made'), { theories: 60, definitions: 20, steps: 100 }), file: undefined }
let fresh: Measurement | undefined

const ROWS: Record<string, () => void | Promise<void>> = {
  start() {
    const small =
      file ?? join(generateContext(join(scratch, 'small'), { theories: 1, definitions: 5, steps: 0 }), 't0.pvs')
    show(
      `typecheck ${basename(small)}, cold`,
      median(3 * runs, () => cold('typecheck', dirname(small), small)),
    )
  },
  replay() {
    const again = (): Measurement => measure(['prove', folder, '--jobs', '1', ...options])
    show('prove, fresh, one thread', (fresh = proveCold(folder)))
    show('prove again', median(runs, again), fresh)
    for (const leaf of leavesOf(folder))
      show(
        `prove after editing ${basename(leaf)}`,
        median(runs, () => (addDeclaration(leaf), again())),
        fresh,
      )
  },
  jobs() {
    if (!fresh) show('prove, fresh, one thread', (fresh = proveCold(folder)))
    show('prove, fresh, two threads', proveCold(folder, 2), fresh)
  },
  async latency() {
    const { values: flags } = parseArgs({
      args: options,
      strict: false,
      options: { lib: { type: 'string', multiple: true }, 'pvs-lib': { type: 'string' } },
    })
    const libraryPaths = ((flags.lib ?? []) as string[]).map((path) => resolve(path))
    const pvsLib = flags['pvs-lib'] ? resolve(flags['pvs-lib'] as string) : ''
    const top = existsSync(join(folder, 'top.pvs')) ? 'top' : basename(leavesOf(folder)[0], '.pvs')
    const { keystroke, step, interrupt } = await latencies(folder, top, { libraryPaths, pvsLib })
    console.log(`${`edit to diagnostics, over ${top}`.padEnd(48)}${keystroke.toFixed(0)} ms`)
    console.log(`${'command to sequent and tree'.padEnd(48)}${step.toFixed(1)} ms`)
    console.log(`${'interrupt, at worst'.padEnd(48)}${interrupt.toFixed(0)} ms`)
  },
  automation() {
    for (const [name, made] of generateAutomation(join(scratch, 'automation'))) show(name, proveCold(made))
  },
  scale() {
    const sizes: [keyof Size, Size][] = [
      ['theories', { theories: 50, definitions: 3, steps: 0 }],
      ['definitions', { theories: 1, definitions: 200, steps: 0 }],
      ['steps', { theories: 1, definitions: 1, steps: 1000 }],
    ]
    for (const [key, size] of sizes) {
      const [small, large] = [1, 10].map((factor) =>
        proveCold(generateContext(join(scratch, `${key}${factor}`), { ...size, [key]: factor * size[key] })),
      )
      show(`${size[key]} ${key}`, small)
      show(`${10 * size[key]} ${key}`, large, small)
    }
  },
}

for (const name of values.only.split(',')) {
  if (!Object.hasOwn(ROWS, name)) throw new Error(`--only takes some of ${Object.keys(ROWS).join(', ')}.`)
  await ROWS[name]()
}
