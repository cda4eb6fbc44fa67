/** Statuses from reports: a proof is complete when every formula that it rests on, however indirectly, is proved. */
import { remember } from '../../engine/logic/tables'
import type { ChainEntry, FormulaStatus, ProofChain, Status } from '../model'
import { reachable } from '../reachable'
import { nodeKey, splitKey } from './report'
import type { Check, FileReport, NodeKey, ReportedAxiom, ReportedFormula } from './report'

export interface Books {
  /** Nothing where the report has yet to come. */
  report(file: string): FileReport | undefined
  /** The check that counts for a formula, if it is not the report's. */
  check?(key: NodeKey, formula: ReportedFormula): Check | 'pending' | undefined
}

/** The status cannot be told before this file's report, or this formula's check, has come. */
export interface Waiting {
  readonly waitsFor: string
}

interface Node {
  readonly needs: readonly NodeKey[]
  readonly holds: boolean
}

function statusWithout(check: Check | undefined, { script }: ReportedFormula): Status {
  if (check || script === 'unfinished') return 'unfinished'
  return script === 'none' ? 'untried' : 'unchecked'
}

export class Ledger {
  private readonly complete = new Map<NodeKey, boolean>()
  /** One node of each cycle that has been met. */
  private readonly circular = new Set<NodeKey>()
  private readonly indexes = new WeakMap<FileReport, Map<string, ReportedFormula | ReportedAxiom>>()

  constructor(private readonly books: Books) {}

  statusOf(file: string, formula: ReportedFormula): FormulaStatus | Waiting {
    const key = nodeKey(file, formula.id)
    const check = this.checkOf(key, formula)
    if (check === 'pending') return { waitsFor: key }
    const isComplete = check?.proved && this.isComplete(key)
    if (typeof isComplete === 'object') return isComplete
    const status = !check?.proved ? statusWithout(check, formula) : isComplete ? 'proved-complete' : 'proved-incomplete'
    const { theory, kind, statement, line, column, script } = formula
    const hasScript = script !== 'none'
    const outcome = { status, ms: check?.ms, error: check?.error, adapted: check?.adapted }
    return { file, theory, formula: formula.formula, kind, statement, ...outcome, line, column, hasScript }
  }

  /** All reports and checks have to be at hand. */
  chainOf(file: string, formula: ReportedFormula): ProofChain {
    const needsOf = (key: NodeKey): readonly NodeKey[] => (this.node(key) as Node).needs
    const start = nodeKey(file, formula.id)
    const keys = new Map([[start, 0]])
    const entries: ChainEntry[] = []
    let circular = false
    for (const key of keys.keys()) {
      const entry = this.entryAt(key)!
      const near = [...reachable(needsOf(key), (next) => (this.entryAt(next) ? [] : needsOf(next)))]
      const formulas = near.filter((next) => next !== key && this.entryAt(next))
      const [home] = splitKey(key)
      const status = 'script' in entry ? (this.statusOf(home, entry) as FormulaStatus).status : 'axiom'
      circular ||=
        ('script' in entry && !!entry.check?.circular) || [key, ...near].some((one) => this.circular.has(one))
      const restsOn = formulas.map((next) => remember(keys, next, () => keys.size))
      const { theory, kind, line, column } = entry
      entries.push({ file: home, theory, formula: entry.formula, kind, line, column, status, restsOn })
    }
    return { status: entries[0].status as Status, entries, circular }
  }

  private checkOf(key: NodeKey, formula: ReportedFormula): Check | 'pending' | undefined {
    return this.books.check ? this.books.check(key, formula) : formula.check
  }

  private entryAt(key: NodeKey): ReportedFormula | ReportedAxiom | undefined {
    const [file, id] = splitKey(key)
    const report = this.books.report(file)
    if (!report) return undefined
    const index = (): Map<string, ReportedAxiom> =>
      new Map([...report.formulas, ...report.axioms].map((entry) => [entry.id, entry]))
    return remember(this.indexes, report, index).get(id)
  }

  private node(key: NodeKey): Node | Waiting {
    const [file, id] = splitKey(key)
    const report = this.books.report(file)
    if (!report) return { waitsFor: file }
    const [entry, needs] = [this.entryAt(key), report.needs[id]]
    if (!needs) return { needs: [], holds: false }
    if (!entry || !('script' in entry)) return { needs, holds: true }
    const check = this.checkOf(key, entry)
    if (check === 'pending') return { waitsFor: key }
    if (!check?.proved) return { needs, holds: !!entry.isAxiom }
    return { needs: [...needs, ...check.needs], holds: !check.circular }
  }

  /** Nothing that rests on itself is complete, nor anything that rests on that. */
  private isComplete(start: NodeKey): boolean | Waiting {
    const onPath = new Set<NodeKey>()
    const path = [{ key: '', needs: [start] as readonly NodeKey[], next: 0 }]
    for (let top = path[0]; path.length; top = path.at(-1)!) {
      if (top.next === top.needs.length) {
        path.pop()
        onPath.delete(top.key)
        this.complete.set(top.key, true)
        continue
      }
      const key = top.needs[top.next++]
      const known = this.complete.get(key)
      if (known) continue
      if (onPath.has(key)) this.circular.add(key)
      const node = known === false || onPath.has(key) ? undefined : this.node(key)
      if (node && 'waitsFor' in node) return node
      if (!node?.holds) {
        for (const step of path) this.complete.set(step.key, false)
        return false
      }
      onPath.add(key)
      path.push({ key, needs: node.needs, next: 0 })
    }
    return true
  }
}
