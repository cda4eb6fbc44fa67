/** Makes ProofLite scripts follow a rename: the formulas that their headers name, and the names in their steps. */
import { diffWordsWithSpace } from 'diff'
import type { RenameNote } from '../../../../shared/protocol'
import type { FormulaDecl } from '../../../engine/logic/declarations'
import { fileUnder } from '../../../engine/logic/tables'
import type { ProofOptions } from '../../../engine/proof/tree'
import type { Span } from '../../../engine/syntax/tree'
import { GAP, type Block } from '../../../workspace/prooflite/notation'
import type { Offer, TheoryScripts } from '../../../workspace/prooflite/scripts'
import type { Edit } from '../../../workspace/proofs/edits'
import type { SourceFile } from '../../../workspace/source-file'
import { occurrences } from '../language/identifiers'
import { locationOf } from '../places'
import { followInScript, type Following } from './scripts'

/** Only the words that differ, since the comment marks between the lines of a script have to stay. */
function editsBetween(before: string, after: string, start: number): Edit[] {
  const edits: Edit[] = []
  let at = start
  for (const { value, added, removed } of diffWordsWithSpace(before, after)) {
    const old = edits.at(-1)?.end === at ? edits.at(-1) : undefined
    const end = at + (added ? 0 : value.length)
    if (added || removed)
      edits.splice(old ? -1 : edits.length, 1, {
        start: old?.start ?? at,
        end,
        text: (old?.text ?? '') + (added ? value : ''),
      })
    at = end
  }
  return edits
}

/** The header that fits the same formulas under their new names, if one of that shape does. */
function newPattern(pattern: string, formulas: readonly FormulaDecl[], { pairing, target, to }: Following) {
  if (!pattern.includes('*')) return pairing.nameOf(formulas[0])
  const fitsAll = (candidate: string): boolean => {
    const test = new RegExp(`^${candidate.replaceAll('?', '\\?').replaceAll('*', '.+')}$`)
    return formulas.every((formula) =>
      pairing.nameOf(formula) === formula.name ? candidate === pattern : test.test(pairing.nameOf(formula)),
    )
  }
  return [pattern, pattern.replace(target.name, to)].find(fitsAll)
}

export function followInProofLite(
  scripts: TheoryScripts,
  formulas: readonly FormulaDecl[],
  following: Following,
  options: ProofOptions,
): { edits: Map<SourceFile, Edit[]>; notes: RenameNote[] } {
  const served = new Map<Offer, FormulaDecl[]>()
  for (const formula of formulas) for (const offer of scripts.offersFor(formula.name)) fileUnder(served, offer, formula)
  const [edits, notes, seen] = [new Map<SourceFile, Edit[]>(), [] as RenameNote[], new Set<Block>()]
  for (const [{ source, header, block }, users] of served) {
    const note = (span: Span, message: string, isLeft = true): number =>
      notes.push({ message, location: locationOf(source, span), isLeft })
    const pattern = newPattern(header.pattern, users, following)
    if (!pattern) note(header.span, `The ProofLite header ${header.pattern} will no longer fit all of its formulas.`)
    else if (pattern !== header.pattern) fileUnder(edits, source, { ...header.span, text: pattern })
    if (header.args.some((argument) => occurrences(argument, following.target.name).length))
      note(header.span, 'The arguments of this ProofLite header are left as they are.')
    if (seen.has(block)) continue
    seen.add(block)
    const body = block.body.replaceAll(GAP, ' ')
    const { text, problem, isGuess } = followInScript(users[0], body, following, options)
    if (problem) note(header.span, `The ProofLite script of ${header.pattern}: ${problem}`, !isGuess)
    for (const edit of editsBetween(body, text, block.bodyStart)) fileUnder(edits, source, edit)
  }
  return { edits, notes }
}
