/** Commands that rearrange a term: one on sides of relations, and one, whose name ends in `!`, on any location. */
import type { Formula, Sequent } from '../../kernel/sequent'
import type { Term } from '../../logic/terms'
import type { Sexp } from '../../syntax/sexp'
import type { Parameter } from '../parameters'
import type { Arguments, Command } from '../registry'
import { withGoal, type Strategy } from '../strategy'
import type { Side } from './algebra'
import { arg } from './arguments'
import { sitesOf, type Site } from './expressions/evaluate'
import { inTurn, onSides, reshape } from './steps'

type Parameters = Readonly<Record<string, Parameter<unknown>>>

interface Reshaping<P extends Parameters> {
  readonly name: string
  /** Those after the place. */
  readonly parameters: P
  readonly help: string
  /** An equal term. */
  result(term: Term, args: Arguments<P>, goal: Sequent): Term
  /** Proves the equation, where the decision procedures are not enough. */
  justify?(claim: Formula): Strategy
}

/** The parameters for the formulas and for their sides. */
type Place = { readonly side: Parameter<Side[]> } & ({ fnum: Parameter<Sexp> } | { fnums: Parameter<Sexp> })

function stepAt<P extends Parameters>({ result, justify }: Reshaping<P>, args: unknown): (site: Site) => Strategy {
  return (site) => withGoal((goal) => reshape(site, result(site.term, args as Arguments<P>, goal), justify))
}

function atSites<P extends Parameters>(definition: Reshaping<P>): Command {
  return {
    name: `${definition.name}!`,
    parameters: { 'expr-loc': arg.expr(), ...definition.parameters },
    help: `${definition.help} EXPR-LOC is a location such as (! 1 l 2).`,
    describe: () => `Applying ${definition.name}!`,
    run: (args) => withGoal((goal) => inTurn(sitesOf(goal, args['expr-loc'] as Sexp).map(stepAt(definition, args)))),
  }
}

function both<P extends Parameters>(definition: Reshaping<P> & { readonly place: Place }): Command[] {
  const onRelations: Command = {
    name: definition.name,
    parameters: { ...definition.place, ...definition.parameters },
    help: `${definition.help} It works on the SIDE l, r or * of relations.`,
    describe: () => `Applying ${definition.name}`,
    run: (args) => onSides((args.fnum ?? args.fnums) as Sexp, args.side as Side[], stepAt(definition, args)),
  }
  return [onRelations, atSites(definition)]
}

export const reshaping = { atSites, both }
