/** Labelling formulas, and keeping formulas out of a step's way. */
import { selectFormulas, type Formula, type Sequent } from '../../kernel/sequent'
import { relabel, relabelHidden, reveal } from '../../kernel/structural'
import { listItems, NIL, printSexp, type Sexp } from '../../syntax/sexp'
import { hide } from '../formulas'
import { arg } from '../manip/arguments'
import { formulasOf, someFormulasOf } from '../manip/expressions/evaluate'
import { isSearch } from '../manip/expressions/forms'
import { copyToFront } from '../manip/steps'
import { itemsOf, param, readFnums, readText, type Parameter } from '../parameters'
import { defineStrategy, type Command } from '../registry'
import { alongMain, onSubgoals, sequence, skip, withGoal, type Strategy } from '../strategy'
import { label } from '../structural'
import { addLabels, between, labelsWithout, newMark, onLabelled, removeLabels, withMark } from './marks'

const labelsIn = (value: Sexp): string[] =>
  value.kind === 'keyword' ? [] : (listItems(value)?.flatMap(labelsIn) ?? [readText(value)])

/** A label, a list of them, or none. */
export const LABELS: Parameter<string[]> = { kind: 'text', default: 'nil', read: labelsIn }

/** The labels for the nth of some things: all that are given, or after `:pairing` the nth entry. */
export function pairedLabels(value: Sexp, index: number, isPairing = false): string[] {
  const items = itemsOf(value)
  const isMarked = items[0]?.kind === 'keyword'
  return labelsIn(isMarked || isPairing ? (items[index + Number(isMarked)] ?? NIL) : value)
}

function labelEach(labels: Sexp, fnums: Sexp, isPairing: boolean, push: boolean): Strategy {
  return withGoal((goal) => {
    const isPaired = isPairing || itemsOf(labels)[0]?.kind === 'keyword'
    const all = someFormulasOf(goal, fnums)
    const entries = itemsOf(fnums)
    const isGrouped = entries.length > 1 && !isSearch(fnums) && !printSexp(entries[0]).endsWith('^')
    const groups = !isPaired ? [all] : isGrouped ? entries.map((it) => formulasOf(goal, it)) : all.map((it) => [it])
    const steps = groups.map((group, i) => {
      const names = pairedLabels(labels, i, isPairing)
      const numbers = group.map((formula) => goal.numberOf(formula))
      return names.length && numbers.length ? label(names, numbers, push) : skip
    })
    return steps.length === 1 ? steps[0] : sequence(...steps)
  })
}

/** Labels what a step adds. With `isStrict`, also the formulas that it changes. */
function discriminate(step: Strategy, labels: readonly string[], isStrict: boolean): Strategy {
  const labelling =
    (isNew: (formula: Formula, before: Sequent) => boolean): Strategy =>
    (goal) => {
      const inference = step(goal)
      const next = ({ formulas }: Sequent): Strategy =>
        addLabels(
          formulas.filter((it) => isNew(it, goal)),
          labels,
        )
      return inference && onSubgoals(inference, next)
    }
  if (isStrict) return labelling((formula, before) => !before.formulas.includes(formula))
  return withGoal(({ formulas }) => withMark(formulas, (old) => labelling((formula) => !formula.labels.includes(old))))
}

/** Copies formulas among the hidden ones, with more labels or only these. */
function stash(formulas: readonly Formula[], labels: readonly string[], keepsLabels = true): Strategy {
  const onCopies = (step: (copies: Formula[]) => Strategy): Strategy =>
    withGoal((goal) => step(goal.formulas.slice(0, formulas.length)))
  return sequence(
    copyToFront(formulas),
    onCopies((copies) => addLabels(copies, labels, !keepsLabels)),
    onCopies((copies) => hide(...copies)),
  )
}

/** Brings back the formulas, as they are now, after a step. */
export function protect(
  formulas: readonly Formula[],
  step: Strategy,
  labels: readonly string[],
  hidden: boolean,
): Strategy {
  if (!formulas.length) return step
  const mark = newMark()
  const restore = sequence(hidden ? skip : (goal) => reveal(goal, mark), removeLabels([mark]))
  return between(stash(formulas, [mark, ...labels]), step, restore)
}

