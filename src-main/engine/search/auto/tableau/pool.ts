/** The terms that one branch of the tableau has met. */
import { operatorOf } from '../../../logic/build'
import { TermMap } from '../../../logic/equality'
import { isClosed } from '../../../logic/free'
import { isQuantifier, sizeOf } from '../../../logic/shape'
import { remember } from '../../../logic/tables'
import type { Term } from '../../../logic/terms'
import { childrenOf } from '../../../logic/traverse'
import { isBoolean } from '../../../logic/typing'
import { connectiveOf, indexHead, isNonlinear, normalForm, type Head } from './shapes'

export interface Entry {
  readonly term: Term
  /** How far it is from the goal's own terms. */
  readonly cost: number
}

/** The changes to take back when the tableau leaves a branch, oldest first. */
export type UndoLog = (() => void)[]

const MAX_VALUE_SIZE = 7

export class Pool {
  readonly entries: Entry[] = []
  /** The terms that are tried for a variable which no trigger binds. */
  readonly values: Entry[] = []
  private readonly byHead = new Map<Head, Entry[]>()
  private readonly written = new TermMap<boolean>()
  private readonly normal = new TermMap<boolean>()

  constructor(private readonly undo: UndoLog) {}

  withHead(head: Head | undefined): readonly Entry[] {
    return (head && this.byHead.get(head)) || []
  }

  /** Adds a term and its closed parts, and gives those that are new. */
  add(term: Term, cost: number, added: Entry[] = [], isApplied = false): Entry[] {
    if (this.written.get(term) || (term.kind === 'constant' && term.decl.builtin)) return added
    childrenOf(term).forEach((child, i) =>
      this.add(child, term.kind === 'binder' ? cost + 1 : cost, added, term.kind === 'application' && !i),
    )
    const isStructure = connectiveOf(term) || term.kind === 'if' || term.kind === 'cases'
    if (isStructure || !isClosed(term) || isQuantifier(term)) return added
    const entry = { term, cost }
    const [head, normal] = [indexHead(term), normalForm(term)]
    const isFresh = !this.normal.get(normal)
    const isLocal = term.kind === 'constant' && (term.decl.role === 'skolem' || term.decl.role === 'formal')
    const isSmall = term.kind === 'binder' || sizeOf(term) <= MAX_VALUE_SIZE
    const lists = [this.entries]
    if (isFresh && isSmall && (isLocal || !(isApplied || isBoolean(term)))) lists.push(this.values)
    if (head) lists.push(remember(this.byHead, head, () => []))
    for (const list of lists) list.push(entry)
    this.written.set(term, true)
    this.normal.set(normal, true)
    this.undo.push(() => {
      for (const list of lists) list.pop()
      this.written.set(term, false)
      if (isFresh) this.normal.set(normal, false)
    })
    added.push(entry)
    return added
  }

  /** How much a formula speaks of that the branch has not met: about one for each new application. */
  novelty(formula: Term): number {
    const seen = new TermMap<boolean>()
    const visit = (term: Term): number => {
      if (term.kind === 'numeral' || term.kind === 'variable' || seen.get(term)) return 0
      if (term.kind === 'constant') return term.decl.builtin || this.withHead(term.decl).length ? 0 : 0.7
      const isOwn = term.kind === 'binder' || !operatorOf(term)
      if ((isOwn || isNonlinear(term)) && this.normal.get(normalForm(term))) return 0
      seen.set(term, true)
      const weight = isOwn ? (!isClosed(term) ? 0.2 : isBoolean(term) || term.kind === 'if' ? 0.5 : 1) : 0
      return childrenOf(term).reduce((sum, child) => sum + visit(child), isNonlinear(term) ? 0.4 : weight)
    }
    return visit(formula)
  }
}
