import { readdirSync, readFileSync } from 'node:fs'
import type { FormulaDecl, Theory } from '../../src-main/engine/logic/declarations'
import { proveQuickly } from '../../src-main/engine/proof/quick'
import { parseFile } from '../../src-main/engine/syntax/parse'
import { checkUnit, loadPrelude, scopeAtEnd } from '../../src-main/engine/typecheck'
import type { Prelude } from '../../src-main/engine/typecheck/api'

let loaded: Prelude | undefined

export function preludeUnits() {
  const folder = new URL('../../resources/prelude/', import.meta.url)
  const read = (name: string) => parseFile(readFileSync(new URL(name, folder), 'utf8')).units
  const files = readdirSync(folder).filter((name) => name.endsWith('.pvs'))
  return files.sort().flatMap(read)
}

export const builtinPrelude = (): Prelude => (loaded ??= loadPrelude(preludeUnits()))

/** Typechecks theories over the built-in prelude. Text without THEORY or DATATYPE at its top is the body of one. */
export function check(text: string, prelude = builtinPrelude()) {
  const isWhole =
    /^\s*(%.*\n\s*)*\w+\s*(\[[^]*?\])?\s*:\s*THEORY\b(?!\s*=)/i.test(text) ||
    /\bEND \w+\s+\w+[^:]*:\s*THEORY\s+BEGIN/.test(text)
  const parsed = parseFile(isWhole ? text : `test: THEORY BEGIN ${text}\nEND test`)
  const theories: Theory[] = []
  const errors = parsed.errors.map(({ message }) => message)
  const warnings: string[] = []
  const findTheory = (name: string) =>
    theories.find((theory) => [name, `${name}_adt`, `${name}_codt`].includes(theory.name)) ?? `No theory ${name}`
  for (const unit of parsed.units) {
    const checked = checkUnit(unit, { source: 'test.pvs', prelude, findTheory, proveQuickly })
    theories.push(...checked.theories)
    for (const { message, severity } of checked.diagnostics) (severity ? warnings : errors).push(message)
  }
  const theory = theories.at(-1)!
  const formula = (name: string) => {
    const found = theories
      .flatMap(({ declarations }) => declarations)
      .findLast((decl) => decl.kind === 'formula' && decl.name === name)
    if (!found) throw new Error(`No formula ${name}. ${errors.join('\n')}`)
    return found as FormulaDecl
  }
  return { theories, theory, errors, warnings, formula, scope: theory && scopeAtEnd(theory) }
}
