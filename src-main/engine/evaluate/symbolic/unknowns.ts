/** An unknown element of a finite type, spelt in the variables of decision diagrams. */
import { BOOLEAN, NUMBER } from '../../logic/builtins'
import { printType } from '../../logic/printer'
import { remember } from '../../logic/tables'
import type { Constant, Variable } from '../../logic/terms'
import { structureOf, type BaseType, type FunctionType, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { parametersOf } from '../search'
import { Stuck } from '../values'
import { ALWAYS, NEVER, type Bdd, type Bdds } from './bdd'
import { elementsOf, passes } from './elements'
import type { Symbolic } from './evaluator'
import {
  call,
  Choice,
  framed,
  keyOf,
  merged,
  nameOfHead,
  optionsOf,
  partOf,
  Parts,
  partsOfType,
  SymFn,
  truthOf,
  type Frame,
  type Option,
  type Sym,
} from './values'

/** The most values of a number, and the most arguments of a function. */
export const [MAX_VALUES, MAX_ARGUMENTS] = [4096, 1000]
/** A variable's number has three parts, from the highest: see `Unknowns.variable`. */
const [POSITIONS, COPIES] = [2 ** 13, 2 ** 7]
const MAX_NESTING = 8

/** Where `isValid` holds, `value` is an element of the type, and it is each of them under some assignment. */
export interface Unknown {
  readonly value: Sym
  readonly isValid: Bdd
  /** Adds what each variable has to be for `value` to equal another element. */
  spell(other: Sym, into: Map<number, Bdd>): void
}

/** A function that is given by its values. `matches` tells where one of its arguments equals another value. */
export class Table extends SymFn {
  constructor(
    readonly entries: readonly (readonly [argument: Sym, result: Sym])[],
    readonly matches: (argument: Sym, other: Sym) => Bdd,
    bdds: Bdds,
  ) {
    const byKey = new Map(entries.map(([argument, result]) => [keyOf(argument), result]))
    super(
      (other) =>
        byKey.get(keyOf(other)) ??
        merged(
          bdds,
          entries.map(([argument, result]) => [matches(argument, other), result]),
        ),
      `<${entries.map((entry) => entry.map(keyOf).join(' '))}>`,
    )
  }
}

/** Where a part lies within an unknown. `row` counts the arguments of the outermost function, from 1. */
interface Place {
  readonly path: string
  readonly row: number
  readonly nesting: number
  /** Gets the variables that are taken. */
  readonly taken: number[]
}

const infinite = (type: Type): Stuck => new Stuck(() => `The type ${printType(type)} is not finite, or is too large.`)
const isNumeric = (type: Type): boolean => (structureOf(type) as BaseType).decl === NUMBER.decl

export class Unknowns {
  private readonly positions = new Map<string, number>()
  private readonly inUse = new Set<number>()

  constructor(private readonly symbolic: Symbolic) {}

  /**
   * For a constant; its variables stay taken. One without parts gets a place of its own in the order. Only a Skolem
   * constant or a parameter is sure to have its type. Another may rest on a guard or on its theory's assumptions, so
   * where its type is empty, nothing is assumed of it.
   */
  forGood(constant: Constant): Unknown {
    const [type, { bdds }] = [typeOf(constant), this.symbolic]
    const taken: number[] = []
    const path = structureOf(type).kind === 'base-type' ? constant.decl.name : ''
    const unknown = this.build(type, undefined, { path, row: 0, nesting: 0, taken })
    const isInhabited = ['skolem', 'formal'].includes(constant.decl.role)
      ? ALWAYS
      : bdds.exists(taken, unknown.isValid, ALWAYS)
    return { ...unknown, isValid: bdds.implies(isInhabited, unknown.isValid) }
  }

  /** The variables are free again afterwards, so the result may depend on them only as placeholders. */
  during<T>(type: Type, frame: Frame, use: (unknown: Unknown, variables: readonly number[]) => T): T {
    this.symbolic.constants.refuseUnderWay(type)
    const taken: number[] = []
    try {
      return use(this.build(type, frame, { path: '', row: 0, nesting: 0, taken }), taken)
    } finally {
      for (const variable of taken) this.inUse.delete(variable)
    }
  }

  private build(type: Type, frame: Frame, place: Place): Unknown {
    const { bdds } = this.symbolic
    if (isNumeric(type)) {
      const elements = elementsOf(this.symbolic, type, frame, MAX_VALUES)
      if (!elements) throw infinite(type)
      return this.oneOf(
        elements.map(([value, isValid]) => ({ head: optionsOf(value)[0].head, isValid, parts: [] })),
        place,
      )
    }
    if (type.kind === 'subtype') {
      const wider = this.build(structureOf(type), frame, place)
      return { ...wider, isValid: bdds.and(wider.isValid, passes(this.symbolic, wider.value, type, frame)) }
    }
    if (type.kind === 'function-type') return this.table(type, frame, place)
    if (type.kind !== 'base-type') {
      const keyed = partsOfType(type)
      const parts = this.buildAll(
        keyed.map(([, variable]) => variable),
        frame,
        (i) => ({ ...place, path: `${place.path}.${keyed[i][0]}` }),
      )
      return {
        value: new Parts(new Map(keyed.map(([key], i) => [key, parts[i].value]))),
        isValid: this.allValid(parts),
        spell: (other, into) => parts.forEach((part, i) => part.spell(partOf(other, keyed[i][0]), into)),
      }
    }
    if (type.decl === BOOLEAN.decl) {
      const variable = this.variable(place, 0)
      return {
        value: bdds.variable(variable),
        isValid: ALWAYS,
        spell: (other, into) => into.set(variable, truthOf(other)),
      }
    }
    const { datatype } = type.decl
    if (!datatype || datatype.co || place.nesting === MAX_NESTING) throw infinite(type)
    const alternatives = datatype.constructors.map((head) => {
      const inner = (i: number): Place => ({
        ...place,
        path: `${place.path}.${head.decl.name}.${i}`,
        nesting: place.nesting + 1,
      })
      const parts = this.buildAll(parametersOf(head, type), frame, inner)
      return { head, parts, isValid: this.allValid(parts) }
    })
    return this.oneOf(alternatives, place)
  }

  private buildAll(variables: readonly Variable[], frame: Frame, placeOf: (index: number) => Place): Unknown[] {
    return variables.map((variable, i) => {
      const part = this.build(variable.type, frame, placeOf(i))
      frame = framed(frame, [variable], [part.value])
      return part
    })
  }

  private allValid(parts: readonly Unknown[]): Bdd {
    return parts.reduceRight((all, { isValid }) => this.symbolic.bdds.and(isValid, all), ALWAYS)
  }

  /** Its own variables spell the index of the alternative in binary. */
  private oneOf(
    alternatives: readonly { head: Option['head']; parts: Unknown[]; isValid: Bdd }[],
    place: Place,
  ): Unknown {
    const { bdds } = this.symbolic
    const bits = Array.from({ length: Math.ceil(Math.log2(alternatives.length || 1)) }, (_, bit) =>
      this.variable(place, bit),
    )
    const options = alternatives.map(({ head, parts }, index): Option => {
      const literals = bits.map((variable, bit) => bdds.iff(bdds.variable(variable), (index >> bit) & 1))
      return {
        head,
        args: parts.map(({ value }) => value),
        when: literals.reduceRight((a, b) => bdds.and(a, b), ALWAYS),
      }
    })
    return {
      value: new Choice(options),
      isValid: options.reduce((any, { when }, i) => bdds.or(any, bdds.and(when, alternatives[i].isValid)), NEVER),
      spell(other, into) {
        const given = new Map(optionsOf(other).map((option) => [nameOfHead(option.head), option]))
        for (const variable of bits) into.set(variable, NEVER)
        alternatives.forEach(({ head, parts }, index) => {
          const { when = NEVER, args = [] } = given.get(nameOfHead(head)) ?? {}
          bits.forEach((variable, bit) => (index >> bit) & 1 && into.set(variable, bdds.or(into.get(variable)!, when)))
          parts.forEach((part, i) => part.spell(args[i], into))
        })
      },
    }
  }

  private table(type: FunctionType, frame: Frame, place: Place): Unknown {
    const { symbolic } = this
    const { bdds } = symbolic
    const domain = elementsOf(this.symbolic, type.domain, frame, MAX_ARGUMENTS)
    if (!domain) throw infinite(type.domain)
    const results = domain.map(([argument], i) => {
      const inner = place.row ? { ...place, path: `${place.path}(${i})` } : { ...place, row: i + 1 }
      return this.build(type.range, framed(frame, [type.param], [argument]), inner)
    })
    const entries = domain.map(([argument], i) => [argument, results[i].value] as const)
    return {
      value: new Table(
        entries,
        (argument, other) => symbolic.operations.equal(argument, other, type.domain, frame),
        bdds,
      ),
      isValid: domain.reduceRight((all, [, isIn], i) => bdds.and(bdds.implies(isIn, results[i].isValid), all), ALWAYS),
      spell: (other, into) => domain.forEach(([argument], i) => results[i].spell(call(other, argument), into)),
    }
  }

  /**
   * A variable that is not in use. The order decides how large the diagrams get. All that belongs to one argument, such
   * as one process, stays together, and the same bit of two states lies side by side.
   */
  private variable({ path, row, taken }: Place, bit: number): number {
    const position = remember(this.positions, `${path} ${bit}`, () => this.positions.size)
    const first = (row * POSITIONS + position) * COPIES
    let variable = first
    while (this.inUse.has(variable)) variable++
    if (position >= POSITIONS || variable >= first + COPIES) throw new Stuck(() => 'It has too many unknowns.')
    this.inUse.add(variable)
    taken.push(variable)
    return variable
  }
}
