/**
 * A check of the kernel itself, for testing. Each formula that a rule makes has to be closed, use only what its branch
 * can see, be a truth value, and obey the typing rules up to TCCs. Whether those TCCs hold cannot be decided here.
 */
import { Interrupted } from '../kernel/monitor'
import type { Sequent } from '../kernel/sequent'
import { BOOL } from '../logic/builtins'
import { isFormal, type Decl } from '../logic/declarations'
import { collectDeclarations, freeVariables } from '../logic/free'
import { printTerm } from '../logic/printer'
import type { Term } from '../logic/terms'
import { SourceError } from '../syntax/tree'

function isForeign(decl: Decl, { scope, skolems }: Sequent): boolean {
  if (decl.kind === 'const' && decl.role === 'skolem') return !skolems.some((skolem) => skolem.decl === decl)
  return isFormal(decl) && !scope.sees(decl.generatedBy ?? decl)
}

function faultOf(formula: Term, goal: Sequent): string | undefined {
  const [free] = freeVariables(formula)
  if (free) return `${free.name} is free`
  const foreign = [...collectDeclarations(formula, new Set())].find((decl) => isForeign(decl, goal))
  if (foreign) return `${foreign.name} belongs elsewhere`
  try {
    const open = goal.scope.recheck(formula, BOOL).find((tcc) => freeVariables(tcc.formula).length)
    return open && `its TCC ${printTerm(open.formula)} has a free variable`
  } catch (error) {
    if (error instanceof SourceError) return error.message
    throw error
  }
}

/** Ends the command where a formula that is new in the goal is not well formed. */
export function inspect(goal: Sequent, parent: Sequent): void {
  for (const formula of goal.formulas) {
    const fault = parent.formulas.some(({ term }) => term === formula.term) ? undefined : faultOf(formula.term, goal)
    if (fault) throw new Interrupted(`Internal error: an ill-formed sequent: ${fault}, in ${printTerm(formula.term)}`)
  }
}
