/** The TCCs that only the strict check finds. They take the numbers after PVS's, so that those keep their proofs. */
import { FormulaDecl, type Decl, type TccOrigin } from '../../logic/declarations'
import { withDeclaredTypes } from '../../logic/declared-types'
import type { Term } from '../../logic/terms'
import type { TheoryContext } from '../context'
import { spelledOut } from '../declarations/operator-names'
import { judgementKey } from '../judgements'
import { withActualsShown } from '../obligations/wording'

function rootOf(decl: Decl): string {
  if (decl.name) return spelledOut(decl.name)
  if (decl.kind === 'import') return `IMP_${decl.imported.theory.name}`
  return decl.kind === 'judgement' && decl.rule.form !== 'subtype'
    ? spelledOut(judgementKey(decl.rule.subject))
    : 'subtype'
}

/** Files a TCC just before its declaration. */
export function furtherTcc(context: TheoryContext, decl: Decl, statement: Term, origin: TccOrigin): FormulaDecl {
  const { theory } = context
  const root = `${rootOf(decl)}_TCC`
  const numbers = [...context.entries.keys()].map(
    (key) => (key.startsWith(root) && Number(key.slice(root.length))) || 0,
  )
  const name = `${root}${numbers.reduce((a, b) => Math.max(a, b), 0) + 1}`
  const tcc = new FormulaDecl(name, theory, 'OBLIGATION', withActualsShown(withDeclaredTypes(statement), theory))
  const formals = [...theory.formals, ...decl.formals.slice(theory.formals.length)]
  Object.assign(tcc, { tcc: origin, span: decl.span, nameSpan: decl.nameSpan, formals, raisedBy: decl })
  decl.tccs.push(tcc)
  context.enterBefore(decl, tcc)
  return tcc
}
