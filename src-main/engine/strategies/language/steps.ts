/**
 * Steps with variables. Arguments of commands are not evaluated: a variable is replaced by its value. Lisp code stands
 * only in the few steps that `controls.ts` lists, such as the test of `if` and the bindings of `let`.
 */
import { call, isSymbol, sexp, type Sexp } from '../../syntax/sexp'
import type { Scope } from '../../typecheck/api'
import type { Commands } from '../registry'
import type { Strategy } from '../strategy'
import { controlOf } from './controls'
import { itemsIn } from './lambda-lists'
import { boundingDepth, type Program } from './program'
import type { Env } from './runtime'
import { Suspended } from './suspended'
import { TermValue } from './terms'
import { toForm } from './values'

/** What a step is read against. `owner` names the strategy in messages. */
export interface Setting {
  readonly program: Program
  readonly commands: Commands
  readonly owner: string
  readonly env: Env
}

/** The Lisp code in a step. */
export function lispIn(form: Sexp): Sexp[] {
  const control = controlOf(form)
  if (control) return [...control.lisp, ...control.steps.flatMap(lispIn)]
  return form.kind === 'list' && !isSymbol(form.items[0], 'quote') ? form.items.flatMap(lispIn) : []
}

/** A command's name stays where a variable has that name too, as in `(lemma lemma)`. */
function substituted(form: Sexp, setting: Setting): Sexp {
  if (form.kind === 'symbol') return setting.env.get(form.name) ?? form
  if (form.kind !== 'list') return form
  const [head, operand] = form.items
  if (isSymbol(head, 'quote') && operand) return operand instanceof Suspended ? form : operand
  if (controlOf(form)) return call('quote', new Suspended(form, setting))
  const isCall = head?.kind === 'symbol' && setting.commands.find(head.name)
  const items = form.items.map((item, i) => (i === 0 && isCall ? item : substituted(item, setting)))
  if (!form.tail) return sexp.list(items)
  return sexp.list([...items, ...itemsIn(substituted(form.tail, setting), 'the arguments after a dot')])
}

function readableIn(scope: Scope, form: Sexp): Sexp {
  if (form instanceof TermValue) return new TermValue(form.term, scope)
  return form.kind === 'list' ? { ...form, items: form.items.map((item) => readableIn(scope, item)) } : form
}

/** A step or an argument with the values of the variables put in, as a command at this scope takes it. */
export function filledIn(form: Sexp, setting: Setting, scope: Scope): Sexp {
  const { owner } = setting
  return boundingDepth(owner, () => readableIn(scope, toForm(substituted(form, setting), `A step of ${owner}`)))
}

export function strategyOf(form: Sexp, setting: Setting): Strategy {
  if (form instanceof Suspended) return strategyOf(form.form, form.setting)
  return (goal) => {
    const control = controlOf(form)
    if (control) return control.run(setting, goal)(goal)
    return setting.commands.strategy(filledIn(form, setting, goal.scope))(goal)
  }
}
