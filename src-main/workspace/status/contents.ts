/** What a declaration consists of, and what a theory holds and imports. */
import { NO_THEORY } from '../../engine/logic/builtins'
import type { Decl, Resolution, Theory } from '../../engine/logic/declarations'
import { collectDeclarations } from '../../engine/logic/free'
import { fileUnder, remember } from '../../engine/logic/tables'
import type { Actual } from '../../engine/logic/terms'
import { reachable } from '../reachable'
import type { Workspace } from '../workspace'

/** A term, a type, another declaration that is named outright, or a plain fact. */
export type Ingredient = Actual | { readonly named: Decl } | string

const resolved = ({ decl, actuals }: Resolution): Ingredient[] => [{ named: decl }, ...(actuals ?? ['generic'])]

/** All that gives a declaration its meaning. */
export function ingredientsOf(decl: Decl): Ingredient[] {
  const present = (...parts: (Ingredient | undefined)[]): Ingredient[] => parts.filter((part) => part !== undefined)
  switch (decl.kind) {
    case 'type': {
      const constructors = (decl.datatype?.constructors ?? []).flatMap((constructor) => [
        `${constructor.decl.name} ${constructor.recognizer.name}`,
        ...constructor.accessors.flatMap(({ name, type }) => [name, type]),
      ])
      const flags = `${decl.nonempty} ${decl.datatype?.co}`
      return [...present(flags, decl.definition, decl.predicate?.type), ...decl.params, ...constructors]
    }
    case 'const':
      return present(`${decl.role} ${decl.arity}`, decl.type, decl.definition, decl.measure?.fn, decl.measure?.order)
    case 'formula':
      return [String(decl.isAxiom), decl.statement]
    case 'var':
      return [decl.type]
    case 'judgement':
      return [decl.rule.form, ...decl.rule.variables, decl.rule.subject, decl.rule.type]
    case 'conversion':
      return [String(decl.enabled), ...('kind' in decl.conversion ? [decl.conversion] : resolved(decl.conversion))]
    case 'auto-rewrite':
      return [String(decl.enabled), ...decl.rewrites.flatMap((rule) => [`${rule.eagerness}`, ...resolved(rule)])]
    case 'import':
      return [decl.imported.theory.name, ...(decl.imported.actuals ?? ['generic'])]
  }
}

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
