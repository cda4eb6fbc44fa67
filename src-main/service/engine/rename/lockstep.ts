/**
 * Finds what the names in a script mean by asking the prover. The script is run on the theory as it was. Then each of
 * its steps is tried on the renamed theory, with and without the new name, until it leaves the same subgoals.
 */
import type { FormulaDecl } from '../../../engine/logic/declarations'
import type { ProofNode } from '../../../engine/proof/node'
import { Proof } from '../../../engine/proof/proof'
import type { ProofOptions } from '../../../engine/proof/tree'
import { writeScript, type Script } from '../../../engine/strategies/script'
import { listItems, printSexp, readSexp, type Sexp } from '../../../engine/syntax/sexp'
import { applyEdits, type Edit } from '../../../workspace/proofs/edits'
import { Correspondence, newOrder, type Renamed } from './correspondence'
import { respell, type Mention } from './mentions'

/** The most ways of renaming one step that are tried. */
const MAX_VARIANTS = 64

/** The ways to rename a step, the one that renames most first. A Skolem constant gets the name that it has now. */
function* variantsOf(
  mentions: readonly Mention[],
  skolems: ReadonlyMap<string, string>,
  { names }: Renamed,
): Generator<Edit[]> {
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

/** The arguments of a step such as `(inst -1 "a" "b")` or `(skolem 1 ("a" "b"))` that go with the variables by position. */
function positionalTerms(command: Sexp): readonly Sexp[] {
  const [head, , ...rest] = listItems(command) ?? []
  if (head?.kind !== 'symbol' || !/^(inst|inst-cp|instantiate|skolem)$/.test(head.name)) return []
  const end = rest.findIndex(({ kind }) => kind === 'keyword')
  return rest[0]?.kind === 'list' ? rest[0].items : end < 0 ? rest : rest.slice(0, end)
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
  const correspondence = new Correspondence(renamed)

  function edited({ span }: Sexp, changes: readonly Edit[]): string {
    const inside = changes.filter(({ start, end }) => span!.start <= start && end <= span!.end)
    const within = inside.map((edit) => ({ ...edit, start: edit.start - span!.start, end: edit.end - span!.start }))
    return applyEdits(text.slice(span!.start, span!.end), within, '\n')
  }

  function* candidates(command: Sexp, old: ProofNode, node: ProofNode): Generator<Edit[]> {
    if (edits.has(command)) return yield edits.get(command)!
    const variants = [...variantsOf(mentions.get(command) ?? [], correspondence.skolemNames(old.goal), renamed)]
    yield* variants
    const terms = positionalTerms(command)
    for (const [i, { term }] of old.goal.formulas.entries()) {
      const order = terms.length ? newOrder(term, node.goal.formulas[i].term, renamed) : undefined
      if (order?.length !== terms.length) continue
      for (const changes of variants)
        yield order.map((place, at) => ({ ...terms[at].span!, text: edited(terms[place], changes) }))
    }
    // One name may have stood for the renamed declaration and for a namesake at once, as in `expand`.
    if (variants.length > 1)
      yield [{ ...command.span!, text: `(then ${edited(command, variants[0])} ${printSexp(command)})` }]
  }

  function repeat(old: ProofNode, node: ProofNode): boolean {
    const { command, children } = old.step!
    for (const changes of candidates(command, old, node)) {
      after.focusOn(node)
      after.run(changes.length ? readSexp(edited(command, changes)) : command)
      const [was, is] = [children, node.children].map((nodes) => nodes.map(({ goal }) => goal))
      if (node.step && correspondence.holds(was, is)) return !!edits.set(command, changes)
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
