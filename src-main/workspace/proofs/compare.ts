/** How saved scripts relate: whether two are the same proof, whether one goes on from another, and which have gone. */
import { fileUnder } from '../../engine/logic/tables'
import { isCommand, readScript, writeEditableScript } from '../../engine/strategies/script'
import { printSexp, sexp, type Sexp } from '../../engine/syntax/sexp'
import { digest } from '../files/digest'
import { scriptOf, scriptTextOf } from './prf'
import { readProofFile } from './salvage'

const POSTPONE = '(postpone)'

/** Names a script, so that a change can say which one it means to replace. */
export const versionOf = (script: Sexp): string => digest(printSexp(script))

/** The command's name in lower case, as older versions of PVS wrote it in capitals. */
function spelling(command: Sexp): string {
  if (command.kind !== 'list' || command.items[0]?.kind !== 'symbol') return printSexp(command)
  return printSexp({ ...command, items: command.items.with(0, sexp.symbol(command.items[0].name)) })
}

/** The commands in the order in which they run. `propax` is left out, since the prover takes that step by itself. */
export function stepsOf(script: Sexp): string[] {
  const steps = []
  const pending = [readScript(script)]
  for (let next = pending.pop(); next; next = pending.pop()) {
    if (!isCommand(next, 'propax')) steps.push(spelling(next.command))
    pending.push(...next.branches.toReversed())
  }
  return steps
}

export const haveSameSteps = (a: Sexp, b: Sexp): boolean => stepsOf(a).join('\n') === stepsOf(b).join('\n')

/** Whether a script has all the steps of another, in their order. */
export function continues(script: Sexp, other: Sexp): boolean {
  const wanted = stepsOf(other).filter((step) => step !== POSTPONE)
  return stepsOf(script).reduce((found, step) => found + Number(step === wanted[found]), 0) === wanted.length
}

export interface DroppedProof {
  readonly theory: string
  readonly formula: string
  readonly name: string
  /** In the shape for editing. */
  readonly script: string
}

/** The proofs of a file by the text of their scripts. */
function proofsIn(content: string): Map<string, (Omit<DroppedProof, 'script'> & { read(): Sexp })[]> {
  const { text, sections } = readProofFile(content, 'proofs')
  const found: ReturnType<typeof proofsIn> = new Map()
  for (const section of sections)
    for (const entry of section.entries)
      for (const proof of entry.proofs) {
        const place = { theory: section.theory, formula: entry.name, name: proof.id }
        fileUnder(found, scriptTextOf(text, proof), { ...place, read: () => scriptOf(text, section, proof) })
      }
  return found
}

function editable(read: () => Sexp, stored: string): string {
  try {
    return printSexp(writeEditableScript(readScript(read())), { width: 80 })
  } catch {
    return stored
  }
}

/** The proofs that one text of a `.prf` file has and a later text lacks. One that only has a new name is not lost. */
export function droppedProofs(before: string, after: string): DroppedProof[] {
  const later = proofsIn(after)
  return [...proofsIn(before)].flatMap(([stored, proofs]) => {
    const left = later.get(stored) ?? []
    if (left.length >= proofs.length) return []
    const keyOf = ({ theory, formula, name }: (typeof proofs)[number]): string => `${theory} ${formula} ${name}`
    const kept = new Set(left.map(keyOf))
    const gone = proofs.filter((proof) => !kept.has(keyOf(proof)))
    return gone.map(({ read, ...place }) => ({ ...place, script: editable(read, stored) }))
  })
}
