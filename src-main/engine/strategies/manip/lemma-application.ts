/** Lemmas applied to terms of the sequent. */
import { define, replace } from '../../kernel/equality'
import type { Formula, Sequent } from '../../kernel/sequent'
import { LAZY } from '../../kernel/simplify/rewrite-rules'
import { call, sexp, type Sexp } from '../../syntax/sexp'
import { replaceBy } from '../equality'
import { withMark } from '../extra/marks'
import { unusedName } from '../extra/temporary-names'
import { drop, thenWithNew } from '../formulas'
import { lemma } from '../lemma'
import { param } from '../parameters'
import { defineStrategy, type Command, type Commands } from '../registry'
import { installNames } from '../simplify/rewrite-sources'
import { assert } from '../simplify/simplification'
import { alongMain, attempt, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { arg } from './arguments'
import { evaluate, sitesOf, someFormulasOf, type Site } from './expressions/evaluate'
import { inTurn, rewriteIn, withRewrites } from './steps'

function instanceAtFront(name: string, specs: Sexp, commands: Commands): Strategy {
  return (goal) => {
    const terms = evaluate(goal, specs).map(({ value }) => sexp.string(value))
    const instantiate = commands.strategy(call('inst', -1, ...terms))
    const stated = lemma(name)(goal)
    return stated?.followedBy([instantiate(stated.subgoals[0])])
  }
}

/** Applies a step to a subterm alone, which stands for that time in an equation with the label that the step gets. */
function atSite({ fnum, term }: Site, step: (label: string) => Strategy): Strategy {
  return (goal) => {
    const [formula] = goal.select(fnum)
    let isChanged = false
    const change =
      (label: string): Strategy =>
      (at) => {
        const inference = attempt(step(label), at)
        isChanged = inference !== undefined
        return inference
      }
    const putBack = (label: string): Strategy =>
      withGoal((at) => {
        const [equation] = at.select(label)
        return equation ? sequence(replaceBy(equation, { rightToLeft: true, literally: true }), drop(equation)) : skip
      })
    const inside = (equation: Formula): Strategy =>
      sequence(
        (at: Sequent) => replace(at, equation, [formula], { literally: true }),
        withMark([equation], (label) => sequence(change(label), putBack(label))),
      )
    const named = (at: Sequent) => define(at, unusedName(at, 'expr'), term)
    const inference = thenWithNew(named, ([equation], i) => (i ? skip : inside(equation)))(goal)
    return isChanged ? inference : undefined
  }
}

const WITH_TERMS = { lemma: param.name(), 'expr-specs': arg.restExprs() }
const AT_SITES = { lemmas: param.texts(), 'expr-loc': arg.expr() }

export const LEMMA_APPLICATION_COMMANDS: Command[] = [
  defineStrategy({
    name: 'apply-lemma',
    parameters: WITH_TERMS,
    help: 'Applies lemma, and then inst with the values of the extended expressions.',
    describe: ({ lemma }) => `Applying ${lemma}`,
    run: (args, commands) => instanceAtFront(args.lemma, args['expr-specs'], commands),
  }),
  defineStrategy({
    name: 'apply-rewrite',
    parameters: WITH_TERMS,
    help: 'Like apply-lemma, and then replaces with the instance and hides it.',
    describe: ({ lemma }) => `Rewriting with ${lemma}`,
    run: (args, commands) =>
      thenWithNew(instanceAtFront(args.lemma, args['expr-specs'], commands), ([instance], i) =>
        instance && !i ? replaceBy(instance, { hide: true }) : skip,
      ),
  }),
  defineStrategy({
    name: 'try-rewrites',
    parameters: { fnums: arg.fnums(), lemmas: param.restTexts('name') },
    help: 'Rewrites the formulas with the first of the lemmas that applies.',
    describe: () => 'Rewriting with the first lemma that applies',
    run: ({ fnums, lemmas }) =>
      withGoal((goal) => {
        const numbers = someFormulasOf(goal, fnums).map((formula) => goal.numberOf(formula))
        return orElse(...lemmas.map((name) => rewriteIn(numbers, name)), skip)
      }),
  }),
  defineStrategy({
    name: 'rewrite-expr',
    parameters: AT_SITES,
    help: 'Rewrites with each lemma in turn, only inside the terms at a location.',
    describe: ({ lemmas }) => `Rewriting with ${lemmas.join(', ')}`,
    run: ({ lemmas, 'expr-loc': place }) =>
      withGoal((goal) => {
        const step = (label: string): Strategy => alongMain(...lemmas.map((name) => rewriteIn(label, name)))
        return inTurn(sitesOf(goal, place).map((site) => atSite(site, step)))
      }),
  }),
  defineStrategy({
    name: 'auto-rewrite-expr',
    parameters: AT_SITES,
    help: 'Simplifies with the lemmas as automatic rewrites, only inside the terms at a location.',
    describe: ({ lemmas }) => `Rewriting with ${lemmas.join(', ')}`,
    run: ({ lemmas, 'expr-loc': place }) =>
      withGoal((goal) => {
        const step = (label: string): Strategy =>
          withRewrites(
            installNames(lemmas.map((text) => ({ text, eagerness: LAZY }))),
            assert(label, { rewriteFlag: 'rl' }),
          )
        return inTurn(sitesOf(goal, place).map((site) => atSite(site, step)))
      }),
  }),
]
