/** Equality, the built-in operators, datatypes and updates, on symbolic values. */
import { BOOLEAN } from '../../logic/builtins'
import type { Builtin, ConstDecl } from '../../logic/declarations'
import type { Selector, Variable } from '../../logic/terms'
import { structureOf, tupleType, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { isNumber, NUMERIC, type Num } from '../numbers'
import { parametersOf } from '../search'
import { Stuck } from '../values'
import { ALWAYS, NEVER, type Bdd } from './bdd'
import type { Symbolic } from './evaluator'
import {
  call,
  framed,
  itemsOf,
  lifted,
  merged,
  nameOfHead,
  optionsOf,
  partOf,
  Parts,
  partsOfType,
  single,
  SymFn,
  truthOf,
  tupleOf,
  type Frame,
  type Sym,
} from './values'

type Operand = () => Sym

export class Operations {
  constructor(private readonly symbolic: Symbolic) {}

  /** Where two values are equal. The first has this type, which gives the domains of functions. */
  equal(a: Sym, b: Sym, declared: Type, frame: Frame): Bdd {
    const { bdds } = this.symbolic
    const type = structureOf(declared)
    const all = (variables: readonly Variable[], as: readonly Sym[], bs: readonly Sym[]): Bdd => {
      const inner = framed(frame, variables, as)
      return variables.reduceRight((rest, { type }, i) => bdds.and(this.equal(as[i], bs[i], type, inner), rest), ALWAYS)
    }
    if (a === b) return ALWAYS
    if (type.kind === 'function-type') {
      const differ = (x: Sym): Bdd =>
        bdds.not(this.equal(call(a, x), call(b, x), type.range, framed(frame, [type.param], [x])))
      return bdds.not(this.symbolic.exists(type.domain, frame, (x) => [differ(x), ALWAYS]))
    }
    if (type.kind !== 'base-type') {
      const parts = partsOfType(type)
      const [as, bs] = [a, b].map((whole) => parts.map(([key]) => partOf(whole, key)))
      return all(
        parts.map(([, variable]) => variable),
        as,
        bs,
      )
    }
    if (type.decl === BOOLEAN.decl) return bdds.iff(truthOf(a), truthOf(b))
    const others = new Map(optionsOf(b).map((option) => [nameOfHead(option.head), option]))
    return optionsOf(a).reduce((any, { head, args, when }) => {
      const other = others.get(nameOfHead(head))
      const same = other && !isNumber(head) ? all(parametersOf(head, type), args, other.args) : ALWAYS
      return other ? bdds.or(any, bdds.and(bdds.and(when, other.when), same)) : any
    }, NEVER)
  }

  /** Applies a constructor, a recognizer or an accessor. */
  onData(decl: ConstDecl, argument: Sym): Sym {
    if (decl.constructs) return single(decl.constructs, itemsOf(argument, decl.constructs.accessors.length))
    const options = optionsOf(argument)
    if (decl.recognizes) return options.find(({ head }) => head === decl.recognizes)?.when ?? NEVER
    return merged(
      this.symbolic.bdds,
      options.map(({ head, args, when }) => [when, isNumber(head) ? undefined : args[head.accessors.indexOf(decl)]]),
    )
  }

  /** An operand is evaluated only where it matters. `type` is that of the first. */
  builtin(operator: Builtin, [a, b]: readonly Operand[], type: Type, frame: Frame): Sym {
    const { bdds } = this.symbolic
    const choose = (test: Operand, then: Operand | Bdd, otherwise: Operand | Bdd): Bdd => {
      const holds = truthOf(test())
      const side = (it: Operand | Bdd, isNeeded: boolean): Bdd =>
        typeof it === 'number' ? it : isNeeded ? truthOf(it()) : NEVER
      return bdds.choose(holds, side(then, holds !== NEVER), side(otherwise, holds !== ALWAYS))
    }
    if (operator === 'NOT') return choose(a, NEVER, ALWAYS)
    if (operator === 'AND') return choose(a, b, NEVER)
    if (operator === 'OR') return choose(a, ALWAYS, b)
    if (operator === 'IMPLIES') return choose(a, b, ALWAYS)
    if (operator === 'WHEN') return choose(b, a, ALWAYS)
    const [left, right] = [a(), b ? b() : single(0)]
    if (operator === '=' || operator === 'IFF') return this.equal(left, right, type, frame)
    if (operator === '/=') return bdds.not(this.equal(left, right, type, frame))
    const cases = optionsOf(left).flatMap((x) =>
      optionsOf(right).map((y) => {
        this.symbolic.ground.step()
        const isUndefined = operator === '/' && y.head === 0
        return [
          bdds.and(x.when, y.when),
          isUndefined ? undefined : lifted(NUMERIC[operator]!(x.head as Num, y.head as Num)),
        ] as const
      }),
    )
    return merged(bdds, cases)
  }

  assign(target: Sym, [step, ...rest]: readonly Selector[], value: Sym, frame: Frame): Sym {
    if (!step) return value
    if (target === undefined) return undefined
    const inner = (old: () => Sym): Sym => (rest.length ? this.assign(old(), rest, value, frame) : value)
    if (step.kind !== 'args') {
      const key = step.kind === 'field' ? step.label : step.index
      if (!(target instanceof Parts)) throw new Stuck(() => 'It updates a value of a datatype.')
      return new Parts(
        new Map(target.parts).set(
          key,
          inner(() => partOf(target, key)),
        ),
      )
    }
    const [at, type] = [
      tupleOf(step.args.map((arg) => this.symbolic.evaluate(arg, frame))),
      tupleType(step.args.map(typeOf)),
    ]
    const result = inner(() => call(target, at))
    return new SymFn((argument) => {
      const isThere = this.equal(at, argument, type, frame)
      return merged(this.symbolic.bdds, [
        [isThere, result],
        [this.symbolic.bdds.not(isThere), isThere === ALWAYS ? undefined : call(target, argument)],
      ])
    })
  }
}
