/** The inductions that are likely to prove a universal formula. */
import { skolemizable } from '../../kernel/quantifiers'
import type { Sequent } from '../../kernel/sequent'
import { apply, applyAll, argumentListsOf, headOf, operandsOf } from '../../logic/build'
import { NAT } from '../../logic/builtins'
import { freeVariables, isClosed } from '../../logic/free'
import { printTerm } from '../../logic/printer'
import { definitionOf, instantiate } from '../../logic/substitution'
import { compatible, isSubtype } from '../../logic/subtypes'
import { Variable, type Binder, type Term } from '../../logic/terms'
import { structureOf } from '../../logic/types'
import { isNumeric } from '../../logic/typing'
import { lambda } from '../../logic/build'
import { TRUE } from '../../logic/builtins'
import { subtermsOf } from '../../strategies/search'
import { call, sexp, type Sexp } from '../../syntax/sexp'
import type { Library } from './tableau/library'
import type { Rule } from './tableau/rules'
import { reduced } from './tableau/shapes'

export interface Induction {
  readonly command: Sexp
  /** The same, followed by the simplification of its cases. */
  readonly simplifying: Sexp
}

const DEFINITION_DEPTH = 2
const MAX_SCHEMES = 2

/** The measures of the recursive calls in a term, and in the definitions that it uses. */
function measuresIn(term: Term, depth: number): Term[] {
  return subtermsOf([term]).flatMap((part) => {
    const [head, lists] = [headOf(part), argumentListsOf(part)]
    if (head.kind !== 'constant' || !lists.length || lists.length !== head.decl.arity) return []
    const { decl, actuals } = head
    if (decl.measure) {
      let measure = instantiate(decl.measure.fn, decl.formals, actuals)
      for (const args of lists)
        if (measure.kind === 'binder' && measure.variables.length === args.length)
          measure = reduced(apply(measure, args))
      return [measure]
    }
    const definition = depth && decl.role === 'defined' ? definitionOf(head) : undefined
    return definition ? measuresIn(reduced(applyAll(definition, lists)), depth - 1) : []
  })
}

/** Whether a lemma has the form `premises IMPLIES FORALL x: p(x)`, for a predicate `p` on this variable. */
function isSchemeFor(rule: Rule, variable: Variable): boolean {
  const [predicate, ...others] = rule.variables
  const conclusion = operandsOf(rule.body, 'IMPLIES')?.[1]
  if (!predicate || others.length || conclusion?.kind !== 'binder' || conclusion.binder !== 'forall') return false
  if (conclusion.body.kind !== 'application' || conclusion.body.fn !== predicate) return false
  const assigned = rule.matcher.assign(predicate, lambda([variable], TRUE))
  const match = assigned && rule.matcher.complete(assigned)
  const domain = match?.substitution(rule.matcher.formals).type(conclusion.variables[0].type)
  return (
    !!domain &&
    conclusion.variables[0].type.kind === 'subtype' &&
    compatible(domain, variable.type) &&
    isSubtype(variable.type, domain)
  )
}

function byVariable(variable: Variable, at: number, library: Library, uses: ReadonlySet<unknown>): Induction[] {
  const both = (...extra: (Sexp | string)[]): Induction => {
    const args = [variable.name, ...(at === 1 ? [] : [at]), ...extra]
    return { command: call('induct', ...args), simplifying: call('induct-and-simplify', ...args) }
  }
  const type = structureOf(variable.type)
  if (isNumeric(variable) || (type.kind === 'base-type' && type.decl.datatype)) return [both()]
  const familiarity = (rule: Rule): number => rule.symbols.filter((symbol) => uses.has(symbol)).length
  const schemes = library.rules
    .filter((rule) => isSchemeFor(rule, variable))
    .sort((a, b) => familiarity(b) - familiarity(a))
  const names = new Set(schemes.flatMap(({ origin }) => ('decl' in origin ? [origin.decl.name] : [])))
  return [...names].slice(0, MAX_SCHEMES).map((name) => both(sexp.keyword('name'), name))
}

function byMeasure(measure: Term, { variables }: Binder, at: number): Induction[] {
  const free = freeVariables(measure)
  if (!free.length || !free.every((variable) => variables.includes(variable))) return []
  const args = [printTerm(measure), free.map(({ name }) => name), ...(at === 1 ? [] : [at])]
  return [{ command: call('measure-induct+', ...args), simplifying: call('measure-induct-and-simplify', ...args) }]
}

/** The constants of a term, and of the recursive definitions that it uses. */
function constantsOf(term: Term): Set<unknown> {
  const direct = (whole: Term) => subtermsOf([whole]).flatMap((part) => (part.kind === 'constant' ? [part.decl] : []))
  return new Set(
    direct(term).flatMap((decl) => [decl, ...(decl.measure && decl.definition ? direct(decl.definition) : [])]),
  )
}

/** First on the variables that recursive functions descend on, then by the measure of such a function. */
export function inductionsFor(goal: Sequent, library: Library): Induction[] {
  const formula = goal.consequents.find(skolemizable)
  if (!formula) return []
  const [binder, at] = [formula.term as Binder, goal.numberOf(formula)]
  const measures = measuresIn(binder.body, DEFINITION_DEPTH)
  const weight = (variable: Variable): number => {
    const type = structureOf(variable.type)
    const descents = measures.filter((measure) => freeVariables(measure).includes(variable)).length
    const isInductive = type.kind === 'base-type' && type.decl.datatype?.constructors.some((c) => c.accessors.length)
    return descents + (isInductive ? 0.5 : 0)
  }
  const canDescend = (variable: Variable): boolean =>
    isClosed(variable.type) &&
    (!isNumeric(variable) || isSubtype(variable.type, NAT) || variable.type.kind === 'subtype')
  const variables = binder.variables.filter((variable) => canDescend(variable) && weight(variable) > 0)
  const uses = constantsOf(binder)
  const structural = variables
    .toReversed()
    .sort((a, b) => weight(b) - weight(a))
    .flatMap((variable) => byVariable(variable, at, library, uses))
  const compound = measures.find((measure) => measure.kind !== 'variable' && byMeasure(measure, binder, at).length)
  return [...structural, ...(compound ? byMeasure(compound, binder, at) : [])]
}
