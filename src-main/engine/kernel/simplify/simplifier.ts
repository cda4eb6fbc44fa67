/**
 * Simplification of terms, from the inside out. The result equals the term, and is well typed, wherever the term is
 * well typed and the context's facts hold. It simplifies no more than PVS does, since saved proofs count on what is left.
 */
import {
  apply,
  conjunction,
  fieldOf,
  GUARDING,
  isFalse,
  isTrue,
  negate,
  operandsOf,
  operatorOf,
  spread,
} from '../../logic/build'
import { TRUE, truthValue } from '../../logic/builtins'
import type { Constructor, Decl } from '../../logic/declarations'
import { termsEqual } from '../../logic/equality'
import { isClosed } from '../../logic/free'
import { identical } from '../../logic/identity'
import { substitute } from '../../logic/substitution'
import {
  Application,
  Binder,
  Cases,
  Conditional,
  Constant,
  type Branch,
  type FieldAccess,
  type Projection,
  type Term,
  type Update,
  type Variable,
} from '../../logic/terms'
import { mapChildren, mapShared } from '../../logic/traverse'
import { checkedAt, equation, isBoolean, isNumeric, typeOf } from '../../logic/typing'
import type { Scope } from '../../typecheck/api'
import type { Monitor } from '../monitor'
import { cancelSummands, normalizeArithmetic } from '../../logic/arithmetic'
import { reduceConnective, reduceEquivalence } from './connectives'
import { Context } from './context'
import { eliminateFixedVariable, reduceConstantBody } from './quantifiers'
import { applyLambda, reduceAccessor, selectCase } from './redexes'
import type { RewriteRules } from './rewrite-rules'
import { Rewriter } from './rewriter'
import { conjunctsOf, hasConnective, isLambda, isLet, renamed, writtenConstructor } from '../../logic/shape'
import { GUARDED, INSIDE, Sightings, TYPED } from './sightings'
import type { TypeFacts } from './type-facts'
import { foldUpdate, readUpdate, reduceAccess } from './updates'

export interface SimplifierOptions {
  /** LET and WHERE are reduced like any other redex. */
  readonly reduceLets: boolean
  /** The branches of an undecided CASES are simplified. */
  readonly enterCases: boolean
  /** A quantified variable that an equation fixes is eliminated. */
  readonly eliminateVariables: boolean
}

/** What one step of a proof gives the simplifier. `scope` records into `relied`. */
export interface Surroundings {
  readonly scope: Scope
  readonly relied: Set<Decl>
  readonly types: TypeFacts
  readonly monitor: Monitor
}

/** What the type of a numeral says beyond what arithmetic knows. */
const PARITIES = new Set(['even?', 'odd?'])

const isRecognition = ({ fn }: Application): boolean => fn.kind === 'constant' && !!fn.decl.recognizes

const isTupleOfParts = (term: Term, whole: Term): boolean =>
  term.kind === 'tuple' &&
  term.items.every((item, i) => item.kind === 'projection' && item.index === i && termsEqual(item.target, whole))

export class Simplifier {
  readonly sightings = new Sightings()
  private readonly rewriter: Rewriter | undefined

  constructor(
    readonly surroundings: Surroundings,
    readonly options: SimplifierOptions,
    rules?: RewriteRules,
  ) {
    this.rewriter = rules && new Rewriter(this, rules)
  }

  term(term: Term, context: Context): Term {
    if (term.kind === 'numeral') return term
    this.sightings.note(term)
    let result = context.simplified.get(term)
    if (!result) context.simplified.set(term, (result = this.compute(term, context)))
    return result
  }

