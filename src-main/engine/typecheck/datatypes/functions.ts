/** The functions that come with a datatype: `ord`, `every`, `some`, `subterm`, `<<`, `map` and the `reduce` family. */
import {
  and,
  apply,
  conjunction,
  disjunction,
  forall,
  implies,
  lambda,
  numeral,
  operation,
  or,
} from '../../logic/build'
import { BOOLEAN, FALSE, NAT, TRUE } from '../../logic/builtins'
import { FormulaDecl, type ConstDecl, type Datatype, type Decl, type FormalDecl } from '../../logic/declarations'
import { mentions } from '../../logic/free'
import { formalAsActual } from '../../logic/substitution'
import { Binder, Constant, Variable, type Actual, type Term } from '../../logic/terms'
import { BaseType, functionType, structureOf, Subtype, type FunctionType, type Type } from '../../logic/types'
import { dependentFunctionType, equation, functionTypeOf, typeOf } from '../../logic/typing'
import type { Place } from '../place'
import { axiom, call } from './axioms'
import { casesOver, member, ownActuals, patternOf, selfType } from './constructors'
import { liftAll, mapParts, replaceInParts, replaceType, type Leaf } from './lifting'
import { isConstrainedIn, occursIn } from './positivity'

type Lists = readonly (readonly Variable[])[]

const isRecursive = ({ decl, constructors }: Datatype): boolean =>
  constructors.some(
    ({ decl: made, accessors }) => accessors.length > 0 && occursIn(decl, (made.type as FunctionType).domain),
  )

/** `name(lists): range = body`, where the body may call the function itself. */
export function define(
  datatype: Datatype,
  formals: readonly FormalDecl[],
  name: string,
  lists: Lists,
  range: Type,
  body: (self: Constant) => Term,
): ConstDecl {
  const type = lists.reduceRight((result: Type, list) => dependentFunctionType(list, result), range)
  const decl = Object.assign(member(datatype, name, type, isRecursive(datatype) ? 'recursive' : 'defined'), {
    formals,
    arity: lists.length,
  })
  decl.define(() =>
    lists.reduceRight((inner, list) => lambda(list, inner), body(new Constant(decl, formals.map(formalAsActual)))),
  )
  return decl
}

export function ordinalFunctions(datatype: Datatype): Decl[] {
  const { decl, constructors } = datatype
  const [s, last] = [new Variable('s', NAT), numeral(constructors.length - 1)]
  const range = new Subtype(NAT, new Binder('lambda', [s], operation('<=', s, last), { style: 'set' }), {
    name: 'upto',
    actuals: [],
    args: [last],
  })
  const x = new Variable('x', selfType(datatype))
  const ord = define(datatype, decl.formals, 'ord', [[x]], range, () => casesOver(datatype, x, (_, i) => numeral(i)))
  ord.role = 'defined'
  const named = member(datatype, `${decl.name}_ord`, ord.type, 'uninterpreted')
  const values = axiom(datatype, 'ord_defaxiom', () =>
    conjunction(
      constructors.map((constructor, i) => {
        const { variables, term } = patternOf(constructor, ownActuals(datatype))
        return forall(variables, equation(call(datatype, named, term), numeral(i)))
      }),
    ),
  )
  return [named, values, ord]
}

const positiveFormals = ({ decl, positive }: Datatype): FormalDecl[] => decl.formals.filter((_, i) => positive[i])
const numbered = (name: string, index: number, count: number): string => (count > 1 ? `${name}${index + 1}` : name)

/** Both `name(fs)(x)` and `name(fs, x)`. */
function curriedAndNot(
  make: (lists: Lists, recur: (self: Term, part: Term) => Term) => ConstDecl,
  fs: readonly Variable[],
  x: Variable,
): ConstDecl[] {
  return [
    make([fs, [x]], (self, part) => apply(apply(self, fs), [part])),
    make([[...fs, x]], (self, part) => apply(self, [...fs, part])),
  ]
}

export function quantifierFunctions(datatype: Datatype): ConstDecl[] {
  const formals = positiveFormals(datatype)
  if (!formals.length) return []
  const ps = formals.map(
    (formal, i) =>
      new Variable(numbered('p', i, formals.length), functionType(formalAsActual(formal) as Type, BOOLEAN)),
  )
  const a = new Variable('a', selfType(datatype))
  return (['every', 'some'] as const).flatMap((name) => {
    const both = curriedAndNot(
      (lists, recur) =>
        define(datatype, datatype.decl.formals, name, lists, BOOLEAN, (self) => {
          const leaf: Leaf = ({ decl }, part) =>
            decl === datatype.decl
              ? recur(self, part)
              : formals.includes(decl)
                ? apply(ps[formals.indexOf(decl)], [part])
                : undefined
          return casesOver(
            datatype,
            a,
            ({ variables }) => liftAll(name, variables, leaf) ?? (name === 'every' ? TRUE : FALSE),
          )
        }),
      ps,
      a,
    )
    if (datatype.co) for (const decl of both) decl.role = name === 'every' ? 'coinductive' : 'inductive'
    datatype[name] = both[0]
    return both
  })
}

