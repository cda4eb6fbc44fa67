/** A TABLE is a COND, or a CASES where its headings are constructors, over its rows and then its columns. */
import {
  SourceError,
  type Binding,
  type Expr,
  type ExprOf,
  type Selection,
  type Span,
  type TableCell,
} from '../../syntax/tree'
import { datatypeOf } from './branches'
import { draftOf } from './expressions'
import type { Reader } from './reader'

interface Entry {
  readonly heading: TableCell
  readonly value: TableCell
}

function asSelection(heading: Expr, body: Expr, constructors: readonly string[]): Selection | undefined {
  const [head, args] = heading.kind === 'apply' ? [heading.fn, heading.args] : [heading, []]
  if (head.kind !== 'name' || !constructors.includes(head.name.id)) return undefined
  const variables = args.flatMap((arg): Binding[] => (arg.kind === 'name' ? [{ name: arg.name, span: arg.span }] : []))
  return variables.length === args.length ? { constructor: head.name, variables, body, span: heading.span } : undefined
}

const operation = (id: string, args: Expr[], span: Span): Expr => ({
  kind: 'apply',
  fn: { kind: 'name', name: { id, span }, span },
  args,
  form: args.length === 1 ? 'unary' : 'infix',
  span,
})

function testOf(reader: Reader, subject: Expr | undefined, heading: Expr): Expr {
  if (!subject) return heading
  const { span } = heading
  const constructors = datatypeOf(draftOf(reader, subject).options[0].type)?.decl.datatype?.constructors
  const isRecognizer =
    heading.kind === 'name' && constructors?.some(({ recognizer }) => recognizer.name === heading.name.id)
  return isRecognizer
    ? { kind: 'apply', fn: heading, args: [subject], form: 'prefix', span }
    : operation('=', [subject, heading], span)
}

/** Beside a blank entry, ELSE does not stand for all that is left, so it becomes a test of its own. */
function withElseSpelledOut(reader: Reader, subject: Expr | undefined, entries: readonly Entry[], span: Span): Entry[] {
  const tests = entries.map(({ heading }) =>
    heading === 'else' ? undefined : heading && testOf(reader, subject, heading),
  )
  const none = tests
    .flatMap((test) => (test ? [operation('NOT', [test], span)] : []))
    .reduceRight((rest, test) => operation('AND', [test, rest], span))
  return entries.map(({ value }, i) => ({ heading: tests[i] ?? none, value }))
}

function choice(reader: Reader, subject: Expr | undefined, entries: readonly Entry[], span: Span): Expr | undefined {
  const filled = entries.filter(({ value }) => value !== undefined)
  if (!filled.length) return undefined
  if (filled.some(({ heading, value }) => !heading || value === 'else')) {
    throw new SourceError('Each entry of a table needs a heading, and ELSE can only be a heading', span)
  }
  if (entries.filter(({ heading }) => heading === 'else').length > 1)
    throw new SourceError('A table can have ELSE once among its rows, and once among its columns', span)
  const otherwise = filled.find(({ heading }) => heading === 'else')?.value as Expr | undefined
  const guarded = filled.filter(({ heading }) => heading !== 'else') as { heading: Expr; value: Expr }[]
  if (otherwise && filled.length < entries.length)
    return choice(reader, undefined, withElseSpelledOut(reader, subject, entries, span), span)
  if (!subject)
    return { kind: 'cond', branches: guarded.map(({ heading, value }) => ({ test: heading, value })), otherwise, span }
  const datatype = datatypeOf(draftOf(reader, subject).options[0].type)?.decl.datatype
  const names = datatype?.constructors.map(({ decl }) => decl.name) ?? []
  const selections = guarded.flatMap(({ heading, value }) => asSelection(heading, value, names) ?? [])
  if (selections.length && selections.length === guarded.length)
    return { kind: 'cases', subject, selections, otherwise, span }
  const branches = guarded.map(({ heading, value }) => ({ test: testOf(reader, subject, heading), value }))
  return { kind: 'cond', branches, otherwise, span }
}

export function expandTable(reader: Reader, { rowSubject, columnSubject, columns, rows, span }: ExprOf<'table'>): Expr {
  const across = (cells: readonly TableCell[], subject: Expr | undefined): TableCell =>
    choice(
      reader,
      subject,
      cells.map((value, i) => ({ heading: columns![i], value })),
      span,
    )
  const isHorizontal = columns && rows.length === 1 && rows[0].length === columns.length
  if (rowSubject && columnSubject && (isHorizontal || !columns))
    throw new SourceError('A table with two subjects needs headings for both its rows and its columns', span)
  const width = isHorizontal ? columns.length : (columns?.length ?? 1) + 1
  if (rows.some((row) => row.length !== width))
    throw new SourceError(`Each row of this table needs ${width} entries`, span)
  const down = (): Entry[] =>
    rows.map(([heading, ...cells]) => ({ heading, value: columns ? across(cells, columnSubject) : cells[0] }))
  const result = isHorizontal ? across(rows[0], columnSubject ?? rowSubject) : choice(reader, rowSubject, down(), span)
  if (!result || result === 'else') throw new SourceError('This table has no entries', span)
  return result
}
