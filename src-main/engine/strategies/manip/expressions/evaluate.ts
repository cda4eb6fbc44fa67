/** Extended expressions: text, formula numbers, `(! ...)`, `(? ...)`, `(~ ...)`, `(^ ...)` and lists of these. */
import { refuse } from '../../../kernel/monitor'
import type { Formula, Sequent } from '../../../kernel/sequent'
import type { Term } from '../../../logic/terms'
import type { Type } from '../../../logic/types'
import { integerValue, isSymbol, listItems, NIL, printSexp, sexp, type Sexp } from '../../../syntax/sexp'
import { readTerm } from '../../formulas'
import { TermValue } from '../../language/terms'
import { isString } from '../../language/values'
import { readText } from '../../parameters'
import { isSearch } from './forms'
import { locate } from './locations'
import { fillText, Selection } from './selection'
import { SyntaxSearch } from './syntax-search'
import { matchText } from './text-patterns'

const COMPLEMENTS: ReadonlyMap<string, string> = new Map(Object.entries({ '^': '*', '-^': '-', '+^': '+' }))

const wholeOf = (goal: Sequent, formula: Formula): Selection =>
  new Selection(formula.term, goal.scope, goal.numberOf(formula))

function located(goal: Sequent, [start = NIL, ...steps]: readonly Sexp[], flattens: boolean): Selection[] {
  return evaluate(goal, start).flatMap((selection) => {
    const finds = (term: Term, [head, ...rest]: readonly Sexp[]): boolean =>
      evaluate(goal, sexp.list([head, sexp.list([selection.with(term)]), ...rest])).length > 0
    const term = selection.term ?? readTerm(goal, selection.value)
    return locate(term, steps, { flattens, finds, poll: () => goal.monitor.poll() }).map((it) => selection.with(it))
  })
}

function matchedAsText(goal: Sequent, [start = NIL, ...patterns]: readonly Sexp[]): Selection[] {
  return evaluate(goal, start).flatMap((subject) => {
    for (const pattern of patterns) {
      const found = matchText(readText(pattern), subject, () => goal.monitor.poll())
      if (found.length) return found
    }
    return []
  })
}

function matchedAsSyntax(goal: Sequent, items: readonly Sexp[]): readonly Selection[] {
  const search = new SyntaxSearch(items)
  const [arrow, ...templates] = search.rest
  if (arrow && !isSymbol(arrow, '->')) refuse(`Expected -> after the patterns, but found ${printSexp(arrow)}.`)
  const found = search.run((fnums) => evaluate(goal, fnums))
  if (!found) return []
  if (!arrow) return found.captured.length ? found.captured : found.numbered
  return templates.flatMap((template) => {
    const index = template.kind === 'symbol' && /^\$(\d+)[snj]?$/.exec(template.name)?.[1]
    if (index) return found.numbered[Number(index) - 1] ?? []
    return found.numbered[0].with(fillText(readText(template), found))
  })
}

/** All that an extended expression stands for in this goal. A number stands for a formula. */
export function evaluate(goal: Sequent, form: Sexp): readonly Selection[] {
  if (form instanceof Selection) return [form]
  if (form instanceof TermValue) return [new Selection(form.term, goal.scope)]
  if (form.kind === 'string') return [new Selection(form.value, goal.scope)]
  const items = listItems(form)
  if (!items) return goal.select(integerValue(form) ?? readText(form)).map((formula) => wholeOf(goal, formula))
  const [head, ...rest] = items
  const name = head?.kind === 'symbol' ? head.name : ''
  if (name === '!' || name === '!!') return located(goal, rest, name === '!')
  if (name === '?') return matchedAsText(goal, rest)
  if (name === '~') return matchedAsSyntax(goal, rest)
  if (!COMPLEMENTS.has(name)) return (name === 'quote' ? rest : items).flatMap((item) => evaluate(goal, item))
  const excluded = formulasOf(goal, sexp.list(rest))
  const kept = goal.select(COMPLEMENTS.get(name)!).filter((formula) => !excluded.includes(formula))
  return kept.map((formula) => wholeOf(goal, formula))
}

/** Where formulas are meant, a string is a label. */
function withLabels(form: Sexp): Sexp {
  if (isString(form)) return sexp.symbol(form.value, true)
  return form.kind !== 'list' || isSearch(form) ? form : sexp.list(form.items.map(withLabels))
}

/** The formulas that an extended expression stands for or is found in, each once and in the order given. */
export function formulasOf(goal: Sequent, form: Sexp): Formula[] {
  return [...new Set(evaluate(goal, withLabels(form)).flatMap(({ fnum }) => (fnum ? goal.select(fnum) : [])))]
}

/** Like `formulasOf`, for those that pass the test. Refuses where there is none; `what` describes them. */
export function someFormulasOf(
  goal: Sequent,
  form: Sexp,
  what = 'formula',
  test: (formula: Formula) => unknown = () => true,
): Formula[] {
  const formulas = formulasOf(goal, form).filter(test)
  return formulas.length ? formulas : refuse(`There is no ${what} in ${printSexp(form)}.`)
}

/** Like `evaluate`, but refuses where it finds nothing. */
export function someSelections(goal: Sequent, form: Sexp): readonly Selection[] {
  const found = evaluate(goal, form)
  return found.length ? found : refuse(`${printSexp(form)} stands for nothing in this sequent.`)
}

/** The first term that an extended expression stands for. */
export function termOf(goal: Sequent, form: Sexp, expected?: Type): Term {
  const [{ term, display }] = someSelections(goal, form)
  return term ?? readTerm(goal, display, expected)
}

/** A subterm of a formula. */
export interface Site {
  readonly fnum: number
  readonly term: Term
}

/** Refuses an extended expression that gives only text. */
export function sitesOf(goal: Sequent, form: Sexp): Site[] {
  return someSelections(goal, form).map(({ term, fnum }) =>
    term && fnum ? { term, fnum } : refuse(`Expected a place in the sequent, such as (! 1 l), for ${printSexp(form)}.`),
  )
}
