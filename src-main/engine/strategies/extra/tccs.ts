/** The TCCs of terms and formulas as hypotheses, and steps whose TCCs are dealt with on the way. */
import { lemma } from '../../kernel/lemma'
import { cut } from '../../kernel/propositional'
import type { Formula, Sequent } from '../../kernel/sequent'
import { simplifyObligation } from '../../kernel/simplify/obligation'
import { isTrue } from '../../logic/build'
import { BOOL } from '../../logic/builtins'
import { distinctTerms } from '../../logic/equality'
import { formalAsActual } from '../../logic/substitution'
import type { Term } from '../../logic/terms'
import { isNil, type Sexp } from '../../syntax/sexp'
import { hide } from '../formulas'
import { arg } from '../manip/arguments'
import { someFormulasOf, termOf } from '../manip/expressions/evaluate'
import { itemsOf, param, type Parameter } from '../parameters'
import { cutThen, flatten } from '../propositional'
import { defineStrategy, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { attempt, finishing, onSubgoals, sequence, skip, withGoal, type Strategy } from '../strategy'
import { byEarlierTcc, discharging } from './earlier-tccs'
import { LABELS } from './labels'
import { addLabels } from './marks'

/** The step for a TCC that the branch does not settle. It is kept only where it finishes the goal. */
export const TCC_STEP: Parameter<Strategy> = {
  kind: 'step',
  default: '(extra-tcc-step)',
  read: (value, commands) => discharging(isNil(value) ? skip : commands.strategy(value), commands),
}

export function tccsOf(goal: Sequent, terms: readonly Term[]): Term[] {
  return distinctTerms(terms.flatMap((term) => goal.scope.recheck(term).map(({ formula }) => formula)))
}

/** Flattens a new antecedent, and labels and perhaps hides its parts. */
function settle(formula: Formula, labels: readonly string[], hidden: boolean): Strategy {
  return (goal) => {
    const others = goal.formulas.filter((other) => other !== formula)
    const onParts = (step: (parts: Formula[]) => Strategy): Strategy =>
      withGoal((at) => step(at.formulas.filter((part) => !others.includes(part))))
    return sequence(
      flatten(goal.numberOf(formula)),
      onParts((parts) => addLabels(parts, labels)),
      onParts((parts) => (hidden ? hide(...parts) : skip)),
    )(goal)
  }
}

/** Adds TCCs as the first antecedents, and goes on with `next`. Those that `prove` leaves open are further subgoals. */
export function assumeTccs(
  tccs: readonly Term[],
  labels: readonly string[],
  hidden: boolean,
  prove: Strategy,
  next: Strategy = skip,
): Strategy {
  return tccs.reduce(
    (rest, tcc) =>
      cutThen(
        tcc,
        (formula) => sequence(settle(formula, labels, hidden), rest),
        () => prove,
        prove,
      ),
    next,
  )
}

/** Adds, under a label, those TCCs of some formulas that are not known yet and that `prove` finishes. */
export function assumeProvedTccs(formulas: readonly Formula[], label: string, prove: Strategy): Strategy {
  const assume =
    (tcc: Term): Strategy =>
    (goal) => {
      if (isTrue(simplifyObligation(goal, tcc, new Set()))) return undefined
      const inference = cut(goal, [tcc])
      const [assumed, ...conditions] = inference.subgoals
      const proofs = conditions.map((condition) => attempt(prove, condition))
      if (!proofs.every((proof) => proof?.subgoals.length === 0)) return undefined
      return inference.followedBy([attempt(settle(assumed.formulas[0], [label], false), assumed), ...proofs])
    }
  return withGoal((goal) =>
    sequence(
      ...tccsOf(
        goal,
        formulas.map(({ term }) => term),
      ).map(assume),
    ),
  )
}

/** `tccs` on the subgoals of a step that are TCCs, and `others` on the rest. */
export function onTccs(step: Strategy, tccs: Strategy, others: Strategy = skip): Strategy {
  return (goal) => {
    const inference = step(goal)
    return inference && onSubgoals(inference, ({ tcc }) => (tcc === goal.tcc ? others : tccs))
  }
}

const ADDED = { label: LABELS, 'hide?': param.flag() }
const ADDED_HELP = 'LABEL labels them and HIDE? hides them. One that cannot be proved becomes a subgoal.'

function formulaTccs(name: string, key: string, initial: string): Command {
  return {
    name,
    parameters: { [key]: arg.fnums(initial), ...ADDED },
    help: `Adds the TCCs of formulas as antecedents. ${ADDED_HELP}`,
    describe: () => 'Adding the TCCs of formulas',
    run: (args, commands) =>
      withGoal((goal) => {
        const terms = someFormulasOf(goal, args[key] as Sexp).map(({ term }) => term)
        const prove = discharging(commands.strategy('extra-tcc-step'), commands)
        return assumeTccs(tccsOf(goal, terms), args.label as string[], !!args['hide?'], prove)
      }),
  }
}

export const EXTRA_TCC_COMMANDS: Command[] = [
  defineStrategy({
    name: 'extra-tcc-step',
    parameters: {},
    help: 'Applies flatten, assert and subtype-tcc.',
    run: (_, commands) => sequence(flatten(), assert(), commands.strategy('subtype-tcc')),
  }),
  defineStrategy({
    name: 'with-tccs',
    parameters: {
      step: param.step(),
      fnums: arg.fnums('*'),
      'tcc-step': TCC_STEP,
      'assert?': param.flag(true),
      'old?': param.flag(),
    },
    help: 'Applies a step, and proves its TCCs from those of earlier declarations or with TCC-STEP. With ASSERT?, closes the other subgoals that assert can. FNUMS and OLD? have no effect.',
    describe: () => 'Applying a step and proving its TCCs',
    run: (args) =>
      onTccs(args.step, args['tcc-step'], args['assert?'] ? finishing(sequence(flatten(), assert())) : skip),
  }),
  defineStrategy({
    name: 'tccs-expression',
    parameters: { expr: arg.expr(), ...ADDED, 'full?': param.flag(), 'tcc-step': TCC_STEP },
    help: `Adds the TCCs of a term as antecedents. ${ADDED_HELP}`,
    describe: () => 'Adding the TCCs of a term',
    run: (args) =>
      withGoal((goal) =>
        assumeTccs(tccsOf(goal, [termOf(goal, args.expr)]), args.label, args['hide?'], args['tcc-step']),
      ),
  }),
  formulaTccs('tccs-formula', 'fnum', '1'),
  formulaTccs('tccs-formula*', 'fnums', '*'),
  defineStrategy({
    name: 'tccs-step',
    parameters: { step: param.step(), ...ADDED },
    help: `Applies a step, and adds the TCCs that it raises to its first subgoal as antecedents. ${ADDED_HELP}`,
    describe: () => 'Applying a step and assuming its TCCs',
    run: (args) => (goal) => {
      const inference = args.step(goal)
      const raised = inference?.subgoals.flatMap(({ tcc }) => (tcc && tcc !== goal.tcc ? [tcc.formula] : [])) ?? []
      const assuming = assumeTccs(raised, args.label, args['hide?'], finishing(assert()))
      return inference && onSubgoals(inference, (_, i) => (i ? skip : assuming))
    },
  }),
  defineStrategy({
    name: 'if-tcc-sequent',
    kind: 'combinator',
    parameters: { step: param.step(), 'else-step': param.step('(skip)'), 'ancestor?': param.flag() },
    help: 'Applies the first step on a branch that proves a TCC, and otherwise the second.',
    run: (args) => withGoal(({ tcc }) => (tcc ? args.step : args['else-step'])),
  }),
  defineStrategy({
    name: 'cut',
    parameters: { cases: arg.expr(), 'tcc-step': TCC_STEP },
    help: 'Like case, with one formula or a list of them, and with TCC-STEP to prove the TCCs.',
    describe: () => 'Case splitting',
    run: (args) =>
      onTccs(
        (goal) =>
          cut(
            goal,
            itemsOf(args.cases).map((item) => termOf(goal, item, BOOL)),
          ),
        args['tcc-step'],
      ),
  }),
  defineStrategy({
    name: 'earlier-tcc',
    parameters: {},
    help: 'Finishes a goal whose first formula follows from an earlier TCC, or an assumption, with the same conclusion. PVS has no such command.',
    describe: () => 'Using an earlier TCC',
    run: (_, commands) => byEarlierTcc(commands),
  }),
  defineStrategy({
    name: 'all-assumptions',
    parameters: {},
    help: "Adds the assumptions of the formula's theory as antecedents.",
    describe: () => 'Adding the assumptions',
    run: () =>
      withGoal(({ scope }) =>
        sequence(
          ...scope.theory.assumptions
            .filter((decl) => scope.sees(decl))
            .map((decl) => (goal: Sequent) => lemma(goal, decl, decl.formals.map(formalAsActual))),
        ),
      ),
  }),
]
