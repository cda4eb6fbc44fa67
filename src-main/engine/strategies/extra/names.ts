/** Naming terms, with labels for the definitions. */
import { define, replace } from '../../kernel/equality'
import { lemma } from '../../kernel/lemma'
import { refuse } from '../../kernel/monitor'
import type { Fnums, Sequent } from '../../kernel/sequent'
import type { Constant, Term } from '../../logic/terms'
import { isNil, isSymbol, type Sexp } from '../../syntax/sexp'
import { drop, hide } from '../formulas'
import { arg } from '../manip/arguments'
import { formulasOf, termOf } from '../manip/expressions/evaluate'
import { DIRECTION, itemsOf, param, readText } from '../parameters'
import { defineStrategy, type Arguments, type Command } from '../registry'
import { onSubgoals, sequence, skip, withGoal, type Strategy } from '../strategy'
import { pairedLabels } from './labels'
import { addLabels, withMark } from './marks'
import { assumeTccs, TCC_STEP, tccsOf } from './tccs'

export interface Definition {
  readonly name: string
  readonly term: Term
  /** Where the name takes the term's place. */
  readonly fnums?: Fnums
  /** `name = term`, and not `term = name`. */
  readonly isNameFirst?: boolean
  readonly labels: readonly string[]
  readonly hidden: boolean
  readonly tccs: Strategy
}

const onFirst = (step: typeof hide): Strategy => withGoal(({ formulas }) => step(formulas[0]))

/** Adds the equation of a new constant as the first antecedent, and goes on with the constant. */
export function defining(definition: Definition, next: (name: Constant) => Strategy = () => skip): Strategy {
  const { name, term, fnums = [], isNameFirst, labels, hidden, tccs } = definition
  const putIn = ({ formulas: [equation], skolems }: Sequent): Strategy =>
    sequence(
      (goal) => replace(goal, equation, goal.select(fnums)),
      isNameFirst ? sequence(drop(equation), (goal) => lemma(goal, skolems.at(-1)!.decl, [])) : skip,
      onFirst((formula) => addLabels([formula], labels)),
      hidden ? onFirst(hide) : skip,
      next(skolems.at(-1)!),
    )
  return (goal) => onSubgoals(define(goal, name, term), (subgoal, i) => (i ? tccs : putIn(subgoal)))
}

const PLACES = { fnums: arg.fnums('*'), dir: DIRECTION, 'hide?': param.flag() }
const TCCS = { 'tcc-step': TCC_STEP, 'tcc-label': param.any('nil') }
const LABEL = { label: param.any('nil') }

type Options = Arguments<typeof PLACES & typeof TCCS> & { readonly label: Sexp }

/** Each term is read once those before it have their names. */
export function nameAll(pairs: readonly (readonly [name: string, expr: Sexp])[], options: Options): Strategy {
  const from = (index: number, mark: string): Strategy =>
    withGoal((goal) => {
      if (index === pairs.length) return skip
      const [name, expr] = pairs[index]
      const given = (form: Sexp): string[] => (isSymbol(form, 'none') ? [] : pairedLabels(form, index))
      const [term, own, tccLabels] = [termOf(goal, expr), given(options.label), given(options['tcc-label'])]
      const stems = isNil(options.label) ? [name] : own
      const labels = isNil(options.label) ? [`${name}:`] : own
      const { dir, 'hide?': hidden, 'tcc-step': tccs } = options
      const naming = defining({ name, term, fnums: mark, isNameFirst: dir === 'rl', labels, hidden, tccs }, () =>
        from(index + 1, mark),
      )
      const shown = tccLabels.length ? tccLabels : stems.map((stem) => `${stem}-TCC:`)
      return shown.length ? assumeTccs(tccsOf(goal, [term]), shown, !tccLabels.length, tccs, naming) : naming
    })
  return withGoal((goal) => withMark(formulasOf(goal, options.fnums), (mark) => from(0, mark)))
}

const PAIRS = {
  'names-and-exprs': {
    ...arg.expr(),
    read(value: Sexp): [string, Sexp][] {
      const items = itemsOf(value)
      if (items.length % 2) refuse('Expected a list of names, each followed by a term.')
      return items.flatMap((item, i): [string, Sexp][] => (i % 2 ? [] : [[readText(item).trim(), items[i + 1]]]))
    },
  },
}

export const NAME_COMMANDS: Command[] = [
  defineStrategy({
    name: 'name-label',
    parameters: { name: param.name(), expr: arg.expr(), ...LABEL, ...PLACES, 'full?': param.flag(), ...TCCS },
    help:
      'Adds EXPR = NAME, or with DIR rl NAME = EXPR, under the LABEL "NAME:" or none, and puts the name for the term in FNUMS. ' +
      'The TCCs of the term are hidden under "NAME-TCC:", or shown under a TCC-LABEL.',
    describe: ({ name }) => `Naming ${name}`,
    run: (args) => nameAll([[args.name, args.expr]], args),
  }),
  defineStrategy({
    name: 'name-label*',
    parameters: { ...PAIRS, ...LABEL, ...PLACES, ...TCCS },
    help: 'Applies name-label for each pair of a list such as ("a" "x + 1" "b" "f(y)").',
    describe: () => 'Naming terms',
    run: (args) => nameAll(args['names-and-exprs'], args),
  }),
]
