/** Makes one script follow a rename. */
import { messageOf } from '../../../../shared/text'
import type { Decl, FormulaDecl } from '../../../engine/logic/declarations'
import { fileUnder } from '../../../engine/logic/tables'
import { someSubterm } from '../../../engine/logic/traverse'
import type { ProofOptions } from '../../../engine/proof/tree'
import type { Script } from '../../../engine/strategies/script'
import { printSexp, type Sexp } from '../../../engine/syntax/sexp'
import { scopeOf } from '../../../engine/typecheck'
import { applyEdits } from '../../../workspace/proofs/edits'
import { parseScript } from '../proof/script-text'
import type { Renamed } from './correspondence'
import { runInLockstep, type Subject } from './lockstep'
import { mentionsIn, respell, type Mention } from './mentions'
import type { Target } from './target'

export interface Following extends Renamed {
  readonly target: Target
  readonly to: string
  /** For a variable: the declarations that it occurs in. Only through these can it get into a proof. */
  readonly owners: ReadonlySet<string>
  /** Whether one of these now quantifies its variables in another order, which matters to a script that never names them. */
  readonly reorders: boolean
}

export interface Followed {
  readonly text: string
  /** Why the script may not work as it did. */
  readonly problem?: string
  /** Whether the problem is only that a name was changed without the prover's word for it. */
  readonly isGuess?: boolean
}

function commandsOf(script: Script): Sexp[] {
  const all = [script]
  for (const { branches } of all) all.push(...branches)
  return all.map(({ command }) => command).filter(({ span }) => span)
}

/** Whether the variable that is being renamed can occur in a proof, as itself or as the stem of a Skolem constant. */
function meetsVariable(formula: FormulaDecl, text: string, { owners }: Following): boolean {
  return (
    owners.has((formula.raisedBy ?? formula).name) ||
    [...owners].some((name) => text.includes(name)) ||
    someSubterm(formula.statement, (term) => term.kind === 'constant' && owners.has(term.decl.name))
  )
}

/** The new name for each of these, where no namesake leaves a doubt. One that means only namesakes stays. */
function plainNames(formula: FormulaDecl, mentioned: ReadonlySet<string>, following: Following) {
  const { pairing, names, target, to } = following
  if (target.kind === 'variable' || target.kind === 'field' || mentioned.has(to)) return undefined
  const visible = new Map<string, Decl[]>()
  for (const decl of scopeOf(formula).visibleDeclarations())
    if (mentioned.has(decl.name)) fileUnder(visible, decl.name, decl)
  const binds = (name: string): boolean =>
    someSubterm(formula.statement, (term) => term.kind === 'binder' && term.variables.some((v) => v.name === name))
  const chosen = new Map<string, string>()
  for (const name of mentioned) {
    const meanings = new Set((visible.get(name) ?? []).map((decl) => pairing.nameOf(decl)))
    // A theory has no declaration.
    if (target.kind === 'unit') names.get(name)?.forEach((other) => meanings.add(other))
    if (meanings.size > 1 || name.includes('!') || binds(name)) return undefined
    chosen.set(name, [...meanings][0] ?? name)
  }
  return chosen
}

function byTheProver(subject: Subject, following: Following, options: ProofOptions): Followed {
  const { edits, stuck } = runInLockstep(subject, following, options)
  const { names, target, to } = following
  const isChanging = ({ token }: Mention): boolean => token.text !== to
  const unreached = [...subject.mentions].filter(([command, found]) => !edits.has(command) && found.some(isChanging))
  // A step that does not run cannot say what it means, and is taken to mean what the steps that ran mean.
  const reached = [...edits].filter(([command]) => subject.mentions.get(command)?.some(isChanging))
  const follows = !reached.length || reached.some(([, changes]) => changes.length)
  const guess = ({ token: { text } }: Mention): string =>
    [...(names.get(text) ?? [])][0] ?? (text.startsWith(`${target.name}!`) ? text.replace(target.name, to) : text)
  const guesses = (follows ? unreached : []).flatMap(([, found]) =>
    found.filter((one) => guess(one) !== one.token.text),
  )
  const brief = (command: Sexp): string => printSexp(command).replace(/\s+/g, ' ').slice(0, 80)
  const problem = stuck
    ? `${brief(stuck)} will not do what it did.`
    : unreached[0] && `${brief(unreached[0][0])} does not run, so what ${target.name} means there is a guess.`
  const all = [...[...edits.values()].flat(), ...respell(new Map(guesses.map((one) => [one, guess(one)])))]
  return { text: applyEdits(subject.text, all, '\n'), problem, isGuess: !stuck }
}

/** `text` is a script in either shape. All of it but the names stays as it is. */
export function followInScript(
  formula: FormulaDecl,
  text: string,
  following: Following,
  options: ProofOptions,
): Followed {
  const { names, target, to, pairing, reorders } = following
  if (!reorders && ![to, ...names.keys()].some((name) => text.includes(name))) return { text }
  if (target.kind === 'variable' && !meetsVariable(formula, text, following)) return { text }
  try {
    const script = parseScript(text)
    // Skolem constants are named after variables, and those of a constructor's arguments after it: `cons1_var!1`.
    const isSkolem = (name: string): boolean =>
      name.startsWith(target.name) &&
      (target.kind === 'variable' ? /^_?\d*!/ : /^\d+_var/).test(name.slice(target.name.length))
    const matters = ({ token }: Mention): boolean => names.has(token.text) || token.text === to || isSkolem(token.text)
    const mentions = new Map(
      commandsOf(script).map((step) => [step, mentionsIn(step, options.commands!).filter(matters)]),
    )
    const all = [...mentions.values()].flat()
    if (!all.length && !reorders) return { text }

    const plain = plainNames(formula, new Set(all.map(({ token }) => token.text)), following)
    if (plain) {
      const changed = all.filter(({ token }) => plain.get(token.text) !== token.text)
      const edits = respell(new Map(changed.map((one) => [one, plain.get(one.token.text)!])))
      return { text: applyEdits(text, edits, '\n') }
    }
    if (!pairing.of(formula))
      return { text, problem: 'It cannot be run while its theory has an error, and is left as it is.' }
    return byTheProver({ formula, text, script, mentions }, following, options)
  } catch (error) {
    return { text, problem: `It cannot be read, and is left as it is. ${messageOf(error)}` }
  }
}
