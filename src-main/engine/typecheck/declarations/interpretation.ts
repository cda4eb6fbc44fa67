/**
 * `IMPORTING th{{T := int, c := 0}}`: a copy of the theory, inside the importing one, with the uninterpreted names
 * replaced. An axiom whose names are all interpreted becomes a TCC; a lemma stands on its original's proof.
 */
import {
  AutoRewriteDecl,
  ConstDecl,
  ConversionDecl,
  FormulaDecl,
  JudgementDecl,
  TypeDecl,
  type Constructor,
  type Decl,
  type ImportDecl,
} from '../../logic/declarations'
import { collectDeclarations, isGeneric as mentionsFormal } from '../../logic/free'
import { builtinTheory } from '../../logic/builtins'
import { formalAsActual } from '../../logic/substitution'
import { compatible, predicateWithin } from '../../logic/subtypes'
import { Constant, Variable, type Actual, type Term } from '../../logic/terms'
import type { Subtype, Type } from '../../logic/types'
import { printType } from '../../logic/printer'
import { SourceError, type Expr, type Mapping, type Name } from '../../syntax/tree'
import { contextOf, KEYS } from '../context'
import { registerConstructor } from '../datatypes/constructors'
import { isMappable, isMeantBy, readMappedValue } from '../elaborate/mappings'
import { isBare } from '../elaborate/names'
import { judgementKey } from '../judgements'
import { binding } from '../obligations/conditions'
import type { Filing, TheoryBuilder, Work } from './builder'
import { makeVisible } from './imports'
import { Translation } from './translation'

/** A mapping that was not written knows which declaration it is for. */
type Aimed = Mapping & { readonly decl?: Decl }

function newName({ value, params, declFormals, span }: Mapping): string {
  if (value.kind === 'name' && isBare(value.name) && !params.length && !declFormals.length) return value.name.id
  throw new SourceError('A renaming is written old ::= new, with two plain names', span)
}

const mentionsAny = (node: Actual, decls: ReadonlySet<Decl>): boolean =>
  [...collectDeclarations(node, new Set())].some((decl) => decls.has(decl))

class Interpretation {
  private readonly translation: Translation
  private readonly unused: Set<Aimed>
  /** The copies that are uninterpreted, or are defined from one that is. */
  private readonly open = new Set<Decl>()
  /** The originals that are mapped, or are stated with one that is. */
  private readonly changed = new Set<Decl>()
  private readonly made: { decl: Decl; keys: string[] }[] = []

  constructor(
    private readonly builder: TheoryBuilder,
    private readonly work: Work,
    private readonly by: ImportDecl,
    mappings: readonly Aimed[],
  ) {
    const { theory, actuals } = by.imported
    this.translation = new Translation(by, work.formals.map(formalAsActual))
    this.translation.bindAll(theory.formals, actuals!)
    this.unused = new Set(mappings)
  }

  /** Without `qualifiers`, only a name that repeats the mappings can mean one of the copies. */
  run(filing: Filing, qualifiers: readonly string[] | undefined): void {
    const { builder, by, translation } = this
    const { theory } = by.imported
    const isGeneric = this.work.formals.length > builder.theory.formals.length
    // A TCC stands before the declaration that raised it, and may mention what comes with that.
    const isTcc = (decl: Decl): boolean => decl.kind === 'formula' && !!decl.tcc
    for (const decl of theory.declarations.toSorted((a, b) => Number(isTcc(a)) - Number(isTcc(b)))) this.translate(decl)
    const [unused] = this.unused
    if (unused)
      throw new SourceError(
        `${theory.name} has no uninterpreted type or constant ${unused.name.id} that fits here`,
        unused.name.span,
      )
    for (const [original, copy] of translation.copies) this.link(original, copy)
    builder.settle(by, this.work, filing)
    for (const { theory: inner, actuals } of theory.imports) {
      const isLeftOpen = isGeneric && actuals?.some(mentionsFormal)
      const imported = { theory: inner, actuals: actuals && !isLeftOpen ? translation.actuals(actuals) : undefined }
      makeVisible(builder, imported, [by], false)
      builder.theory.imports.push(imported)
    }
    for (const decl of isGeneric ? [] : theory.declarations.filter((decl) => decl.kind === 'import')) {
      for (const { imported, inner = [] } of decl.legalizes) {
        const actuals = imported.actuals && translation.actuals(imported.actuals)
        by.legalizes.push({ imported: { theory: imported.theory, actuals }, inner: [decl, ...inner] })
      }
    }
    builder.commit(by, this.work, filing)
    for (const { decl, keys } of this.made) {
      builder.theory.declarations.push(decl)
      builder.context.enter(decl, qualifiers ? keys : keys.map(KEYS.mapped), qualifiers ?? [])
    }
  }

  private mappingFor(decl: Decl): Mapping | undefined {
    const type = decl.kind === 'const' ? () => this.translation.type(decl.type) : undefined
    const found = [...this.unused].find(
      (mapping) =>
        (mapping.decl ?? decl) === decl &&
        (isMappable(decl) || mapping.operator === '::=') &&
        isMeantBy(this.work.reader, mapping, decl, type),
    )
    if (!found) return undefined
    this.unused.delete(found)
    return found
  }

