/** Proof scripts: a command, and a script for each subgoal that it leaves. */
import { refuse } from '../kernel/monitor'
import { call, isNil, isSymbol, listItems, NIL, printSexp, sexp, type Sexp } from '../syntax/sexp'

export interface Script {
  readonly command: Sexp
  readonly branches: readonly Script[]
  /** As its command's last branch, it is for all further subgoals too. Such a branch has the label `*`. */
  readonly isForRest?: boolean
}

const FOR_REST = '*'

/** The script of a goal that was left open. */
export const POSTPONED: Script = { command: call('postpone'), branches: [] }

export function isCommand({ command }: Script, name: string): boolean {
  return isSymbol(listItems(command)?.[0] ?? command, name)
}

export const isPostponed = (script: Script): boolean => isCommand(script, 'postpone')

/** Whether the script postpones a goal anywhere. */
export function hasPostponed(script: Script): boolean {
  const pending = [script]
  for (const { branches } of pending) pending.push(...branches)
  return pending.some(isPostponed)
}

const isBranchList = (form: Sexp): boolean => form.kind === 'list' && form.items[0]?.kind === 'list'

/**
 * Reads the shape of `.prf` files, `("" (a) (("" (b) nil nil)) nil)`, and the shape for editing,
 * `("" (a) (b) (("1" (c)) ("2" (d))))`. Refuses anything else.
 */
export function readScript(form: Sexp): Script {
  const root: Script[] = []
  const pending = [{ form, into: root }]
  for (const next of pending) {
    const items = listItems(next.form) ?? refuse(`${printSexp(next.form)} is not a proof script.`)
    const isBare = items[0]?.kind === 'symbol' && !isNil(items[0])
    const parts = isBare ? [next.form] : items.filter((item) => item.kind === 'list' && !isNil(item))
    const branches = parts.length && isBranchList(parts.at(-1)!) ? listItems(parts.pop()!)! : []
    if (!parts.length && branches.length === 1) {
      pending.push({ form: branches[0], into: next.into })
      continue
    }
    let { into } = next
    const isForRest = items[0]?.kind === 'string' && items[0].value === FOR_REST
    for (const command of parts.length ? parts : [POSTPONED.command]) {
      const below: Script[] = []
      into.push({ command, branches: below, ...(isForRest && into === next.into && { isForRest }) })
      into = below
    }
    for (const branch of branches) pending.push({ form: branch, into })
  }
  return root[0]
}

/** In the shape of `.prf` files. */
export function writeScript(script: Script): Sexp {
  const root: Sexp[] = []
  const pending = [{ script, label: '', into: root }]
  for (const { script, label, into } of pending) {
    const below: Sexp[] = []
    const count = script.branches.length
    into.push(
      sexp.list([
        sexp.string(script.isForRest ? FOR_REST : label),
        script.command,
        count ? sexp.list(below) : NIL,
        NIL,
      ]),
    )
    script.branches.forEach((branch, i) =>
      pending.push({ script: branch, label: count > 1 ? `${i + 1}` : '', into: below }),
    )
  }
  return root[0]
}

/** In the shape for editing, where the commands of one branch follow one another. */
export function writeEditableScript(script: Script): Sexp {
  const root: Sexp[] = []
  const pending = [{ script, label: '', into: root }]
  for (const next of pending) {
    let last = next.script
    const items = [sexp.string(next.label), last.command]
    while (last.branches.length === 1) items.push((last = last.branches[0]).command)
    const below: Sexp[] = []
    if (last.branches.length) items.push(sexp.list(below))
    last.branches.forEach((branch, i) => pending.push({ script: branch, label: `${i + 1}`, into: below }))
    next.into.push(sexp.list(items))
  }
  return root[0]
}
