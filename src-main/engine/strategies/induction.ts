/** Induction over a variable's type, or by a named scheme. */
import { refuse } from '../kernel/monitor'
import { skolemizable } from '../kernel/quantifiers'
import type { Fnums, Formula, Sequent } from '../kernel/sequent'
import { conjunction, forall, implies, lambda, operandsOf } from '../logic/build'
import { INT, NAT, TRUE } from '../logic/builtins'
import { typesEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { Match } from '../logic/match'
import { printType } from '../logic/printer'
import { substitute } from '../logic/substitution'
import { isSubtype, membership } from '../logic/subtypes'
import { Variable, type Binder, type Term } from '../logic/terms'
import { structureOf, type Type } from '../logic/types'
import { drop, firstChosen, thenWithNew } from './formulas'
import { variableNamed } from './guess-instance'
import { inst, instantiateByMatching, instantiateFormula } from './instantiate'
import { Source, sourcesNamed } from './lemma-sources'
import { prop, split } from './propositional'
import { beta } from './simplify/simplification'
import { numbering, skolemizeFormula } from './skolem'
import { branch, onSubgoals, sequence, skip, withGoal, type Strategy } from './strategy'

/** The prelude's theory with the scheme for each type of bounded integers. */
const BOUNDED: Readonly<Record<string, string>> = {
  upfrom: 'bounded_int_inductions',
  above: 'bounded_int_inductions',
  upto: 'bounded_nat_inductions',
  below: 'bounded_nat_inductions',
  subrange: 'subrange_inductions',
}

/** The name and bounds of `{i: nat | i < n}` and the like, however the type was written. */
function boundsOf(type: Type): [string, ...Term[]] | undefined {
  if (type.kind !== 'subtype' || type.predicate.kind !== 'binder') return undefined
  const { variables, body } = type.predicate
  const bound = (term: Term, operator: '<' | '<=' | '>' | '>=', side = 0): Term | undefined => {
    const operands = operandsOf(term, operator)
    return operands?.[side] === variables[0] && isClosed(operands[1 - side]) ? operands[1 - side] : undefined
  }
  const isNatural = typesEqual(type.base, NAT)
  if (!isNatural && !typesEqual(type.base, INT)) return undefined
  const [low, high] = operandsOf(body, 'AND')?.map((part, i) => bound(part, '<=', 1 - i)) ?? []
  if (low && high && !isNatural) return ['subrange', low, high]
  const forms = isNatural
    ? ([
        ['upto', '<='],
        ['below', '<'],
      ] as const)
    : ([
        ['upfrom', '>='],
        ['above', '>'],
      ] as const)
  for (const [name, operator] of forms) {
    const limit = bound(body, operator)
    if (limit) return [name, limit]
  }
  return undefined
}

function defaultScheme(goal: Sequent, whole: Type): Source {
  for (let type = whole; ; type = type.base) {
    if (typesEqual(type, NAT)) return sourcesNamed(goal, 'naturalnumbers.nat_induction')[0]
    const [name, ...bounds] = boundsOf(type) ?? []
    if (name)
      return new Source(goal, sourcesNamed(goal, `${BOUNDED[name]}.${name}_induction`)[0].decl, bounds as Term[])
    if (type.kind === 'subtype') continue
    const scheme = type.kind === 'base-type' ? type.decl.datatype?.induction : undefined
    if (scheme && type.kind === 'base-type') return new Source(goal, scheme, type.actuals)
    return refuse(`There is no induction scheme for ${printType(whole)}. Name one with :name, or use measure-induct+.`)
  }
}

/** The type that a scheme's predicate ranges over. */
function domainOf(source: Source, match: Match): Type | undefined {
  const type =
    source.variables[0] && structureOf(match.substitution(source.matcher.formals).type(source.variables[0].type))
  return type?.kind === 'function-type' ? type.domain : undefined
}

function namedScheme(goal: Sequent, name: string, variable: Variable): [Source, Match] {
  const probe = lambda([variable], TRUE)
  const fits = sourcesNamed(goal, name).flatMap((source): [Source, Match][] => {
    const assigned = source.variables[0] && source.matcher.assign(source.variables[0], probe)
    const match = assigned && source.matcher.complete(assigned)
    return match
      ? [[source, source.matcher.formals.reduce((found, formal) => found.with(formal, match.get(formal)!), Match.NONE)]]
      : []
  })
  const exact = fits.find(([source, match]) => isSubtype(variable.type, domainOf(source, match)!))
  return exact ?? fits[0] ?? refuse(`${name} is no induction scheme for ${printType(variable.type)}.`)
}

/** The variable of a universal formula that a name means. */
export function inductionVariable(binder: Binder, name: string): Variable {
  return (
    variableNamed(binder.variables, name.trim()) ??
    refuse(`${name} is not among the outermost variables: ${binder.variables.map((v) => v.name).join(', ')}.`)
  )
}

export function universalFormula(goal: Sequent, fnum: Fnums): Formula {
  return firstChosen(goal, fnum, 'FORALL below the line', (formula) => !formula.isAntecedent && skolemizable(formula))
}

/** Adds the scheme's instance for the predicate that a universal statement makes of one of its variables. */
export function introduceScheme(binder: Binder, name: string, schemeName?: string): Strategy {
  return (goal) => {
    const variable = inductionVariable(binder, name)
    if (!isClosed(variable.type)) refuse(`The type of ${name} depends on another bound variable.`)
    const [source, match] = schemeName
      ? namedScheme(goal, schemeName, variable)
      : [defaultScheme(goal, variable.type), Match.NONE]
    const domain = domainOf(source, match)!
    const element = typesEqual(domain, variable.type) ? variable : new Variable(variable.name, domain)
    const conditions = element === variable ? [] : membership(element, variable.type, domain)
    const body = substitute(
      forall(
        binder.variables.filter((other) => other !== variable),
        binder.body,
      ),
      [variable],
      [element],
    )
    const predicate = lambda([element], conditions.length ? implies(conjunction(conditions), body) : body)
    return onSubgoals(source.introduce(match)(goal)!, (subgoal, i) =>
      i ? skip : instantiateFormula(subgoal.formulas[0], [predicate]),
    )
  }
}

export function induct(name: string, fnum: Fnums = 1, schemeName?: string): Strategy {
  return (goal) => {
    const formula = universalFormula(goal, fnum)
    const binder = formula.term as Binder
    const constant = numbering(goal)(inductionVariable(binder, name), [])
    const skolemizeVariable = skolemizeFormula(formula, (variable) =>
      variable === inductionVariable(binder, name) ? constant : undefined,
    )
    const conclude = sequence(prop, skolemizeVariable, inst('-', [constant]), prop)
    const cases = (at: number): Strategy =>
      branch(sequence(beta(at), instantiateByMatching(at), split(at)), [conclude, drop(formula)])
    const scheme = introduceScheme(binder, name, schemeName)(goal)
    return thenWithNew(
      () => scheme,
      ([added]) => (added ? withGoal((subgoal) => cases(subgoal.numberOf(added))) : skip),
    )(goal)
  }
}