  private translate(decl: Decl): void {
    const { translation } = this
    const mapping = decl.kind === 'type' || decl.kind === 'const' ? this.mappingFor(decl) : undefined
    const renamed = mapping?.operator === '::=' ? newName(mapping) : undefined
    if (mapping && !renamed) this.map(decl as TypeDecl | ConstDecl, mapping)
    const value = translation.values.get(decl)
    const parts = decl.kind === 'const' ? [decl.type, decl.definition] : decl.kind === 'type' ? [decl.definition] : []
    if (value || parts.some((part) => part && mentionsAny(part, this.changed))) this.changed.add(decl)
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
      if (isMappable(decl) && !value) this.open.add(copy)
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
      if (definition ? mentionsAny(definition, this.open) : isMappable(decl)) this.open.add(copy)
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
    } else if (decl.kind === 'conversion') {
      this.translateConversion(decl)
    } else if (decl.kind === 'auto-rewrite') {
      const rewrites = decl.rewrites.flatMap((rewrite) => {
        const found = translation.resolution(rewrite)
        const actuals = found?.actuals?.length === found?.decl.formals.length ? found?.actuals : undefined
        return found ? [{ ...rewrite, ...found, actuals }] : []
      })
      this.enter(decl, new AutoRewriteDecl(theory, decl.enabled, rewrites), false, KEYS.autoRewrites)
    }
  }

  private translateConversion(decl: ConversionDecl): void {
    const { translation, builder } = this
    const { conversion, enabled } = decl
    const isComplete = 'kind' in conversion || (conversion.actuals ?? []).length === conversion.decl.formals.length
    const converter = isComplete
      ? translation.term('kind' in conversion ? conversion : new Constant(conversion.decl, conversion.actuals))
      : translation.resolution(conversion)
    if (converter) this.enter(decl, new ConversionDecl(builder.theory, enabled, converter), false, KEYS.conversions)
  }

  /** An axiom of the prelude that has been changed must be proved: nobody has written it, or vouches for it. */
  private staysAxiom(decl: FormulaDecl, statement: Term): boolean {
    return mentionsAny(statement, this.open) && !(decl.theory.isPrelude && mentionsAny(decl.statement, this.changed))
  }

  private translateFormula(decl: FormulaDecl): void {
    const statement = this.translation.term(decl.statement)
    const copy = this.enter(decl, new FormulaDecl(decl.name, this.builder.theory, decl.keyword, statement))
    if (!decl.isAxiom || decl.generatedBy) return
    if (decl.keyword === 'ASSUMPTION') {
      const subject = `${decl.theory.name}.${decl.name}`
      if (!decl.original) this.work.walk?.raise([statement], undefined, { kind: 'assuming', subject })
    } else if (!this.staysAxiom(decl, statement)) {
      this.work.walk?.raise([statement], undefined, { kind: 'mapped-axiom', subject: decl.name })
    } else if (!decl.original) {
      // It stays an axiom, unless an earlier interpretation has answered for it.
      copy.original = undefined
    }
  }

  private map(decl: TypeDecl | ConstDecl, mapping: Mapping): void {
    const { reader, walk } = this.work
    const { translation } = this
    if (walk) walk.span = mapping.span
    const own = decl.formals.slice(this.by.imported.theory.formals.length)
    if (decl.kind === 'const') {
      const type = translation.type(decl.type)
      const value = readMappedValue(reader, mapping, own, type) as Term
      walk?.term(value, type, undefined)
      translation.values.set(decl, value)
      return
    }
    const type = readMappedValue(reader, mapping, own, undefined) as Type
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
    // What is kept back gets no name, and stays among the declarations: a further interpretation must answer for it.
    const isHidden = contextOf(original.theory).hidden.has(original)
    if (isHidden) this.builder.context.hidden.add(copy)
    this.made.push({ decl: copy, keys: isHidden ? [] : [key] })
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
    const { co, constructors, induction, every, some, positive } = original.datatype
    // The copy is parametric in the datatype's own parameters alone. `every` and `some` have to be about just those.
    const shared = this.by.imported.theory.formals.length
    const isAlike = !positive.slice(0, shared).includes(true)
    const datatype = (copy.datatype = {
      decl: copy,
      co,
      constructors: [] as Constructor[],
      positive: isAlike ? [...this.work.formals.map(() => false), ...positive.slice(shared)] : [],
      induction: same(induction),
      every: isAlike ? same(every) : undefined,
      some: isAlike ? same(some) : undefined,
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
    if (!target || !isMappable(decl) || mappings.some((given) => given.name.id === id)) return []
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
  isNameless: boolean,
): void {
  if (by.imported.theory.isPrelude && builtinTheory(by.imported.theory.name))
    throw new SourceError(`The prover has ${name.id} built in, so it cannot be interpreted`, name.span)
  by.span = filing.span
  new Interpretation(builder, work, by, mappingsOf(name, by, targets)).run(
    filing,
    isNameless ? undefined : [by.name || name.id],
  )
}
