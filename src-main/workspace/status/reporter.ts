/** Makes the report of a file from what the typechecker, the `.prf` file and the stored results say. */
import { basename } from 'node:path'
import { messageOf } from '../../../shared/text'
import type { Decl, FormulaDecl, Theory } from '../../engine/logic/declarations'
import { printTerm } from '../../engine/logic/printer'
import type { Diagnostic } from '../../engine/syntax/tree'
import { isError, type UnitResult } from '../checker'
import { type Problem } from '../model'
import { scriptProblems } from '../prooflite/faults'
import { isFinishedText } from '../proofs/prf'
import { SavedProofs } from '../proofs/saved'
import type { SourceFile } from '../source-file'
import { commandsFor } from '../strategies'
import { strategyPaths } from '../strategy-files'
import { kindOf, type Workspace } from '../workspace'
import { Contents } from './contents'
import { Fingerprints } from './fingerprints'
import { isFreeToImport, isIndexFile } from './index-files'
import { Needs } from './needs'
import type { Check, FileReport, Finding, NodeKey, Outcome, ProofResult } from './report'
import type { ReportedAxiom, ReportedFormula, ReportedImport } from './report'

/** How much script text stands for a millisecond of a proof that has never been timed. */
const CHARACTERS_PER_MS = 50

export class Reporter {
  private readonly needs: Needs
  private readonly fingerprints: Fingerprints

  constructor(
    private readonly workspace: Workspace,
    readonly saved = new SavedProofs(workspace),
  ) {
    const contents = new Contents(workspace)
    this.needs = new Needs(workspace, contents)
    this.fingerprints = new Fingerprints(workspace, contents)
  }

  /** `results` are those of earlier checks. The ones that still hold become the formulas' checks. */
  report(file: string, results: FileReport['results']): FileReport {
    const { layout } = this.workspace
    const { source, units, theories, diagnostics } = this.workspace.check(file)
    const problem = ({ span, message }: Diagnostic): Problem => ({ ...source.position(span.start), message })
    const errors = diagnostics.filter(isError).map(problem)
    const proofFiles = [...new Set(theories.map((theory) => this.saved.pathOf(theory)))]
    const formulas: ReportedFormula[] = []
    const axioms: ReportedAxiom[] = []
    const needs: Record<string, NodeKey[]> = {}
    for (const unit of units) {
      for (const decl of unit.theories.flatMap(({ declarations }) => declarations)) {
        try {
          const id = this.needs.idOf(decl)
          if (!id) continue
          if (!unit.error) needs[id] = this.needs.ofDeclaration(decl)
          if (decl.kind !== 'formula' || decl.original) continue
          if (decl.isAxiom && !this.saved.of(decl.theory).storedScript(decl)) axioms.push(this.named(decl, source))
          else formulas.push(this.provable(decl, source, unit.error ? undefined : results))
        } catch (error) {
          const span = decl.span ?? unit.unit.span
          errors.push(problem({ span, message: `Internal error at ${decl.name}: ${messageOf(error)}` }))
        }
      }
    }
    return {
      file,
      errors,
      warnings: [
        ...diagnostics.filter((diagnostic) => !isError(diagnostic)).map(problem),
        ...proofFiles.flatMap((path) => this.damageOf(path)),
        ...scriptProblems(this.workspace, file),
        ...this.faultOfPrelude(),
        ...commandsFor(this.workspace, file).problems,
        ...units.flatMap((unit) => this.twinsOf(unit)).map(problem),
      ],
      versions: Object.fromEntries(
        [file, ...theories.flatMap((theory) => this.saved.pathsOf(theory)), ...strategyPaths(this.workspace, file)].map(
          (path) => [path, layout.versionOf(path)],
        ),
      ),
      surroundings: layout.surroundingsOf(layout.contextOf(file)),
      stamps: Object.fromEntries(units.map(({ unit, stamp }) => [unit.name.id, stamp])),
      imports: units.flatMap((unit) => this.importsOf(unit)),
      theories: theories.map(({ name }) => name),
      freeToImport: theories.filter(isFreeToImport).map(({ name }) => name),
      isIndex: isIndexFile(units),
      formulas,
      axioms,
      needs,
      results,
    }
  }