export function orderFunctions(datatype: Datatype, place: Place): Decl[] {
  const self = selfType(datatype)
  const [x, y] = [new Variable('x', self, 'chained'), new Variable('y', self)]
  const somePart = (test: (part: Term) => Term): Term =>
    casesOver(
      datatype,
      y,
      ({ variables }) =>
        liftAll('some', variables, ({ decl }, part) => (decl === datatype.decl ? test(part) : undefined)) ?? FALSE,
    )
  const { formals } = datatype.decl
  const subterm = define(datatype, formals, 'subterm', [[x, y]], BOOLEAN, (fn) =>
    or(
      equation(x, y),
      somePart((part) => apply(fn, [x, part])),
    ),
  )
  const below = define(datatype, formals, '<<', [[x, y]], BOOLEAN, (fn) =>
    somePart((part) => or(equation(x, part), apply(fn, [x, part]))),
  )
  const founded =
    place.preludeConstant('orders', 'strict_well_founded?') ?? place.preludeConstant('orders', 'well_founded?')
  if (!founded) return [subterm, below]
  const predicate = new Constant(founded, [self])
  below.type = new Subtype(functionTypeOf(predicate).domain, predicate)
  return [subterm, below, axiom(datatype, 'well_founded', () => apply(predicate, [new Constant(below, self.actuals)]))]
}

/** `reduce` and `REDUCE`, whose functions also get the element itself. `self` is the datatype over `formals`. */
export function reduceFunctions(
  datatype: Datatype,
  self: BaseType,
  formals: readonly FormalDecl[],
  suffix: string,
  range: Type,
): ConstDecl[] {
  // A part loses the predicates that stand over the datatype, and a later part's type may need them.
  const losesNeededPredicate = (parts: readonly Variable[]): boolean =>
    parts.some((part) => isConstrainedIn(datatype.decl, part.type) && parts.some(({ type }) => mentions(type, part)))
  if (datatype.constructors.some((one) => losesNeededPredicate(patternOf(one, self.actuals).variables))) return []
  return [false, true].map((withElement) => {
    const x = new Variable(`${datatype.decl.name}_adtvar`, self)
    const fs = datatype.constructors.map((constructor) => {
      const { variables } = patternOf(constructor, self.actuals)
      const parts = replaceInParts(
        variables,
        ({ name, type }) => new Variable(name, replaceType(type, datatype.decl, range)),
      )
      if (withElement) parts.push(new Variable('d', self))
      return new Variable(
        `${constructor.recognizer.name}_fun`,
        parts.length ? dependentFunctionType(parts, range) : range,
      )
    })
    const red = new Variable('red', functionType(self, range))
    return define(datatype, formals, `${withElement ? 'REDUCE' : 'reduce'}${suffix}`, [fs], red.type, (fn) => {
      const body = casesOver(datatype, x, ({ variables }, i) => {
        const args = variables.map((variable) =>
          mapParts(variable, ({ decl }, part) => (decl === datatype.decl ? apply(red, [part]) : undefined)),
        )
        if (withElement) args.push(x)
        return args.length ? apply(fs[i], args) : fs[i]
      })
      return lambda([x], apply(lambda([red], body), [apply(fn, fs)], { style: 'let' }))
    })
  })
}

/** `map`, and `every` on two elements. `formals` are the datatype's own again, then a target for each positive one. */
export function mapFunctions(datatype: Datatype, formals: readonly FormalDecl[]): ConstDecl[] {
  const { decl, positive } = datatype
  const sources = formals.slice(0, decl.formals.length).filter((_, i) => positive[i])
  const targets = formals.slice(decl.formals.length).map(formalAsActual) as Type[]
  const actuals = formals.slice(0, decl.formals.length).map(formalAsActual)
  const mapped: Actual[] = actuals.map((actual, i) => (positive[i] ? targets[sources.indexOf(formals[i])] : actual))
  const [from, to] = [new BaseType(decl, actuals), new BaseType(decl, mapped)]
  const over = (name: string, type: (source: Type, target: Type) => Type): Variable[] =>
    sources.map(
      (source, i) => new Variable(numbered(name, i, sources.length), type(formalAsActual(source) as Type, targets[i])),
    )
  const [fs, a] = [over('f', functionType), new Variable('a', from)]
  const maps = curriedAndNot(
    (lists, recur) =>
      define(datatype, formals, 'map', lists, to, (self) =>
        casesOver(datatype, a, ({ constructor, variables }) => {
          const leaf: Leaf = (type, part) =>
            type.decl === decl
              ? recur(self, part)
              : sources.includes(type.decl)
                ? apply(fs[sources.indexOf(type.decl)], [part])
                : undefined
          const rebuilt = new Constant(constructor.decl, mapped)
          return variables.length
            ? apply(
                rebuilt,
                variables.map((variable) => mapParts(variable, leaf)),
              )
            : rebuilt
        }),
      ),
    fs,
    a,
  )
  datatype.map = maps[0]
  const relations = over('R', (source, target) => functionType([source, target], BOOLEAN))
  const [x, y] = [new Variable('x', from), new Variable('y', to)]
  const relationFor = (self: Term, leaf: Decl): Term | undefined =>
    leaf === decl ? apply(self, relations) : relations[sources.indexOf(leaf as FormalDecl)]
  const every = define(datatype, formals, 'every', [relations, [x, y]], BOOLEAN, (self) =>
    related(datatype, x, y, (leaf) => relationFor(self, leaf)),
  )
  return isFlat(datatype, [decl, ...positiveFormals(datatype)]) ? [...maps, every] : maps
}

