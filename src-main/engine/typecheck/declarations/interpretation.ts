/**
 * `IMPORTING th{{T := int, c := 0}}`: a copy of the theory, inside the importing one, with the uninterpreted names
 * replaced. An axiom whose names are all interpreted becomes a TCC; a lemma stands on its original's proof.
 */
import {
  ConstDecl,
  FormulaDecl,
  JudgementDecl,
  TypeDecl,
  type Constructor,
  type Decl,
  type ImportDecl,
} from '../../logic/declarations'
import { collectDeclarations } from '../../logic/free'
import { builtinTheory } from '../../logic/builtins'
import { actualsEqual } from '../../logic/equality'
import { formalAsActual, Substitution } from '../../logic/substitution'
import { compatible, predicateWithin } from '../../logic/subtypes'
import { Constant, Variable, type Actual, type Term } from '../../logic/terms'
import { BaseType, type Subtype, type Type } from '../../logic/types'
import { printType } from '../../logic/printer'
import { isTypeExpr, SourceError, type Expr, type Mapping, type Name } from '../../syntax/tree'
import { contextOf, KEYS } from '../context'
import { registerConstructor } from '../datatypes/constructors'
import { readTerm } from '../elaborate/expressions'
import { readActualType } from '../elaborate/types'
import { judgementKey } from '../judgements'
import { binding } from '../obligations/conditions'
import type { Filing, TheoryBuilder, Work } from './builder'
import { makeVisible } from './imports'

class Translation extends Substitution {
  /** What each declaration of the interpreted theory becomes: a value, or a copy. */
  readonly values = new Map<Decl, Actual>()
  readonly copies = new Map<Decl, Decl>()

  constructor(
    private readonly by: ImportDecl,
    private readonly outer: readonly Actual[],
  ) {
    super()
  }

  copy<D extends Decl>(decl: D): D {
    return (this.copies.get(decl) ?? decl) as D
  }

  protected override touches(): boolean {
    return true
  }

  private ownActuals(actuals: readonly Actual[]): Actual[] {
    return [...this.outer, ...this.actuals(actuals.slice(this.by.imported.theory.formals.length))]
  }

  /** There is one copy, so it cannot stand for two instances. */
  private requireOwnInstance({ decl, actuals }: Constant | BaseType): void {
    const { theory } = this.by.imported
    const own = theory.formals.slice(0, actuals.length).map(formalAsActual)
    if (decl.theory === theory && !actualsEqual(actuals.slice(0, own.length), own))
      throw new SourceError(
        `${theory.name} uses another instance of itself, so it cannot be interpreted`,
        this.by.span!,
      )
  }

  protected override rebuildTerm(term: Term): Term {
    if (term.kind !== 'constant') return super.rebuildTerm(term)
    this.requireOwnInstance(term)
    const value = this.values.get(term.decl) as Term | undefined
    return (
      value ??
      (this.copies.has(term.decl)
        ? new Constant(this.copy(term.decl), this.ownActuals(term.actuals))
        : super.rebuildTerm(term))
    )
  }

  protected override rebuildType(type: Type): Type {
    if (type.kind === 'base-type') this.requireOwnInstance(type)
    const named =
      type.kind === 'base-type'
        ? type.decl
        : type.kind === 'subtype' && type.predicate.kind === 'constant'
          ? type.predicate.decl.generatedBy
          : undefined
    const value = named?.kind === 'type' && (this.values.get(named) as Type | undefined)
    if (value) return value
    return type.kind === 'base-type' && this.copies.has(type.decl)
      ? new BaseType(this.copy(type.decl), this.ownActuals(type.actuals))
      : super.rebuildType(type)
  }
}

const isOpenType = (decl: Decl): decl is TypeDecl =>
  decl.kind === 'type' && !decl.isFormal && !decl.datatype && (!decl.definition || !!decl.predicate)
const isOpenConstant = (decl: Decl): decl is ConstDecl =>
  decl.kind === 'const' && decl.role === 'uninterpreted' && !decl.generatedBy

/** A mapping that was not written knows which declaration it is for. */
type Aimed = Mapping & { readonly decl?: Decl }

class Interpretation {
  private readonly translation: Translation
  private readonly unused: Set<Aimed>
  /** The copies that are uninterpreted, or are defined from one that is. */
  private readonly open = new Set<Decl>()
  private readonly made: { decl: Decl; keys: string[] }[] = []

  constructor(
    private readonly builder: TheoryBuilder,
    private readonly work: Work,
    private readonly by: ImportDecl,
    mappings: readonly Aimed[],
  ) {
    const { theory, actuals } = by.imported
    this.translation = new Translation(by, builder.context.ownActuals)
    this.translation.bindAll(theory.formals, actuals!)
    this.unused = new Set(mappings)
  }

