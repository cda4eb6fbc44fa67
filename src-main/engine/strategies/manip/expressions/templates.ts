/** Commands with parameters: `%1` in strings, `$1` as a symbol, and extended expressions in either place. */
import { refuse } from '../../../kernel/monitor'
import type { Sequent } from '../../../kernel/sequent'
import { NIL, readSexp, sexp, type Sexp } from '../../../syntax/sexp'
import { Suspended } from '../../language/suspended'
import { TermValue } from '../../language/terms'
import { isString } from '../../language/values'
import { formulasOf, someSelections } from './evaluate'
import { isSearch } from './forms'
import { fillText, type Selection, type Values } from './selection'

/** By the letter after `$1`: the selection, its text, its formula's number or its term. */
function aspectOf(selection: Selection, letter: string, goal: Sequent): Sexp {
  if (letter === 's') return sexp.string(selection.value)
  if (letter === 'n') return selection.fnum ? sexp.integer(selection.fnum) : NIL
  return letter === 'j' && selection.term ? new TermValue(selection.term, goal.scope) : selection
}

function symbolValues(name: string, { numbered }: Values, goal: Sequent): Sexp[] | undefined {
  const [, which, letter] = /^\$(\d+|[*+])([snj]?)$/.exec(name) ?? []
  if (!which) return undefined
  const keys = numbered.map(({ fnum, display }) => (letter === 'n' ? fnum : letter ? display : `${fnum} ${display}`))
  const chosen = '*+'.includes(which)
    ? numbered.filter((_, i) => which === '*' || keys.indexOf(keys[i]) === i)
    : [numbered[Number(which) - 1] ?? refuse(`There is no expression for ${name}: ${numbered.length} were found.`)]
  return chosen.map((selection) => aspectOf(selection, letter, goal))
}

function filledString(text: string, values: Values, goal: Sequent): string {
  return text
    .split(/%([!?~][^%]*)%/)
    .map((piece, i) => {
      if (i % 2) return someSelections(goal, readSexp(`(${piece})`))[0].value
      const missing = piece.match(/%[1-9]/g)?.find(([, digit]) => Number(digit) > values.numbered.length)
      if (missing) refuse(`There is no expression for ${missing}: ${values.numbered.length} were found.`)
      return fillText(piece, values)
    })
    .join('')
}

function filled(form: Sexp, values: Values, goal: Sequent): Sexp[] {
  if (form instanceof Suspended) return [new Suspended(fillTemplate(form.form, values, goal), form.setting)]
  if (isString(form)) return [sexp.string(filledString(form.value, values, goal))]
  if (form.kind === 'symbol') return symbolValues(form.name, values, goal) ?? [form]
  if (isSearch(form)) return formulasOf(goal, form).map((formula) => sexp.integer(goal.numberOf(formula)))
  return [form.kind === 'list' ? sexp.list(form.items.flatMap((item) => filled(item, values, goal))) : form]
}

export function fillTemplate(form: Sexp, values: Values, goal: Sequent): Sexp {
  return filled(form, values, goal)[0] ?? NIL
}
