/** What constants mean to symbolic evaluation: their definitions, fixed points, or unknown elements of their types. */
import type { ConstDecl } from '../../logic/declarations'
import { collectDeclarations, isClosed } from '../../logic/free'
import { identical, TermTable } from '../../logic/identity'
import { isLambda } from '../../logic/shape'
import { definitionOf } from '../../logic/substitution'
import type { Actual, Constant, Variable } from '../../logic/terms'
import { structureOf, type FunctionType, type Type } from '../../logic/types'
import { functionTypeOf, typeOf } from '../../logic/typing'
import { isNumber, NUMERIC, type Num } from '../numbers'
import { Fn, packed, Stuck, type Value } from '../values'
import { ALWAYS, NEVER } from './bdd'
import { elementsOf } from './elements'
import type { Symbolic } from './evaluator'
import { MAX_ARGUMENTS, type Unknown } from './unknowns'
import {
  call,
  itemsOf,
  lifted,
  lookUp,
  merged,
  optionsOf,
  single,
  SymFn,
  truthOf,
  type Frame,
  type Sym,
} from './values'

/** By theory and name, which are the same in every prelude: whether the fixed point is the least. */
const FIXED_POINTS = new Map(Object.entries({ lfp: true, mu: true, gfp: false, nu: false }))
const ON_NUMBERS = /^(floor_ceil\.(floor|ceiling)|exponentiation\.expt|modulo_arithmetic\.(nrem|ndiv|rem))$/

const domainOf = (type: Type): Type => (structureOf(type) as FunctionType).domain

function parametersIn({ param }: FunctionType): readonly Variable[] {
  const domain = structureOf(param.type)
  return domain.kind === 'tuple-type' ? domain.parts : [param]
}

export class Constants {
  /** The constants without a definition that were met. Each may be any element of its type. */
  readonly free: (readonly [Constant, Unknown])[] = []
  private readonly values = new TermTable<Sym>()
  /** For each inductive definition whose fixed point is being computed: its instance, and the set so far. */
  private readonly underWay = new Map<ConstDecl, readonly [Constant, SymFn]>()

  constructor(private readonly symbolic: Symbolic) {}

  meaning(constant: Constant, frame: Frame): Sym {
    const { decl } = constant
    if (decl.builtin === 'TRUE' || decl.builtin === 'FALSE') return decl.builtin === 'TRUE' ? ALWAYS : NEVER
    const [instance, soFar] = this.underWay.get(decl) ?? []
    if (instance && !identical(instance, constant))
      throw new Stuck(() => `${decl.name} uses another instance of itself.`)
    if (soFar) return soFar
    this.refuseUnderWay(constant)
    if (!isClosed(constant)) return this.compute(constant, frame)
    if (this.values.get(constant) === undefined) this.values.set(constant, this.compute(constant, undefined))
    return this.values.get(constant)
  }

  /**
   * An inductive definition may not use itself in a type or an actual. Those are listed by ground evaluation and
   * remembered, and neither knows the set so far.
   */
  refuseUnderWay(node: Actual): void {
    if (!this.underWay.size) return
    const mentioned = collectDeclarations(node, new Set())
    for (const decl of this.underWay.keys())
      if (mentioned.has(decl)) throw new Stuck(() => `${decl.name} uses itself in a type or an actual.`)
  }

  private compute(constant: Constant, frame: Frame): Sym {
    const { symbolic } = this
    const { decl } = constant
    const name = decl.theory.isPrelude ? `${decl.theory.name}.${decl.name}` : ''
    if (!decl.builtin) symbolic.relied.add(decl)
    if (decl.constructs?.accessors.length === 0) return single(decl.constructs)
    if (decl.constructs || decl.recognizes || decl.accesses)
      return new SymFn((argument) => symbolic.operations.onData(decl, argument))
    if (decl.builtin) {
      const [{ type }, ...others] = parametersIn(functionTypeOf(constant))
      const operands = (argument: Sym): (() => Sym)[] => itemsOf(argument, others.length + 1).map((item) => () => item)
      return new SymFn((argument) => symbolic.operations.builtin(decl.builtin!, operands(argument), type, frame))
    }
    if (name.startsWith('mucalculus.') && FIXED_POINTS.has(decl.name)) {
      const type = domainOf(functionTypeOf(constant).range)
      return new SymFn((step) =>
        symbolic.fixedPoint(type, frame, FIXED_POINTS.get(decl.name)!, (set) => call(step, set)),
      )
    }
    if (name === 'finite_sets.card') return this.size(domainOf(domainOf(typeOf(constant))), frame)
    if (ON_NUMBERS.test(name))
      return this.pointwise(symbolic.ground.evaluate(constant, undefined), typeOf(constant), undefined)
    if (decl.role === 'inductive' || decl.role === 'coinductive') return this.inductive(constant, frame)
    const definition = definitionOf(constant)
    if (definition && isLambda(definition)) return symbolic.closure(definition, frame, decl.role === 'recursive')
    if (definition) return symbolic.evaluate(definition, frame)
    if (!isClosed(constant)) throw new Stuck(() => `${decl.name} has no definition.`)
    const unknown = symbolic.unknowns.forGood(constant)
    this.free.push([constant, unknown])
    return unknown.value
  }

  private inductive(constant: Constant, frame: Frame): SymFn {
    const { decl } = constant
    const isFlat =
      structureOf(typeOf(constant)).kind === 'function-type' &&
      structureOf(functionTypeOf(constant).range).kind === 'base-type'
    if (!isFlat || !isClosed(constant))
      throw new Stuck(() => `${decl.name} is inductive, and has other than one list of parameters.`)
    const step = (set: SymFn): Sym =>
      new SymFn((element) => {
        this.underWay.set(decl, [constant, set])
        try {
          return call(this.symbolic.evaluate(definitionOf(constant)!, frame), element)
        } finally {
          this.underWay.delete(decl)
        }
      })
    return this.symbolic.fixedPoint(domainOf(typeOf(constant)), frame, decl.role === 'inductive', step)
  }

  /** `card` on the sets of a type. */
  private size(type: Type, frame: Frame): SymFn {
    const { bdds } = this.symbolic
    const elements = elementsOf(this.symbolic, type, frame, MAX_ARGUMENTS)
    if (!elements) throw new Stuck(() => 'It counts the elements of too large a type.')
    const counting = (set: Sym, count: Sym, [element, isIn]: (typeof elements)[number]): Sym => {
      const isMember = bdds.and(isIn, truthOf(call(set, element)))
      const more = optionsOf(count).map(
        ({ head, when }) => [bdds.and(isMember, when), lifted(NUMERIC['+']!(head as Num, 1))] as const,
      )
      return merged(bdds, [[bdds.not(isMember), count], ...more])
    }
    return new SymFn((set) => elements.reduce((count: Sym, element) => counting(set, count, element), single(0)))
  }

  /** A function on numbers, applied to each number that its arguments may be. */
  private pointwise(value: Value, type: Type, frame: Frame): Sym {
    if (!(value instanceof Fn)) return lifted(value)
    const fn = structureOf(type) as FunctionType
    const variables = parametersIn(fn)
    return new SymFn((argument) =>
      this.symbolic.eachCase(variables, itemsOf(argument, variables.length), frame, (inner) => {
        const numbers = variables.map((variable) => optionsOf(lookUp(variable, inner))[0]?.head)
        return numbers.every(isNumber) ? this.pointwise(value.apply(packed(numbers)), fn.range, inner) : undefined
      }),
    )
  }
}
