/** Connectives, conditionals and case splits. */
import { axiom } from '../kernel/axiom'
import { toClauses } from '../kernel/clauses'
import { liftIf } from '../kernel/lift-if'
import * as rules from '../kernel/propositional'
import type { Fnums, Formula } from '../kernel/sequent'
import { conjunction, disjunction, implies, not } from '../logic/build'
import { BOOL } from '../logic/builtins'
import type { Term } from '../logic/terms'
import type { Sexp } from '../syntax/sexp'
import { chosen, drop, keepOnly, readTerm, showFnums, thenWithNew } from './formulas'
import { itemsOf, param, readText } from './parameters'
import { defineStrategy, type CommandGroup } from './registry'
import { searchClauses } from './sat'
import { atomic, orElse, repeatAll, sequence, skip, spread, withGoal, type Strategy } from './strategy'

export const flatten =
  (fnums: Fnums = '*', depth?: number): Strategy =>
  (goal) =>
    rules.flatten(goal, chosen(goal, fnums), depth)
export const split =
  (fnums: Fnums = '*', depth?: number): Strategy =>
  (goal) =>
    rules.split(goal, chosen(goal, fnums), depth)
export const prop: Strategy = repeatAll(orElse(flatten(), split()), 'prop')
export const bddsimp =
  (fnums: Fnums = '*'): Strategy =>
  (goal) =>
    toClauses(goal, chosen(goal, fnums), searchClauses)

/** Cuts a formula, and goes on with the goal that assumes it and the goal that claims it. */
export function cutThen(
  term: Term,
  assumed: (formula: Formula) => Strategy,
  claimed: (formula: Formula) => Strategy,
  tccs: Strategy = skip,
): Strategy {
  return thenWithNew(
    (goal) => rules.cut(goal, [term]),
    ([formula], i) => (i > 1 ? tccs : formula ? [assumed, claimed][i](formula) : skip),
  )
}

/** Splits an implication above the line, and goes on with its conclusion and with its premise. */
export function byParts(
  implication: Formula,
  conclusion: (formula: Formula) => Strategy,
  premise: (formula: Formula) => Strategy,
): Strategy {
  return thenWithNew(
    (goal) => rules.split(goal, [implication], 1),
    ([part], i) => (part ? [conclusion, premise][i](part) : skip),
  )
}

const caseSplit =
  (texts: readonly string[]): Strategy =>
  (goal) =>
    texts.length
      ? rules.cut(
          goal,
          texts.map((text) => readTerm(goal, text, BOOL)),
        )
      : undefined

function caseTree(tree: Sexp): Strategy {
  const [test, ...sides] = itemsOf(tree)
  return test ? spread(caseSplit([readText(test)]), sides.map(caseTree)) : skip
}

/** The one consequent that says what these formulas do. */
export function merged(formulas: readonly Formula[]): Term {
  const [antecedents, consequents] = [true, false].map((side) =>
    formulas.filter((f) => f.isAntecedent === side).map((f) => f.term),
  )
  if (!consequents.length) return not(conjunction(antecedents))
  return antecedents.length ? implies(conjunction(antecedents), disjunction(consequents)) : disjunction(consequents)
}

/** Closes a goal by the connectives of these formulas alone. */
export const byConnectives = (...formulas: Formula[]): Strategy => atomic(sequence(keepOnly(...formulas), bddsimp()))

