/** Ground values of terms, and the bounds that formulas put on variables. */
import { isClosed } from '../../../logic/free'
import { termsEqual } from '../../../logic/equality'
import { operandsOf } from '../../../logic/build'
import type { Rational } from '../../../logic/rational'
import type { Term } from '../../../logic/terms'
import { someSubterm } from '../../../logic/traverse'
import { NIL, sexp, type Sexp } from '../../../syntax/sexp'
import { valueAsTerm } from '../../extra/values'
import { nameOf } from '../../manip/expressions/locations'
import { HashTable, Structure, structureFunctions } from '../containers'
import { display } from '../format'
import { primitives, type Run } from '../runtime'
import { asTerm, TermValue, valueOfTerm } from '../terms'
import { asList, asNumber, asText, car, cdr, Cons, fromNumber, isNull, isTruthy, listOf, truth } from '../values'
import { conjunctsOf, isVariable, textOf } from './expressions'
import { MIRRORED, OPPOSITE } from './helpers'
import { ifFound, termsAt } from './sequents'

/** The pairs of a term and its value that a strategy has used, and the table of bounds. */
const [EVALUATED, RANGES] = ['*extra-evalexprs*', '*extra-varranges*']
/** A strategy asks about every subterm, so one that has no value must be given up quickly. */
const [REACH, MAX_POLLS] = [10, 2000]
const TOO_LONG = Symbol('too long')
const SLOTS = ['lb', 'ub', 'lb-closed', 'ub-closed']

/** An `xterval` has a lower and an upper bound, each nil or a number, and says of each whether it is included. */
export const XTERVAL_FUNCTIONS = structureFunctions(
  'xterval',
  SLOTS.map((slot) => [slot, () => NIL]),
)

function groundValue(term: Term | undefined, { goal }: Run): Term | undefined {
  const isUnknown = (part: Term): boolean =>
    part.kind === 'constant' && part.decl.role === 'skolem' && !part.decl.isDefined
  if (!term || term.kind === 'numeral') return term
  if (!isClosed(term) || someSubterm(term, isUnknown)) return undefined
  let polls = 0
  const poll = (): void => {
    goal.monitor.poll()
    if (++polls > MAX_POLLS) throw TOO_LONG
  }
  try {
    const outcome = valueAsTerm(term, goal, poll, REACH)
    return 'value' in outcome ? outcome.value : undefined
  } catch (thrown) {
    if (thrown === TOO_LONG) return undefined
    throw thrown
  }
}

/** Like `groundValue`, and notes the pair, for `extra-evalexprs` to prove. */
function noted(term: Term | undefined, run: Run): Term | undefined {
  const value = groundValue(term, run)
  if (!term || !value || termsEqual(term, value)) return value
  const pairs = asList(run.globals.get(EVALUATED) ?? NIL)
  if (!pairs.some((pair) => termsEqual(asTerm(car(pair)), term)))
    run.globals.set(EVALUATED, listOf([...pairs, new Cons(new TermValue(term), new TermValue(value))]))
  return value
}

const termAt = (place: Sexp, { goal }: Run): Term | undefined => ifFound(() => termsAt(goal, place)[0])
const numberIn = (term: Term | undefined): Rational | undefined => (term?.kind === 'numeral' ? term.value : undefined)

/** A comparison, or the one that a negated comparison amounts to. */
function comparisonIn(formula: Term): [left: Term, relation: string, right: Term] | undefined {
  const negated = operandsOf(formula, 'NOT')?.[0]
  const call = negated ?? formula
  const name = call.kind === 'application' && call.args.length === 2 && nameOf(call.fn)
  if (!name || !(Object.hasOwn(OPPOSITE, name) || (name === '##' && !negated))) return undefined
  return [call.args[0], negated ? OPPOSITE[name] : name, call.args[1]]
}

class Ranges {
  readonly table = new HashTable()

  constructor(
    private readonly names: readonly string[],
    private readonly run: Run,
  ) {}

  learn(formula: Term): void {
    const [left, relation, right] = comparisonIn(formula) ?? []
    if (!left || !relation || !right) return
    if (relation === '##') return isVariable(left, this.names) ? this.within(textOf(left), right) : undefined
    this.compare(left, relation, right)
    this.compare(right, MIRRORED[relation], left)
  }

  /** The interval is a record with `lb` and `ub`, which may also say that a side is open or unbounded. */
  within(name: string, interval: Term | undefined): void {
    const record = noted(interval, this.run)
    if (record?.kind !== 'record') return
    const holds = (label: string): boolean => nameOf(record.get(label) ?? record) !== 'FALSE'
    for (const [side, word] of [
      ['lb', 'below'],
      ['ub', 'above'],
    ])
      if (holds(`bounded_${word}`)) this.bound(name, side, numberIn(record.get(side)), holds(`closed_${word}`))
  }