  /**
   * A formula of a sequent. It is not itself looked up in the facts, which it is about to join, and it never becomes
   * the truth value that would take it out of the sequent.
   */
  formula(formula: Term, isAntecedent: boolean, context: Context): Term {
    const isVacuous = isAntecedent ? isTrue : isFalse
    if (formula.kind !== 'application') {
      const isLeaf = formula.kind === 'constant' || formula.kind === 'field' || formula.kind === 'projection'
      const result = isLeaf ? this.leaf(formula, context) : this.term(formula, context)
      const mayVanish = isAntecedent ? formula.kind === 'cases' : formula.kind !== 'binder'
      return isVacuous(result) && !mayVanish ? formula : result
    }
    const inner = this.parts(formula, context, INSIDE)
    if (inner.kind !== 'application') return inner
    if (!isAntecedent && this.isTypePredicate(inner, context)) return TRUE
    if (isRecognition(inner) && context.test(inner) === !isAntecedent) return truthValue(!isAntecedent)
    const result = this.reduce(inner, inner !== formula, context)
    const sides = isAntecedent ? undefined : operandsOf(result, '=')
    if (sides && isNumeric(sides[0]) && !hasConnective(result) && context.facts.areIdentical(sides[0], sides[1]))
      return TRUE
    return isVacuous(result) ? inner : result
  }

  /** Applies the rewrite rules, and simplifies nothing but what they yield. */
  rewriteOnly(term: Term, context: Context): Term {
    const visit = (part: Term): Term => {
      if (isClosed(part)) this.sightings.note(part)
      const inner = mapChildren(part, visit)
      return this.sightings.at(INSIDE, () => this.rewrite(inner, context))
    }
    return this.sightings.at(GUARDED, () => visit(term))
  }

  /** Whether two well-typed terms simplify to the same term without rewriting. */
  areEqual(a: Term, b: Term, { facts }: Context): boolean {
    const plain = new Simplifier(this.surroundings, { ...this.options, reduceLets: true })
    const context = Context.of(facts)
    return termsEqual(plain.term(a, context), plain.term(b, context))
  }

  /** The value of a CASES with this subject, where it is known which branch applies. */
  chooseCase(cases: Cases, subject: Term, context: Context): Term | undefined {
    const built = this.constructorOf(subject, cases, context)
    if (built) return selectCase(cases, subject, built)
    const isRuledOut = ({ constructor: { decl, actuals } }: Branch): boolean =>
      context.test(apply(new Constant(decl.constructs!.recognizer, actuals), [subject])) === false
    return cases.otherwise && cases.branches.every(isRuledOut) ? cases.otherwise : undefined
  }

  private constructorOf(subject: Term, cases: Cases, context: Context): Constructor | undefined {
    const { constructors } = cases.branches[0].constructor.decl.constructs!.datatype
    if (constructors.length === 1) return constructors[0]
    return writtenConstructor(subject) ?? (hasConnective(subject) ? undefined : context.facts.constructorOf(subject))
  }

  private rewrite(term: Term, context: Context): Term {
    return this.rewriter?.rewrite(term, context) ?? term
  }

  private decided(term: Term, context: Context): Term | undefined {
    const value = isBoolean(term) ? context.test(term) : undefined
    return value === undefined ? undefined : truthValue(value)
  }

  private compute(term: Term, context: Context): Term {
    switch (term.kind) {
      case 'variable':
      case 'constant':
        if (term.kind === 'constant' && term.decl.builtin) return term
        return this.decided(term, context) ?? this.rewrite(term, context)
      case 'application':
        return this.application(term, context)
      case 'binder':
        return this.sightings.at(INSIDE, () => this.binder(term, context))
      case 'if':
        return this.conditional(term, context)
      case 'cases':
        return this.cases(term, context)
      case 'field':
      case 'projection': {
        const result = this.leaf(term, context)
        return this.decided(result, context) ?? result
      }
      case 'update':
        return this.rewrite(foldUpdate(this.parts(term, context) as Update), context)
      default:
        return this.rewrite(this.parts(term, context), context)
    }
  }

  /** With its children simplified, but for a lambda that is about to be applied. A guarded operand stands at `guarded`. */
  private parts(term: Term, context: Context, guarded = GUARDED): Term {
    const operator = operatorOf(term)
    if (term.kind === 'application' && GUARDING.has(operator)) {
      const placeOf = (index: number): number => (index === (operator === 'WHEN' ? 1 : 0) ? TYPED : guarded)
      const args = mapShared(term.args, (arg, i) => this.sightings.at(placeOf(i), () => this.term(arg, context)))
      return args === term.args ? term : apply(term.fn, args, term.hint)
    }
    const waiting = term.kind === 'application' && isLambda(term.fn) ? term.fn : undefined
    return mapChildren(term, (child) => (child === waiting ? child : this.term(child, context)))
  }

