/** Makes saved proofs follow a rename, where the old name can have meant only one thing in them. */
import type { Decl, FormulaDecl, Theory } from '../../../engine/logic/declarations'
import { someSubterm } from '../../../engine/logic/traverse'
import { readScript, writeScript } from '../../../engine/strategies/script'
import { printSexp, sexp, type Sexp } from '../../../engine/syntax/sexp'
import { scopeOf } from '../../../engine/typecheck'
import { fullName, type FormulaRef } from '../../../workspace/model'
import { rootOf } from '../../../workspace/proofs/assignment'
import { isProvable } from '../../../workspace/workspace'
import type { Engine } from '../engine'
import { contains, isTheory } from '../places'
import { occurrences } from './identifiers'
import type { Site } from './navigation'

const MAX_NAMED = 8

export interface ProofRenaming {
  /** The file that declares the name. */
  readonly file: string
  readonly from: string
  readonly to: string
  /** The theory that declares it, unless it is a theory's own name or a bound variable's. */
  readonly theory?: string
  /** The formulas whose scripts use the name. */
  readonly users: readonly FormulaRef[]
}

interface Request {
  readonly home: Site
  /** Absent for a bound variable. */
  readonly target?: Decl | Theory
  readonly from: string
  readonly to: string
}

function replaceName(text: string, from: string, to: string): string {
  return occurrences(text, from).reduceRight(
    (all, { start }) => all.slice(0, start) + to + all.slice(start + from.length),
    text,
  )
}

function renameIn(form: Sexp, from: string, to: string): Sexp {
  if (form.kind === 'string') return sexp.string(replaceName(form.value, from, to))
  return form.kind === 'list' ? { ...form, items: form.items.map((item) => renameIn(item, from, to)) } : form
}

const mentions = (script: Sexp, name: string): boolean =>
  printSexp(renameIn(script, name, `${name}_`)) !== printSexp(script)

function binds({ statement }: FormulaDecl, name: string): boolean {
  return someSubterm(
    statement,
    (term) => term.kind === 'binder' && term.variables.some((variable) => variable.name === name),
  )
}

/** Whether the name, in a proof of this formula, means the target: surely, perhaps, or not. */
function meaningIn(formula: FormulaDecl, { home, target, from }: Request, file: string): boolean | 'perhaps' {
  const scope = scopeOf(formula)
  const namesakes = [...scope.visibleDeclarations()].filter((decl) => decl.name === from && decl.kind !== 'var')
  const isHere = file === home.source.path
  if (target && isTheory(target)) return !namesakes.length && !binds(formula, from) ? true : 'perhaps'
  if (!target || target.kind === 'var') {
    const isOwn =
      isHere && (target ? formula.theory === target.theory : !!formula.span && contains(formula.span, home.span.start))
    return isOwn && binds(formula, from) && !namesakes.length ? true : isOwn && 'perhaps'
  }
  if (!namesakes.includes(target)) return false
  return namesakes.every((decl) => decl === target) && !binds(formula, from) ? true : 'perhaps'
}

export function planRenaming(
  { workspace, store }: Engine,
  request: Request,
): { renaming: ProofRenaming; warning?: string } {
  const { home, target, from, to } = request
  const [users, unsure]: FormulaRef[][] = [[], []]
  for (const file of workspace.files().filter((file) => workspace.importChain(file).includes(home.source.path))) {
    for (const formula of workspace
      .check(file)
      .theories.flatMap(({ declarations }) => declarations.filter(isProvable))) {
      const ref = workspace.refOf(formula)
      if (!store.list(ref).some(({ script }) => mentions(script, from))) continue
      const meaning = meaningIn(formula, request, file)
      if (meaning) (meaning === true ? users : unsure).push(ref)
    }
  }
  const named = unsure.slice(0, MAX_NAMED).map(fullName).join(', ') + (unsure.length > MAX_NAMED ? ', …' : '')
  const warnings = [
    unsure.length && `${from} may have another meaning in these proofs, which are left as they are: ${named}.`,
    target &&
      isTheory(target) &&
      `The proofs of ${from}'s own formulas will be listed as orphans, and can be attached again.`,
  ]
  const theory = target && !isTheory(target) ? target.theory.name : undefined
  return {
    renaming: { file: home.source.path, from, to, theory, users },
    warning: warnings.filter(Boolean).join(' ') || undefined,
  }
}

/** The file has been saved. A rename that the user has undone meanwhile is left out. */
export function renameInProofs(
  { workspace, store }: Engine,
  { path, renamings }: { path: string; renamings: ProofRenaming[] },
): null {
  const { text } = workspace.source(path)
  const isKept = ({ to }: ProofRenaming, i: number): boolean =>
    occurrences(text, to).length > 0 || renamings.some((later, j) => j > i && later.from === to && isKept(later, j))
  const kept = renamings.filter(isKept)
  const newName = (ref: FormulaRef, since: number): FormulaRef =>
    kept.slice(since).reduce((ref, { file, theory, from, to }) => {
      if (file !== ref.file) return ref
      if (theory === ref.theory && rootOf(ref.formula) === from)
        return { ...ref, formula: to + ref.formula.slice(from.length) }
      return ref
    }, ref)

  for (const { file, theory, from, to } of kept) {
    const isGone = theory && !workspace.theory({ file, theory })?.declarations.some(({ name }) => name === from)
    if (isGone) store.renameFormula({ file, theory, formula: from }, to)
  }
  kept.forEach(({ from, to, users }, i) => {
    for (const ref of users.map((user) => newName(user, i))) {
      const proofs = store.list(ref)
      for (const { id, script, finished } of proofs.filter(({ script }) => mentions(script, from)))
        store.save(ref, renameIn(writeScript(readScript(script)), from, to), { id, finished, replace: true })
      const chosen = proofs.find(({ isDefault }) => isDefault)
      if (chosen && proofs.length > 1) store.setDefault(ref, chosen.id)
    }
  })
  return null
}
