/**
 * Finds what the names in a script mean by asking the prover. The script is run on the theory as it was. Then each of
 * its steps is tried on the renamed theory, with and without the new name, until it leaves the same subgoals.
 */
import type { Sequent } from '../../../engine/kernel/sequent'
import type { FormulaDecl } from '../../../engine/logic/declarations'
import { termsEqual } from '../../../engine/logic/equality'
import type { Term } from '../../../engine/logic/terms'
import { childrenOf } from '../../../engine/logic/traverse'
import type { ProofNode } from '../../../engine/proof/node'
import { Proof } from '../../../engine/proof/proof'
import type { ProofOptions } from '../../../engine/proof/tree'
import { writeScript, type Script } from '../../../engine/strategies/script'
import { printSexp, readSexp, type Sexp } from '../../../engine/syntax/sexp'
import { applyEdits, type Edit } from '../../../workspace/proofs/edits'
import { respell, type Mention } from './mentions'
import type { Pairing } from './pairing'

/** The most ways of renaming one step that are tried. */
const MAX_VARIANTS = 64

export interface Renamed {
  readonly pairing: Pairing
  /** What a name may have become. */
  readonly names: ReadonlyMap<string, ReadonlySet<string>>
}

/** Whether two goals say the same. Bound variables and labels of fields are not compared: their names may differ. */
function correspond(old: Sequent, now: Sequent, { pairing, names }: Renamed): boolean {
  if (old.formulas.length !== now.formulas.length) return false
  const skolems = new Map(old.skolems.map(({ decl }, i) => [decl, now.skolems[i]?.decl]))
  const pending = old.formulas.map(({ term }, i): [Term, Term] => [term, now.formulas[i].term])
  for (const [a, b] of pending) {
    const [parts, others] = [childrenOf(a), childrenOf(b)]
    if (a.kind !== b.kind || parts.length !== others.length) return false
    if (a.kind === 'numeral' && !termsEqual(a, b)) return false
    if (a.kind === 'constant' && b.kind === 'constant') {
      const known = skolems.get(a.decl) ?? pairing.of(a.decl)
      const isAlike = a.decl.name === b.decl.name || names.get(a.decl.name)?.has(b.decl.name)
      if (known ? known !== b.decl : !isAlike) return false
    }
    parts.forEach((part, i) => pending.push([part, others[i]]))
  }
  return true
}

/** The ways to rename a step, the one that renames most first. A Skolem constant gets the name that it has now. */
function* variantsOf(mentions: readonly Mention[], old: Sequent, now: Sequent, { names }: Renamed): Generator<Edit[]> {
  const skolems = new Map(old.skolems.map(({ decl }, i) => [decl.name, now.skolems[i]?.decl.name ?? decl.name]))
  const choices = mentions.map(({ token: { text } }) => [
    ...new Set([...(skolems.has(text) ? [skolems.get(text)!] : []), ...(names.get(text) ?? []), text]),
  ])
  const total = choices.reduce((product, { length }) => product * length, 1)
  const order = new Set([0, total - 1, ...Array(Math.min(total, MAX_VARIANTS)).keys()])
  for (let number of order) {
    const chosen = new Map<Mention, string>()
    choices.forEach((options, i) => {
      const name = options[number % options.length]
      number = Math.floor(number / options.length)
      if (name !== mentions[i].token.text) chosen.set(mentions[i], name)
    })
    yield respell(chosen)
  }
}

export interface Run {
  /** For each step that was reached, the edits to the script's text with which it does what it did. */
  readonly edits: ReadonlyMap<Sexp, Edit[]>
  /** The first step for which there are none. */
  readonly stuck?: Sexp
}

export interface Subject {
  readonly formula: FormulaDecl
  readonly text: string
  readonly script: Script
  readonly mentions: ReadonlyMap<Sexp, readonly Mention[]>
}

export function runInLockstep(
  { formula, text, script, mentions }: Subject,
  renamed: Renamed,
  options: ProofOptions,
): Run {
  const [before, after] = [formula, renamed.pairing.of(formula)!].map((decl) => new Proof(decl, options))
  before.replay(writeScript(script))
  const edits = new Map<Sexp, Edit[]>()

  function edited({ span }: Sexp, changes: readonly Edit[]): string {
    const within = changes.map((edit) => ({ ...edit, start: edit.start - span!.start, end: edit.end - span!.start }))
    return applyEdits(text.slice(span!.start, span!.end), within, '\n')
  }

  function* candidates(command: Sexp, old: ProofNode, node: ProofNode): Generator<Edit[]> {
    if (edits.has(command)) return yield edits.get(command)!
    const variants = [...variantsOf(mentions.get(command) ?? [], old.goal, node.goal, renamed)]
    yield* variants
    // One name may have stood for the renamed declaration and for a namesake at once, as in `expand`.
    if (variants.length > 1)
      yield [{ ...command.span!, text: `(then ${edited(command, variants[0])} ${printSexp(command)})` }]
  }

  function repeat(old: ProofNode, node: ProofNode): boolean {
    const { command, children } = old.step!
    for (const changes of candidates(command, old, node)) {
      after.focusOn(node)
      after.run(changes.length ? readSexp(edited(command, changes)) : command)
      const isSame = (child: ProofNode, i: number): boolean => correspond(child.goal, node.children[i].goal, renamed)
      if (node.step && node.children.length === children.length && children.every(isSame))
        return !!edits.set(command, changes)
      after.undoTo(node)
    }
    return false
  }

  let stuck: Sexp | undefined
  const pending = [[before.root, after.root]]
  for (const [old, node] of pending) {
    if (!old.step || node.step || options.interrupted?.()) continue
    if (repeat(old, node)) old.children.forEach((child, i) => pending.push([child, node.children[i]]))
    else stuck ??= old.step.command
  }
  return { edits, stuck }
}
