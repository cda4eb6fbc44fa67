/** Datatypes, codatatypes and enumerations, inside a theory or as a unit with theories of their own. */
import { apply, disjunction, lambda } from '../../logic/build'
import { BOOLEAN, NAT } from '../../logic/builtins'
import { FormulaDecl, TypeDecl, type Datatype, type Decl, type FormalDecl, type Theory } from '../../logic/declarations'
import { formalAsActual, instantiate, substitute } from '../../logic/substitution'
import { compatible, sharedSupertype } from '../../logic/subtypes'
import { Binder, Constant, Variable } from '../../logic/terms'
import { BaseType, functionType, Subtype } from '../../logic/types'
import { SourceError, type DatatypeNode, type DeclarationOf, type Formal, type Ident } from '../../syntax/tree'
import type { TheoryBuilder, Work } from '../declarations/builder'
import { declareImport, makeVisible } from '../declarations/imports'
import { spelledOut } from '../declarations/operator-names'
import { attempt, beginTheory, declareAll, declareFormals, type UnitCheck } from '../declarations/theory'
import { beginWith, declareFormal } from '../declarations/types'
import { readParts } from '../elaborate/types'
import { checkSignature } from '../obligations/types'
import { datatypeAxioms } from './axioms'
import {
  addConstructors,
  member,
  newDatatype,
  newRecognizer,
  ownActuals,
  patternOf,
  selfType,
  type ConstructorSpec,
} from './constructors'
import {
  coinductionRules,
  coreduceFunction,
  mapFunctions,
  orderFunctions,
  ordinalFunctions,
  quantifierFunctions,
  reduceFunctions,
} from './functions'
import { replaceInParts, replaceType, Unmappable } from './lifting'
import { isConstrainedIn, isStrictlyPositive, occursIn } from './positivity'

function refuseRepeats(names: readonly Ident[], what: string): void {
  const seen = new Set<string>()
  for (const { id, span } of names) {
    if (seen.has(id)) throw new SourceError(`The ${what} ${id} is declared twice`, span)
    seen.add(id)
  }
}

/** `WITH SUBTYPES a, b` declares `a?` and the type `a` of the constructors marked so. */
function declareSubtypes(
  builder: TheoryBuilder,
  work: Work,
  node: DatatypeNode,
  datatype: Datatype,
  recognizers: ConstructorSpec['recognizer'][],
): void {
  const stray = node.constructors.find(
    ({ subtype = node.name }) =>
      !(node.subtypes.length ? node.subtypes : [node.name]).some(({ id }) => id === subtype.id),
  )
  if (stray)
    throw new SourceError(
      `${stray.name.id} needs one of the subtypes of ${node.name.id} after its recognizer`,
      stray.span,
    )
  const [self, actuals] = [selfType(datatype), ownActuals(datatype)]
  for (const { id, span } of node.subtypes) {
    const x = new Variable('x', self)
    const own = recognizers.filter((_, i) => node.constructors[i].subtype?.id === id)
    const tests = own.map((decl) => apply(new Constant(decl, actuals), [x]))
    const predicate = Object.assign(member(datatype, `${id}?`, functionType(self, BOOLEAN), 'defined'), { arity: 1 })
    predicate.define(lambda([x], disjunction(tests)))
    const definition = new Subtype(self, new Binder('lambda', [x], disjunction(tests), { style: 'set' }))
    // The recognizer of a subtype's only constructor may have its name, and is its predicate then.
    if (own.length === 1 && own[0].name === predicate.name) builder.context.enter(own[0], [id])
    else builder.generate(predicate, datatype.decl, work, [predicate.name, id])
    builder.generate(
      Object.assign(new TypeDecl(id, builder.theory).define(definition), { nameSpan: span }),
      datatype.decl,
      work,
    )
  }
}

function readConstructors(
  builder: TheoryBuilder,
  own: readonly FormalDecl[],
  node: DatatypeNode,
  datatype: Datatype,
  recognizers: ConstructorSpec['recognizer'][],
): ConstructorSpec[] {
  const work = builder.begin(own)
  /** Each accessor as the first constructor that has it declares it. */
  const first: Variable[] = []
  const firstLike = (part: Variable): Variable | undefined =>
    first.find(({ name, type }) => name === part.name && compatible(type, part.type))
  const specs = node.constructors.map(({ name, accessors, span }, i) => {
    const { parts } = readParts(
      work.reader,
      accessors.map((accessor) => ({ ...accessor, span })),
    )
    for (const [k, part] of parts.entries()) {
      const at = accessors[k].type.span
      if (!isStrictlyPositive(datatype.decl, part.type, datatype)) {
        throw new SourceError(
          `${node.name.id} may not occur in a function's domain or in a predicate of its own accessors, as in ${part.name}`,
          at,
        )
      }
      const before = parts.slice(0, k)
      const type = substitute(
        part.type,
        before,
        before.map((other) => firstLike(other)!),
      )
      const earlier = firstLike(part)
      if (!earlier) first.push(new Variable(part.name, type))
      else if (!sharedSupertype(type, earlier.type))
        throw new SourceError(`The accessor ${part.name} has another domain or instance in an earlier constructor`, at)
    }
    if (work.walk) {
      work.walk.span = span
      checkSignature(work.walk, parts)
    }
    return { name: name.id, recognizer: recognizers[i], parts }
  })
  builder.settle(datatype.decl, work, node)
  return specs
}

