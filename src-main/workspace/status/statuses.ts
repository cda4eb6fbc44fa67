/** The statuses of a workspace that is being edited. */
import type { Decl } from '../../engine/logic/declarations'
import { remember } from '../../engine/logic/tables'
import { printSexp, type Sexp } from '../../engine/syntax/sexp'
import { fullName, WorkspaceError, type FormulaRef, type FormulaStatus, type ProofChain } from '../model'
import { strategyPaths } from '../strategy-files'
import type { Workspace } from '../workspace'
import { ReportCache } from './cache'
import { Ledger } from './ledger'
import { withFindings, type FileReport } from './report'
import { Reporter } from './reporter'

export interface Attempt {
  /** In the shape of `.prf` files. */
  readonly script: Sexp
  readonly proved: boolean
  readonly relied: Iterable<Decl>
  readonly ms: number
  readonly error?: string
  readonly adapted?: true
}

export class Statuses {
  private readonly cache: ReportCache
  private readonly reporter: Reporter
  private readonly built = new Map<string, { inputs: readonly unknown[]; report: FileReport }>()
  /** Results that could not be written. */
  private readonly unsaved = new Map<string, FileReport['results']>()
  private current?: { generation: number; ledger: Ledger; reports: Map<string, FileReport> }

  constructor(private readonly workspace: Workspace) {
    this.cache = new ReportCache(workspace.layout)
    this.reporter = new Reporter(workspace)
  }

  /** The provable formulas of a file, TCCs included, in order. Those of the prelude count as proved. */
  ofFile(path: string): FormulaStatus[] {
    const { layout } = this.workspace
    if (layout.isPreludeFile(path) && !layout.checksPrelude) return []
    return this.report(path).formulas.map((formula) => this.state().ledger.statusOf(path, formula) as FormulaStatus)
  }

  chain(ref: FormulaRef): ProofChain {
    const formula = this.report(ref.file).formulas.find((other) => fullName(other) === fullName(ref))
    if (!formula) throw new WorkspaceError(`${ref.file} has no provable formula ${fullName(ref)}.`)
    return this.state().ledger.chainOf(ref.file, formula)
  }

  /** Notes how a script came out, if it is the formula's default proof or a TCC has none. */
  record(ref: FormulaRef, { script, relied, ...outcome }: Attempt): void {
    const formula = this.workspace.formula(ref)
    if (!formula || this.workspace.checker.homeOf(formula.theory)?.error) return
    const saved = this.reporter.saved.of(formula.theory).defaultScript(formula)
    if (saved ? printSexp(saved.read()) !== printSexp(script) : !formula.tcc) return
    const report = withFindings(this.report(ref.file), [this.reporter.finding(formula, outcome, relied)])
    if (!this.cache.save(report)) this.unsaved.set(ref.file, report.results)
    this.workspace.layout.disk.refresh(ref.file)
  }

  private state(): NonNullable<Statuses['current']> {
    const { generation } = this.workspace.layout.disk
    if (this.current?.generation === generation) return this.current
    const ledger = new Ledger({ report: (file) => this.report(file) })
    return (this.current = { generation, ledger, reports: new Map() })
  }

  private report(file: string): FileReport {
    return remember(this.state().reports, file, () => {
      return (this.unsaved.has(file) ? undefined : this.cache.current(file)) ?? this.build(file)
    })
  }

  private build(file: string): FileReport {
    const { layout, checker } = this.workspace
    const units = checker.unitsOf(file)
    const proofFiles = units.flatMap(({ theories }) =>
      theories.flatMap((theory) => this.reporter.saved.pathsOf(theory)),
    )
    const inputs = [
      ...units,
      ...[file, ...proofFiles, ...strategyPaths(this.workspace, file)].map((path) => layout.versionOf(path)),
      layout.surroundingsOf(layout.contextOf(file)),
      this.cache.resultsVersion(file),
      this.unsaved.get(file),
    ]
    const old = this.built.get(file)
    if (old?.inputs.length === inputs.length && old.inputs.every((input, i) => input === inputs[i])) return old.report
    const report = this.reporter.report(file, { ...this.cache.results(file), ...this.unsaved.get(file) })
    this.built.set(file, { inputs, report })
    return report
  }
}
