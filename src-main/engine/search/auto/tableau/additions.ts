/** The formulas that moves bring in. Each is made once, so that all branches share it. */
import { plugIn } from '../../../kernel/simplify/redexes'
import { TypeFacts } from '../../../kernel/simplify/type-facts'
import { agreement } from '../../../kernel/type-facts'
import { applyAll, argumentListsOf, conjunction, disjunction, headOf, negate, operatorOf } from '../../../logic/build'
import { TermMap } from '../../../logic/equality'
import type { Match } from '../../../logic/match'
import { definitionOf, valuesAlong } from '../../../logic/substitution'
import { commonSupertype } from '../../../logic/subtypes'
import { remember } from '../../../logic/tables'
import { isTerm, Tuple, type Actual, type Binder, type Term } from '../../../logic/terms'
import { childrenOf } from '../../../logic/traverse'
import { structureOf } from '../../../logic/types'
import { equation, typeOf } from '../../../logic/typing'
import { printType } from '../../../logic/printer'
import type { Obligation, Scope } from '../../../typecheck/api'
import type { Addition } from './moves'
import { Rule } from './rules'
import { hasQuantifier, isNonlinear, normalForm, reduced } from './shapes'

/** The constants of the tableau are numbered from here, far from those of any goal. */
const FIRST_NUMBER = 900_000

export const isFunction = (term: Term): boolean => structureOf(typeOf(term)).kind === 'function-type'

function lazily(compute: () => readonly Obligation[]): () => readonly Term[] {
  let formulas: Term[] | undefined
  return () => (formulas ??= compute().map(({ formula }) => reduced(formula)))
}

const NONE = (): readonly Term[] => []

export class Additions {
  private readonly types: TypeFacts
  private readonly rules = new TermMap<Rule>()
  private readonly instances = new Map<Rule, Map<string, TermMap<Addition>>>()
  private readonly witnesses = new TermMap<Addition>()
  private readonly definitions = new TermMap<Addition | null>()
  private readonly predicates = new TermMap<Addition[]>()
  private readonly cases = new TermMap<Addition>()
  private nextNumber = FIRST_NUMBER

  constructor(private readonly scope: Scope) {
    this.types = new TypeFacts(scope)
  }

  ruleOf(quantifier: Binder): Rule {
    return remember(this.rules, quantifier, () => new Rule({ quantifier }, quantifier))
  }

  instance(rule: Rule, match: Match): Addition {
    const values = rule.variables.map((variable) => match.get(variable)!)
    const actuals = rule.matcher.actuals(match)
    const byTypes = remember(this.instances, rule, () => new Map<string, TermMap<Addition>>())
    const types = actuals.map((actual) => (isTerm(actual) ? '' : printType(actual))).join()
    const known = remember(byTypes, types, () => new TermMap<Addition>())
    const key = new Tuple([...values, ...actuals.filter(isTerm)].map(normalForm))
    return remember(known, key, () => this.instantiate(rule, match, values, actuals))
  }

  /** For an EXISTS that holds or a FORALL that fails, its body about new constants. */
  witness(quantifier: Binder): Addition {
    return remember(this.witnesses, quantifier, () => this.skolemize('skolem', quantifier, quantifier))
  }

  /** For an equation between functions that fails, a place where they differ. */
  difference(equal: Term): Addition {
    return remember(this.witnesses, equal, () => {
      const [, left, right] = childrenOf(equal)
      const pointwise = agreement(commonSupertype(typeOf(left), typeOf(right)), left, right)
      return this.skolemize('extensionality', equal, pointwise as Binder)
    })
  }

  /** The equation of a defined constant with all of its arguments. */
  definition(term: Term): Addition | null {
    return remember(this.definitions, normalForm(term), () => {
      const [constant, lists] = [headOf(term), argumentListsOf(term)]
      if (constant.kind !== 'constant' || constant.decl.builtin || lists.length < constant.decl.arity) return null
      const definition = definitionOf(constant)
      const body = definition && reduced(applyAll(definition, lists))
      if (!body || (body.kind === 'binder' && body.binder === 'lambda')) return null
      return { move: { kind: 'unfold', term, constant, body }, formula: equation(term, body), obligations: NONE }
    })
  }

  /** What its type says of a term. The decision procedures know the parts without quantifiers unasked, and without TCCs. */
  typePredicates(term: Term): Addition[] {
    if (term.kind === 'binder' || term.kind === 'numeral' || (operatorOf(term) && !isNonlinear(term))) return []
    return remember(this.predicates, term, () => {
      const facts = this.types.factsOf(term, new Set()).map(reduced)
      return [false, true].flatMap((isQuantified): Addition[] => {
        const parts = facts.filter((fact) => hasQuantifier(fact) === isQuantified)
        const body = conjunction(parts)
        const obligations = isQuantified ? lazily(() => this.scope.recheck(term)) : NONE
        return parts.length ? [{ move: { kind: 'typepred', term, body }, formula: body, obligations }] : []
      })
    })
  }

  /** That two functions differ or are equal. */
  comparison(left: Term, right: Term): Addition {
    const term = equation(left, right)
    const formula = disjunction([negate(term), term])
    return remember(this.cases, term, () => ({ move: { kind: 'case', term }, formula, obligations: NONE }))
  }

  private instantiate(rule: Rule, match: Match, values: readonly Term[], matched: readonly Actual[]): Addition {
    const { origin, variables, matcher } = rule
    const substitution = match.substitution(matcher.formals)
    const body = reduced(substitution.term(rule.body))
    const ofValues = (): Obligation[] =>
      values.flatMap((value, i) => this.scope.recheck(value, substitution.type(variables[i].type)))
    if ('quantifier' in origin) {
      const formula = origin.quantifier.binder === 'forall' ? body : negate(body)
      return { move: { kind: 'instance', term: origin.quantifier, values }, formula, obligations: lazily(ofValues) }
    }
    const { decl, actuals = matched } = origin
    const ofTheory = (): readonly Obligation[] => (actuals.length ? this.scope.instanceObligations(decl, actuals) : [])
    const obligations = lazily(() => [...ofTheory(), ...ofValues()])
    return { move: { kind: 'lemma', decl, actuals, variables, values }, formula: body, obligations }
  }

  private skolemize(kind: 'skolem' | 'extensionality', term: Term, { binder, variables, body }: Binder): Addition {
    const constants = valuesAlong(variables, (type) => this.scope.declare(`c!${this.nextNumber++}`, type).constant)
    const instance = reduced(plugIn(body, variables, constants))
    const formula = binder === 'exists' ? instance : negate(instance)
    return { move: { kind, term, constants }, formula, obligations: NONE }
  }
}
