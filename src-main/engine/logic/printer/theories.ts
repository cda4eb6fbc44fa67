/** TCCs with their comments, and whole theories. */
import type { Position } from '../../syntax/lines'
import type { Decl, FormulaDecl, TccKind, Theory } from '../declarations'
import { formalsDoc, printDeclaration } from './declarations'
import { block } from './layout'
import { print, type PrintOptions } from './printer'

export interface TheoryOptions extends PrintOptions {
  /** The place of an offset in the theory's source, as it is to be shown. */
  positionAt?(offset: number): Position
  /** A TCC's status, such as `untried`. */
  statusOf?(tcc: FormulaDecl): string
}

const TITLES: Record<TccKind, string> = {
  subtype: 'Subtype',
  termination: 'Termination',
  'well-founded': 'Well-founded',
  existence: 'Existence',
  assuming: 'Assuming',
  judgement: 'Judgement subtype',
  'recursive-judgement': 'Recursive judgement',
  'cond-disjoint': 'Disjointness',
  'cond-coverage': 'Coverage',
  cases: 'Cases',
  actuals: 'Same-name',
  'mapped-axiom': 'Mapped-axiom',
  monotonicity: 'Monotonicity',
}

/** A TCC under the comment that says what raised it. */
export function printTcc(decl: FormulaDecl, options: TheoryOptions = {}): string {
  const { width, indent = 0, positionAt, statusOf } = options
  const comments: string[] = []
  const comment = (lead: string, text: (fitting: PrintOptions) => string): void => {
    const fitting = { width: width && width - indent - 2, indent: 4 }
    const flat = text({})
    const fits = !fitting.width || lead.length + flat.length < fitting.width
    comments.push(...(fits ? `${lead} ${flat}` : `${lead}\n    ${text(fitting)}`).split('\n'))
  }
  if (decl.tcc) {
    const { kind, span, subject, expected } = decl.tcc
    const at = span && positionAt?.(span.start)
    const lead = `${TITLES[kind]} TCC generated${at ? ` (at line ${at.line}, column ${at.column})` : ''} for`
    comment(lead, (fitting) =>
      typeof subject === 'string' ? subject.replace(/\s+/g, ' ') : print((p) => p.term(subject), fitting),
    )
    if (expected) comment('  expected type', (fitting) => print((p) => p.type(expected), fitting))
  }
  if (statusOf) comments.push(statusOf(decl))
  const statement = printDeclaration(decl, { ...options, width: width && width - 1 }) + ';'
  return [...comments.map((line) => `% ${line}`), statement].join('\n' + ' '.repeat(indent))
}

/** A theory as the typechecker sees it, with its TCCs and generated declarations. */
export function printTheory(theory: Theory, options: TheoryOptions = {}): string {
  const { width = 80 } = options
  const section = (decls: readonly Decl[], indent: number): string[] =>
    decls.map((decl) => {
      const text =
        decl.kind === 'formula' && decl.tcc
          ? printTcc(decl, { ...options, width, indent })
          : printDeclaration(decl, { ...options, width: width - 1, indent }) + ';'
      return ' '.repeat(indent) + text
    })
  const formals = new Set<Decl | undefined>(theory.formals)
  const declarations = theory.declarations.filter((decl) => !formals.has(decl) && !formals.has(decl.generatedBy))
  const assumed = declarations.findLastIndex((decl) => decl === theory.assumptions.at(-1)) + 1
  const assuming = assumed
    ? [`  ASSUMING\n${section(declarations.slice(0, assumed), 4).join('\n\n')}\n  ENDASSUMING`]
    : []
  const head = print((printer) => block([theory.name, formalsDoc(printer, theory.formals), ': THEORY']), { width })
  return [`${head}\nBEGIN`, ...assuming, ...section(declarations.slice(assumed), 2), `END ${theory.name}\n`].join(
    '\n\n',
  )
}