  private leaf(term: Constant | FieldAccess | Projection, context: Context): Term {
    return term.kind === 'constant'
      ? this.rewrite(term, context)
      : this.part(term, this.term(term.target, context), context)
  }

  /** The field or projection that `access` takes, of another target. */
  private part(access: FieldAccess | Projection, target: Term, context: Context): Term {
    if (target.kind === 'if') {
      const whole = mapChildren(access, () => target)
      return this.distribute(whole, target, (branch) => this.part(access, branch, context))
    }
    const read = reduceAccess(access, target)
    return read && target.kind !== 'update' ? read : this.rewrite(read ?? mapChildren(access, () => target), context)
  }

  private application(term: Application, context: Context): Term {
    this.surroundings.monitor.poll()
    const inner = this.parts(term, context)
    if (inner.kind !== 'application') return inner
    if (operatorOf(inner) !== 'NOT' && isBoolean(inner)) {
      const value = context.test(inner)
      if (value !== undefined) return truthValue(value)
      if (this.isTypePredicate(inner, context)) return TRUE
    }
    return this.reduce(inner, inner !== term, context)
  }

  /** Whether the type of its argument, or of the numeral that this is known to equal, says that this formula holds. */
  private isTypePredicate(formula: Application, context: Context): boolean {
    if (formula.args.length !== 1 || isLambda(formula.fn) || isRecognition(formula)) return false
    const { types, relied } = this.surroundings
    const support = new Set<Decl>()
    const { fn, args } = formula
    const isStated = (arg: Term): boolean =>
      types.predicatesOf(arg, support).some((fact) => termsEqual(fact, arg === args[0] ? formula : apply(fn, [arg])))
    const isParity =
      fn.kind === 'constant' && PARITIES.has(fn.decl.name) && isNumeric(args[0]) && !hasConnective(args[0])
    const value = isParity ? context.facts.valueOf(args[0]) : undefined
    if (!isStated(args[0]) && !(value && isStated(value))) return false
    for (const decl of support) relied.add(decl)
    return true
  }

  /** The laws at the top of an application whose parts are simplified; `changed` says that one of them was. */
  private reduce(term: Application, changed: boolean, context: Context): Term {
    const { fn, args } = term
    const operator = operatorOf(term)
    if (operator === '=') return this.equality(term, context) ?? this.rewrite(term, context)
    if (operator === '/=') return this.disequality(term, changed, context)
    if (isLambda(fn)) return isLet(term) && !this.options.reduceLets ? term : this.term(applyLambda(fn, args), context)
    if (fn.kind === 'if') return this.distribute(term, fn, (branch) => this.reduceAgain(apply(branch, args), context))
    if (args.length === 1 && args[0].kind === 'if' && operator !== 'NOT' && !isRecognition(term))
      return this.distribute(term, args[0], (branch) => this.reduceAgain(apply(fn, [branch]), context))
    if (!operator && fn.kind === 'constant' && fn.decl.builtin === '=')
      return this.term(apply(fn, spread(args, 2)), context)
    if (operator) return reduceConnective(term) ?? this.rewrite(normalizeArithmetic(term), context)
    const read = fn.kind === 'update' ? this.readFunction(term, fn, context) : reduceAccessor(term)
    return read ?? this.rewrite(term, context)
  }

  private reduceAgain(term: Term, context: Context): Term {
    return term.kind === 'application' ? this.reduce(term, true, context) : term
  }

  /** Takes a conditional that is a part of `whole` to the outside. */
  private distribute(whole: Term, { test, then, otherwise }: Conditional, around: (branch: Term) => Term): Term {
    const declared = checkedAt(typeOf(whole))
    return this.sightings.at(INSIDE, () => new Conditional(test, around(then), around(otherwise), declared))
  }

  private readFunction(term: Application, update: Update, context: Context): Term | undefined {
    const equal = (a: Term, b: Term): boolean | undefined => termsEqual(a, b) || context.test(equation(a, b))
    const before = (): Term => this.reduceAgain(apply(update.target, term.args), context)
    return readUpdate(update, { kind: 'args', args: term.args }, equal, before, () => typeOf(term))
  }