/** Whether these types occur in accessors only by themselves, or as the range of a function. */
function isFlat({ constructors }: Datatype, leaves: readonly Decl[]): boolean {
  const flat = (type: Type): boolean => {
    const shape = structureOf(type)
    return shape.kind === 'function-type'
      ? flat(shape.range)
      : (shape.kind === 'base-type' && leaves.includes(shape.decl)) || !leaves.some((leaf) => occursIn(leaf, type))
  }
  return constructors.every(({ accessors }) => accessors.every(({ type }) => flat((type as FunctionType).range)))
}

/** That one constructor built both, from parts that are related, or equal where their type has no relation. */
function related(datatype: Datatype, x: Term, y: Term, relationFor: (leaf: Decl) => Term | undefined): Term {
  const on = (decl: ConstDecl, element: Term): Term =>
    apply(new Constant(decl, (structureOf(typeOf(element)) as BaseType).actuals), [element])
  const parts = (a: Term, b: Term): Term => {
    const shape = structureOf(typeOf(a))
    const relation = shape.kind === 'base-type' ? relationFor(shape.decl) : undefined
    if (relation || shape.kind !== 'function-type') return relation ? apply(relation, [a, b]) : equation(a, b)
    const z = new Variable('z', shape.domain)
    return forall([z], parts(apply(a, [z]), apply(b, [z])))
  }
  return disjunction(
    datatype.constructors.map(({ recognizer, accessors }) =>
      conjunction([
        on(recognizer, x),
        on(recognizer, y),
        ...accessors.map((accessor) => parts(on(accessor, x), on(accessor, y))),
      ]),
    ),
  )
}

/** `bisimulation?`, and the axiom that bisimilar elements are equal. */
export function coinductionRules(datatype: Datatype): Decl[] {
  const self = selfType(datatype)
  const [x, y] = [new Variable('x', self, 'chained'), new Variable('y', self)]
  const b = new Variable('B', functionType([self, self], BOOLEAN))
  const bisimulation = define(datatype, datatype.decl.formals, 'bisimulation?', [[b]], BOOLEAN, () =>
    forall(
      [x, y],
      implies(
        apply(b, [x, y]),
        related(datatype, x, y, (leaf) => (leaf === datatype.decl ? b : undefined)),
      ),
    ),
  )
  bisimulation.role = 'defined'
  const r = new Variable('B', new Subtype(b.type, new Constant(bisimulation, self.actuals)))
  return [
    bisimulation,
    new FormulaDecl(
      'coinduction',
      datatype.decl.theory,
      'AXIOM',
      forall([r, x, y], implies(apply(r, [x, y]), equation(x, y))),
    ),
  ]
}

/** `coreduce(op)(x)`, the element that `op` unfolds from the seed `x`; `layer` is the datatype of one unfolding. */
export function coreduceFunction(datatype: Datatype, self: BaseType, layer: Datatype, seed: BaseType): ConstDecl {
  const [op, x] = [new Variable('op', functionType(seed, selfType(layer))), new Variable('x', seed)]
  const c = new Variable('c', self)
  const agrees = datatype.constructors.map(({ recognizer }, i) =>
    and(
      call(layer, layer.constructors[i].recognizer, apply(op, [x])),
      apply(new Constant(recognizer, self.actuals), [c]),
    ),
  )
  const range = new Subtype(self, new Binder('lambda', [c], disjunction(agrees), { style: 'set' }))
  return define(datatype, layer.decl.formals, 'coreduce', [[op], [x]], range, (fn) =>
    casesOver(layer, apply(op, [x]), ({ variables }, i) => {
      const constructor = new Constant(datatype.constructors[i].decl, self.actuals)
      const unfold: Leaf = ({ decl }, part) => (decl === seed.decl ? apply(apply(fn, [op]), [part]) : undefined)
      return variables.length
        ? apply(
            constructor,
            variables.map((variable) => mapParts(variable, unfold)),
          )
        : constructor
    }),
  )
}