function focusing(name: string, combine: typeof sequence, where: string): Command {
  return defineStrategy({
    name,
    parameters: { fnums: arg.fnums(), steps: param.rest(param.step()) },
    help: `Hides all formulas but these, applies the steps in turn ${where}, and reveals the others again.`,
    run: ({ fnums, steps }) =>
      withGoal((goal) => {
        const [kept, mark] = [someFormulasOf(goal, fnums), newMark()]
        const others = goal.formulas.filter((formula) => !kept.includes(formula))
        const putAway = sequence(addLabels(others, [mark]), onLabelled(mark, hide))
        return between(
          putAway,
          combine(...steps),
          sequence((at) => reveal(at, mark), removeLabels([mark])),
        )
      }),
  })
}

export const LABEL_COMMANDS: Command[] = [
  defineStrategy({
    name: 'relabel',
    parameters: { labl: param.any(), fnums: arg.fnums(), 'pairing?': param.flag(), 'push?': param.flag(true) },
    help: 'Like label, but earlier labels stay unless PUSH? is nil. With PAIRING?, or a list that starts with :pairing, the nth label is for the nth formula.',
    describe: () => 'Labelling formulas',
    run: (args) => labelEach(args.labl, args.fnums, args['pairing?'], args['push?']),
  }),
  defineStrategy({
    name: 'delabel',
    parameters: { labl: { ...LABELS, default: undefined }, 'hide?': param.flag(), 'hidden?': param.flag(true) },
    help: 'Removes labels, with HIDDEN? from hidden formulas too. HIDE? hides the formulas that had them.',
    describe: ({ labl }) => `Removing ${labl.join(', ')}`,
    run: ({ labl, 'hide?': hides, 'hidden?': everywhere }) =>
      sequence(
        hides ? onLabelled(labl, hide) : skip,
        everywhere ? removeLabels(labl) : (goal) => relabel(goal, (formula) => labelsWithout(formula, labl)),
      ),
  }),
  defineStrategy({
    name: 'unlabel*',
    parameters: { fnums: arg.fnums('*'), label: LABELS, 'hidden?': param.flag() },
    help: 'Removes some labels, or all, from formulas; with HIDDEN?, from hidden ones.',
    describe: () => 'Removing labels',
    run: (args) => (goal) => {
      const isHidden = args['hidden?']
      const targets = isHidden ? selectFormulas(goal.hidden, readFnums(args.fnums)) : someFormulasOf(goal, args.fnums)
      const removed = (formula: Formula): readonly string[] =>
        !targets.includes(formula) ? [] : args.label.length ? args.label : formula.labels
      return (isHidden ? relabelHidden : relabel)(goal, (formula) => labelsWithout(formula, removed(formula)))
    },
  }),
  defineStrategy({
    name: 'discriminate',
    parameters: { step: param.step(), label: LABELS, 'strict?': param.flag() },
    help: 'Applies a step and labels the formulas that it adds; with STRICT?, also those that it changes.',
    run: (args) => discriminate(args.step, args.label, args['strict?']),
  }),
  defineStrategy({
    name: 'copy*',
    parameters: { fnums: arg.fnums(), label: LABELS, 'hide?': param.flag(), 'labels?': param.flag() },
    help: 'Copies formulas, and gives the copies a LABEL. HIDE? hides the copies; with LABELS? they keep the labels of the originals.',
    describe: () => 'Copying formulas',
    run: (args) =>
      withGoal((goal) => {
        const mark = newMark()
        return sequence(
          stash(someFormulasOf(goal, args.fnums), [mark, ...args.label], args['labels?']),
          args['hide?'] ? skip : (at) => reveal(at, mark),
          removeLabels([mark]),
        )
      }),
  }),
  defineStrategy({
    name: 'protect',
    parameters: { fnums: arg.fnums(), step: param.step(), label: LABELS, 'hide?': param.flag() },
    help: 'Applies a step, and then adds the formulas as they were before it, with a LABEL. With HIDE? they are added to the hidden ones.',
    run: (args) => withGoal((goal) => protect(formulasOf(goal, args.fnums), args.step, args.label, args['hide?'])),
  }),
  focusing('with-focus-on', sequence, 'to all goals'),
  focusing('with-focus-on@', alongMain, 'along the first subgoal'),
]
