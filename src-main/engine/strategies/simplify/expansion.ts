/** expand and expand*. */
import { refuse } from '../../kernel/monitor'
import type { Fnums } from '../../kernel/sequent'
import { expandDefinitions, type ExpandOptions } from '../../kernel/simplify/expand'
import { integerValue, isNil, isSymbol, printSexp, type Sexp } from '../../syntax/sexp'
import { itemsOf, param, type Parameter } from '../parameters'
import { defineStrategy } from '../registry'
import { sequence, type Strategy } from '../strategy'
import { namePattern } from './names'

export function expand(
  names: readonly string[],
  fnums: Fnums = '*',
  options: Partial<Omit<ExpandOptions, 'isWanted'>> = {},
): Strategy {
  return (goal) => {
    const patterns = names.map((name) => namePattern(name.trim(), goal))
    const isWanted: ExpandOptions['isWanted'] = ({ decl, actuals }) => patterns.some((fits) => fits(decl, actuals))
    const inference = expandDefinitions(goal, fnums, {
      isWanted,
      ifDecided: false,
      inActuals: false,
      afterwards: 'simplify',
      ...options,
    })
    return inference ?? refuse(`There is no occurrence of ${names.join(' or ')} to expand.`)
  }
}

function readOccurrence(item: Sexp): number {
  const number = integerValue(item) ?? 0
  return number > 0 ? number : refuse(`Expected a positive number or a list of them, but found ${printSexp(item)}.`)
}

const occurrences: Parameter<number[]> = { kind: 'integer', read: (value) => itemsOf(value).map(readOccurrence) }

const afterwards: Parameter<ExpandOptions['afterwards']> = {
  kind: 'choice',
  default: 'nil',
  read: (value) => (isNil(value) ? 'simplify' : isSymbol(value, 'none') ? 'nothing' : 'rewrite'),
}

export const EXPANSION_COMMANDS = [
  defineStrategy({
    name: 'expand',
    kind: 'primitive',
    parameters: {
      'function-name': { ...param.texts(), kind: 'name' },
      fnum: param.fnums('*'),
      occurrence: param.optional(occurrences),
      'if-simplifies': param.flag(),
      'assert?': afterwards,
      'actuals?': param.flag(),
    },
    help:
      'Replaces a constant by its definition, and simplifies the formulas that change. OCCURRENCE is a number or a ' +
      'list of numbers, counted from the left. With IF-SIMPLIFIES, a definition by IF or CASES is used only where its ' +
      'branch is known. ASSERT? t applies the automatic rewrites too, and none does not simplify. ACTUALS? expands inside types and theory actuals too.',
    describe: (args) => `Expanding the definition of ${args['function-name'].join(', ')}`,
    run: (args) =>
      expand(args['function-name'], args.fnum, {
        occurrences: args.occurrence,
        ifDecided: args['if-simplifies'],
        afterwards: args['assert?'],
        inActuals: args['actuals?'],
      }),
  }),
  defineStrategy({
    name: 'expand*',
    aliases: ['expand1*'],
    parameters: { names: param.restTexts('name') },
    help: 'Expands each of the names in turn.',
    describe: ({ names }) => `Expanding the definitions of ${names.join(', ')}`,
    run: ({ names }) => sequence(...names.map((name) => expand([name]))),
  }),
  defineStrategy({
    name: 'expand-names',
    parameters: { fnums: param.fnums('*'), names: param.restTexts('name') },
    help: 'Like expand*, in some of the formulas.',
    describe: ({ names }) => `Expanding the definitions of ${names.join(', ')}`,
    run: ({ fnums, names }) => sequence(...names.map((name) => expand([name], fnums))),
  }),
]
