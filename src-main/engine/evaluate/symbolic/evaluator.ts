/** Evaluation of terms over finite types, for all values of their unknowns at once. Where it cannot, it is stuck. */
import { operatorOf } from '../../logic/build'
import { BOOLEAN } from '../../logic/builtins'
import type { Builtin, ConstDecl, Decl } from '../../logic/declarations'
import { remember } from '../../logic/tables'
import type { Application, Binder, Selector, Term, Variable } from '../../logic/terms'
import { structureOf, tupleType, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { Evaluator } from '../evaluator'
import { isNumber, numberOf, NUMERIC, type Num } from '../numbers'
import { parametersOf } from '../search'
import { Stuck } from '../values'
import { ALWAYS, Bdds, NEVER, type Bdd } from './bdd'
import { Constants } from './constants'
import { Unknowns } from './unknowns'
import {
  call,
  framed,
  itemsOf,
  keyOf,
  lifted,
  lookUp,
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

/** A quantifier over up to this many numbers or constructors takes them one by one. */
const MAX_EXPANSION = 64

type Operand = () => Sym

/** The value of a lambda. It computes each result once. */
export class SymClosure extends SymFn {
  constructor(
    readonly lambda: Binder,
    readonly frame: Frame,
    compute: (argument: Sym) => Sym,
  ) {
    const results = new Map<string, Sym>()
    super((argument) => remember(results, keyOf(argument), () => compute(argument)))
  }
}

export class Symbolic {
  readonly bdds: Bdds
  /** For the elements of types, and for the prelude's functions on numbers. */
  readonly ground: Evaluator
  readonly unknowns = new Unknowns(this)
  readonly constants = new Constants(this)

  /** `relied` gets the declarations that a value rests on. */
  constructor(
    readonly poll: () => void,
    readonly relied = new Set<Decl>(),
  ) {
    this.bdds = new Bdds(poll)
    this.ground = new Evaluator({ poll, stride: 1000, reach: 1, relied })
  }

  truth(formula: Term, frame: Frame): Bdd {
    return truthOf(this.evaluate(formula, frame))
  }

  evaluate(term: Term, frame: Frame): Sym {
    const { bdds } = this
    const of = (part: Term): Sym => this.evaluate(part, frame)
    switch (term.kind) {
      case 'numeral':
        return single(numberOf(term.value))
      case 'variable':
        return lookUp(term, frame)
      case 'constant':
        return this.constants.meaning(term, frame)
      case 'application':
        return this.application(term, frame)
      case 'binder':
        return term.binder === 'lambda' ? this.closure(term, frame) : this.quantifier(term, term.variables, frame)
      case 'if': {
        const test = truthOf(of(term.test))
        const [then, otherwise] = [
          test === NEVER ? undefined : of(term.then),
          test === ALWAYS ? undefined : of(term.otherwise),
        ]
        return merged(bdds, [
          [test, then],
          [bdds.not(test), otherwise],
        ])
      }
      case 'cases':
        return merged(
          bdds,
          optionsOf(of(term.subject)).map(({ head, args, when }) => {
            const branch = term.branches.find(({ constructor }) => constructor.decl.constructs === head)
            return [
              when,
              branch
                ? this.evaluate(branch.body, framed(frame, branch.variables, args))
                : term.otherwise && of(term.otherwise),
            ]
          }),
        )
      case 'tuple':
        return tupleOf(term.items.map(of))
      case 'projection':
        return partOf(of(term.target), term.index)
      case 'record':
        return new Parts(new Map(term.fields.map(({ label, value }) => [label, of(value)])))
      case 'field':
        return partOf(of(term.target), term.label)
      case 'update':
        return term.assignments.reduce(
          (old, { path, value }) => this.assign(old, path, of(value), frame),
          of(term.target),
        )
    }
  }

  /** Where two values are equal. The first has this type, which gives the domains of functions. */
  equal(a: Sym, b: Sym, declared: Type, frame: Frame): Bdd {
    const { bdds } = this
    const type = structureOf(declared)
    const all = (variables: readonly Variable[], as: readonly Sym[], bs: readonly Sym[]): Bdd => {
      const inner = framed(frame, variables, as)
      return variables.reduceRight((rest, { type }, i) => bdds.and(this.equal(as[i], bs[i], type, inner), rest), ALWAYS)
    }
    if (a === b) return ALWAYS
    if (type.kind === 'function-type') {
      const differ = (x: Sym): Bdd =>
        bdds.not(this.equal(call(a, x), call(b, x), type.range, framed(frame, [type.param], [x])))
      return bdds.not(this.exists(type.domain, frame, (x) => [differ(x), ALWAYS]))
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

  /** Where some element of the type meets both conditions. */
  exists(type: Type, frame: Frame, conditions: (element: Sym) => readonly [Bdd, Bdd]): Bdd {
    const { bdds, unknowns } = this
    const few = structureOf(type).kind === 'base-type' ? unknowns.elements(type, frame, MAX_EXPANSION) : undefined
    if (few)
      return few.reduce((any, [element, isIn]) => bdds.or(any, conditions(element).reduce(bdds.and, isIn)), NEVER)
    return unknowns.during(type, frame, ({ value, isValid }, variables) => {
      const [first, second] = conditions(value)
      return bdds.exists(variables, bdds.and(isValid, first), second)
    })
  }

  /** The least or greatest set of elements of the type that `step` maps to itself. `step` has to be monotonic. */
  fixedPoint(type: Type, frame: Frame, isLeast: boolean, step: (set: SymFn) => Sym): SymFn {
    const { bdds } = this
    return this.unknowns.during(type, frame, ({ value, isValid, spell }) => {
      const setOf = (members: Bdd): SymFn =>
        new SymFn((element) => {
          const spelling = new Map<number, Bdd>()
          spell(element, spelling)
          return bdds.compose(members, spelling)
        })
      for (let members = isLeast ? NEVER : isValid; ;) {
        this.poll()
        // Joining with the last set changes nothing for a monotonic step, and ends the loop for any other.
        const next = (isLeast ? bdds.or : bdds.and)(
          members,
          bdds.and(isValid, truthOf(call(step(setOf(members)), value))),
        )
        if (next === members) return setOf(members)
        members = next
      }
    })
  }

  /** With `isRecursive`, it takes numbers one at a time, so that the tests that end the recursion are decided. */
  closure(lambda: Binder, frame: Frame, isRecursive = false): SymClosure {
    const { variables, body } = lambda
    const within = (inner: Frame): Sym =>
      isRecursive && body.kind === 'binder' && body.binder === 'lambda'
        ? this.closure(body, inner, true)
        : this.evaluate(body, inner)
    return new SymClosure(lambda, frame, (argument) => {
      this.ground.step()
      const values = itemsOf(argument, variables.length)
      return isRecursive ? this.eachCase(variables, values, frame, within) : within(framed(frame, variables, values))
    })
  }

  /** Computes the result for each combination of the values' options that fits the variables' types. */
  eachCase(variables: readonly Variable[], values: readonly Sym[], frame: Frame, compute: (frame: Frame) => Sym): Sym {
    const [[variable, ...rest], [value, ...others]] = [variables, values]
    if (!variable) return compute(frame)
    const next = (one: Sym): Sym => this.eachCase(rest, others, framed(frame, [variable], [one]), compute)
    if (value === undefined || typeof value === 'number' || !('options' in value)) return next(value)
    return merged(
      this.bdds,
      value.options.map(({ head, args, when }) => {
        const fits = !isNumber(head) || this.unknowns.passes(single(head), variable.type, frame) !== NEVER
        return [when, fits ? next(single(head, args)) : undefined]
      }),
    )
  }

  protected application(term: Application, frame: Frame): Sym {
    const operator = operatorOf(term)
    const operands = term.args.map((arg) => () => this.evaluate(arg, frame))
    if (operator) return this.operation(operator, operands, typeOf(term.args[0]), frame)
    const argument = tupleOf(operands.map((operand) => operand()))
    return call(this.evaluate(term.fn, frame), argument)
  }

  /** Applies a constructor, a recognizer or an accessor. */
  onData(decl: ConstDecl, argument: Sym): Sym {
    if (decl.constructs) return single(decl.constructs, itemsOf(argument, decl.constructs.accessors.length))
    const options = optionsOf(argument)
    if (decl.recognizes) return options.find(({ head }) => head === decl.recognizes)?.when ?? NEVER
    return merged(
      this.bdds,
      options.map(({ head, args, when }) => [when, isNumber(head) ? undefined : args[head.accessors.indexOf(decl)]]),
    )
  }

  /** An operand is evaluated only where it matters. `type` is that of the first. */
  operation(operator: Builtin, [a, b]: readonly Operand[], type: Type, frame: Frame): Sym {
    const { bdds } = this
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
        this.ground.step()
        const isUndefined = operator === '/' && y.head === 0
        return [
          bdds.and(x.when, y.when),
          isUndefined ? undefined : lifted(NUMERIC[operator]!(x.head as Num, y.head as Num)),
        ] as const
      }),
    )
    return merged(bdds, cases)
  }

  private quantifier(whole: Binder, [variable, ...rest]: readonly Variable[], frame: Frame): Bdd {
    const { bdds } = this
    const { binder, body } = whole
    // A universal formula holds where no element makes its body false.
    const sought = binder === 'exists' ? (holds: Bdd): Bdd => holds : bdds.not
    const found = this.exists(variable.type, frame, (element) => {
      const inner = framed(frame, [variable], [element])
      if (rest.length) return [sought(this.quantifier(whole, rest, inner)), ALWAYS]
      if (operatorOf(body) !== (binder === 'exists' ? 'AND' : 'IMPLIES'))
        return [sought(this.truth(body, inner)), ALWAYS]
      const [guard, claim] = (body as Application).args
      const first = this.truth(guard, inner)
      return [first, first === NEVER ? NEVER : sought(this.truth(claim, inner))]
    })
    return sought(found)
  }

  private assign(target: Sym, [step, ...rest]: readonly Selector[], value: Sym, frame: Frame): Sym {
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
    const [at, type] = [tupleOf(step.args.map((arg) => this.evaluate(arg, frame))), tupleType(step.args.map(typeOf))]
    const result = inner(() => call(target, at))
    return new SymFn((argument) => {
      const isThere = this.equal(at, argument, type, frame)
      return merged(this.bdds, [
        [isThere, result],
        [this.bdds.not(isThere), isThere === ALWAYS ? undefined : call(target, argument)],
      ])
    })
  }
}