  private equality({ fn, args: [a, b] }: Application, context: Context): Term | undefined {
    if (termsEqual(a, b)) return TRUE
    if (isBoolean(a)) return reduceEquivalence(a, b)
    if (isNumeric(a)) {
      const sides = cancelSummands(a, b)
      return sides && (termsEqual(sides[0], sides[1]) ? TRUE : this.rewrite(apply(fn, sides), context))
    }
    if (a.kind === 'tuple' && b.kind === 'tuple')
      return this.term(conjunction(a.items.map((item, i) => equation(item, b.items[i]))), context)
    if (isTupleOfParts(a, b) || isTupleOfParts(b, a)) return TRUE
    if (a.kind === 'record' && b.kind === 'record')
      return this.term(conjunction(a.fields.map(({ label, value }) => equation(value, fieldOf(b, label)))), context)
    const [left, right] = [writtenConstructor(a), writtenConstructor(b)]
    return left && right && left !== right ? truthValue(false) : undefined
  }

  /** `a /= b` becomes `NOT a = b` as soon as anything in it changes. */
  private disequality(term: Application, changed: boolean, context: Context): Term {
    const equal = equation(term.args[0], term.args[1]) as Application
    const result = this.equality(equal, context) ?? this.rewrite(equal, context)
    if (result === equal && !changed) return this.rewrite(term, context)
    return isTrue(result) || isFalse(result) ? truthValue(isFalse(result)) : negate(result)
  }

  private conditional(term: Conditional, context: Context): Term {
    const test = this.term(term.test, context)
    if (isTrue(test)) return this.term(term.then, context)
    if (isFalse(test)) return this.term(term.otherwise, context)
    const then = this.branch(term.then, context.assuming(conjunctsOf(test)))
    const elsewhere = term.hint?.style === 'cond' ? context : context.assuming(conjunctsOf(negate(test)))
    const otherwise = this.branch(term.otherwise, elsewhere)
    if (identical(then, otherwise)) return then
    const same = test === term.test && then === term.then && otherwise === term.otherwise
    return same ? term : new Conditional(test, then, otherwise, term.declared, term.hint)
  }

  private branch(term: Term, context: Context): Term {
    return this.sightings.at(INSIDE, () => this.term(term, context))
  }

  private cases(term: Cases, context: Context): Term {
    const subject = this.term(term.subject, context)
    const chosen = this.chooseCase(term, subject, context)
    if (chosen) return this.term(chosen, context)
    let { branches, otherwise } = term
    if (this.options.enterCases) {
      branches = mapShared(branches, (branch) => {
        const { variables, body } = apartFrom(context, branch)
        const result = this.branch(body, context)
        return result === body ? branch : { ...branch, variables, body: result }
      })
      otherwise &&= this.branch(otherwise, context)
    }
    const same = subject === term.subject && branches === term.branches && otherwise === term.otherwise
    return same ? term : new Cases(subject, branches, otherwise, term.declared, term.hint)
  }

  private binder(term: Binder, context: Context): Term {
    const { scope, types, relied } = this.surroundings
    const { variables, body } = apartFrom(context, term)
    const result = this.term(body, context.assuming(variables.flatMap((variable) => types.factsOf(variable, relied))))
    const inner = result === body ? term : new Binder(term.binder, variables, result, term.hint)
    const constant = reduceConstantBody(inner, scope)
    if (constant) return constant
    const solved = this.options.eliminateVariables ? eliminateFixedVariable(inner, scope) : undefined
    return solved ? this.term(solved, context) : this.rewrite(inner, context)
  }
}

interface Binding {
  readonly variables: readonly Variable[]
  readonly body: Term
}

/** The same binding, with new variables if the context assumes something of the old ones. */
function apartFrom(context: Context, binding: Binding): Binding {
  if (!binding.variables.some((variable) => context.speaksOf(variable))) return binding
  const variables = renamed(binding.variables)
  return { variables, body: substitute(binding.body, binding.variables, variables) }
}
