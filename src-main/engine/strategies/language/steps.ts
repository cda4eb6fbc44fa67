/**
 * Steps with variables. Arguments of commands are not evaluated: a variable is replaced by its value. Lisp code stands
 * only in the test of `if`, `when` and `unless` and in the bindings of `let`.
 */
import { refuse } from '../../kernel/monitor'
import { call, isSymbol, listItems, printSexp, sexp, type Sexp } from '../../syntax/sexp'
import type { Scope } from '../../typecheck/api'
import type { Commands } from '../registry'
import type { Strategy } from '../strategy'
import { fault, itemsIn, readBinding } from './lambda-lists'
import { LISP_LIMITS } from './limits'
import { boundingDepth, type Program } from './program'
import { Env } from './runtime'
import { TermValue } from './terms'
import { Handle, isTruthy } from './values'

/** What a step is read against. `owner` names the strategy in messages. */
export interface Setting {
  readonly program: Program
  readonly commands: Commands
  readonly owner: string
  readonly env: Env
}

/** An `if` or `let` inside another command's arguments, with the variables around it. It travels inside a `quote`. */
class Suspended extends Handle {
  constructor(
    readonly form: Sexp,
    readonly setting: Setting,
  ) {
    super()
  }

  get value(): string {
    return printSexp(this.form)
  }
}

const SKIP = call('skip')
const inSequence = (steps: readonly Sexp[]): Sexp => call('then', ...steps)

type Control =
  | { readonly test: Sexp; readonly steps: readonly [yes: Sexp, no: Sexp] }
  | { readonly bindings: readonly { name: string; initial: Sexp }[]; readonly steps: readonly [Sexp] }

/** The parts of a step that has Lisp code of its own. */
function controlOf(form: Sexp): Control | undefined {
  const [head, first, ...steps] = listItems(form) ?? []
  if (head?.kind !== 'symbol' || !first) return undefined
  switch (head.name) {
    case 'if':
      if (steps.length < 1 || steps.length > 2) fault(form, 'if takes a test and two steps.')
      return { test: first, steps: [steps[0], steps[1] ?? SKIP] }
    case 'when':
      return { test: first, steps: [inSequence(steps), SKIP] }
    case 'unless':
      return { test: first, steps: [SKIP, inSequence(steps)] }
    case 'when@':
      return { test: first, steps: [call('then@', ...steps), SKIP] }
    case 'unless@':
      return { test: first, steps: [SKIP, call('then@', ...steps)] }
    case 'let':
    case 'let*':
      if (steps.length !== 1) fault(form, 'let takes a list of bindings and one step.')
      return { bindings: itemsIn(first, 'bindings').map(readBinding), steps: [steps[0]] }
    default:
      return undefined
  }
}

/** The Lisp code in a step. */
export function lispIn(form: Sexp): Sexp[] {
  const control = controlOf(form)
  if (!control) return form.kind === 'list' && !isSymbol(form.items[0], 'quote') ? form.items.flatMap(lispIn) : []
  const own = 'test' in control ? [control.test] : control.bindings.map(({ initial }) => initial)
  return [...own, ...control.steps.flatMap(lispIn)]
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

function checkSize(form: Sexp, owner: string): Sexp {
  const pending = [form]
  for (const part of pending) {
    if (part.kind === 'list') for (const item of part.items) pending.push(item)
    if (pending.length > LISP_LIMITS.stepSize) refuse(`A step of ${owner} has more than ${LISP_LIMITS.stepSize} parts.`)
  }
  return form
}

function readableIn(scope: Scope, form: Sexp): Sexp {
  if (form instanceof TermValue) return new TermValue(form.term, scope)
  return form.kind === 'list' ? { ...form, items: form.items.map((item) => readableIn(scope, item)) } : form
}

export function strategyOf(form: Sexp, setting: Setting): Strategy {
  if (form instanceof Suspended) return strategyOf(form.form, form.setting)
  const { program, commands, owner } = setting
  return (goal) => {
    const control = controlOf(form)
    if (!control) {
      const step = boundingDepth(owner, () => readableIn(goal.scope, checkSize(substituted(form, setting), owner)))
      return commands.strategy(step)(goal)
    }
    if ('test' in control) {
      const holds = isTruthy(program.evaluate(control.test, setting.env, owner, goal))
      return strategyOf(control.steps[holds ? 0 : 1], setting)(goal)
    }
    const env = new Env(setting.env)
    for (const { name, initial } of control.bindings)
      env.variables.set(name, program.evaluate(initial, env, owner, goal))
    return strategyOf(control.steps[0], { ...setting, env })(goal)
  }
}
