/** Takes theories with scripts in their comments all the way to their statuses. */
import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { defaultScript } from '../../../src-main/engine/proof/replay'
import { replaySaved } from '../../../src-main/workspace/proofs/attempt'
import { ProofStore } from '../../../src-main/workspace/proofs/store'
import { Statuses } from '../../../src-main/workspace/status/statuses'
import { Workspace } from '../../../src-main/workspace/workspace'

/** `bad(0)` is ill typed, and whoever believes its type believes FALSE. */
const COMMON = `common: THEORY BEGIN
  empty: TYPE = {n: nat | FALSE}
  bad(e: empty): empty = e
END common`

/** Lines that begin with `main:` are left as they are; otherwise what follows the last theory is the body of `main`. */
function theoriesOf(text: string): string {
  if (/^\s*main\b.*THEORY/m.test(text)) return text
  const end = [...text.matchAll(/^.*\bEND \w+ %\n/gm)].map((match) => match.index + match[0].length).at(-1) ?? 0
  return `${text.slice(0, end)}main: THEORY BEGIN IMPORTING common\n${text.slice(end)}\nEND main`
}

/** `%| main.goal: (skeep) (assert)` tries those commands in turn on all the goals that are left. */
function proofsOf(text: string): string {
  const scripts = [...text.matchAll(/%\| (?:(\w+)\.)?(\S+): (.*)/g)]
  return [...new Set(scripts.map(([, theory = 'main']) => theory))]
    .map((theory) => {
      const own = scripts.filter(([, home = 'main']) => home === theory)
      const entries = own.map(
        ([, , name, commands]) => `(${name} 0 (${name}-1 nil 3900000000 ("" (then ${commands}) nil nil) nil shostak))`,
      )
      return `(${theory} ${entries.join('\n')})`
    })
    .join('\n')
}

/** Gives a function that writes one file into the empty folder and checks it. */
export function proverIn(folder: string) {
  writeFileSync(join(folder, 'common.pvs'), COMMON)
  const workspace = new Workspace({ folder })
  const [store, statuses] = [new ProofStore(workspace), new Statuses(workspace)]
  const prove = (file: string) => {
    for (const place of statuses.ofFile(file)) {
      const formula = workspace.formula(place)!
      const proofs = store.saved.of(formula.theory)
      const script = proofs.defaultScript(formula)?.read() ?? defaultScript(formula)
      if (!script) continue
      const { proved, reliesOn, error } = replaySaved(formula, proofs, {})
      statuses.record(place, { script, proved, relied: reliesOn, ms: 1, error })
    }
  }
  prove(join(folder, 'common.pvs'))
  let count = 0
  return (text: string) => {
    const file = join(folder, `case${++count}.pvs`)
    writeFileSync(file, theoriesOf(text))
    writeFileSync(file.replace(/pvs$/, 'prf'), proofsOf(text))
    workspace.refresh()
    const errors = workspace
      .check(file)
      .diagnostics.filter(({ severity }) => !severity)
      .map(({ message }) => message)
    if (!errors.length) prove(file)
    return { errors, formulas: errors.length ? [] : statuses.ofFile(file) }
  }
}
