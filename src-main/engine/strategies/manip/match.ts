/** Commands that search the sequent for syntax patterns, and act on what they find. */
import { refuse } from '../../kernel/monitor'
import type { Sequent } from '../../kernel/sequent'
import { annotate } from '../../kernel/structural'
import { call, integerValue, isNil, isSymbol, listItems, printSexp, readSexp, sexp, type Sexp } from '../../syntax/sexp'
import { keyed } from '../language/runtime'
import { isString } from '../language/values'
import { itemsOf, param, readText } from '../parameters'
import { defineStrategy, type Command, type Commands } from '../registry'
import { finishing, onSubgoals, sequence, skip, withGoal, type Strategy } from '../strategy'
import { arg } from './arguments'
import { evaluate } from './expressions/evaluate'
import { SyntaxSearch, type Found } from './expressions/syntax-search'
import { fillTemplate } from './expressions/templates'

/** A digit stands for one of these. */
const NUMBERED_STEPS = 'skip prop bddsimp simplify assert ground smash bash reduce grind'.split(' ')
const CONNECTORS = new Set('= /= < <= > >= and & or implies => iff <=> when'.split(' '))

function stepOf(template: Sexp, found: Found, goal: Sequent): Sexp {
  const digit = integerValue(template)
  if (digit !== undefined) return call(NUMBERED_STEPS[digit] ?? refuse(`A step's number is 0 to 9, and not ${digit}.`))
  return fillTemplate(isString(template) ? readSexp(template.value) : template, found, goal)
}

/** The command for an action, and how many main branches it has before that of its justification. */
function actionOf([action, ...templates]: readonly Sexp[], found: Found, goal: Sequent): [Sexp, number] {
  if (action.kind !== 'symbol') refuse(`Expected an action such as rep, case or step, but found ${printSexp(action)}.`)
  if (action.name === 'step') return [stepOf(templates[0] ?? refuse('step needs a command.'), found, goal), 1]
  const texts = templates.map((template) => readText(fillTemplate(template, found, goal)))
  const instances = found.numbered.map(({ value }) => value)
  if (action.name === 'case')
    return [call('case', ...(texts.length ? texts : instances).map(sexp.string)), texts.length || 1]
  if (action.name !== 'rep' && !CONNECTORS.has(action.name))
    return [call(action.text, ...instances.map(sexp.string)), 1]
  const right = texts[0] ?? instances[1] ?? refuse(`${action.name} needs a template or a second pattern.`)
  const claim = sexp.string(`(${instances[0]}) ${action.name === 'rep' ? '=' : action.text} (${right})`)
  if (action.name !== 'rep') return [call('case', claim), 1]
  return [call('spread', call('case', claim), readSexp('((replace -1 :hide? t))')), 1]
}

function showInstances({ numbered, named }: Found, goal: Sequent): void {
  const lines = [...numbered.map((it, i) => [i + 1, it] as const), ...(named ?? [])]
  goal.monitor.say(() => lines.map(([name, { fnum, display }]) => `[${fnum}] %${name}: ${display}`).join('\n'))
}

function splitAt(items: readonly Sexp[], name: string): [readonly Sexp[], readonly Sexp[]] {
  const at = items.findIndex((item) => isSymbol(item, name))
  return at < 0 ? [items, []] : [items.slice(0, at), items.slice(at + 1)]
}

function match(given: readonly Sexp[], commands: Commands): Strategy {
  const isShown = isSymbol(given[0], '?') || isSymbol(given[0], 'show')
  const [items, steps] = splitAt(splitAt(given.slice(Number(isShown)), '--')[0], '!')
  const search = new SyntaxSearch(items)
  return (goal) => {
    const found = search.run((fnums) => evaluate(goal, fnums)) ?? refuse('Nothing matches.')
    if (isShown || !search.rest.length) showInstances(found, goal)
    if (!search.rest.length) return undefined
    const [command, mains] = actionOf(search.rest, found, goal)
    if (isShown) return void goal.monitor.say(() => printSexp(command))
    const splits = ['case', 'spread'].some((name) => isSymbol(listItems(command)?.[0], name))
    const followUp = (subgoal: Sequent, i: number): Strategy => {
      const at = Math.min(i, splits ? mains + 1 : 1)
      const standard = subgoal.tcc !== goal.tcc ? 4 : splits && at === mains ? 9 : 0
      return finishing(commands.strategy(stepOf(steps[at] ?? sexp.integer(standard), found, goal)))
    }
    const inference = commands.strategy(command)(goal)
    return inference && onSubgoals(inference, followUp)
  }
}

interface Conditions {
  readonly fnums: Sexp
  readonly onums: Sexp
  readonly 'dry-run': boolean
}

/** Each clause is `(patterns step :onums n :comment text)` or `(else step)`. */
function firstMatching(clauses: readonly Sexp[], options: Conditions, commands: Commands): Strategy {
  return withGoal((goal) => {
    for (const clause of clauses) {
      const [patterns, ...rest] = itemsOf(clause)
      const start = rest.length && rest[0].kind !== 'keyword' ? 1 : 0
      const [onums = options.onums, comment] = [keyed(rest, start, 'onums'), keyed(rest, start, 'comment')]
      const search = (pattern: Sexp): Found | undefined =>
        new SyntaxSearch([options.fnums, pattern, onums]).run((fnums) => evaluate(goal, fnums))
      const found = isSymbol(patterns, 'else')
        ? { numbered: [], captured: [] }
        : patterns && itemsOf(patterns).map(search).find(Boolean)
      if (!found) continue
      const step = start && !isNil(rest[0]) ? stepOf(rest[0], found, goal) : call('skip')
      if (options['dry-run']) return (at) => (showInstances(found, at), void at.monitor.say(() => printSexp(step)))
      const note: Strategy = comment ? (at) => annotate(at, readText(fillTemplate(comment, found, at))) : skip
      return sequence(note, commands.strategy(step))
    }
    return refuse('Nothing matches.')
  })
}

const CONDITIONS = { fnums: arg.fnums('*'), onums: param.any('1'), 'dry-run': param.flag() }

export const MATCH_COMMANDS: Command[] = [
  defineStrategy({
    name: 'match',
    parameters: { 'item-specs': param.rest(param.any()) },
    help: 'Finds syntax patterns such as "sin(%a)" and shows them, or acts on them: (match [?] [fnums] pattern ... [occurrences] [action template ...] [! step ...]). The action is rep, a relation, case, step or a command.',
    describe: () => 'Acting on a match',
    run: (args, commands) => match(args['item-specs'], commands),
  }),
  defineStrategy({
    name: 'cond-match',
    parameters: { conds: param.rest(param.any()), ...CONDITIONS },
    help: 'Applies the step of the first clause (pattern step) whose pattern occurs in FNUMS. The last pattern may be else. DRY-RUN only shows the step.',
    describe: () => 'Acting on the first match',
    run: (args, commands) => firstMatching(args.conds, args, commands),
  }),
  defineStrategy({
    name: 'if-match',
    parameters: { pattern: param.any(), step: param.any('nil'), else: param.any('nil'), ...CONDITIONS },
    help: 'Applies STEP where a syntax pattern occurs in FNUMS, and otherwise ELSE. With neither, or with DRY-RUN, it only shows the match.',
    describe: () => 'Acting on a match',
    run: (args, commands) =>
      firstMatching(
        [sexp.list([args.pattern, args.step]), call('else', args.else)],
        { ...args, 'dry-run': args['dry-run'] || (isNil(args.step) && isNil(args.else)) },
        commands,
      ),
  }),
]
