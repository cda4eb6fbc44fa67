/** Which types are known to have an element without a proof. */
import { numeral } from '../logic/build'
import { NUMBER } from '../logic/builtins'
import type { Constructor, Decl } from '../logic/declarations'
import { typesEqual } from '../logic/equality'
import { freeVariables, isGeneric, mentions } from '../logic/free'
import { instantiate, substitute } from '../logic/substitution'
import { compatible, isSubtype } from '../logic/subtypes'
import { Constant, type Actual, type Binder, type Term } from '../logic/terms'
import { type Alias, type FunctionType, type Type } from '../logic/types'
import { typeOf } from '../logic/typing'
import { KEYS } from './context'
import type { Judgements } from './judgements'
import type { Place } from './place'

/** The type that an existence TCC, or the constant that raised it, shows to have an element. */
function witnessedBy(decl: Decl): Type | undefined {
  if (decl.kind === 'const') return decl.type
  return decl.kind === 'formula' ? (decl.statement as Binder).variables[0].type : undefined
}

export class Inhabitation {
  /** The datatypes being examined: a constructor that needs one of them shows nothing. */
  private readonly open: Type[] = []

  constructor(
    private readonly place: Place,
    private readonly judgements: Judgements,
    /** For dropping an unused variable from a TCC, which is sound whatever the answer: the answer that PVS gives. */
    private readonly isGuess = false,
  ) {}

  holds(type: Type): boolean {
    const named = type.alias?.decl
    const isPromised = named?.inhabited && this.place.sees(named) && (this.isGuess || this.hasLegalArguments(type))
    if (!isPromised) return this.byStructure(type) || this.byWitness(type)
    this.place.rely([named])
    return true
  }

  /** What a declaration shows of `upto(i: nat)` says nothing of `upto(-1)`. */
  private hasLegalArguments(named: Type): boolean {
    const { decl, actuals, args } = named.alias as Required<Alias>
    // Substitution passes by an argument that the type does not depend on.
    if (!args.flatMap(freeVariables).every((variable) => mentions(named, variable))) return false
    const fits = (value: Actual, expected: Type): boolean => {
      const type = substitute(instantiate(expected, decl.formals, actuals), decl.params, args)
      const grounds = this.judgements.hasType(value as Term, type)
      this.place.rely(grounds ?? [])
      return grounds !== undefined
    }
    return (
      decl.params.every((param, i) => fits(args[i], param.type)) &&
      actuals.every((actual, i) => decl.formals[i].kind === 'type' || fits(actual, decl.formals[i].type))
    )
  }

  private byStructure(type: Type): boolean {
    switch (type.kind) {
      case 'base-type': {
        const { datatype } = type.decl
        if (!datatype) return type.decl.nonempty
        if (this.open.some((other) => typesEqual(other, type))) return datatype.co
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
            return isSubtype(typeOfDatatype(predicate), type.base) && this.canBuild(recognizes, predicate.actuals)
          if (generatedBy?.kind === 'type' && generatedBy.predicate === predicate.decl && generatedBy.nonempty) {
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

  private canBuild({ decl, accessors }: Constructor, actuals: readonly Actual[]): boolean {
    return !accessors.length || this.holds((typeOf(new Constant(decl, actuals)) as FunctionType).domain)
  }

  private byWitness(type: Type): boolean {
    for (const { decl, actuals, via } of this.place.lookup(KEYS.witnesses)) {
      if (this.isGuess && decl.kind === 'const' && decl.role === 'formal') continue
      const witnessed = witnessedBy(decl)
      if (!witnessed || (!actuals && (isGeneric(witnessed) || decl.formals.length))) continue
      if (!isSubtype(instantiate(witnessed, decl.formals, actuals ?? []), type)) continue
      this.place.rely([decl, ...via])
      return true
    }
    return false
  }
}

const typeOfDatatype = (recognizer: Constant): Type => (typeOf(recognizer) as FunctionType).domain
