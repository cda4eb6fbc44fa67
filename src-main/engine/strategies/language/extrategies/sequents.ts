/** Functions that find formulas and terms in the goal, resolve names, and make fresh ones. */
import { Refusal } from '../../../kernel/monitor'
import type { Formula, Sequent } from '../../../kernel/sequent'
import type { Term } from '../../../logic/terms'
import { NIL, sexp, T, type Sexp } from '../../../syntax/sexp'
import { SourceError } from '../../../syntax/tree'
import { newMark } from '../../extra/marks'
import { readTerm, readType } from '../../formulas'
import { evaluate, formulasOf } from '../../manip/expressions/evaluate'
import { Selection } from '../../manip/expressions/selection'
import { formulaList } from '../goals'
import { display } from '../format'
import { primitives, type Run, type Signature } from '../runtime'
import { termList, TypeValue, valueOfTerm } from '../terms'
import { asIndex, asInteger, asText, isNull, isString, mismatch, toForm, truth } from '../values'

/** Nothing where the text or place that `find` is given means nothing here. */
export function ifFound<T>(find: () => T): T | undefined {
  try {
    return find()
  } catch (error) {
    if (error instanceof SourceError || error instanceof Refusal) return undefined
    throw error
  }
}

const formulas = (fnums: Sexp, { goal }: Run): Formula[] => formulasOf(goal, toForm(fnums))
const numbers = (fnums: Sexp, run: Run): Sexp[] => formulas(fnums, run).map((it) => sexp.integer(run.goal.numberOf(it)))

/** The terms that a text, a formula's number or label, or a place such as `(! 1 l)` stands for. */
export function termsAt(goal: Sequent, place: Sexp, type: Sexp = T): Term[] {
  const expected = type instanceof TypeValue ? type.type : isString(type) ? readType(goal, type.value) : undefined
  return evaluate(goal, toForm(place)).flatMap(
    (it) => it.term ?? ifFound(() => readTerm(goal, it.value, expected)) ?? [],
  )
}

/** The first of `prefix_1`, `prefix_2`, ... that names nothing, and that this proof has not been given before. */
export function freshName(prefix: string, run: Run): Sexp {
  const counter = `fresh ${prefix}`
  let count = asInteger(run.globals.get(counter) ?? sexp.integer(0))
  while (run.goal.scope.isDeclared(`${prefix}_${++count}`));
  run.globals.set(counter, sexp.integer(count))
  return sexp.string(`${prefix}_${count}`)
}

export const freshLabel = (prefix: string): Sexp => sexp.symbol(newMark(prefix), true)

export function several(count: Sexp, make: () => Sexp, run: Run): Sexp[] {
  run.spend(asIndex(count))
  return Array.from({ length: asIndex(count) }, make)
}

const isKnown = (name: Sexp, { goal }: Run): boolean => !!ifFound(() => goal.scope.resolve(asText(name)).value.length)
const asSelection = (value: Sexp): Selection => (value instanceof Selection ? value : mismatch('a place', value))
const firstFormula: Signature = [1, 1, ([fnums], run) => valueOfTerm(formulas(fnums, run)[0]?.term)]

export const SEQUENT_FUNCTIONS = primitives({
  'extra-get-fnums': [1, 1, ([fnums], run) => sexp.list(numbers(fnums, run))],
  'extra-get-fnum': [1, 1, ([fnums], run) => numbers(fnums, run)[0] ?? NIL],
  'extra-get-formula': firstFormula,
  'extra-get-formula-from-fnum': firstFormula,
  'extra-get-seqfs': [1, 1, ([fnums], run) => formulaList(formulas(fnums, run))],
  'extra-get-labels': [
    1,
    1,
    ([fnums], run) =>
      sexp.list([...new Set(formulas(fnums, run).flatMap((it) => it.labels))].map((it) => sexp.symbol(it, true))),
  ],
  'extra-get-expr': [1, 3, ([place, type], { goal }) => valueOfTerm(ifFound(() => termsAt(goal, place, type)[0]))],
  'extra-get-exprs': [1, 1, ([place], { goal }) => termList(termsAt(goal, place))],
  'extra-get-type': [1, 1, ([text], { goal }) => ifFound(() => new TypeValue(readType(goal, asText(text)))) ?? NIL],
  'eval-ext-expr': [1, 1, ([place], { goal }) => sexp.list(evaluate(goal, toForm(place)))],
  'ee-pvs-obj': [1, 1, ([it], { goal }) => valueOfTerm(termsAt(goal, asSelection(it))[0])],
  'ee-fnum': [1, 1, ([it]) => (asSelection(it).fnum ? sexp.integer(asSelection(it).fnum!) : NIL)],
  'is-tcc-goal?': [0, 1, (_, { goal }) => truth(goal.tcc !== undefined)],

  'check-name': [1, 1, ([name], run) => truth(!isNull(name) && isKnown(name, run))],
  /** The theory that would have to be imported for `theory.name` to mean something. */
  'no-qualified-name': [
    1,
    1,
    ([name], run) => (isNull(name) || isKnown(name, run) ? NIL : sexp.string(asText(name).split('.')[0])),
  ],
  freshname: [1, 1, ([prefix], run) => freshName(display(prefix, run.spend), run)],
  freshnames: [2, 2, ([prefix, count], run) => sexp.list(several(count, () => freshName(asText(prefix), run), run))],
  freshlabel: [1, 1, ([prefix]) => freshLabel(asText(prefix))],
  freshlabels: [2, 2, ([prefix, count], run) => sexp.list(several(count, () => freshLabel(asText(prefix)), run))],
})