/** Leaves out a function that cannot be defined, where the datatype nests inside one that has no `map`. */
function isDefinable(decl: Decl): boolean {
  try {
    return decl.kind !== 'const' || decl.definition !== undefined
  } catch (error) {
    if (error instanceof Unmappable) return false
    throw error
  }
}

const definable = (builder: TheoryBuilder, decls: Decl[]): Decl[] => (builder.lazy ? decls : decls.filter(isDefinable))

function ownConstants({ constructors }: Datatype): Decl[] {
  return [...constructors.map(({ decl }) => decl), ...new Set(constructors.flatMap(({ accessors }) => accessors))]
}

/** `candidates` are the formals that may be positive: an inline datatype is not parametric in its theory's. */
function build(
  builder: TheoryBuilder,
  work: Work,
  node: DatatypeNode,
  candidates: readonly FormalDecl[],
  isEnumeration = false,
): Datatype {
  builder.requireNew(node.name, (other) => other.kind === 'type', 'a type')
  refuseRepeats(
    node.constructors.map(({ name }) => name),
    'constructor',
  )
  refuseRepeats(
    node.constructors.map(({ recognizer }) => recognizer),
    'recognizer',
  )
  const datatype = newDatatype(node.name.id, builder.theory, work.formals, node.co)
  const generate = (decls: readonly Decl[]): void =>
    decls.forEach((decl) => builder.generate(decl, datatype.decl, work))
  builder.commit(datatype.decl, work, node)
  const recognizers = node.constructors.map(({ recognizer }) =>
    Object.assign(newRecognizer(datatype, recognizer.id), { nameSpan: recognizer.span }),
  )
  generate(recognizers)
  declareSubtypes(builder, work, node, datatype, recognizers)
  const specs = readConstructors(
    builder,
    work.formals.slice(builder.theory.formals.length),
    node,
    datatype,
    recognizers,
  )
  addConstructors(datatype, specs)
  datatype.constructors.forEach(({ decl, accessors }, i) => {
    decl.nameSpan = node.constructors[i].name.span
    accessors.forEach((accessor, k) => (accessor.nameSpan ??= node.constructors[i].accessors[k].name.span))
  })
  const constraints = [
    ...work.formals.flatMap((formal) => (formal.kind === 'const' ? formal.type : (formal.definition ?? []))),
    ...builder.theory.assumptions.map(({ statement }) => statement),
  ]
  datatype.positive = work.formals.map(
    (formal) =>
      candidates.includes(formal) &&
      formal.kind === 'type' &&
      !formal.definition &&
      !constraints.some((constraint) => occursIn(formal, constraint)) &&
      specs.every(({ parts }) => parts.every(({ type }) => isStrictlyPositive(formal, type, datatype))),
  )
  generate([
    ...ownConstants(datatype),
    ...ordinalFunctions(datatype),
    ...datatypeAxioms(datatype),
    ...quantifierFunctions(datatype),
  ])
  for (const decl of [...recognizers, ...ownConstants(datatype)])
    if (decl.nameSpan) work.reader.refer(decl.nameSpan, decl)
  if (node.co) generate(coinductionRules(datatype))
  else if (!isEnumeration)
    generate([...orderFunctions(datatype, builder.place), ...definable(builder, standardReductions(builder, datatype))])
  return datatype
}

function standardReductions(builder: TheoryBuilder, datatype: Datatype): Decl[] {
  const ordinal = builder.place.preludeType('ordinals', 'ordinal')?.definition
  const reductions = (suffix: string, range: typeof NAT): Decl[] =>
    reduceFunctions(datatype, selfType(datatype), datatype.decl.formals, suffix, range)
  return [...reductions('_nat', NAT), ...(ordinal ? reductions('_ordinal', ordinal) : [])]
}

export function declareDatatype(builder: TheoryBuilder, node: DatatypeNode): void {
  if (node.assuming.length)
    throw new SourceError('Only a datatype that stands outside a theory has an ASSUMING part', node.assuming[0].span)
  for (const name of node.importing) declareImport(builder, name, name.span)
  const work = beginWith(builder, node.formals)
  build(builder, work, node, work.formals.slice(builder.theory.formals.length))
}

export function declareEnumeration(builder: TheoryBuilder, node: DeclarationOf<'enumeration'>): void {
  const constructors = node.members.map((name) => ({
    name,
    span: name.span,
    accessors: [],
    recognizer: { id: `${spelledOut(name.id)}?`, span: name.span },
  }))
  const datatype: DatatypeNode = {
    ...node,
    kind: 'datatype',
    co: false,
    subtypes: [],
    importing: [],
    assuming: [],
    constructors,
  }
  build(builder, beginWith(builder, node.formals), datatype, [], true)
}