  run(filing: Filing, qualifiers: readonly string[]): void {
    const { builder, by, translation } = this
    const { theory } = by.imported
    for (const decl of theory.declarations) this.translate(decl)
    const [unused] = this.unused
    if (unused)
      throw new SourceError(
        `${theory.name} has no uninterpreted type or constant ${unused.name.id} that fits here`,
        unused.name.span,
      )
    for (const [original, copy] of translation.copies) this.link(original, copy)
    builder.settle(by, this.work, filing)
    for (const { theory: inner, actuals } of theory.imports) {
      const imported = { theory: inner, actuals: actuals && translation.actuals(actuals) }
      makeVisible(builder, imported, [by], false)
      builder.theory.imports.push(imported)
    }
    for (const inner of theory.declarations.filter((decl) => decl.kind === 'import')) {
      for (const { theory, actuals } of inner.legalizes.map(({ imported }) => imported))
        by.legalizes.push({ imported: { theory, actuals: actuals && translation.actuals(actuals) }, inner })
    }
    builder.commit(by, this.work, filing)
    for (const { decl, keys } of this.made) {
      builder.theory.declarations.push(decl)
      builder.context.enter(decl, keys, qualifiers)
    }
  }

  private mappingFor(decl: Decl): Mapping | undefined {
    const found = [...this.unused].find(
      ({ name, qualifier, decl: aim = decl }) =>
        aim === decl && name.id === decl.name && (!qualifier || (qualifier === 'type') === (decl.kind === 'type')),
    )
    const isRenaming = found?.operator === '::=' && found.value.kind === 'name'
    if (!found || !(isOpenType(decl) || isOpenConstant(decl) || isRenaming)) return undefined
    if (decl.formals.length > this.by.imported.theory.formals.length)
      throw new SourceError('A declaration with type parameters of its own cannot be mapped', found.span)
    this.unused.delete(found)
    return found
  }

  private translate(decl: Decl): void {
    const { translation } = this
    const mapping = decl.kind === 'type' || decl.kind === 'const' ? this.mappingFor(decl) : undefined
    const renamed = mapping?.operator === '::=' && mapping.value.kind === 'name' ? mapping.value.name.id : undefined
    if (mapping && !renamed) this.map(decl as TypeDecl | ConstDecl, mapping)
    const value = translation.values.get(decl)
    const [name, theory] = [renamed ?? decl.name, this.builder.theory]
    if (decl.kind === 'type') {
      const copy = this.enter(decl, new TypeDecl(name, theory), !!value)
      if (decl.predicate && !value)
        this.enter(
          decl.predicate,
          new ConstDecl(`${name}_pred`, theory, translation.type(decl.predicate.type), 'uninterpreted'),
        )
      translation.under(decl.params, (params) =>
        copy.define((value as Type | undefined) ?? (decl.definition && translation.type(decl.definition)), params),
      )
      Object.assign(copy, { nonempty: decl.nonempty, inhabited: decl.inhabited })
      if (isOpenType(decl) && !value) this.open.add(copy)
    } else if (decl.kind === 'const' && decl.role !== 'formal' && !translation.copies.has(decl)) {
      const copy = this.enter(
        decl,
        new ConstDecl(name, theory, translation.type(decl.type), value ? 'defined' : decl.role),
        !!value,
      )
      const definition = (value as Term | undefined) ?? (decl.definition && translation.term(decl.definition))
      if (definition) Object.assign(copy, { arity: decl.arity }).define(definition)
      if (decl.measure)
        copy.measure = {
          ...decl.measure,
          fn: translation.term(decl.measure.fn),
          order: translation.term(decl.measure.order),
        }
      if (definition ? this.isOpen(definition) : isOpenConstant(decl)) this.open.add(copy)
    } else if (decl.kind === 'formula' && !decl.tcc?.kind.endsWith('subtype')) {
      this.translateFormula(decl)
    } else if (decl.kind === 'judgement') {
      const { form, variables, subject, type } = decl.rule
      const rule = translation.under(variables, (renaming) => ({
        form,
        variables: renaming,
        subject: translation.term(subject),
        type: translation.type(type),
      }))
      const isKept = form === 'subtype' || judgementKey(rule.subject) === judgementKey(subject)
      const key = form === 'subtype' ? KEYS.subtypeJudgements : KEYS.judgementsOn(judgementKey(rule.subject))
      this.enter(decl, new JudgementDecl(name, theory, isKept ? rule : { ...rule, form: 'expression' }), false, key)
    }
  }

  private isOpen(node: Actual): boolean {
    return [...collectDeclarations(node, new Set())].some((decl) => this.open.has(decl))
  }

  private translateFormula(decl: FormulaDecl): void {
    const statement = this.translation.term(decl.statement)
    const copy = this.enter(decl, new FormulaDecl(decl.name, this.builder.theory, decl.keyword, statement))
    if (!decl.isAxiom || decl.generatedBy) return
    if (decl.keyword === 'ASSUMPTION') {
      const subject = `${decl.theory.name}.${decl.name}`
      if (!decl.original) this.work.walk?.raise([statement], undefined, { kind: 'assuming', subject })
    } else if (this.isOpen(statement)) copy.original = undefined
    else this.work.walk?.raise([statement], undefined, { kind: 'mapped-axiom', subject: decl.name })
  }

