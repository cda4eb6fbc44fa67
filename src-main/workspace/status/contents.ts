/** What a declaration consists of, and what a theory holds and imports. */
import { NO_THEORY } from '../../engine/logic/builtins'
import type { Decl, Theory } from '../../engine/logic/declarations'
import { collectDeclarations } from '../../engine/logic/free'
import { fileUnder, remember } from '../../engine/logic/tables'
import type { Actual } from '../../engine/logic/terms'
import { reachable } from '../reachable'
import type { Workspace } from '../workspace'
import { ingredientsOf } from './ingredients'

export class Contents {
  private readonly mentioned = new WeakMap<Decl, ReadonlySet<Decl>>()
  private readonly positions = new WeakMap<Theory, ReadonlyMap<Decl, number>>()
  private readonly names = new WeakMap<Theory, ReadonlyMap<string, readonly Decl[]>>()
  private readonly closures = new WeakMap<Theory, ReadonlySet<Theory>>()

  constructor(private readonly workspace: Workspace) {}

  /** The prelude counts as proved, unless it is the context. */
  isTrusted(theory: Theory): boolean {
    return theory.isPrelude && !theory.original && theory !== NO_THEORY && !this.workspace.layout.checksPrelude
  }

  /** The constants and types that occur in it. What an auto-rewrite or a conversion names does not. */
  mentions(decl: Decl): ReadonlySet<Decl> {
    return remember(this.mentioned, decl, () => {
      const [found, seen] = [new Set<Decl>(), new Set<Actual>()]
      for (const part of ingredientsOf(decl))
        if (typeof part !== 'string' && 'kind' in part) collectDeclarations(part, found, seen)
      return found
    })
  }

  /** Its place among its theory's declarations, which a parameter or a Skolem constant lacks. */
  positionOf(decl: Decl): number | undefined {
    const index = ({ declarations }: Theory): Map<Decl, number> => new Map(declarations.map((own, i) => [own, i]))
    return remember(this.positions, decl.theory, index).get(decl)
  }

  /** The theory's parameters and declarations of this name. */
  named(theory: Theory, name: string): readonly Decl[] {
    const index = (): Map<string, Decl[]> => {
      const byName = new Map<string, Decl[]>()
      for (const decl of [...theory.formals, ...theory.declarations]) fileUnder(byName, decl.name, decl)
      return byName
    }
    return remember(this.names, theory, index).get(name) ?? []
  }

  /**
   * Tells it from every other declaration of its library: by its theory, the interpretations that led to it, its name,
   * and for a type or constant its place among its namesakes. It has no path and no counter of a run in it.
   */
  identityOf(decl: Decl): string {
    const { kind, name, theory, copiedBy, original } = decl
    if (copiedBy) return `${this.identityOf(copiedBy)} ${name} of ${original ? this.identityOf(original) : 'an axiom'}`
    const isNamesake = (other: Decl): boolean =>
      other.kind === kind && !other.copiedBy && (other.kind !== 'import' || other.copies.length > 0)
    const isCounted = kind === 'type' || kind === 'const' || kind === 'import'
    return `${kind} ${theory.name}.${name} ${isCounted ? this.named(theory, name).filter(isNamesake).indexOf(decl) : ''}`
  }

  /** The theory and all that it can see but for a trusted prelude. */
  closureOf(theory: Theory): ReadonlySet<Theory> {
    return remember(this.closures, theory, () => {
      const prelude = this.workspace.layout.checksPrelude ? this.workspace.prelude().theories : []
      const before = prelude.includes(theory) ? prelude.slice(0, prelude.indexOf(theory)) : prelude
      const library = this.workspace.checker.homeOf(theory)?.preludeLibrary ?? []
      const importsOf = ({ imports }: Theory): Theory[] =>
        imports.map((imported) => imported.theory).filter((imported) => !this.isTrusted(imported))
      return reachable([...before, ...library, theory], importsOf)
    })
  }
}