  private compare(subject: Term, relation: string, other: Term): void {
    const isAbsolute = subject.kind === 'application' && nameOf(subject.fn) === 'abs' && relation.startsWith('<')
    const variable = isAbsolute ? subject.args[0] : subject
    if (relation === '/=' || !isVariable(variable, this.names)) return
    const [name, value, isClosed] = [textOf(variable), numberIn(noted(other, this.run)), relation.endsWith('=')]
    if (!relation.startsWith('>')) this.bound(name, 'ub', value, isClosed)
    if (!relation.startsWith('<') || isAbsolute) this.bound(name, 'lb', isAbsolute ? value?.negate() : value, isClosed)
  }

  /** Keeps the tighter of the old bound and the new. */
  private bound(name: string, side: string, value: Rational | undefined, isClosed: boolean): void {
    if (!value) return
    const [key, { spend }] = [sexp.string(name), this.run]
    const range =
      this.table.entry(key, spend)?.value ?? new Structure('xterval', new Map(SLOTS.map((slot) => [slot, NIL])))
    const { slots } = this.table.put(key, range, spend) as Structure
    const old = slots.get(side)!
    const gain = isNull(old) ? 1 : value.compare(asNumber(old)) * (side === 'lb' ? 1 : -1)
    if (gain > 0 || (gain === 0 && !isClosed)) slots.set(side, fromNumber(value)).set(`${side}-closed`, truth(isClosed))
  }
}

const nameIn = (variable: Sexp): Sexp => (variable.kind === 'list' ? car(variable) : variable)

/** A variable is a name, or a list of a name and its interval. */
function findRanges([formulas, variables]: readonly Sexp[], run: Run): Sexp {
  const [given, bare] = [true, false].map((isList) => asList(variables).filter((it) => (it.kind === 'list') === isList))
  const ranges = new Ranges(bare.map(asText), run)
  for (const formula of bare.length ? asList(formulas) : [])
    conjunctsOf(asTerm(formula)).forEach((it) => ranges.learn(it))
  for (const pair of given) ranges.within(asText(car(pair)), termAt(car(cdr(pair)), run))
  run.globals.set(RANGES, ranges.table)
  return sexp.list(asList(variables).map(nameIn))
}

/** The signs that the difference of the two sides may have, as bits: negative, zero, positive. */
const SIGNS: Readonly<Record<string, number>> = { '<': 4, '<=': 6, '=': 2, '>=': 3, '>': 1, '/=': 5 }

function relationBetween([formulas, first, second]: readonly Sexp[]): Sexp {
  let signs = 7
  for (const formula of asList(formulas).flatMap((it) => conjunctsOf(asTerm(it)))) {
    const [left, relation = '', right] = comparisonIn(formula) ?? []
    const sides = left && right && relation !== '##' ? `${textOf(left)} ${textOf(right)}` : ''
    if (sides === `${asText(first)} ${asText(second)}`) signs &= SIGNS[relation]
    if (sides === `${asText(second)} ${asText(first)}`) signs &= SIGNS[MIRRORED[relation]]
  }
  const found = Object.keys(SIGNS).find((relation) => SIGNS[relation] === signs)
  return found ? sexp.symbol(found) : NIL
}

function showRange([range]: readonly Sexp[], { spend }: Run): Sexp {
  const slot = (name: string): Sexp => (range instanceof Structure && range.slots.get(name)) || NIL
  const [lower, upper] = [slot('lb'), slot('ub')].map((bound, i) =>
    isNull(bound) ? ['-oo', 'oo'][i] : display(bound, spend),
  )
  return sexp.string(
    `${isTruthy(slot('lb-closed')) ? '[' : '('}${lower},${upper}${isTruthy(slot('ub-closed')) ? ']' : ')'}`,
  )
}

export const RANGE_FUNCTIONS = primitives({
  evalexpr: [1, 4, ([place], run) => valueOfTerm(groundValue(termAt(place, run), run))],
  'extra-add-evalexpr': [1, 1, ([place], run) => valueOfTerm(noted(termAt(place, run), run))],
  'extra-get-evalexprs': [0, 0, (_, run) => run.globals.get(EVALUATED) ?? NIL],
  'extra-reset-evalexprs': [0, 0, (_, run) => (run.globals.set(EVALUATED, NIL), NIL)],
  'extra-get-number-from-expr': [
    1,
    2,
    ([place, isShallow = NIL], run) => {
      if (place.kind === 'number') return place
      const number = numberIn(isTruthy(isShallow) ? termAt(place, run) : groundValue(termAt(place, run), run))
      return number ? fromNumber(number) : NIL
    },
  ],
  'extra-get-var-ranges': [2, 2, findRanges],
  'extra-get-var-var-relation': [3, 3, relationBetween],
  'extra-var-name': [1, 1, ([variable]) => nameIn(variable)],
  xterval2str: [1, 1, showRange],
})
