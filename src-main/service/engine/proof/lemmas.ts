/** Finding lemmas that a proof may use. */
import type { LemmaInfo } from '../../../../shared/protocol'
import type { Sequent } from '../../../engine/kernel/sequent'
import { headOf, operandsOf } from '../../../engine/logic/build'
import type { Decl, FormulaDecl } from '../../../engine/logic/declarations'
import { collectDeclarations } from '../../../engine/logic/free'
import { Matcher } from '../../../engine/logic/match'
import { printTerm } from '../../../engine/logic/printer'
import { sizeOf } from '../../../engine/logic/shape'
import type { Term, Variable } from '../../../engine/logic/terms'
import type { Scope } from '../../../engine/typecheck/api'
import type { Workspace } from '../../../workspace/workspace'
import { declaredAt } from '../places'
import { readQuery } from './lemma-query'

const MAX_LEMMAS = 100

/** Nearest first. */
function lemmasIn(scope: Scope): FormulaDecl[] {
  const isLemma = (decl: Decl): decl is FormulaDecl => decl.kind === 'formula' && !/_TCC\d+$/.test(decl.name)
  return [...new Set(scope.visibleDeclarations())].filter(isLemma)
}

/**
 * Those that match by name come first, then those that share the most of the goal's own notions. Of those that hold a
 * pattern, the shortest come first.
 */
export function searchLemmas(workspace: Workspace, goal: Sequent, text: string): LemmaInfo[] {
  const { words, constants, patterns } = readQuery(text, goal.scope)
  const inGoal = new Set<Decl>()
  for (const { term } of goal.formulas) collectDeclarations(term, inGoal)
  const ranked = lemmasIn(goal.scope).flatMap((lemma) => {
    const mentioned = [...collectDeclarations(lemma.statement, new Set())]
    const others = words.filter((word) => !lemma.name.toLowerCase().includes(word.toLowerCase()))
    const isMentioned = (word: string): boolean =>
      mentioned.some(({ name }) => name === word || name === word.toUpperCase())
    if (![...others, ...constants].every(isMentioned) || !patterns.every((holds) => holds(lemma.statement))) return []
    const shared = mentioned.filter((decl) => decl.kind === 'const' && !decl.builtin && inGoal.has(decl))
    return [{ lemma, misses: others.length, rank: patterns.length ? sizeOf(lemma.statement) : -shared.length }]
  })
  return ranked
    .sort((a, b) => a.misses - b.misses || a.rank - b.rank)
    .slice(0, MAX_LEMMAS)
    .map(({ lemma }) => ({
      name: lemma.name,
      theory: lemma.theory.name,
      statement: printTerm(lemma.statement, { width: 80 }),
      location: declaredAt(workspace, lemma),
    }))
}

function leftSideOf(statement: Term, variables: Variable[]): Term {
  if (statement.kind === 'binder' && statement.binder === 'forall') {
    variables.push(...statement.variables)
    return leftSideOf(statement.body, variables)
  }
  const conclusion = operandsOf(statement, 'IMPLIES')?.[1]
  if (conclusion) return leftSideOf(conclusion, variables)
  return (operandsOf(statement, '=') ?? operandsOf(statement, 'IFF') ?? [statement])[0]
}

/** A lemma whose left side fits a term, with the values that this gives its variables. */
export interface Rewrite {
  readonly lemma: FormulaDecl
  readonly values: readonly (readonly [Variable, Term])[]
  fits(other: Term): boolean
}

export function rewritesFor(scope: Scope, term: Term): Rewrite[] {
  const head = headOf(term)
  if (head.kind !== 'constant') return []
  return lemmasIn(scope).flatMap((lemma) => {
    const variables: Variable[] = []
    const pattern = leftSideOf(lemma.statement, variables)
    const top = headOf(pattern)
    if (top.kind !== 'constant' || top.decl !== head.decl) return []
    const matcher = new Matcher(variables, lemma.formals)
    const match = matcher.match(pattern, term)
    if (!match) return []
    const values = match.variables.reverse().map((variable) => [variable, match.get(variable)!] as const)
    return [{ lemma, values, fits: (other: Term) => !!matcher.match(pattern, other) }]
  })
}
