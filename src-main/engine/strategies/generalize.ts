/** Turning terms back into quantified variables, and induction on an inductive relation. */
import { refuse } from '../kernel/monitor'
import { implicationOf } from '../kernel/propositional'
import type { Fnums, Formula } from '../kernel/sequent'
import { argumentListsOf, forall, headOf, lambda, negate } from '../logic/build'
import { TRUE } from '../logic/builtins'
import { termsEqual } from '../logic/equality'
import { collectDeclarations } from '../logic/free'
import { Match, Matcher } from '../logic/match'
import { replaceEverywhere } from '../logic/replacement'
import { Variable, type Binder, type Constant, type Term } from '../logic/terms'
import { mapChildren, someSubterm } from '../logic/traverse'
import { typeOf } from '../logic/typing'
import { chosen, drop, firstChosen, following, hide, readTerm, readType, thenWithNew } from './formulas'
import { instantiateFormula } from './instantiate'
import { sourcesNamed } from './lemma-sources'
import { byParts, cutThen, merged, prop } from './propositional'
import { assert, beta } from './simplify/simplification'
import { baseName } from './skolem'
import { sequence, skip, withGoal, type Strategy } from './strategy'

/** The term with variables for some of its parts, inside its types too. */
function abstracted(term: Term, parts: readonly Term[], variables: readonly Variable[]): Term {
  return replaceEverywhere(term, (part) => variables[parts.findIndex((other) => termsEqual(part, other))])
}

/** A variable for each term, whose type may mention the variables before it. */
function variablesFor(terms: readonly Term[], nameOf: (term: Term, index: number) => string): Variable[] {
  const made: Variable[] = []
  for (const [i, term] of terms.entries()) {
    const carrier = abstracted(lambda([new Variable('x', typeOf(term))], TRUE), terms.slice(0, i), made) as Binder
    made.push(new Variable(nameOf(term, i), carrier.variables[0].type))
  }
  return made
}

/** Replaces the formulas by a universal statement, of which they are the instance for `values`. */
function generalization(
  formulas: readonly Formula[],
  variables: readonly Variable[],
  body: Term,
  values: readonly Term[],
): Strategy {
  const inner = body.kind === 'binder' && body.binder === 'forall' ? body : undefined
  const statement = inner ? forall([...variables, ...inner.variables], inner.body) : forall(variables, body)
  return cutThen(
    statement,
    (general) => sequence(instantiateFormula(general, values), prop),
    () => hide(...formulas),
  )
}

export function generalize(
  text: string,
  name: string,
  typeText: string | undefined,
  fnums: Fnums,
  subtermsOnly: boolean,
): Strategy {
  return withGoal((goal) => {
    const type = typeText === undefined ? undefined : readType(goal, typeText)
    const term = readTerm(goal, text, type)
    const variable = new Variable(name, type ?? typeOf(term))
    const visit = (part: Term): Term => (termsEqual(part, term) ? variable : mapChildren(part, visit))
    const formulas = chosen(goal, fnums)
    const whole = merged(formulas)
    const body = subtermsOnly ? visit(whole) : abstracted(whole, [term], [variable])
    return body === whole
      ? refuse(`${text} does not occur in those formulas.`)
      : generalization(formulas, [variable], body, [term])
  })
}

export function generalizeSkolems(fnums: Fnums): Strategy {
  return withGoal((goal) => {
    const formulas = chosen(goal, fnums)
    const whole = merged(formulas)
    const mentioned = collectDeclarations(whole, new Set())
    const present = goal.skolems.filter(({ decl }) => mentioned.has(decl))
    if (!present.length) return refuse('Those formulas have no Skolem constants.')
    const stem = (term: Term): string => (term.kind === 'constant' ? baseName(term.decl.name).replace(/_$/, '') : 'x')
    const withNeeds = ({ decl }: Constant): Constant[] => {
      const needed = collectDeclarations(decl.type, new Set([decl]))
      return present.flatMap((other) => (other.decl === decl ? other : needed.has(other.decl) ? withNeeds(other) : []))
    }
    const sorted = present.toReversed().sort((a, b) => (stem(a) < stem(b) ? -1 : stem(a) > stem(b) ? 1 : 0))
    const constants = [...new Set(sorted.flatMap(withNeeds))]
    const variables = variablesFor(
      constants,
      (term, i) => `${stem(term)}_${constants.slice(0, i + 1).filter((other) => stem(other) === stem(term)).length}`,
    )
    return generalization(formulas, variables, abstracted(whole, constants, variables), constants)
  })
}

/** For `rel(c)` above the line, or a coinductive one below it: the formulas that mention `c` make the predicate. */
export function ruleInductStep(relation: string, fnum: Fnums, schemeName?: string): Strategy {
  return withGoal((goal) => {
    const id = relation.replace(/\[.*$/s, '').split('.').at(-1)!
    const formula = firstChosen(goal, fnum, `application of the inductive ${id}`, ({ term, isAntecedent }) => {
      const head = headOf(term)
      return (
        term.kind === 'application' &&
        head.kind === 'constant' &&
        head.decl.name === id &&
        head.decl.role === (isAntecedent ? 'inductive' : 'coinductive')
      )
    })
    const args = argumentListsOf(formula.term).at(-1)!
    const related = goal.formulas.filter(
      (other) => other !== formula && someSubterm(other.term, (part) => args.some((arg) => termsEqual(arg, part))),
    )
    for (const source of sourcesNamed(goal, schemeName ?? `${id}_weak_${formula.isAntecedent ? '' : 'co'}induction`)) {
      const conclusion = implicationOf(source.body)?.[1]
      if (conclusion?.kind !== 'binder') continue
      const [pattern, predicate] = formula.isAntecedent
        ? implicationOf(conclusion.body)!
        : implicationOf(conclusion.body)!.toReversed()
      const found = new Matcher([...source.variables, ...conclusion.variables], source.matcher.formals).match(
        pattern,
        formula.term,
      )
      if (!found) continue
      const values = conclusion.variables.map((variable) => found.get(variable)!)
      const match = [...source.matcher.formals, ...source.variables].reduce(
        (kept, key) => (found.get(key) ? kept.with(key, found.get(key)!) : kept),
        Match.NONE,
      )
      const variables = (match.substitution(source.matcher.formals).term(conclusion) as Binder).variables
      const claim = abstracted(merged(related), values, variables)
      const complete = match.with(
        headOf(predicate) as Variable,
        lambda(variables, formula.isAntecedent ? claim : negate(claim)),
      )
      const conclude = (all: Formula): Strategy => sequence(instantiateFormula(all, values), prop, assert())
      const cases = (scheme: Formula): Strategy => byParts(scheme, conclude, () => drop(formula, ...related))
      return thenWithNew(source.introduce(complete), ([scheme], i) => (i ? skip : following(scheme, beta, cases)))
    }
    return refuse(`There is no induction scheme that fits ${relation}.`)
  })
}
