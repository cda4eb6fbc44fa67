/** Hiding, copying and labelling formulas. */
import { refuse } from '../kernel/monitor'
import type { Fnums, Formula } from '../kernel/sequent'
import { annotate, copy, relabel, reveal } from '../kernel/structural'
import { listItems } from '../syntax/sexp'
import { addedTo, chosen, drop, firstChosen, hide, showFnums } from './formulas'
import { itemsOf, param, readText } from './parameters'
import { defineStrategy, type CommandGroup } from './registry'
import { attempt, onSubgoals, withGoal, type Strategy } from './strategy'

function labelled({ labels }: Formula, added: readonly string[], push: boolean): string[] {
  const invalid = added.find((label) => /^([-+]?\d*|\*|nil|quote)$/i.test(label))
  if (invalid !== undefined)
    refuse(`"${invalid}" cannot be a label, since it means something else as a formula number.`)
  return [...new Set([...added, ...(push ? labels : [])])]
}

export function label(labels: readonly string[], fnums: Fnums, push = false): Strategy {
  return (goal) => {
    const targets = chosen(goal, fnums)
    return relabel(goal, (formula) => (targets.includes(formula) ? labelled(formula, labels, push) : formula.labels))
  }
}

/** The nth list labels the new formulas of the nth subgoal; the last list, and the last label of each, go on. */
export function withLabels(step: Strategy, lists: readonly (readonly string[])[], push = false): Strategy {
  return (goal) => {
    const inference = attempt(step, goal)
    const labelling =
      (labels: readonly string[]): Strategy =>
      (subgoal) => {
        const added = labels.length ? addedTo(goal, subgoal) : []
        return relabel(subgoal, (formula) =>
          added.includes(formula)
            ? labelled(formula, [labels[added.indexOf(formula)] ?? labels.at(-1)], push)
            : formula.labels,
        )
      }
    return inference && onSubgoals(inference, (_, i) => labelling(lists[i] ?? lists.at(-1) ?? []))
  }
}

export const STRUCTURAL_COMMANDS: CommandGroup = {
  title: 'Hiding, copying and labelling',
  commands: [
    defineStrategy({
      name: 'hide',
      kind: 'primitive',
      parameters: { fnums: param.restFnums() },
      help: 'Takes formulas out of sight; reveal brings them back. What assert has recorded of them stays known.',
      describe: ({ fnums }) => `Hiding formulas: ${showFnums(fnums)}`,
      run: ({ fnums }) => withGoal((goal) => hide(...chosen(goal, fnums))),
    }),
    defineStrategy({
      name: 'hide-all-but',
      parameters: { 'keep-fnums': param.fnums('nil'), fnums: param.fnums('*') },
      help: 'Hides the formulas in FNUMS, except those in KEEP-FNUMS.',
      describe: (args) => `Keeping ${showFnums(args['keep-fnums'])} and hiding ${showFnums(args.fnums)}`,
      run: (args) => (goal) => {
        const kept = chosen(goal, args['keep-fnums'])
        return hide(...chosen(goal, args.fnums).filter((formula) => !kept.includes(formula)))(goal)
      },
    }),
    defineStrategy({
      name: 'reveal',
      kind: 'primitive',
      parameters: { fnums: param.restFnums() },
      help: 'Copies hidden formulas back into the sequent. The numbers are those in the list of hidden formulas.',
      describe: () => 'Revealing hidden formulas',
      run:
        ({ fnums }) =>
        (goal) =>
          reveal(goal, fnums) ?? refuse(`There is no hidden formula ${showFnums(fnums)}.`),
    }),
    defineStrategy({
      name: 'delete',
      kind: 'primitive',
      parameters: { fnums: param.restFnums() },
      help: 'Removes formulas for good.',
      describe: () => 'Deleting some formulas',
      run: ({ fnums }) => withGoal((goal) => drop(...chosen(goal, fnums))),
    }),
    defineStrategy({
      name: 'copy',
      kind: 'primitive',
      parameters: { fnum: param.fnums() },
      help: 'Puts a copy of a formula, without its labels, first on its side of the sequent.',
      describe: ({ fnum }) => `Copying formula ${showFnums(fnum)}`,
      run:
        ({ fnum }) =>
        (goal) =>
          copy(goal, firstChosen(goal, fnum), []),
    }),
    defineStrategy({
      name: 'label',
      kind: 'primitive',
      parameters: { label: param.texts(), fnums: param.fnums(), 'push?': param.flag() },
      help: 'Labels formulas. A label can stand wherever a formula number can, and passes to the parts of its formula. With PUSH?, earlier labels stay.',
      describe: (args) => `Using ${args.label.join(', ')} to label ${showFnums(args.fnums)}`,
      run: (args) => label(args.label, args.fnums, args['push?']),
    }),
    defineStrategy({
      name: 'unlabel',
      kind: 'primitive',
      parameters: { fnums: param.fnums('*'), label: param.optional(param.texts()) },
      help: 'Removes one label, or all labels, from formulas.',
      describe: () => 'Removing labels',
      run: (args) => (goal) => {
        const targets = chosen(goal, args.fnums)
        return relabel(goal, (formula) => {
          const kept = formula.labels.filter((name) => args.label && !args.label.includes(name))
          return targets.includes(formula) && kept.length < formula.labels.length ? kept : formula.labels
        })
      },
    }),
    defineStrategy({
      name: 'with-labels',
      parameters: { rule: param.step(), labels: param.any(), 'push?': param.flag() },
      help: 'Applies a step and labels the new formulas. LABELS has a list for each subgoal, with a label for each new formula; the last of each is used for the rest.',
      run: (args) => {
        const lists = itemsOf(args.labels).map((item) => (listItems(item) ?? [item]).map(readText))
        return withLabels(args.rule, lists, args['push?'])
      },
    }),
    defineStrategy({
      name: 'comment',
      kind: 'primitive',
      parameters: { string: param.text() },
      help: 'Shows a comment above the goal and those that follow from it.',
      describe: ({ string }) => `Adding comment: ${string}`,
      run:
        ({ string }) =>
        (goal) =>
          annotate(goal, string),
    }),
  ],
}
