/** What has to be proved for a declaration to be well typed, or for a proof to be complete. */
import type { Decl, FormulaDecl, ImportDecl, Theory } from '../../engine/logic/declarations'
import { remember } from '../../engine/logic/tables'
import { reachable } from '../reachable'
import type { Workspace } from '../workspace'
import type { Contents } from './contents'
import { nodeKey, type Check, type NodeKey } from './report'

export class Needs {
  private readonly ownImports = new WeakMap<Theory, readonly ImportDecl[]>()
  private readonly guards = new WeakMap<Theory, readonly ImportDecl[]>()
  private readonly visible = new WeakMap<Theory, ReadonlySet<Theory>>()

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
    const found = [...this.contents.mentions(decl), ...decl.formals, ...decl.tccs, ...decl.reliesOn]
    if (decl.original) found.push(decl.original)
    if (decl.kind === 'formula' && decl.tcc) return [...found, ...this.groundsOfTcc(decl)]
    return decl.generatedBy ? [...found, decl.generatedBy] : found
  }

  /** A TCC's own text is well typed by the TCCs before it, and by what its declaration relied on. */
  private groundsOfTcc(tcc: FormulaDecl): Decl[] {
    const owner = tcc.raisedBy
    if (!owner) return []
    const earlier = owner.tccs.slice(0, Math.max(owner.tccs.indexOf(tcc), 0))
    const previous = earlier.findLastIndex((other) => other.raisedBy === owner)
    return [...earlier.slice(Math.max(previous, 0)), ...owner.reliesOn]
  }

  /** Stands the needs of a declaration without a name in its place, and adds the IMPORTINGs that lead to each. */
  private keysOf(decls: readonly Decl[], user: Decl): NodeKey[] {
    const isTrusted = (decl: Decl): boolean => this.contents.isTrusted(decl.theory)
    const all = [...reachable(decls, (decl) => (isTrusted(decl) || this.idOf(decl) ? [] : this.direct(decl)))]
    const theories = [...new Set(all.map(({ theory }) => theory))].filter((theory) => theory !== user.theory)
    const imports = this.guardsBefore(user).filter(({ imported }) =>
      theories.some((theory) => this.visibleThrough(imported.theory).has(theory)),
    )
    const named = (decl: Decl): readonly Decl[] => (this.idOf(decl) ? [decl] : decl.tccs)
    const keys = [...all, ...imports.flatMap(named)].flatMap((decl) => {
      const id = decl !== user && !isTrusted(decl) && this.idOf(decl)
      return id ? [nodeKey(this.workspace.pathOf(decl.theory), id)] : []
    })
    return [...new Set(keys)]
  }

  private visibleThrough(theory: Theory): ReadonlySet<Theory> {
    return remember(this.visible, theory, () => reachable([theory], ({ imports }) => imports.map((i) => i.theory)))
  }

  private importsOf(theory: Theory): readonly ImportDecl[] {
    if (this.contents.isTrusted(theory)) return []
    return remember(this.ownImports, theory, () => theory.declarations.filter((decl) => decl.kind === 'import'))
  }

  /** The IMPORTINGs in force at a declaration that are sound only on some condition. */
  private guardsBefore(decl: Decl): ImportDecl[] {
    const position = this.contents.positionOf(decl) ?? Infinity
    const own = this.importsOf(decl.theory).filter((other) => this.contents.positionOf(other)! < position)
    const library = this.workspace.checker.homeOf(decl.theory)?.preludeLibrary ?? []
    return [...this.guardsAmong(own), ...library.flatMap((theory) => this.guardsOf(theory))]
  }

  private guardsOf(theory: Theory): readonly ImportDecl[] {
    return remember(this.guards, theory, () => this.guardsAmong(this.importsOf(theory)))
  }

  private guardsAmong(imports: readonly ImportDecl[]): ImportDecl[] {
    const isGuard = (decl: ImportDecl): boolean => decl.tccs.length > 0 || decl.reliesOn.size > 0
    return [...new Set([...imports.filter(isGuard), ...imports.flatMap((decl) => this.guardsOf(decl.imported.theory))])]
  }
}
