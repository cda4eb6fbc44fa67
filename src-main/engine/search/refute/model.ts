/** A small model of the uninterpreted types and constants, drawn as evaluation asks for them. */
import { Evaluator, type Model } from '../../evaluate/evaluator'
import { showValue } from '../../evaluate/show'
import { Element, Fn, Stuck, type Value } from '../../evaluate/values'
import type { ConstDecl, TypeDecl } from '../../logic/declarations'
import { actualsEqual } from '../../logic/equality'
import { isClosed } from '../../logic/free'
import { Constant, type Actual } from '../../logic/terms'
import { Subtype, type BaseType } from '../../logic/types'
import { functionTypeOf, typeOf } from '../../logic/typing'
import type { Scope } from '../../typecheck/api'
import type { Choices } from './choices'
import { Drawer } from './draw'

const SIZES = [1, 2, 3, 4]

interface Meaning<T> {
  readonly actuals: readonly Actual[]
  readonly value: T
}

/** What the prelude or a datatype leaves undefined is bound by axioms that no trial checks. */
function isFree(decl: ConstDecl | TypeDecl): boolean {
  if (decl.kind === 'type') return decl.isFormal || !decl.theory.isPrelude
  if (decl.role !== 'uninterpreted') return true
  const { generatedBy: owner } = decl
  return !decl.theory.isPrelude && (!owner || (owner.kind === 'type' && owner.predicate === decl))
}

export class DrawnModel implements Model {
  readonly evaluator: Evaluator
  readonly drawer: Drawer
  readonly constants = new Map<ConstDecl, Meaning<Value>>()
  readonly types = new Map<TypeDecl, Meaning<readonly Element[]>>()
  private waiting: readonly Constant[] = []

  constructor(
    private readonly scope: Scope,
    private readonly choices: Choices,
    poll: () => void,
    reach: number,
  ) {
    this.evaluator = new Evaluator({ poll, reach, model: this })
    this.drawer = new Drawer(this.evaluator, choices)
  }

  /** Gives a constant the value that `choose` makes of a drawn one. Meanwhile it and the `later` ones have no value. */
  settle(constant: Constant, later: readonly Constant[], choose: (drawn: Value) => Value): void {
    if (this.constants.has(constant.decl)) return
    const drawn = this.drawer.draw(typeOf(constant), undefined)
    this.waiting = [constant, ...later]
    this.constants.set(constant.decl, { actuals: constant.actuals, value: choose(drawn) })
    this.waiting = []
  }

  constant(constant: Constant): Value {
    const { decl } = constant
    if (this.waiting.some((other) => other.decl === decl)) throw new Stuck(() => `${decl.name} has no value yet.`)
    return this.meaning(this.constants, constant, () => {
      const wasPartial = this.drawer.drewPartialFunction
      const value = this.drawer.draw(typeOf(constant), undefined)
      // A declared constant has an existence TCC, so its type's other values exist too.
      if (decl.role === 'uninterpreted') this.drawer.drewPartialFunction = wasPartial
      return value
    })
  }

  elements(type: BaseType): readonly Element[] {
    return this.meaning(this.types, type, () => {
      const size = this.choices.among(this.scope.isNonempty(type) ? SIZES : [...SIZES, 0])
      return Array.from({ length: size }, (_, i) => new Element(`${type.decl.name}_${i + 1}`))
    })
  }

  /** The choice has to depend on the set alone, and not on the order in which its elements were found. */
  choose(elements: readonly Value[]): Value {
    if (!elements.length || elements.some((element) => element instanceof Fn))
      throw new Stuck(() => 'No element can be chosen.')
    const texts = elements.map((element) => showValue(element, this.evaluator))
    return elements[texts.indexOf(texts.toSorted()[0])]
  }

  /** Stuck where a type that was declared as `TYPE+ FROM` another has no element. */
  checkNonempty(): void {
    for (const [decl, { actuals }] of this.constants) {
      const constant = new Constant(decl, actuals)
      const owner = constant.decl.generatedBy
      if (owner?.kind !== 'type' || owner.predicate !== constant.decl) continue
      const type = new Subtype(functionTypeOf(constant).domain, constant)
      if (owner.nonempty || this.scope.isNonempty(type)) this.evaluator.someElement(type, undefined)
    }
  }

  /** A second instance of a declaration gets no meaning, as it might be the first one written another way. */
  private meaning<D extends ConstDecl | TypeDecl, T>(
    known: Map<D, Meaning<T>>,
    instance: (Constant | BaseType) & { readonly decl: D },
    draw: () => T,
  ): T {
    const { decl, actuals } = instance
    const old = known.get(decl)
    if (!isFree(decl) || !isClosed(instance) || (old && !actualsEqual(old.actuals, actuals)))
      throw new Stuck(() => `${decl.name} cannot be given a meaning.`)
    if (!old) known.set(decl, { actuals, value: draw() })
    return known.get(decl)!.value
  }
}
