/** A folder of generated theories, as the engine sees it. This is the only file here that imports the engine. */
import { readdirSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { Proof } from '../../../../src-main/engine/proof/proof'
import { readSexp } from '../../../../src-main/engine/syntax/sexp'
import { fullName, type FormulaStatus } from '../../../../src-main/workspace/model'
import { Statuses } from '../../../../src-main/workspace/status/statuses'
import { Workspace } from '../../../../src-main/workspace/workspace'
import { proofs as proofFile, scriptText } from '../../../workspace/support'
import { printTheory } from './print'
import type { Theory } from './syntax'

export type { FormulaStatus }
export { fullName }

/** One command for each formula that has a proof, by its full name. */
export type Proofs = Record<string, string>

/** A proof is stopped after so many polls and not after some time, so that a seed gives the same run on any machine. */
const MOST_POLLS = 800

export function filesOf(theories: Theory[], proofs: Proofs): Record<string, string> {
  const files = theories.flatMap((theory) => {
    const own = Object.entries(proofs).filter(([name]) => name.startsWith(`${theory.name}.`))
    const scripts = Object.fromEntries(own.map(([name, command]) => [name.split('.')[1], [command]]))
    return [
      [`${theory.name}.pvs`, printTheory(theory)],
      [`${theory.name}.prf`, proofFile(theory.name, scripts)],
    ]
  })
  return Object.fromEntries(files)
}

export class Folder {
  private readonly workspace: Workspace
  private statuses: Statuses
  private files: Record<string, string> = {}
  /** It is written below each theory, so that a check from nothing also reuses nothing of a typecheck. */
  private round = 0

  constructor(private readonly path: string) {
    this.workspace = new Workspace({ folder: path })
    this.statuses = new Statuses(this.workspace)
  }

  /** Forgets all files and results, and checks these theories and their proofs. Tells whether they typecheck. */
  checkAnew(theories: Theory[], proofs: Proofs): boolean {
    for (const name of readdirSync(this.path)) rmSync(join(this.path, name), { recursive: true })
    this.files = {}
    this.round++
    this.workspace.refresh()
    this.statuses = new Statuses(this.workspace)
    this.write(theories, proofs)
    if (this.errors().length) return false
    this.replay(proofs)
    return true
  }

  write(theories: Theory[], proofs: Proofs) {
    const files = filesOf(theories, proofs)
    for (const [name, text] of Object.entries(files))
      if (this.files[name] !== text)
        writeFileSync(join(this.path, name), name.endsWith('.pvs') ? `${text}% ${this.round}\n` : text)
    this.files = files
    this.workspace.refresh()
  }

  errors = (): string[] =>
    this.workspace
      .files()
      .flatMap((file) => this.workspace.check(file).diagnostics)
      .flatMap(({ severity, message }) => (severity ? [] : [message]))

  formulas = (): FormulaStatus[] => this.workspace.files().flatMap((file) => this.statuses.ofFile(file))

  /**
   * Runs a command as a formula's whole proof. Once that is saved, `record` makes the result count. It is run as at the
   * prompt, since a replay would try further steps of its own after each script that fails.
   */
  attempt(place: FormulaStatus, command: string) {
    let polls = 0
    const proof = new Proof(this.workspace.formula(place)!, { interrupted: () => ++polls > MOST_POLLS })
    proof.run(command)
    const relied = proof.reliesOn()
    const script = readSexp(scriptText([command]))
    const record = () => this.statuses.record(place, { script, proved: !!relied, relied: relied ?? [], ms: 1 })
    return { proved: !!relied, record }
  }

  /** Checks the saved proofs of these formulas. */
  replay(proofs: Proofs, places = this.formulas()) {
    for (const place of places) if (proofs[fullName(place)]) this.attempt(place, proofs[fullName(place)]).record()
  }
}
