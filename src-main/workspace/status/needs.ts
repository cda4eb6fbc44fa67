/**
 * What has to be proved for a declaration to be well typed, or for a proof to be complete. The strict check has found
 * what each declaration rests on. In a sound development these needs have no cycle.
 */
import type { Decl, FormulaDecl } from '../../engine/logic/declarations'
import { reachable } from '../reachable'
import type { Workspace } from '../workspace'
import type { Contents } from './contents'
import { nodeKey, type Check, type NodeKey } from './report'

const buildsOrReads = (decl: Decl): boolean => decl.kind === 'const' && !!(decl.constructs ?? decl.accesses)

const hasParts = (decl: Decl | undefined): boolean =>
  decl?.kind === 'import' || (decl?.kind === 'type' && !!decl.datatype)

/**
 * Whether the declaration comes with `whole`, and may be spoken of in order to show that `whole` is well formed: a
 * datatype's name and recognizers in its accessors' types, or an interpretation's copies in its mapped axioms.
 */
function isPartOf(decl: Decl, whole: Decl): boolean {
  return decl === whole || decl.copiedBy === whole || (decl.generatedBy === whole && !buildsOrReads(decl))
}

export class Needs {
  constructor(
    private readonly workspace: Workspace,
    private readonly contents: Contents,
  ) {}

  /** Its name in its file's report. A parameter, a Skolem constant and an interpreted copy have none. */
  idOf(decl: Decl): string | undefined {
    const position = this.contents.positionOf(decl)
    const hasHome = position !== undefined && this.workspace.checker.homeOf(decl.theory)
    return hasHome ? `${decl.theory.name}.${position}` : undefined
  }

  ofDeclaration(decl: Decl): NodeKey[] {
    return this.keysOf(this.direct(decl), decl)
  }

  ofProof(formula: FormulaDecl, used: readonly Decl[]): Pick<Check, 'needs' | 'circular'> {
    const needs = this.keysOf(used, formula)
    return used.some((decl) => this.comesTooLate(decl, formula)) ? { needs, circular: true } : { needs }
  }

  /** A TCC stands before the constant or type that raised it, and may mention it. */
  private comesTooLate(decl: Decl, formula: FormulaDecl): boolean {
    if (decl.theory !== formula.theory || (formula.tcc && decl.kind !== 'formula' && decl.kind !== 'judgement'))
      return false
    return (this.contents.positionOf(decl) ?? -1) >= this.contents.positionOf(formula)!
  }

  private direct(decl: Decl): Decl[] {
    // A datatype's accessors are among its ingredients, and it is they that rest on it.
    const mentioned = [...this.contents.mentions(decl)].filter((other) => other.generatedBy !== decl)
    const sources = [decl.original, decl.generatedBy, decl.copiedBy].filter((source) => source !== undefined)
    return [...mentioned, ...decl.formals, ...decl.tccs, ...decl.reliesOn, ...sources]
  }

  /** What has no name, or is a part of what the user is about, stands for its own needs. */
  private keysOf(decls: readonly Decl[], user: Decl): NodeKey[] {
    const whole = user.kind === 'formula' ? [user.raisedBy].find(hasParts) : user
    const isOpen = (decl: Decl): boolean => !this.idOf(decl) || (!!whole && isPartOf(decl, whole))
    const isTrusted = (decl: Decl): boolean => this.contents.isTrusted(decl.theory)
    const all = reachable(decls, (decl) =>
      isTrusted(decl) || !isOpen(decl) || decl === whole ? [] : this.direct(decl),
    )
    return [...all].flatMap((decl) =>
      isTrusted(decl) || isOpen(decl) ? [] : [nodeKey(this.workspace.pathOf(decl.theory), this.idOf(decl)!)],
    )
  }
}
