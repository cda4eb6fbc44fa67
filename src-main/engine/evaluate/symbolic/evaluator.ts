/** Evaluation of terms over finite types, for all values of their unknowns at once. Where it cannot, it is stuck. */
import { operatorOf } from '../../logic/build'
import type { Decl } from '../../logic/declarations'
import { remember } from '../../logic/tables'
import type { Application, Binder, Term, Variable } from '../../logic/terms'
import { structureOf, type Type } from '../../logic/types'
import { typeOf } from '../../logic/typing'
import { Evaluator } from '../evaluator'
import { isNumber, numberOf } from '../numbers'
import { ALWAYS, Bdds, NEVER, type Bdd } from './bdd'
import { Constants } from './constants'
import { elementsOf, passes } from './elements'
import { Operations } from './operations'
import { Unknowns } from './unknowns'
import {
  call,
  framed,
  itemsOf,
  keyOf,
  lookUp,
  merged,
  optionsOf,
  partOf,
  Parts,
  single,
  SymFn,
  truthOf,
  tupleOf,
  type Frame,
  type Sym,
} from './values'

/** A quantifier over up to this many numbers or constructors takes them one by one. */
const MAX_EXPANSION = 64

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
  readonly operations = new Operations(this)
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
          (old, { path, value }) => this.operations.assign(old, path, of(value), frame),
          of(term.target),
        )
    }
  }

  /** Where some element of the type meets both conditions. */
  exists(type: Type, frame: Frame, conditions: (element: Sym) => readonly [Bdd, Bdd]): Bdd {
    const { bdds, unknowns } = this
    const few = structureOf(type).kind === 'base-type' ? elementsOf(this, type, frame, MAX_EXPANSION) : undefined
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
        const fits = !isNumber(head) || passes(this, single(head), variable.type, frame) !== NEVER
        return [when, fits ? next(single(head, args)) : undefined]
      }),
    )
  }

  protected application(term: Application, frame: Frame): Sym {
    const operator = operatorOf(term)
    const operands = term.args.map((arg) => () => this.evaluate(arg, frame))
    if (operator) return this.operations.builtin(operator, operands, typeOf(term.args[0]), frame)
    const argument = tupleOf(operands.map((operand) => operand()))
    return call(this.evaluate(term.fn, frame), argument)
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
}
