/** Which types are known to have an element without a proof. */
import { numeral } from '../logic/build'
import { NUMBER } from '../logic/builtins'
import type { Constructor, Decl } from '../logic/declarations'
import { typesEqual } from '../logic/equality'
import { isGeneric } from '../logic/free'
import { instantiate } from '../logic/substitution'
import { compatible, isSubtype } from '../logic/subtypes'
import { Constant, type Actual } from '../logic/terms'
import type { Type } from '../logic/types'
import { functionTypeOf } from '../logic/typing'
import { KEYS } from './context'
import type { Judgements } from './judgements'
import { namedBy } from './named-types'
import type { Place } from './place'

/** The type that an existence TCC, or the constant that raised it, shows to have an element. */
function witnessedBy(decl: Decl): Type | undefined {
  if (decl.kind === 'const') return decl.type
  const statement = decl.kind === 'formula' ? decl.statement : undefined
  return statement?.kind === 'binder' && statement.binder === 'exists' ? statement.variables[0].type : undefined
}

/** The witnesses whose instances are being checked. */
const consulted = new Set<Decl>()

export class Inhabitation {
  /** The datatypes being examined. A value may contain itself only by way of codatatypes alone. */
  private readonly open: Type[] = []
  /** How many of those were opened before the innermost constructor of an inductive datatype. */
  private finite = 0

  constructor(
    private readonly place: Place,
    private readonly judgements: Judgements,
    /** For dropping an unused variable from a TCC, which is sound whatever the answer: the answer that PVS gives. */
    private readonly isGuess = false,
  ) {}

  holds(type: Type): boolean {
    return this.byName(type) || this.byStructure(type) || this.byWitness(type)
  }

  /** What a declaration shows of `upto(i: nat)` says nothing of `upto(-1)`. */
  private byName(type: Type): boolean {
    const suggested = type.alias?.decl
    if (!suggested?.inhabited || !this.place.sees(suggested)) return false
    if (this.isGuess) return true
    const named = namedBy(type, this.place)
    if (!named) return false
    const grounds = new Set<Decl>([named.decl])
    const [place, { checks }] = [this.place.recording(grounds), this.judgements]
    const isLegal =
      checks.instance(place, named.decl, named.actuals) &&
      named.args.every((arg, i) => checks.term(place, arg, named.params[i]))
    if (isLegal) this.place.rely([...grounds])
    return isLegal
  }

  private byStructure(type: Type): boolean {
    switch (type.kind) {
      case 'base-type': {
        const { datatype } = type.decl
        if (!datatype) return type.decl.nonempty
        const index = this.open.findIndex((other) => typesEqual(other, type))
        if (index >= 0) return datatype.co && index >= this.finite
        this.open.push(type)
        const result = datatype.constructors.some((constructor) => this.canBuild(constructor, type.actuals))
        this.open.pop()
        return result
      }
      case 'subtype': {
        const { predicate } = type
        if (predicate.kind === 'constant') {
          const { recognizes, generatedBy } = predicate.decl
          if (recognizes)
            return isSubtype(domainOf(predicate), type.base) && this.canBuild(recognizes, predicate.actuals)
          if (
            generatedBy?.kind === 'type' &&
            generatedBy.predicate === predicate.decl &&
            generatedBy.nonempty &&
            isSubtype(domainOf(predicate), type.base)
          ) {
            this.place.rely([generatedBy])
            return true
          }
        }
        return !!type.alias && compatible(type, NUMBER) && this.judgements.hasType(numeral(1), type)?.length === 0
      }
      case 'function-type':
        return this.holds(type.range)
      case 'tuple-type':
        return type.parts.every((part) => this.holds(part.type))
      case 'record-type':
        return type.fields.every((field) => this.holds(field.type))
    }
  }

  private canBuild({ decl, accessors, datatype }: Constructor, actuals: readonly Actual[]): boolean {
    const { finite } = this
    if (!datatype.co) this.finite = this.open.length
    const canBeBuilt = !accessors.length || this.holds(domainOf(new Constant(decl, actuals)))
    this.finite = finite
    if (canBeBuilt) this.place.rely([decl])
    return canBeBuilt
  }

  private byWitness(type: Type): boolean {
    for (const { decl, actuals } of this.place.lookup(KEYS.witnesses)) {
      if (this.isGuess && decl.kind === 'const' && decl.role === 'formal') continue
      const witnessed = witnessedBy(decl)
      if (!witnessed || (!actuals && (isGeneric(witnessed) || decl.formals.length))) continue
      if (!isSubtype(instantiate(witnessed, decl.formals, actuals ?? []), type)) continue
      if (this.isGuess) return true
      // The instance may ask for an element of this very type.
      if (consulted.has(decl)) continue
      consulted.add(decl)
      try {
        const own = decl.formals.length > (actuals?.length ?? 0)
        if (own || !this.judgements.checks.instance(this.place, decl, actuals ?? [])) continue
      } finally {
        consulted.delete(decl)
      }
      this.place.rely([decl])
      return true
    }
    return false
  }
}

const domainOf = (fn: Constant): Type => functionTypeOf(fn).domain