  /** What to keep of a check that has just been made of the formula's saved scripts. */
  finding(formula: FormulaDecl, outcome: Outcome, relied: Iterable<Decl>): Finding {
    const scripts = this.scriptsOf(formula)
    const used = this.fingerprints.usedBy(formula, relied)
    return {
      id: this.needs.idOf(formula)!,
      claim: this.fingerprints.claim(formula, scripts),
      check: { ...outcome, ...this.needs.ofProof(formula, used) },
      result: {
        ...outcome,
        stamp: outcome.proved ? undefined : this.stampOf(formula),
        ...this.fingerprints.evidence(formula, scripts, used),
      },
    }
  }

  /** The default script, empty where there is none, then those that are tried if it fails. */
  private scriptsOf(formula: FormulaDecl): string[] {
    const proofs = this.saved.of(formula.theory)
    return [proofs.defaultScript(formula), ...proofs.siblingScripts(formula)].map((script) => script?.text ?? '')
  }

  private named(decl: FormulaDecl, source: SourceFile): ReportedAxiom {
    const span = decl.tcc?.span ?? decl.nameSpan ?? decl.span ?? decl.theory.span
    const position = source.position(span?.start ?? 0)
    return { id: this.needs.idOf(decl)!, theory: decl.theory.name, formula: decl.name, kind: kindOf(decl), ...position }
  }

  private provable(decl: FormulaDecl, source: SourceFile, results?: FileReport['results']): ReportedFormula {
    const scripts = this.scriptsOf(decl)
    const claim = results && this.fingerprints.claim(decl, scripts)
    const result = claim ? results[claim] : undefined
    return {
      ...this.named(decl, source),
      statement: printTerm(decl.goal),
      script: !scripts[0] ? 'none' : isFinishedText(scripts[0]) ? 'finished' : 'unfinished',
      estimate: result?.ms ?? 1 + scripts[0].replace(/\s+/g, '').length / CHARACTERS_PER_MS,
      claim,
      isAxiom: decl.isAxiom || undefined,
      check: result && this.confirm(decl, scripts, result),
    }
  }

  private confirm(decl: FormulaDecl, scripts: readonly string[], result: ProofResult): Check | undefined {
    const used = this.fingerprints.confirm(decl, scripts, result)
    const { proved, ms, error, adapted, timeout } = result
    const deservesRetry = proved ? undefined : result.stamp !== this.stampOf(decl)
    return used && { proved, ms, error, adapted, timeout, deservesRetry, ...this.needs.ofProof(decl, used) }
  }

  private stampOf({ theory }: Decl): string | undefined {
    return this.workspace.checker.homeOf(theory)?.stamp
  }

  /** The first error of a prelude that is only being used. */
  private faultOfPrelude(): Problem[] {
    const { layout, checker } = this.workspace
    const { fault } = checker.prelude()
    if (!fault || layout.checksPrelude) return []
    const { source, error } = fault
    return [{ file: source.path, ...source.position(error.span.start), message: `In the prelude: ${error.message}` }]
  }

  private twinsOf({ source, unit: { name } }: UnitResult): Diagnostic[] {
    const winner = this.workspace.layout.contextOf(source.path).fileDeclaring(name.id) ?? source.path
    const message = `${basename(winner)} declares ${name.id} too, and it is that one which other files import.`
    return winner === source.path ? [] : [{ span: name.span, message }]
  }

  private damageOf(path: string): Problem[] {
    const { damage } = this.saved.file(path)
    return damage ? [{ file: path, ...damage }] : []
  }

  private importsOf({ source, lookups, preludeLibrary }: UnitResult): ReportedImport[] {
    const { checker, layout } = this.workspace
    const implicit = preludeLibrary.map((theory: Theory) => {
      const from = checker.homeOf(theory)!
      const library = { name: '', path: layout.contextOf(from.source.path).folder }
      return { asked: { name: from.unit.name.id, library }, found: { from } }
    })
    return [...lookups, ...implicit].flatMap(({ asked, found }) => {
      if (typeof found === 'string' || found.from.source === source) return []
      return [{ asked, file: found.from.source.path, unit: found.from.unit.name.id, stamp: found.from.stamp }]
    })
  }
}
