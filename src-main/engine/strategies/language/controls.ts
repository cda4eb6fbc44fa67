/** The steps that have Lisp code or bind variables of their own. */
import type { Sequent } from '../../kernel/sequent'
import { call, listItems, NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import { alongMain, sequence, skip, withGoal, type Strategy } from '../strategy'
import { withFreshLabels, withFreshNames } from './fresh'
import { fault, itemsIn, readBinding } from './lambda-lists'
import { Env } from './runtime'
import { filledIn, strategyOf, type Setting } from './steps'
import { asList, cellsOf, isTruthy, toForm } from './values'

export interface Control {
  /** Its own Lisp code and the steps inside it, for the check of a file. */
  readonly lisp: readonly Sexp[]
  readonly steps: readonly Sexp[]
  run(setting: Setting, goal: Sequent): Strategy
}

type Combine = typeof sequence

const SKIP = call('skip')

const evaluate = (code: Sexp, { program, env, owner }: Setting, goal: Sequent): Sexp =>
  program.evaluate(code, env, owner, goal)

function choice(test: Sexp, yes: Sexp, no: Sexp): Control {
  return {
    lisp: [test],
    steps: [yes, no],
    run: (setting, goal) => strategyOf(isTruthy(evaluate(test, setting, goal)) ? yes : no, setting),
  }
}

/** As in PVS, a symbol that is no variable stands for itself in `when` and `unless`, and so is true. */
function flagOf(test: Sexp): Sexp {
  return test.kind === 'symbol' ? call('handler-case', test, call('error', NIL, T)) : test
}

function binding(list: Sexp, step: Sexp): Control {
  const bindings = itemsIn(list, 'bindings').map(readBinding)
  return {
    lisp: bindings.map(({ initial }) => initial),
    steps: [step],
    run(setting, goal) {
      for (const { name, initial } of bindings) {
        const env = new Env(setting.env)
        env.bind(name, evaluate(initial, setting, goal))
        setting = { ...setting, env }
      }
      return strategyOf(step, setting)
    },
  }
}

/** The function makes a step of each item, or with `ofTails` of each tail of the list, when its turn comes. */
function mapping(fn: Sexp, [list = NIL, ofTails = NIL]: readonly Sexp[], combine: Combine): Control {
  const code = fn.kind === 'symbol' ? undefined : fn
  return {
    lisp: code ? [code] : [],
    steps: [],
    run(setting, goal) {
      const [callee, items, flag] = [fn, list, ofTails].map((form) =>
        form === code ? form : filledIn(form, setting, goal.scope),
      )
      const made = callee.kind === 'list' ? evaluate(callee, setting, goal) : callee
      const stepFor = (item: Sexp): Strategy =>
        withGoal((at) => {
          const step = evaluate(call('funcall', call('quote', made), call('quote', item)), setting, at)
          return strategyOf(toForm(step), { ...setting, env: new Env() })
        })
      return combine(...(isTruthy(flag) ? cellsOf(items) : asList(items)).map(stepFor))
    },
  }
}

/** Nothing for the call of an ordinary command. */
export function controlOf(form: Sexp): Control | undefined {
  const [head, first, ...rest] = listItems(form) ?? []
  if (head?.kind !== 'symbol' || !first) return undefined
  const [, name, at] = /^(.*?)(@?)\$?$/s.exec(head.name)!
  const [together, combine] = at
    ? [sexp.list([sexp.symbol('then@'), ...rest]), alongMain]
    : [call('then', ...rest), sequence]
  switch (name) {
    case 'if':
      if (rest.length < 1 || rest.length > 2) fault(form, 'if takes a test and two steps.')
      return choice(first, rest[0], rest[1] ?? SKIP)
    case 'when':
      return choice(flagOf(first), together, SKIP)
    case 'unless':
      return choice(flagOf(first), SKIP, together)
    case 'let':
    case 'let*':
      return binding(first, rest.length === 1 ? rest[0] : fault(form, 'let takes a list of bindings and one step.'))
    case 'sklisp':
      return { lisp: [first], steps: [], run: (setting, goal) => (evaluate(first, setting, goal), skip) }
    case 'mapstep':
      return mapping(first, rest, combine)
    case 'with-fresh-labels':
      return withFreshLabels(first, together)
    case 'with-fresh-names':
      return withFreshNames(first, together)
    default:
      return undefined
  }
}
