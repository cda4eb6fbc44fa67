/** One relation at work under `field` or `cancel-by`: it is marked, its TCCs are assumed, and its sums have names. */
import { cut } from '../../kernel/propositional'
import type { Formula, Sequent } from '../../kernel/sequent'
import { termsEqual } from '../../logic/equality'
import type { Constant, Term } from '../../logic/terms'
import { disequation, equation } from '../../logic/typing'
import type { Sexp } from '../../syntax/sexp'
import { replaceBy } from '../equality'
import { addLabels, newMark, onLabelled, removeLabels, withMark } from '../extra/marks'
import { assumeProvedTccs } from '../extra/tccs'
import { naming, unnaming } from '../extra/temporary-names'
import { drop, keepOnly } from '../formulas'
import { Relation, ZERO } from '../manip/algebra'
import type { Sign } from '../manip/arguments'
import { allowsZero, scale } from '../manip/scaling'
import { onRelation, rewriteIn } from '../manip/steps'
import { cutThen } from '../propositional'
import type { Commands } from '../registry'
import { assert } from '../simplify/simplification'
import { alongMain, attempt, finishing, onSubgoals, orElse, sequence, skip, withGoal, type Strategy } from '../strategy'
import { hasDivision, monomialsOf, reduced, sumsInProducts } from './monomials'
import { grindReals } from './real-props'

export interface Settings {
  readonly theories: Sexp
  readonly tccs: Strategy
  readonly commands: Commands
}

/** Multiplies both sides, with the result under the formula's labels wherever it comes to stand. */
export function multiplyMarked(mark: string, factor: Term, sign: Sign, next: Strategy, conditions: Strategy): Strategy {
  return onRelation(mark, (formula) => {
    const relabel = withGoal(({ formulas }) => addLabels(allowsZero(formula) ? [formulas[0]] : [], formula.labels))
    return scale(formula, 'times', factor, sign, alongMain(relabel, rewriteIn(mark, 'div_cancel2'), next), conditions)
  })
}

export class Workbench {
  readonly mark = newMark()
  private readonly tccMark = newMark()

  constructor(
    private readonly start: Sequent,
    readonly settings: Settings,
  ) {}

  /** Sets the formula up, runs the work with the names of its sums, and puts everything back on the goals that remain. */
  run(formula: Formula, work: (sums: readonly Constant[]) => Strategy): Strategy {
    const { mark, tccMark } = this
    const named = naming(sumsInProducts([formula.term]), 'sum', mark, this.sideCondition, work)
    return sequence(
      assumeProvedTccs([formula], tccMark, this.settings.tccs),
      addLabels([formula], [mark]),
      named,
      this.putBack(),
      onLabelled(tccMark, drop),
      removeLabels([mark, tccMark]),
    )
  }

  putBack(stem?: string): Strategy {
    return unnaming(this.start, stem)
  }

  get grind(): Strategy {
    return grindReals(this.settings.theories, this.settings.commands)
  }

  /** A goal that does not need the relation. It stays open unless it is finished at once. */
  get sideCondition(): Strategy {
    const prove = withGoal((goal) =>
      orElse(finishing(this.grind), goal.tcc === this.start.tcc ? skip : this.settings.tccs),
    )
    return sequence(onLabelled(this.mark, drop), orElse(finishing(assert()), sequence(this.putBack(), prove)))
  }

  /** Has the decision procedures record that these divisors are not 0, which their names no longer show. */
  knowingNonzero(names: readonly Constant[], next: Strategy): Strategy {
    const record = (fact: Formula, rest: Strategy): Strategy =>
      sequence(
        withMark([fact], (mark) => sequence(assert(mark), onLabelled(mark, drop))),
        rest,
      )
    return names.reduceRight(
      (rest, name) =>
        cutThen(
          disequation(name, ZERO),
          (fact) => record(fact, rest),
          () => this.sideCondition,
        ),
      next,
    )
  }

  multiply(factor: Term, sign: Sign, next: Strategy): Strategy {
    return multiplyMarked(this.mark, factor, sign, next, this.sideCondition)
  }

  /** Splits on whether a term is positive, and goes on in each case that cannot be ruled out. */
  bySign(term: Term, next: (sign: Sign) => Strategy): Strategy {
    return (goal) => {
      const cases = cut(goal, [new Relation(term, '>', ZERO).term])
      const attempts = [assert(), this.grind].flatMap((step) => [1, 0].map((index) => ({ step, index })))
      const proofs: ReturnType<Strategy>[] = []
      for (const { step, index } of attempts) {
        const ruleOut = finishing(sequence(onLabelled(this.mark, drop), this.putBack(), step))
        if ((proofs[index] = attempt(ruleOut, cases.subgoals[index]))) break
      }
      return onSubgoals(cases, (_, i) =>
        i > 1 ? this.sideCondition : proofs[i] ? () => proofs[i] : next(i ? '-' : '+'),
      )
    }
  }

  /** Where the relation has a division, brings each summand to one reduced quotient. */
  reduceSummands(next: Strategy): Strategy {
    const { mark } = this
    const justify = (claim: Formula): Strategy =>
      orElse(finishing(sequence(keepOnly(claim), assert())), this.sideCondition)
    const reduceEach = ([summand, ...rest]: readonly Term[]): Strategy => {
      if (!summand) return sequence(assert(mark), next)
      const result = reduced(summand)
      if (termsEqual(summand, result)) return reduceEach(rest)
      const putIn = (equal: Formula): Strategy =>
        sequence(
          withGoal((goal) => (goal.select(mark).length ? replaceBy(equal, { targets: mark, literally: true }) : skip)),
          drop(equal),
          reduceEach(rest),
        )
      return cutThen(equation(summand, result), putIn, justify, this.sideCondition)
    }
    const reduceAll = withGoal((goal) => {
      const relation = goal.select(mark).map(({ term }) => Relation.of(term))[0]
      return reduceEach(relation ? monomialsOf(relation) : [])
    })
    return withGoal((goal) =>
      goal.select(mark).some(({ term }) => hasDivision(term)) ? sequence(assert(mark), reduceAll) : next,
    )
  }
}
