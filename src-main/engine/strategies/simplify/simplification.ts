/** assert and its fragments, and beta. */
import { refuse } from '../../kernel/monitor'
import { assertFormulas, decideFormulas, type AssertOptions, type RewriteFlag } from '../../kernel/simplify/assert'
import { reduceRedexes } from '../../kernel/simplify/beta'
import { DEFAULT_OPTIONS } from '../../kernel/simplify/session'
import type { Fnums } from '../../kernel/sequent'
import { DIRECTION, param } from '../parameters'
import { defineStrategy, type Arguments } from '../registry'
import type { Strategy } from '../strategy'

const ASSERT: AssertOptions = {
  ...DEFAULT_OPTIONS,
  record: true,
  rewrite: true,
  flush: false,
  splitCases: true,
  types: 'seen',
}

export function assert(fnums: Fnums = '*', options: Partial<AssertOptions> = {}): Strategy {
  const all = { ...ASSERT, ...options }
  return (goal) => assertFormulas(goal, fnums, all)
}

export function simplify(fnums: Fnums = '*'): Strategy {
  return assert(fnums, { record: false, rewrite: false, reduceLets: false })
}

export function beta(
  fnums: Fnums = '*',
  { rewriteFlag, letReduce = true }: { rewriteFlag?: RewriteFlag; letReduce?: boolean } = {},
): Strategy {
  return (goal) => reduceRedexes(goal, fnums, letReduce, rewriteFlag)
}

const rewriteFlag = param.optional(DIRECTION)

/** The parameters that every command built on assert takes. */
export const ASSERT_FLAGS = {
  'rewrite-flag': rewriteFlag,
  'flush?': param.flag(),
  'linear?': param.flag(),
  'cases-rewrite?': param.flag(),
  'type-constraints?': param.flag(true),
  'ignore-prover-output?': param.flag(),
  'let-reduce?': param.flag(true),
  'quant-simp?': param.flag(),
  'implicit-typepreds?': param.flag(),
  'ignore-typepreds?': param.flag(),
}

export type AssertFlags = Arguments<typeof ASSERT_FLAGS>

export function assertOptions(args: AssertFlags): Partial<AssertOptions> {
  const usesTypes = args['type-constraints?'] && !args['ignore-typepreds?']
  return {
    rewriteFlag: args['rewrite-flag'],
    flush: args['flush?'],
    enterCases: args['cases-rewrite?'],
    reduceLets: args['let-reduce?'],
    eliminateVariables: args['quant-simp?'],
    splitCases: !args['ignore-prover-output?'],
    types: usesTypes ? (args['implicit-typepreds?'] ? 'all' : 'seen') : undefined,
  }
}

const parameters = { fnums: param.fnums('*'), ...ASSERT_FLAGS }

export const SIMPLIFICATION_COMMANDS = [
  defineStrategy({
    name: 'assert',
    parameters,
    help:
      'Simplifies the formulas with the decision procedures and the automatic rewrites, records them as facts, and ' +
      'closes the goal where they contradict each other. REWRITE-FLAG lr (rl) simplifies only the right (left) side ' +
      'of an equation. FLUSH? forgets the facts recorded so far. CASES-REWRITE? simplifies inside an undecided CASES. ' +
      'Type predicates are recorded unless TYPE-CONSTRAINTS? is nil or IGNORE-TYPEPREDS? is t; IMPLICIT-TYPEPREDS? ' +
      'records those in branches too. IGNORE-PROVER-OUTPUT? does without case splits. LET-REDUCE? reduces LET. ' +
      'QUANT-SIMP? eliminates a quantified variable that an equation fixes. LINEAR? has no effect, as in PVS 8.',
    describe: () => 'Simplifying, rewriting, and recording with decision procedures',
    run: (args) => assert(args.fnums, assertOptions(args)),
  }),
  defineStrategy({
    name: 'simplify',
    kind: 'primitive',
    parameters: {
      fnums: param.fnums('*'),
      'record?': param.flag(),
      'rewrite?': param.flag(),
      ...ASSERT_FLAGS,
      'let-reduce?': param.flag(),
    },
    help: 'Simplifies the formulas with what is recorded. With RECORD? and REWRITE? it is assert, whose other arguments it takes.',
    describe: () => 'Simplifying with decision procedures',
    run: (args) => assert(args.fnums, { ...assertOptions(args), record: args['record?'], rewrite: args['rewrite?'] }),
  }),
  defineStrategy({
    name: 'record',
    parameters,
    help: 'Simplifies the formulas that have no connectives, without rewriting, and records them as facts. See assert.',
    describe: () => 'Simplifying and recording with decision procedures',
    run: (args) => assert(args.fnums, { ...assertOptions(args), rewrite: false }),
  }),
  defineStrategy({
    name: 'do-rewrite',
    parameters,
    help: 'Applies the automatic rewrites to the formulas, and simplifies only what they yield. See assert.',
    describe: () => 'Rewriting with the automatic rewrites',
    run: (args) => assert(args.fnums, { ...assertOptions(args), record: false }),
  }),
  defineStrategy({
    name: 'decide',
    kind: 'primitive',
    parameters: { fnums: param.fnums('*') },
    help: 'Closes the goal where the decision procedures prove it from these formulas, without simplifying.',
    describe: () => 'Invoking the decision procedures',
    run:
      ({ fnums }) =>
      (goal) =>
        decideFormulas(goal, fnums),
  }),
  defineStrategy({
    name: 'beta',
    kind: 'primitive',
    parameters: { fnums: param.fnums('*'), 'rewrite-flag': rewriteFlag, 'let-reduce?': param.flag(true) },
    help:
      'Reduces applied lambdas, LET (unless LET-REDUCE? is nil), and the selection of a part from a record, tuple, ' +
      'update or constructor. REWRITE-FLAG lr (rl) reduces only the right (left) side of an equation.',
    describe: () => 'Applying beta-reduction',
    run: (args) => (goal) =>
      beta(args.fnums, { rewriteFlag: args['rewrite-flag'], letReduce: args['let-reduce?'] })(goal) ??
      refuse('No suitable redexes found.'),
  }),
]
