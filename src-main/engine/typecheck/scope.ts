/** The typechecker as the prover sees it: one place of a theory. */
import { NO_THEORY } from '../logic/builtins'
import {
  ConstDecl,
  type AutoRewrite,
  type AutoRewriteDecl,
  type Decl,
  type FormulaDecl,
  type Import,
  type Resolution,
  type Theory,
} from '../logic/declarations'
import { actualsEqual, distinctTerms } from '../logic/equality'
import { identical } from '../logic/identity'
import { applyReduced, instantiate } from '../logic/substitution'
import { asSubtype } from '../logic/subtypes'
import { Constant, isTerm, type Actual, type Term, type Variable } from '../logic/terms'
import type { Type } from '../logic/types'
import { parseExpression, parseName, parseTypeExpr } from '../syntax/parse'
import { SourceError, type Expr, type Name, type TypeExpr } from '../syntax/tree'
import type { Checked, Obligation, Scope } from './api'
import { KEYS } from './context'
import { isComplete, isRewritable } from './declarations/directives'
import { abbreviated, withWrittenActuals } from './declarations/imports'
import { isNonempty } from './declarations/types'
import { readTerm } from './elaborate/expressions'
import { meaningsOf, undeclared } from './elaborate/names'
import { Reader } from './elaborate/reader'
import { readType } from './elaborate/types'
import { Notes } from './notes'
import { Walk } from './obligations/walk'
import type { Place } from './place'
import { judgementsAt, type Derivation } from './strict/derivation'
import { completed } from './strict/in-proofs'

export class PlaceScope implements Scope {
  constructor(private readonly place: Place) {}

  get theory(): Theory {
    return this.place.context.theory
  }

  checkTerm(text: string | Expr, expected?: Type, bound: readonly Variable[] = []): Checked<Term> {
    const reader = new Reader(this.place).bindAll(bound)
    const value = readTerm(reader, typeof text === 'string' ? parseExpression(text) : text, expected)
    return { value, obligations: this.walk((walk) => walk.term(value, expected, undefined), reader) }
  }

  checkType(text: string | TypeExpr, bound: readonly Variable[] = []): Checked<Type> {
    const reader = new Reader(this.place).bindAll(bound)
    const value = readType(reader, typeof text === 'string' ? parseTypeExpr(text) : text)
    return { value, obligations: this.walk((walk) => walk.type(value, undefined), reader) }
  }

  obligationsFor(term: Term, expected: Type): readonly Obligation[] {
    return this.checkedTwice([term, expected], (walk) => walk.requireOfParts(term, expected, undefined))
  }

  recheck(term: Term, expected?: Type): readonly Obligation[] {
    return this.checkedTwice([term, expected], (walk) => walk.term(term, expected, undefined))
  }

  instanceObligations(decl: Decl, actuals: readonly Actual[]): readonly Obligation[] {
    return this.checkedTwice(actuals, (walk) => walk.instance(decl, actuals, undefined))
  }

  resolve(text: string | Name): Checked<readonly Resolution<ConstDecl | FormulaDecl>[]> {
    const name = typeof text === 'string' ? parseName(text) : text
    const reader = new Reader(this.place)
    const meanings = meaningsOf(reader, name, isRewritable).sort((a, b) => a.nearness - b.nearness)
    if (!meanings.length) throw undeclared(reader, name, 'a formula or constant')
    const value = meanings.map((meaning) => ({
      decl: meaning.decl,
      actuals: isComplete(meaning) ? meaning.actuals : undefined,
    }))
    return { value, obligations: name.actuals || name.declActuals ? this.wellFormed(reader, meanings) : [] }
  }

  resolveTheory(text: string | Name): Checked<readonly Import[]> {
    const name = typeof text === 'string' ? parseName(text) : text
    const { place } = this
    const reader = new Reader(place)
    if (name.theory || name.declActuals || name.mappings || name.target)
      throw new SourceError('Only the name of a theory and its actuals may stand here', name.span)
    const contexts = [name.id, `${name.id}_adt`]
      .flatMap((id) => place.theoriesNamed(id))
      .filter(({ theory }) => !name.library || place.context.isInLibrary(theory, name.library))
    const known = abbreviated(reader, name)
    if (!known && !contexts.length) throw new SourceError(`The theory ${name.id} is not imported here`, name.span)
    const instances = contexts.flatMap((context): Import[] => {
      const { theory } = context
      if (context === place.context) return [{ theory, actuals: context.ownActuals }]
      const visible = place.instancesOf(context).map(({ actuals }) => ({ theory, actuals }))
      return name.actuals
        ? [{ theory }]
        : theory.isPrelude
          ? [...visible.filter(({ actuals }) => actuals?.length), { theory }]
          : visible
    })
    const value = (known ? [known] : instances).map((instance) => withWrittenActuals(reader, name, instance))
    return { value, obligations: name.actuals ? this.wellFormed(reader, value) : [] }
  }

