/** Ordering and naming factors. */
import { refuse } from '../../kernel/monitor'
import { operandsOf, operation } from '../../logic/build'
import { printTerm } from '../../logic/printer'
import type { Term } from '../../logic/terms'
import type { Sexp } from '../../syntax/sexp'
import { nameReplace } from '../equality'
import { param } from '../parameters'
import { defineStrategy, type Command } from '../registry'
import { assert } from '../simplify/simplification'
import { alongMain, repeat, sequence, skip, withGoal, type Strategy } from '../strategy'
import { commonFactors, factorsOf, ONE, productOf, summandsOf, times, ZERO, type Side } from './algebra'
import { arg } from './arguments'
import { cancel } from './cancel'
import { sitesOf, type Site } from './expressions/evaluate'
import { pick, positionsOf } from './expressions/positions'
import { reshaping } from './reshaping'
import { inTurn, onRelation, onRelations, onSides, optional, reshape, restate, rewriteIn } from './steps'

function permuted(product: Term, positions: Sexp, end: Side): Term {
  const { picked, others } = pick(factorsOf(product), positions)
  return productOf(end === 'left' ? [...picked, ...others] : [...others, ...picked])
}

function nameFactors(name: string, site: Site, positions: Sexp): Strategy {
  const { picked } = pick(factorsOf(site.term), positions)
  return alongMain(
    optional(reshape(site, permuted(site.term, positions, 'left'))),
    nameReplace(name, productOf(picked), { hide: false }),
  )
}

/** Clears the first antecedent, an equation, of divisions and then of common factors. */
const solveFirst = alongMain(
  onRelation(-1, (_, { left }) => {
    const isQuotient = (factor: Term): number => Number(!!operandsOf(factor, '/'))
    const factors = factorsOf(left).toSorted((a, b) => isQuotient(a) - isQuotient(b))
    return optional(reshape({ fnum: -1, term: left }, productOf(factors)))
  }),
  repeat(sequence(rewriteIn(-1, 'times_div1'), rewriteIn(-1, 'div_cancel3')), 'mult-extract'),
  onRelation(-1, (formula, relation) => {
    const { shared, onlyA, onlyB } = commonFactors(factorsOf(relation.left), factorsOf(relation.right))
    if (!shared.length) return skip
    const [left, right] = [onlyA, onlyB].map((rest) => times(productOf(rest), productOf(shared)))
    return alongMain(
      optional(withGoal(() => restate(formula, relation.between(left, right).term))),
      onRelation(-1, (regrouped) => cancel(regrouped, undefined)),
    )
  }),
)

function extractProducts(name: string, sums: readonly Term[], positions: Sexp): Strategy {
  const summands = sums.flatMap((sum) => summandsOf(sum))
  pick(summands, positions)
  return inTurn(
    positionsOf(positions, summands.length).map((i) =>
      alongMain(
        nameReplace(summands.length > 1 ? `${name}_${i + 1}` : name, summands[i].term, { hide: false }),
        solveFirst,
      ),
    ),
  )
}

const IDENTITIES: Readonly<Record<string, (term: Term) => Term>> = {
  'z+': (term) => operation('+', ZERO, term),
  '+z': (term) => operation('+', term, ZERO),
  '-z': (term) => operation('-', term, ZERO),
  '1*': (term) => times(ONE, term),
  '*1': (term) => times(term, ONE),
  '/1': (term) => operation('/', term, ONE),
}
const IDENTITY = { operation: arg.among(IDENTITIES, '*1') }
const IDENTITY_HELP =
  'Writes x as 0 + x, x + 0, x - 0, 1 * x, x * 1 or x / 1, for the OPERATION z+, +z, -z, 1*, *1 or /1.'

const NAMING_HELP = 'Puts some factors first in their product, and applies name-replace to them, keeping the equation.'
const EXTRACTING_HELP =
  'Names some summands NAME_1, NAME_2, ... by their numbers, and clears each new equation of divisions and common factors.'
const TERM_NUMS = { 'term-nums': param.any('*') }

export const PRODUCT_COMMANDS: Command[] = [
  ...reshaping.both({
    name: 'permute-mult',
    place: { fnums: arg.fnums(), side: arg.sides('r') },
    parameters: { 'term-nums': param.any('2'), end: arg.side('l') },
    help: 'Puts some factors, in the order given, at the END l or r of their product.',
    result: (term, args) => permuted(term, args['term-nums'], args.end),
  }),
  ...reshaping.both({
    name: 'recip-mult',
    place: { fnums: arg.fnums(), side: arg.sides() },
    parameters: {},
    help: 'Writes x / d as x * (1 / d).',
    result(term) {
      const [dividend, divisor] = operandsOf(term, '/') ?? refuse(`${printTerm(term)} is no quotient.`)
      return times(dividend, operation('/', ONE, divisor))
    },
  }),
  defineStrategy({
    name: 'op-ident',
    parameters: { fnum: arg.fnums(), side: arg.side('l'), ...IDENTITY },
    help: `${IDENTITY_HELP} It works on the SIDE l or r of a relation.`,
    describe: () => 'Applying an identity',
    run: ({ fnum, side, operation }) =>
      onRelations(fnum, (n) =>
        onRelation(n, (formula, it) => restate(formula, it.withSide(side, operation(it[side])).term, assert())),
      ),
  }),
  reshaping.atSites({
    name: 'op-ident',
    parameters: IDENTITY,
    help: IDENTITY_HELP,
    result: (term, args) => args.operation(term),
  }),
  defineStrategy({
    name: 'name-mult',
    parameters: { name: param.name(), fnum: arg.fnums(), side: arg.side(), ...TERM_NUMS },
    help: NAMING_HELP,
    describe: ({ name }) => `Naming factors ${name}`,
    run: (args) => onSides(args.fnum, [args.side], (site) => nameFactors(args.name, site, args['term-nums'])),
  }),
  defineStrategy({
    name: 'name-mult!',
    parameters: { name: param.name(), 'expr-loc': arg.expr(), ...TERM_NUMS },
    help: `${NAMING_HELP} The product is at a location.`,
    describe: ({ name }) => `Naming factors ${name}`,
    run: (args) => withGoal((goal) => nameFactors(args.name, sitesOf(goal, args['expr-loc'])[0], args['term-nums'])),
  }),
  defineStrategy({
    name: 'mult-extract',
    parameters: { name: param.name(), fnum: arg.fnums(), side: arg.sides('*'), ...TERM_NUMS },
    help: EXTRACTING_HELP,
    describe: () => 'Extracting products',
    run: ({ name, fnum, side, 'term-nums': positions }) =>
      onRelations(fnum, (n) =>
        onRelation(n, (_, relation) =>
          extractProducts(
            name,
            side.map((it) => relation[it]),
            positions,
          ),
        ),
      ),
  }),
  defineStrategy({
    name: 'mult-extract!',
    parameters: { name: param.name(), 'expr-loc': arg.expr(), ...TERM_NUMS },
    help: `${EXTRACTING_HELP} The sum is at a location.`,
    describe: () => 'Extracting products',
    run: (args) =>
      withGoal((goal) => extractProducts(args.name, [sitesOf(goal, args['expr-loc'])[0].term], args['term-nums'])),
  }),
]
