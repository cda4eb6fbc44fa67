import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { dirname, join } from 'node:path'
import { onTestFinished } from 'vitest'

/** A folder with these files, which is removed after the test. */
export function folderWith(files: Record<string, string | Buffer> = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'entail-test-')))
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }))
  const path = (name: string) => join(folder, name)
  const read = (name: string) => readFileSync(path(name), 'utf8')
  const write = (name: string, content: string | Buffer) => {
    mkdirSync(dirname(path(name)), { recursive: true })
    writeFileSync(path(name), content)
  }
  const edit = (name: string, from: string, to: string) => {
    if (!read(name).includes(from)) throw new Error(`${name} has no ${from}`)
    write(name, read(name).replace(from, to))
  }
  for (const [name, content] of Object.entries(files)) write(name, content)
  return { folder, path, read, write, edit }
}

export const theory = (name: string, body: string, formals = '') =>
  `${name}${formals}: THEORY\nBEGIN\n${body}\nEND ${name}\n`

/** A script in the shape of `.prf` files, for commands that follow one another. */
export const scriptText = (commands: string[]): string =>
  commands.reduceRight((rest, command) => `("" ${command} ${rest ? `(${rest})` : 'nil'} nil)`, '')

/** A `.prf` file's text for one theory. */
export function proofs(name: string, scripts: Record<string, string[]>) {
  const entries = Object.entries(scripts).map(
    ([formula, commands]) =>
      `\n (${formula} 0\n  (${formula}-1 nil 3900000000\n   ${scriptText(commands)}\n   nil shostak))`,
  )
  return `(${name}${entries.join('')})\n`
}
