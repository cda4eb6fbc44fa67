/** Moving proofs between `.prf` files and ProofLite scripts. */
import { basename } from 'node:path'
import { messageOf } from '../../../shared/text'
import type { FormulaDecl, Theory } from '../../engine/logic/declarations'
import { readScript } from '../../engine/strategies/script'
import { printSexp, type Sexp } from '../../engine/syntax/sexp'
import type { Span } from '../../engine/syntax/tree'
import { WorkspaceError } from '../model'
import type { Edit } from '../proofs/edits'
import { isFinishedText } from '../proofs/prf'
import type { SavedScript } from '../proofs/saved'
import type { ProofStore } from '../proofs/store'
import { mayHaveProof, type Workspace } from '../workspace'
import { MARK } from './notation'
import { scriptsOf } from './scripts'
import { writeScriptLines } from './steps'

export const formulasOf = ({ declarations }: Theory, name?: string): FormulaDecl[] =>
  declarations.filter(mayHaveProof).filter((formula) => formula.name === (name ?? formula.name))

function read(formula: FormulaDecl, script: SavedScript): Sexp {
  try {
    return script.read()
  } catch (error) {
    const place = script.place ? ` at ${basename(script.place.file)}:${script.place.line}` : ''
    throw new WorkspaceError(`The proof of ${formula.name}${place} cannot be read: ${messageOf(error)}`)
  }
}

/** The default proofs of these formulas as ProofLite scripts; empty if they have none. */
export function scriptsText({ saved }: ProofStore, formulas: readonly FormulaDecl[], plain = false): string {
  const texts = formulas.flatMap((formula) => {
    const script = saved.of(formula.theory).defaultScript(formula)
    return script ? [writeScriptLines(formula.name, readScript(read(formula, script)), plain).join('\n')] : []
  })
  return texts.join('\n\n')
}

function endOfLine(text: string, offset: number): number {
  const lineEnd = /[\r\n]|$/g
  lineEnd.lastIndex = offset
  return lineEnd.exec(text)!.index
}

/**
 * Puts each formula's proof from the `.prf` file into a comment: in place of a script that is for that formula alone,
 * or else after its declaration. The formulas are those of one file.
 */
export function insertions(workspace: Workspace, { saved }: ProofStore, formulas: readonly FormulaDecl[]): Edit[] {
  return formulas.flatMap((formula) => {
    const { theory, name } = formula
    const script = saved.of(theory).storedScript(formula)
    if (!script) return []
    const scripts = scriptsOf(workspace, theory)
    const { source } = scripts.comments
    const { text } = source
    const indentAt = (offset: number): string =>
      /^[ \t]*/.exec(text.slice(offset - source.position(offset).column + 1, offset))![0]
    const comment = (indent: string): string =>
      writeScriptLines(name, readScript(read(formula, script))).join(`\n${indent}`)
    const old = scripts
      .offersFor(name)
      .find((offer) => offer.source === source && offer.header.pattern === name && offer.block.headers.length === 1)
    if (old) {
      const start = text.lastIndexOf(MARK, old.block.span.start)
      return [{ start, end: endOfLine(text, old.block.span.end), text: comment(indentAt(start)) }]
    }
    const unit = source.unit(workspace.checker.homeOf(theory)?.unit.name.id ?? theory.name)!
    const at = (formula.tcc?.span ?? formula.span ?? unit.span).start
    const declarations: readonly { span: Span }[] = unit.kind === 'theory' ? [...unit.assuming, ...unit.body] : []
    const { span } = declarations.find((declaration) => declaration.span.end > at) ?? unit
    const [end, indent] = [endOfLine(text, span.end), indentAt(span.start)]
    return [{ start: end, end, text: `\n${indent}${comment(indent)}` }]
  })
}

/**
 * Copies scripts to the `.prf` file as `proveit` does, and gives the names of the formulas. A formula without a proof
 * gets its first script. With `force` every formula gets its last one, and the proofs that it had stay beside that.
 */
export function install(
  workspace: Workspace,
  store: ProofStore,
  formulas: readonly FormulaDecl[],
  force = false,
): string[] {
  const chosen = formulas.flatMap((formula) => {
    const script = scriptsOf(workspace, formula.theory)
      .scriptsFor(formula.name)
      .at(force ? -1 : 0)
    const isWanted = script && (force || !store.saved.of(formula.theory).storedScript(formula))
    return isWanted ? [{ ref: workspace.refOf(formula), script: read(formula, script) }] : []
  })
  for (const { ref, script } of chosen) {
    const { id, isDefault } = store.save(ref, script, { finished: isFinishedText(printSexp(script)) })
    if (!isDefault) store.setDefault(ref, id)
  }
  return chosen.map(({ ref }) => ref.formula)
}