  sees(decl: Decl): boolean {
    return this.place.sees(decl)
  }

  hasParameter(formal: Decl): boolean {
    return this.place.locals.some((local) => local === formal || local === formal.generatedBy)
  }

  *visibleDeclarations(): Iterable<Decl> {
    const found = [...this.place.context.keys()]
      .filter((key) => !key.startsWith(' '))
      .flatMap((key) => this.place.lookup(key))
    yield* this.place.locals
    yield* new Set(found.sort((a, b) => a.nearness - b.nearness || b.position - a.position).map(({ decl }) => decl))
  }

  isDeclared(id: string): boolean {
    return this.place.lookup(id).some(({ decl }) => decl.kind !== 'var')
  }

  preludeConstant(theory: string, name: string): ConstDecl | undefined {
    return this.place.preludeConstant(theory, name)
  }

  autoRewrites(): { enabled: AutoRewrite[]; disabled: AutoRewrite[] } {
    let [enabled, disabled]: AutoRewrite[][] = [[], []]
    for (const { decl, actuals: outer } of this.place.lookup(KEYS.autoRewrites).reverse()) {
      for (const written of (decl as AutoRewriteDecl).rewrites) {
        const actuals = outer && written.actuals?.map((actual) => instantiate(actual, decl.formals, outer))
        const rewrite = { ...written, actuals: written.decl.formals.length ? actuals : [] }
        const differs = (other: AutoRewrite): boolean =>
          other.decl !== rewrite.decl || (!!actuals && (!other.actuals || !actualsEqual(other.actuals, actuals)))
        ;[enabled, disabled] = [enabled.filter(differs), disabled.filter(differs)]
        ;((decl as AutoRewriteDecl).enabled ? enabled : disabled).push(rewrite)
      }
    }
    return { enabled, disabled }
  }

  declare(name: string, type: Type, definition?: Term): { scope: Scope; constant: Constant } {
    const decl = new ConstDecl(name, NO_THEORY, type, 'skolem')
    if (definition) decl.define(definition)
    return { scope: new PlaceScope(this.place.withLocal(decl)), constant: new Constant(decl) }
  }

  judgedTypes(term: Term): readonly Type[] {
    return judgementsAt(this.place)
      .typesOf(term)
      .map(({ type, grounds }) => {
        this.place.rely(grounds)
        return type
      })
  }

  typePredicates(term: Term): readonly Term[] {
    const predicates: Term[] = []
    for (const type of this.judgedTypes(term)) {
      for (let layer = asSubtype(type); layer; layer = asSubtype(layer.base))
        predicates.push(applyReduced(layer.predicate, [term]))
    }
    return distinctTerms(predicates)
  }

  isNonempty(type: Type): boolean {
    return isNonempty(this.place, type)
  }

  recording(relied: Set<Decl>): Scope {
    return new PlaceScope(this.place.recording(relied))
  }

  private walk(run: (walk: Walk) => void, reader?: Reader): readonly Obligation[] {
    const walk = new Walk(this.place, reader?.notes ?? new Notes(false), true)
    run(walk)
    return walk.obligations.filter(
      ({ formula }, i, all) => all.findIndex((other) => identical(other.formula, formula)) === i,
    )
  }

  /** The TCCs as PVS has them, then whatever else the strict check asks. `parts` may have free variables. */
  private checkedTwice(
    parts: readonly (Actual | undefined)[],
    check: (walk: Walk | Derivation) => void,
  ): readonly Obligation[] {
    return completed(this.walk(check), this.place, parts, check)
  }

  /** The TCCs inside actuals that the text spells out. */
  private wellFormed(reader: Reader, instances: readonly { actuals?: readonly Actual[] }[]): readonly Obligation[] {
    return this.walk((walk) => {
      for (const actual of instances.flatMap(({ actuals }) => actuals ?? [])) {
        if (!isTerm(actual)) walk.type(actual, undefined)
        else if (reader.notes.written.has(actual)) walk.term(actual, undefined, undefined)
      }
    }, reader)
  }
}
