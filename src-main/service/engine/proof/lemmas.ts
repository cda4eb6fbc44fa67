/** Finding lemmas that a proof may use. */
import type { LemmaInfo } from '../../../../shared/protocol'
import type { Sequent } from '../../../engine/kernel/sequent'
import { headOf, operandsOf } from '../../../engine/logic/build'
import type { Decl, FormulaDecl } from '../../../engine/logic/declarations'
import { collectDeclarations } from '../../../engine/logic/free'
import { Matcher } from '../../../engine/logic/match'
import { printTerm } from '../../../engine/logic/printer'
import type { Term, Variable } from '../../../engine/logic/terms'
import type { Scope } from '../../../engine/typecheck/api'
import type { Workspace } from '../../../workspace/workspace'
import { declaredAt } from '../places'

const MAX_LEMMAS = 100

/** Nearest first. */
function lemmasIn(scope: Scope): FormulaDecl[] {
  const isLemma = (decl: Decl): decl is FormulaDecl => decl.kind === 'formula' && !/_TCC\d+$/.test(decl.name)
  return [...new Set(scope.visibleDeclarations())].filter(isLemma)
}

/** Those that match by name come first. Without a query, those that share the most of the goal's own notions do. */
export function searchLemmas(workspace: Workspace, goal: Sequent, query: string): LemmaInfo[] {
  const words = query.split(/[\s,]+/).filter(Boolean)
  const inGoal = new Set<Decl>()
  for (const { term } of goal.formulas) collectDeclarations(term, inGoal)
  const ranked = lemmasIn(goal.scope).flatMap((lemma) => {
    const mentioned = [...collectDeclarations(lemma.statement, new Set())]
    const others = words.filter((word) => !lemma.name.toLowerCase().includes(word.toLowerCase()))
    if (!others.every((word) => mentioned.some(({ name }) => name === word || name === word.toUpperCase()))) return []
    const shared = mentioned.filter((decl) => decl.kind === 'const' && !decl.builtin && inGoal.has(decl))
    return [{ lemma, misses: others.length, shared: shared.length }]
  })
  return ranked
    .sort((a, b) => a.misses - b.misses || b.shared - a.shared)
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

/** The lemmas whose left side fits a term. */
export function rewritesFor(scope: Scope, term: Term): FormulaDecl[] {
  const head = headOf(term)
  if (head.kind !== 'constant') return []
  return lemmasIn(scope).filter(({ statement, formals }) => {
    const variables: Variable[] = []
    const pattern = leftSideOf(statement, variables)
    const top = headOf(pattern)
    return top.kind === 'constant' && top.decl === head.decl && new Matcher(variables, formals).match(pattern, term)
  })
}
