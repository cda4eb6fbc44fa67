/** `with-fresh-labels` and `with-fresh-names`: labels and names that last for some steps, and are gone after them. */
import type { Sequent } from '../../kernel/sequent'
import { expandDefinitions } from '../../kernel/simplify/expand'
import type { Constant } from '../../logic/terms'
import { call, isNil, isSymbol, listItems, NIL, sexp, T, type Sexp } from '../../syntax/sexp'
import { addLabels, onLabelled, removeLabels } from '../extra/marks'
import { nameAll } from '../extra/names'
import { assumeProvedTccs, TCC_STEP } from '../extra/tccs'
import { drop, hide } from '../formulas'
import { formulasOf } from '../manip/expressions/evaluate'
import { isSearch } from '../manip/expressions/forms'
import { readText } from '../parameters'
import { alongMain, attempt, onSubgoals, repeat, sequence, skip, withGoal, type Strategy } from '../strategy'
import type { Control } from './controls'
import { freshLabel, freshName, several } from './extrategies/sequents'
import { itemsIn, nameIn } from './lambda-lists'
import { Env, Run } from './runtime'
import { filledIn, strategyOf, type Setting } from './steps'

/** `(variable [subject] option ...)`. An option is `:flag`, `:flag? value` or `:list count`. */
interface Binding {
  readonly variable: string
  readonly subject: Sexp
  option(name: string): Sexp | undefined
}

/** There may be one binding or a list of them. Each has seen the variables before it put in. */
function* bindingsIn(form: Sexp, setting: Setting, { scope }: Sequent): Iterable<Binding> {
  const forms = itemsIn(form, 'bindings')
  for (const binding of forms[0]?.kind === 'symbol' ? [form] : forms) {
    const [variable = binding, ...written] = listItems(binding) ?? [binding]
    const parts = written.map((part) => filledIn(part, setting, scope))
    const indexOf = (name: string): number => parts.findIndex((part) => part.kind === 'keyword' && part.name === name)
    const option = (name: string): Sexp | undefined => {
      const at = indexOf(name === 'list' ? name : `${name}?`)
      const value = at >= 0 ? parts[at + 1] : indexOf(name) >= 0 ? T : undefined
      return value && !isNil(value) ? value : undefined
    }
    yield { variable: nameIn(variable), subject: parts[0] && parts[0].kind !== 'keyword' ? parts[0] : NIL, option }
  }
}

/** The body on the first subgoal of the preparation, and then the cleaning up. All of it is undone where the body is idle. */
function around(prepare: Strategy, body: Strategy, cleanUp: Strategy): Strategy {
  return (goal) => {
    const prepared = attempt(prepare, goal)
    let isIdle = false
    const main: Strategy = (at) => {
      const inference = attempt(body, at)
      isIdle = !inference
      return inference
    }
    const done = prepared ? onSubgoals(prepared, (_, i) => (i ? skip : main)) : main(goal)
    return done && !isIdle ? onSubgoals(done, () => cleanUp) : undefined
  }
}

const onEach = (labels: readonly string[], step: typeof hide): Strategy =>
  labels.length ? onLabelled(labels, step) : skip

/** What both commands do: `prepare` gives the steps that one binding needs, and binds its variables. */
function scoped(bindings: Sexp, body: Sexp, start: (scope: FreshScope) => (binding: Binding) => Strategy): Control {
  return {
    lisp: [],
    steps: [body],
    run(outer, goal) {
      const setting = { ...outer, env: new Env(outer.env) }
      const scope = new FreshScope(setting, goal)
      const prepare = start(scope)
      const steps: Strategy[] = []
      for (const binding of bindingsIn(bindings, setting, goal)) steps.push(prepare(binding))
      return around(alongMain(...steps, ...scope.later), strategyOf(body, setting), scope.cleanUp())
    },
  }
}

class FreshScope {
  readonly run: Run
  /** Steps to follow those of all the bindings. */
  readonly later: Strategy[] = []
  readonly names: string[] = []
  readonly hidden: string[] = []
  readonly deleted: string[] = []
  private readonly labels: string[] = []

  constructor(
    readonly setting: Setting,
    readonly goal: Sequent,
  ) {
    this.run = new Run(setting.program, setting.owner, goal)
  }

  /** Binds the variable to one fresh thing, or to a list of so many. */
  bind(variable: string, count: Sexp | undefined, make: () => Sexp): string[] {
    const made = count ? several(count, make, this.run) : [make()]
    this.setting.env.bind(variable, count ? sexp.list(made) : made[0])
    return made.map(readText)
  }

  label(variable: string, count?: Sexp): string[] {
    const labels = this.bind(variable, count, () => freshLabel(variable))
    this.labels.push(...labels)
    return labels
  }

  /** The label of a binding's TCCs, and the step that is to prove them. */
  tccs({ variable, option }: Binding): [label: string, prove: Strategy] {
    const [[label], step] = [this.label(`*${variable}-tccs*`), option('tccs')]
    this.deleted.push(label)
    return [label, TCC_STEP.read(step && !isSymbol(step, 't') ? step : call('extra-tcc-step'), this.setting.commands)]
  }

  cleanUp(): Strategy {
    const isWanted = ({ decl }: Constant): boolean => decl.role === 'skolem' && this.names.includes(decl.name)
    const expand: Strategy = (goal) =>
      expandDefinitions(goal, '*', { isWanted, ifDecided: false, inActuals: false, afterwards: 'nothing' })
    return sequence(
      onEach(this.deleted, drop),
      onEach(this.hidden, hide),
      this.names.length ? repeat(expand, 'Putting back named terms') : skip,
      removeLabels(this.labels),
    )
  }
}

export function withFreshLabels(bindings: Sexp, body: Sexp): Control {
  return scoped(bindings, body, (scope) => (binding) => {
    const { variable, subject, option } = binding
    const labels = scope.label(variable, option('list'))
    const [tccLabel, prove] = scope.tccs(binding)
    if (option('hide')) scope.hidden.push(...labels)
    if (option('delete')) scope.deleted.push(...labels)
    if (option('tccs')) scope.later.push(withGoal((goal) => assumeProvedTccs(goal.select(labels), tccLabel, prove)))
    return withGoal((goal) => addLabels(formulasOf(goal, subject), labels))
  })
}

export function withFreshNames(bindings: Sexp, body: Sexp): Control {
  return scoped(bindings, body, (scope) => (binding) => {
    const { variable, subject, option } = binding
    const isList = subject.kind === 'list' && !isSearch(subject)
    const terms = isList || isNil(subject) ? listItems(subject)! : [subject]
    const stem = variable.replace(/[^\p{L}\d_?]|_+$/gu, '').replace(/^(?!\p{L})/u, 'n')
    const count = option('list') ?? (isList ? sexp.integer(terms.length) : undefined)
    const names = scope.bind(variable, count, () => freshName(stem, scope.run))
    const [[label], [tccLabel, prove]] = [scope.label(`*${variable}*`), scope.tccs(binding)]
    scope.names.push(...names)
    scope.deleted.push(label)
    if (!terms.length) return skip
    return nameAll(
      terms.slice(0, names.length).map((term, i) => [names[i], term]),
      {
        label: sexp.symbol(label, true),
        fnums: sexp.symbol('*'),
        dir: 'lr',
        'hide?': true,
        'tcc-step': prove,
        'tcc-label': sexp.symbol(option('tccs') ? tccLabel : 'none', true),
      },
    )
  })
}
