/** Edits that keep a formula true, and may break its proof. */
import type { FormulaDecl } from '../../src-main/engine/logic/declarations'
import { printType } from '../../src-main/engine/logic/printer'
import { tokenize } from '../../src-main/engine/syntax/lexer'
import type { DeclarationOf, Expr, ExprOf, Span } from '../../src-main/engine/syntax/tree'
import type { Workspace } from '../../src-main/workspace/workspace'

export interface Subject {
  readonly workspace: Workspace
  readonly formula: FormulaDecl
  /** The lemmas of the context that its proof names. */
  readonly cited: readonly FormulaDecl[]
  /** A seeded choice. */
  pick<T>(items: readonly T[]): T | undefined
}

/** The file to change and its new text, where the edit applies. */
type Edit = (subject: Subject) => { path: string; text: string } | undefined

interface Replacement extends Span {
  readonly text: string
}

function locate(
  { workspace }: Subject,
  formula: FormulaDecl,
): { path: string; text: string; node: DeclarationOf<'formula'> } {
  const path = workspace.pathOf(formula.theory)
  const { text, parsed } = workspace.source(path)
  const nodes = parsed.units.flatMap((unit) => (unit.kind === 'theory' ? unit.body : []))
  return { path, text, node: nodes.find(({ span }) => span.start === formula.span!.start) as DeclarationOf<'formula'> }
}

const replaced = (text: string, replacements: Replacement[]): string =>
  replacements
    .sort((a, b) => b.start - a.start)
    .reduce((whole, { start, end, text: part }) => whole.slice(0, start) + part + whole.slice(end), text)

const insertion = (at: number, text: string): Replacement => ({ start: at, end: at, text })

const isInfix = (expr: Expr, operators: readonly string[]): expr is ExprOf<'apply'> =>
  expr.kind === 'apply' && expr.form === 'infix' && expr.fn.kind === 'name' && operators.includes(expr.fn.name.id)

function conjunctionsIn(node: unknown): ExprOf<'apply'>[] {
  if (typeof node !== 'object' || !node) return []
  const inner = Object.values(node).flatMap(conjunctionsIn)
  return isInfix(node as Expr, ['AND', '&']) ? [node as ExprOf<'apply'>, ...inner] : inner
}

const addHypothesis: Edit = (subject) => {
  const { path, text, node } = locate(subject, subject.formula)
  let { body } = node
  while (body.kind === 'binder' && body.binder === 'forall') body = body.body
  const forms: [Span, string, string][] = isInfix(body, ['IMPLIES', '=>'])
    ? [
        [body.args[0].span, 'added_hypothesis AND (', ')'],
        [body.args[0].span, '(', ') AND added_hypothesis'],
      ]
    : [[body.span, 'added_hypothesis IMPLIES (', ')']]
  const [{ start, end }, before, after] = subject.pick(forms)!
  const declaration = insertion(node.span.start, 'added_hypothesis: bool;\n')
  return { path, text: replaced(text, [declaration, insertion(start, before), insertion(end, after)]) }
}

const swapConjuncts: Edit = (subject) => {
  const { path, text, node } = locate(subject, subject.formula)
  const [a, b] = subject.pick(conjunctionsIn(node.body))?.args.map(({ span }) => span) ?? []
  const moved = (to: Span, from: Span): Replacement => ({ ...to, text: `(${text.slice(from.start, from.end)})` })
  return a && { path, text: replaced(text, [moved(a, b), moved(b, a)]) }
}

const renameVariable: Edit = (subject) => {
  const { path, text, node } = locate(subject, subject.formula)
  const { statement } = subject.formula
  const variable = subject.pick(statement.kind === 'binder' ? statement.variables : [])
  if (!variable) return undefined
  const name = subject.pick([`${variable.name}_new`, `the_${variable.name}`, 'item', 'vv'])!
  const { start, end } = node.body.span
  const uses = tokenize(text).filter(
    (it) => it.start >= start && it.end <= end && text.slice(it.start, it.end) === variable.name,
  )
  const declaration = insertion(node.span.start, `${name}: VAR ${printType(variable.type)};\n`)
  return {
    path,
    text: replaced(text, [declaration, ...uses.map((use) => ({ start: use.start, end: use.end, text: name }))]),
  }
}

const renameLemma: Edit = (subject) => {
  const lemma = subject.pick(subject.cited)
  if (!lemma) return undefined
  const { path, text } = locate(subject, lemma)
  const name = subject.pick([`${lemma.name}_law`, `${lemma.name.split('_').reverse().join('_')}2`, 'auxiliary_fact'])!
  return { path, text: replaced(text, [{ ...lemma.nameSpan!, text: name }]) }
}

export const EDITS: Readonly<Record<string, Edit>> = {
  'a hypothesis added': addHypothesis,
  'conjuncts swapped': swapConjuncts,
  'a variable renamed': renameVariable,
  'a lemma renamed': renameLemma,
}
