import { existsSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import peggy from 'peggy'

const THIS_FILE = fileURLToPath(import.meta.url)
const SYNTAX = fileURLToPath(new URL('../src-main/engine/syntax', import.meta.url))

/** Compiles each `x.peggy` to `x.generated.js` and its types, unless they are up to date. */
export function buildGrammars(): void {
  for (const file of readdirSync(SYNTAX).filter((name) => name.endsWith('.peggy'))) {
    const source = join(SYNTAX, file)
    const stem = source.replace(/\.peggy$/, '.generated')
    if (isNewer(`${stem}.js`, source) && isNewer(`${stem}.js`, THIS_FILE)) continue
    const text = readFileSync(source, 'utf8')
    const allowedStartRules = [...text.matchAll(/^(Start\w+)/gm)].map((match) => match[1])
    const code = peggy.generate(text, { output: 'source', format: 'es', grammarSource: file, allowedStartRules })
    writeWhole(`${stem}.d.ts`, 'export function parse(text: string, options: object): unknown\n')
    writeWhole(`${stem}.js`, code)
  }
}

function isNewer(output: string, input: string): boolean {
  return existsSync(output) && statSync(output).mtimeMs >= statSync(input).mtimeMs
}

/** Builds may run side by side, and none may see half a file. */
function writeWhole(path: string, text: string): void {
  const temporary = `${path}.${process.pid}`
  writeFileSync(temporary, text)
  renameSync(temporary, path)
}

if (process.argv[1] === THIS_FILE) buildGrammars()
