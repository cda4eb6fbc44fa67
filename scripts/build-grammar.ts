import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import peggy from 'peggy'
import { codeOf } from '../src-main/engine/syntax/vocabulary'

const THIS_FILE = fileURLToPath(import.meta.url)
const SYNTAX = fileURLToPath(new URL('../src-main/engine/syntax', import.meta.url))
const GRAMMAR = join(SYNTAX, 'pvs.peggy')
const PARSER = join(SYNTAX, 'pvs.generated.js')
const INPUTS = [GRAMMAR, THIS_FILE, join(SYNTAX, 'vocabulary.ts'), join(SYNTAX, 'operators.ts')]

/** The grammar reads one character for each token, so each literal becomes the code of the kind that it names. */
const tokenCodes: peggy.Plugin = {
  use(config) {
    const encode = peggy.compiler.visitor.build({ literal: (node) => void (node.value = codeOf(node.value)) })
    config.passes.transform.unshift((grammar) => encode(grammar))
  },
}

/** Compiles the PVS grammar to `pvs.generated.js` and its types, unless they are up to date. */
export function buildGrammars(): void {
  if (existsSync(PARSER) && INPUTS.every((input) => statSync(input).mtimeMs <= statSync(PARSER).mtimeMs)) return
  const text = readFileSync(GRAMMAR, 'utf8')
  const code = peggy.generate(text, {
    output: 'source',
    format: 'es',
    grammarSource: GRAMMAR,
    allowedStartRules: [...text.matchAll(/^Start\w+/gm)].map(([rule]) => rule),
    plugins: [tokenCodes],
  })
  writeWhole(PARSER.replace(/js$/, 'd.ts'), 'export function parse(text: string, options: object): unknown\n')
  writeWhole(PARSER, code)
}

/** Builds may run side by side, and none may see half a file. */
function writeWhole(path: string, text: string): void {
  const temporary = `${path}.${process.pid}`
  writeFileSync(temporary, text)
  renameSync(temporary, path)
}

if (process.argv[1] === THIS_FILE) buildGrammars()
