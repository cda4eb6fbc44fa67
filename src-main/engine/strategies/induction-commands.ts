/** The commands for induction and generalization. */
import { refuse } from '../kernel/monitor'
import { BOOL } from '../logic/builtins'
import { readTerm, showFnums } from './formulas'
import { generalize, generalizeSkolems, ruleInductStep } from './generalize'
import { induct, introduceScheme } from './induction'
import { measureInduct, MeasureInduction, measureInductPlus } from './measure-induction'
import { param } from './parameters'
import { flatten } from './propositional'
import { defineStrategy, type CommandGroup } from './registry'
import { skolemizeFresh } from './skolem'
import { orElse, sequence, tryThen, withGoal, type Strategy } from './strategy'

const SCHEME = param.optional(param.name())
const MEASURE = {
  measure: param.term(),
  vars: param.texts(),
  fnum: param.fnums('1'),
  order: param.optional(param.term()),
}
const MEASURE_AND_PREDS = { ...MEASURE, 'skolem-typepreds?': param.flag() }
const byMeasure = ({ measure }: { measure: string }): string => `Inducting on the measure ${measure}`

export const INDUCTION_COMMANDS: CommandGroup = {
  title: 'Induction and generalization',
  commands: [
    defineStrategy({
      name: 'induct',
      parameters: { var: param.name(), fnum: param.fnums('1'), name: SCHEME },
      help: 'Proves a universal consequent by induction on one of its outermost variables. The scheme is the one for its type (nat, a range of integers or a datatype), or the lemma NAME.',
      describe: (args) =>
        `Inducting on ${args.var} on formula ${showFnums(args.fnum)}${args.name ? ` using induction scheme ${args.name}` : ''}`,
      run: (args) => induct(args.var, args.fnum, args.name),
    }),
    defineStrategy({
      name: 'simple-induct',
      parameters: { var: param.name(), fmla: param.term(), name: SCHEME },
      help: 'Adds the instance of an induction scheme for a variable of the universal formula FMLA.',
      run: (args) =>
        withGoal((goal) => {
          const term = readTerm(goal, args.fmla, BOOL)
          return term.kind === 'binder' && term.binder === 'forall'
            ? introduceScheme(term, args.var, args.name)
            : refuse('The formula does not begin with FORALL.')
        }),
    }),
    defineStrategy({
      name: 'measure-induct+',
      parameters: MEASURE_AND_PREDS,
      help: 'Proves a universal consequent by induction on a measure of the variables VARS, and skolemizes the step. ORDER is a well-founded order on the measure; the default is < on natural numbers or ordinals.',
      describe: byMeasure,
      run: (args) => measureInductPlus(args, args['skolem-typepreds?']),
    }),
    defineStrategy({
      name: 'measure-induct',
      parameters: MEASURE_AND_PREDS,
      help: 'Like measure-induct+, but leaves the step as one quantified formula.',
      describe: byMeasure,
      run: measureInduct,
    }),
    defineStrategy({
      name: 'simple-measure-induct',
      parameters: MEASURE,
      help: 'Adds the instance of measure induction that measure-induct would use.',
      run: (args) => withGoal((goal) => new MeasureInduction(goal, args).introduce),
    }),
    defineStrategy({
      name: 'rule-induct',
      parameters: { rel: param.name(), fnum: param.fnums('*'), name: SCHEME },
      help: 'Skolemizes and flattens until the inductive relation REL stands above the line, or the coinductive one below it, and applies rule-induct-step.',
      describe: ({ rel }) => `Applying rule induction over ${rel}`,
      run: ({ rel, fnum, name }) => {
        const opening = sequence(skolemizeFresh(fnum), flatten())
        const step: Strategy = orElse(
          ruleInductStep(rel, '*', name),
          tryThen(opening, (goal) => step(goal)),
        )
        return step
      },
    }),
    defineStrategy({
      name: 'rule-induct-step',
      parameters: { rel: param.name(), fnum: param.fnums('*'), name: SCHEME },
      help: 'Inducts on a formula REL(c1, ..., cn), with the predicate made of the formulas that mention those constants. The scheme is the weak one for REL, or the lemma NAME.',
      describe: ({ rel }) => `Applying rule induction over ${rel}`,
      run: ({ rel, fnum, name }) => ruleInductStep(rel, fnum, name),
    }),
    defineStrategy({
      name: 'generalize',
      keywords: { gtype: 'type' },
      parameters: {
        term: param.term(),
        var: param.name(),
        type: param.optional(param.text()),
        fnums: param.fnums('*'),
        'subterms-only?': param.flag(true),
      },
      help: 'Merges the formulas into one consequent and puts a universally quantified variable for TERM. With SUBTERMS-ONLY? nil, it does so inside types too.',
      describe: (args) => `Generalizing ${args.term} by ${args.var}`,
      run: (args) => generalize(args.term, args.var, args.type, args.fnums, args['subterms-only?']),
    }),
    defineStrategy({
      name: 'generalize-skolem-constants',
      parameters: { fnums: param.fnums('*') },
      help: 'Like generalize, for all Skolem constants of the formulas.',
      describe: () => 'Generalizing the Skolem constants',
      run: ({ fnums }) => generalizeSkolems(fnums),
    }),
  ],
}