  private map(decl: TypeDecl | ConstDecl, mapping: Mapping): void {
    const { reader, walk } = this.work
    const { translation } = this
    if (walk) walk.span = mapping.span
    if (decl.kind === 'const') {
      if (isTypeExpr(mapping.value))
        throw new SourceError(`${decl.name} is a constant, and cannot be mapped to a type`, mapping.span)
      const { span } = mapping
      const expr = mapping.params.reduceRight(
        (body: Expr, bindings): Expr => ({ kind: 'binder', binder: 'lambda', bindings, body, span }),
        mapping.value,
      )
      const type = translation.type(decl.type)
      const value = readTerm(reader, expr, type)
      walk?.term(value, type, undefined)
      translation.values.set(decl, value)
      return
    }
    const type = readActualType(reader, mapping.value)
    walk?.type(type, undefined)
    if (decl.nonempty) walk?.requireNonempty(type, undefined)
    translation.values.set(decl, type)
    if (!decl.predicate) return
    const [above, x] = [translation.type((decl.definition as Subtype).base), new Variable('x', type)]
    if (!compatible(type, above))
      throw new SourceError(`${decl.name} must be mapped to a subtype of ${printType(above)}`, mapping.span)
    walk?.require(x, above, binding([x], undefined))
    translation.values.set(decl.predicate, predicateWithin(type, above))
  }

  /** A mapped name stays usable, as a name for its value. */
  private enter<D extends Decl>(original: D, copy: D, isMapped = false, key = copy.name): D {
    const shared = this.by.imported.theory.formals.length
    Object.assign(copy, {
      span: this.by.span,
      formals: [...this.work.formals, ...original.formals.slice(shared)],
      original,
      copiedBy: this.by,
    })
    this.by.copies.push(copy)
    if (!isMapped) this.translation.copies.set(original, copy)
    if (!contextOf(original.theory).hidden.has(original)) this.made.push({ decl: copy, keys: [key] })
    return copy
  }

  /** Ties the copies of a datatype's or a subtype's declarations to each other. */
  private link(original: Decl, copy: Decl): void {
    const { translation } = this
    const same = <D extends Decl>(decl: D | undefined): D | undefined => decl && translation.copy(decl)
    copy.generatedBy = translation.copies.has(original.generatedBy!) ? same(original.generatedBy) : undefined
    if (original.kind !== 'type' || copy.kind !== 'type') return
    copy.predicate = same(original.predicate)
    if (!original.datatype) return
    const { co, constructors, induction } = original.datatype
    const datatype = (copy.datatype = {
      decl: copy,
      co,
      constructors: [] as Constructor[],
      positive: [],
      induction: same(induction),
    })
    for (const { decl, recognizer, accessors } of constructors) {
      const constructor = {
        datatype,
        decl: translation.copy(decl),
        recognizer: translation.copy(recognizer),
        accessors: accessors.map((accessor) => translation.copy(accessor)),
      }
      registerConstructor(constructor)
    }
  }
}

/**
 * `th :-> target` maps each uninterpreted name to the target's of the same name, and a theory that is given for a
 * parameter does so for the names of that parameter.
 */
function mappingsOf(name: Name, by: ImportDecl, targets: ReadonlyMap<ImportDecl, Name>): readonly Aimed[] {
  const { mappings = [], span } = name
  const implied = by.imported.theory.declarations.flatMap((decl): Aimed[] => {
    const target = [...targets].find(([formal]) => decl.copiedBy === formal && decl.original)?.[1] ?? name.target
    const id = decl.name
    if (!target || !(isOpenType(decl) || isOpenConstant(decl)) || mappings.some((given) => given.name.id === id))
      return []
    const value: Expr = { kind: 'name', name: { id, theory: target.id, actuals: target.actuals, span }, span }
    return [{ name: { id, span }, declFormals: [], params: [], operator: ':=', value, span, decl }]
  })
  return [...mappings, ...implied]
}

export function interpret(
  builder: TheoryBuilder,
  work: Work,
  by: ImportDecl,
  name: Name,
  filing: Filing,
  targets: ReadonlyMap<ImportDecl, Name>,
): void {
  if (!by.imported.actuals) throw new SourceError(`An interpretation of ${name.id} needs its actuals`, name.span)
  if (by.imported.theory.isPrelude && builtinTheory(by.imported.theory.name))
    throw new SourceError(`The prover has ${name.id} built in, so it cannot be interpreted`, name.span)
  by.span = filing.span
  new Interpretation(builder, work, by, mappingsOf(name, by, targets)).run(filing, by.name ? [by.name] : [name.id])
}
