/** The lemmas and definitions that a name may mean, and bringing in an instance of one. */
import { lemma, statementOf } from '../kernel/lemma'
import { refuse, Refusal } from '../kernel/monitor'
import { instantiable, instantiate } from '../kernel/quantifiers'
import { Formula, type Sequent } from '../kernel/sequent'
import type { ConstDecl, FormulaDecl } from '../logic/declarations'
import { isClosed } from '../logic/free'
import { Match, Matcher } from '../logic/match'
import { isLambda } from '../logic/shape'
import { instantiate as instanceOf } from '../logic/substitution'
import type { Actual, Term, Variable } from '../logic/terms'
import { SourceError } from '../syntax/tree'
import { addedTo, inItsOwnCase, readTerm } from './formulas'
import { variableNamed } from './guess-instance'
import type { Bindings } from './parameters'
import { arithmeticFor } from './search'
import type { Strategy } from './strategy'

/** A statement to match: a formula of the sequent, a lemma, or one form of a definition. */
export class Pattern {
  readonly variables: readonly Variable[]
  readonly body: Term
  readonly matcher: Matcher

  constructor(
    readonly goal: Sequent,
    formula: Formula,
    formals: Matcher['formals'] = [],
  ) {
    const binders = instantiable(formula)
    this.variables = binders.flatMap((binder) => binder.variables)
    const inner = formula.with(binders.at(-1)?.body ?? formula.term)
    this.body = new Formula(inner.term, !inner.isAntecedent).asConsequent
    this.matcher = new Matcher(this.variables, formals, arithmeticFor(goal))
  }

  /** The values that the user has given. Refuses names that are no variables, and terms that do not fit. */
  given(subst: Bindings): Match {
    const texts = new Map<Variable, string>()
    for (const [name, text] of subst) {
      const variable =
        variableNamed(this.variables, name) ??
        refuse(
          `There is no variable ${name} to substitute for. There are: ${this.variables.map((v) => v.name).join(', ') || 'none'}.`,
        )
      if (text.trim() !== '_') texts.set(variable, text)
    }
    const { formals } = this.matcher
    let match = Match.NONE
    for (const [variable, text] of formals.length ? texts : []) {
      const term = tentatively(() => readTerm(this.goal, text))
      match = (term && this.matcher.assign(variable, term, match)) ?? match
    }
    const inferred = this.matcher.complete(match)
    if (!inferred)
      return match.variables.length === texts.size
        ? match
        : refuse("The terms do not tell the theory's actuals. Give them, as in name[nat].")
    match = formals.reduce(
      (found, formal) => found.with(formal, inferred.get(formal)!, inferred.entry(formal)!.firmness),
      Match.NONE,
    )
    for (const variable of this.variables.filter((candidate) => texts.has(candidate))) {
      const type = match.substitution(formals).type(variable.type)
      match = match.with(variable, readTerm(this.goal, texts.get(variable)!, isClosed(type) ? type : undefined))
    }
    return match
  }
}

function tentatively<T>(compute: () => T): T | undefined {
  try {
    return compute()
  } catch (error) {
    if (error instanceof SourceError) return undefined
    throw error
  }
}

export class Source extends Pattern {
  constructor(
    goal: Sequent,
    readonly decl: FormulaDecl | ConstDecl,
    /** Absent where matching has to find them. */
    readonly actuals: readonly Actual[] | undefined,
    /** For a definition, the number of parameter lists on its left side. */
    readonly applied = 0,
  ) {
    const statement = statementOf(decl, applied)
    super(
      goal,
      new Formula(actuals ? instanceOf(statement, decl.formals, actuals) : statement, true),
      actuals ? [] : decl.formals,
    )
  }

  /** Adds the instance as a first formula. The TCC subgoals follow, those of the values before those of the theory. */
  introduce(match: Match, reduces = true): Strategy {
    return (goal) => {
      const complete =
        this.matcher.complete(match) ??
        refuse(`${this.decl.name} needs the actuals of ${this.decl.theory.name}, as in ${this.decl.name}[nat].`)
      const inference = lemma(goal, this.decl, this.actuals ?? this.matcher.actuals(complete), this.applied)
      if (!match.variables.length) return inference
      const [main] = inference.subgoals
      const [formula] = addedTo(goal, main)
      const variables = instantiable(formula).flatMap((binder) => binder.variables)
      return inference.followedBy([
        instantiate(
          main,
          formula,
          (variable) => match.get(this.variables[variables.indexOf(variable)]),
          'drop',
          reduces,
        ),
      ])
    }
  }
}

function parameterLists({ definition }: ConstDecl): number {
  let count = 0
  for (let body = definition!; isLambda(body); body = body.body) count++
  return count
}

/** Lemmas before definitions, instances before generic ones, and a definition's forms from the least applied on. */
export function sourcesNamed(goal: Sequent, name: string): Source[] {
  const found = goal.scope
    .resolve(inItsOwnCase(name, goal))
    .value.filter(({ decl }) => decl.kind === 'formula' || decl.isDefined)
  if (!found.length) refuse(`There is no lemma or definition ${name} before this formula.`)
  const rank = ({ decl, actuals }: (typeof found)[number]): number =>
    (decl.kind === 'formula' ? 0 : 2) + (actuals || !decl.formals.length ? 0 : 1)
  return found
    .toSorted((a, b) => rank(a) - rank(b))
    .flatMap(({ decl, actuals }) =>
      Array.from(
        { length: decl.kind === 'formula' ? 1 : parameterLists(decl) + 1 },
        (_, applied) => new Source(goal, decl, actuals, applied),
      ),
    )
}

/** Each source that the user's values fit, with those values. Where there is none, refuses as the first one did. */
export function fitting<P extends Pattern>(sources: readonly P[], subst: Bindings): { source: P; given: Match }[] {
  const errors: Error[] = []
  const found = sources.flatMap((source) => {
    try {
      return [{ source, given: source.given(subst) }]
    } catch (error) {
      if (!(error instanceof Refusal || error instanceof SourceError)) throw error
      errors.push(error)
      return []
    }
  })
  if (!found.length) throw errors[0]
  return found
}