export const PROPOSITIONAL_COMMANDS: CommandGroup = {
  title: 'Connectives and cases',
  commands: [
    defineStrategy({
      name: 'flatten',
      parameters: { fnums: param.restFnums('*'), depth: param.optional(param.integer()) },
      help: 'Takes formulas apart where that makes no second subgoal: AND and IFF above the line, OR and IMPLIES below it, NOT and /= on either side.',
      describe: () => 'Applying disjunctive simplification to flatten sequent',
      run: ({ fnums, depth }) => flatten(fnums, depth),
    }),
    defineStrategy({
      name: 'flatten-disjunct',
      kind: 'primitive',
      parameters: { fnums: param.fnums('*'), depth: param.optional(param.integer()) },
      help: 'Like flatten, through at most DEPTH levels of connectives.',
      describe: () => 'Applying disjunctive simplification to flatten sequent',
      run: ({ fnums, depth }) => flatten(fnums, depth),
    }),
    defineStrategy({
      name: 'split',
      kind: 'primitive',
      parameters: { fnum: param.fnums('*'), depth: param.optional(param.integer()) },
      help: 'Makes a subgoal for each part of the first formula that calls for several: OR and IMPLIES above the line, AND and IFF below it, IF and CASES on either side.',
      describe: () => 'Splitting conjunctions',
      run: ({ fnum, depth }) => split(fnum, depth),
    }),
    defineStrategy({
      name: 'prop',
      parameters: {},
      help: 'Flattens and splits until no connective is left at the top of a formula.',
      describe: () => 'Applying propositional simplification',
      run: () => prop,
    }),
    defineStrategy({
      name: 'bddsimp',
      parameters: { fnums: param.fnums('*'), 'dynamic-ordering?': param.flag(), 'irredundant?': param.flag(true) },
      help: 'Like prop, but faster on large formulas and with fewer subgoals. It also reads = between truth values as IFF. The parts of a formula lose its labels. The two flags are accepted for saved scripts and have no effect.',
      describe: () => 'Applying bddsimp',
      run: ({ fnums }) => bddsimp(fnums),
    }),
    defineStrategy({
      name: 'propax',
      parameters: {},
      help: 'Closes a goal that has one formula on both sides, FALSE above the line, or TRUE or a = a below it. This is tried on every new goal.',
      describe: () => 'Applying a propositional axiom',
      run: () => axiom,
    }),
    defineStrategy({
      name: 'iff',
      kind: 'primitive',
      parameters: { fnums: param.restFnums('*') },
      help: 'Turns equations between truth values into IFF, which flatten and split can take apart.',
      describe: () => 'Converting top level boolean equality into IFF form',
      run:
        ({ fnums }) =>
        (goal) =>
          rules.equationsToIff(goal, chosen(goal, fnums)),
    }),
    defineStrategy({
      name: 'lift-if',
      kind: 'primitive',
      parameters: { fnums: param.fnums('*'), 'updates?': param.flag(true) },
      help: 'Brings the leftmost-innermost block of IF, COND or CASES to the top of each formula. With UPDATES?, the application of a WITH counts as an IF. It does not look inside quantifiers and lambdas, or to the right of AND, OR and IMPLIES.',
      describe: () => 'Lifting IF-conditions to the top level',
      run: (args) => (goal) => liftIf(goal, chosen(goal, args.fnums), args['updates?']),
    }),
    defineStrategy({
      name: 'case',
      kind: 'primitive',
      parameters: { formulas: param.restTexts('term') },
      help: 'Assumes the formulas in the first subgoal, and leaves a subgoal to prove each from those before it.',
      describe: ({ formulas }) => `Case splitting on\n  ${formulas.join(', ')}`,
      run: ({ formulas }) => caseSplit(formulas),
    }),
    defineStrategy({
      name: 'case*',
      parameters: { formulas: param.restTexts('term') },
      help: 'Makes a subgoal for each combination of truth values of the formulas.',
      describe: ({ formulas }) => `Case-splitting fully on\n  ${formulas.join(', ')}`,
      run: ({ formulas }) => sequence(...formulas.map((formula) => caseSplit([formula]))),
    }),
    defineStrategy({
      name: 'case-if',
      parameters: { cases: param.any() },
      help: 'For a tree ("test" then else), splits on the test, and then on the tree for each side. An empty tree is nil.',
      describe: () => 'Case-splitting on a tree of tests',
      run: ({ cases }) => caseTree(cases),
    }),
    defineStrategy({
      name: 'case-if*',
      parameters: { 'cases-list': param.any() },
      help: 'Applies case-if to each tree of a list in turn.',
      describe: () => 'Case-splitting on trees of tests',
      run: (args) => sequence(...itemsOf(args['cases-list']).map(caseTree)),
    }),
    defineStrategy({
      name: 'merge-fnums',
      parameters: { fnums: param.fnums() },
      help: 'Replaces formulas by one consequent: the conjunction of the antecedents among them implies the disjunction of the consequents.',
      describe: ({ fnums }) => `Merging ${showFnums(fnums)} into a single formula`,
      run: ({ fnums }) =>
        withGoal((goal) => {
          const formulas = chosen(goal, fnums)
          if (formulas.length < 2) return skip
          return cutThen(
            merged(formulas),
            (assumed) => byConnectives(assumed, ...formulas),
            () => drop(...formulas),
          )
        }),
    }),
  ],
}