/** Begins a theory over the datatype's formals and more types, which imports the datatype. */
function companion(
  unit: UnitCheck,
  node: DatatypeNode,
  main: TheoryBuilder,
  suffix: string,
  extra: readonly { readonly name: string; readonly nonempty?: boolean }[],
): TheoryBuilder {
  const builder = beginTheory(
    { ...unit, preludeRank: unit.preludeRank + 0.5, lazy: true, references: undefined },
    `${main.theory.name}_${suffix}`,
    node.span,
  )
  declareFormals(builder, node.formals)
  for (const { name, nonempty = false } of extra) {
    let id = name
    while (builder.context.ownEntries(id).length) id += '1'
    declareFormal(builder, {
      kind: 'type',
      name: { id, span: node.name.span },
      nonempty,
      span: node.name.span,
    } satisfies Formal)
  }
  makeVisible(builder, { theory: main.theory, actuals: main.theory.formals.length ? undefined : [] }, [], false)
  builder.theory.imports.push({ theory: main.theory })
  builder.context.skipPosition()
  const actuals = builder.theory.formals.slice(0, main.theory.formals.length).map(formalAsActual)
  for (const { name, statement } of main.theory.assumptions) {
    const copy = new FormulaDecl(
      name,
      builder.theory,
      'ASSUMPTION',
      instantiate(statement, main.theory.formals, actuals),
    )
    builder.commit(copy, builder.begin(), { span: node.span, keys: [] })
    builder.theory.assumptions.push(copy)
  }
  main.context.companions.push(builder.context)
  return builder
}

function addTo(builder: TheoryBuilder, datatype: Datatype, decls: readonly Decl[]): void {
  for (const decl of decls)
    builder.generate(
      Object.assign(decl, { theory: builder.theory }),
      decl.generatedBy ?? datatype.decl,
      builder.begin(),
    )
}

/** The datatype `X_struct` of one unfolding of a codatatype, with seeds for its recursive parts, and `coreduce`. */
function addCoreduce(builder: TheoryBuilder, datatype: Datatype, self: BaseType, seed: BaseType): void {
  // A seed cannot promise that what it unfolds to meets a predicate.
  const parts = datatype.constructors.flatMap((constructor) => patternOf(constructor, self.actuals).variables)
  if (parts.some(({ type }) => isConstrainedIn(datatype.decl, type))) return
  const layer = newDatatype(`${datatype.decl.name}_struct`, builder.theory, builder.theory.formals, false)
  const specs = datatype.constructors.map((constructor) => {
    const seeded = replaceInParts(
      patternOf(constructor, self.actuals).variables,
      ({ name, type }) => new Variable(name, replaceType(type, datatype.decl, seed)),
    )
    return {
      name: `inj_${constructor.decl.name}`,
      recognizer: newRecognizer(layer, `inj_${constructor.recognizer.name}`),
      parts: replaceInParts(
        seeded,
        ({ type, name }) =>
          new Variable(`inj_${constructor.accessors[seeded.findIndex((part) => part.name === name)].name}`, type),
      ),
    }
  })
  addConstructors(layer, specs)
  addTo(builder, datatype, [
    layer.decl,
    ...specs.map(({ recognizer }) => recognizer),
    ...ownConstants(layer),
    ...datatypeAxioms(layer),
  ])
  addTo(builder, datatype, [coreduceFunction(datatype, self, layer, seed)].filter(isDefinable))
}

export function checkDatatypeUnit(unit: UnitCheck, node: DatatypeNode): Theory[] {
  const main = beginTheory(unit, `${node.name.id}_${node.co ? 'codt' : 'adt'}`, node.span)
  declareFormals(main, node.formals)
  for (const name of node.importing) attempt(main, name.span, () => declareImport(main, name, name.span))
  declareAll(main, node.assuming, true)
  attempt(main, node.span, () => {
    const datatype = build(main, main.begin(), node, main.theory.formals)
    const targets = main.theory.formals
      .filter((_, i) => datatype.positive[i])
      .map((formal) => ({ name: `${formal.name}1`, nonempty: (formal as TypeDecl).nonempty }))
    if (targets.length) {
      const maps = companion(unit, node, main, 'map', targets)
      addTo(maps, datatype, definable(main, mapFunctions(datatype, maps.theory.formals)))
    }
    const folds = companion(unit, node, main, node.co ? 'coreduce' : 'reduce', [{ name: node.co ? 'domain' : 'range' }])
    const actuals = folds.context.ownActuals
    const [self, other] = [new BaseType(datatype.decl, actuals.slice(0, -1)), actuals.at(-1) as BaseType]
    if (node.co) addCoreduce(folds, datatype, self, other)
    else addTo(folds, datatype, definable(main, reduceFunctions(datatype, self, folds.theory.formals, '', other)))
  })
  return [main.theory, ...main.context.companions.map(({ theory }) => theory)]
}
