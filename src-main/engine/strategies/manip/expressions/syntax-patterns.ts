/** Syntax patterns such as `"sin(%a)"` or `lambda`, matched against the parse tree of a term as it is printed. */
import { refuse } from '../../../kernel/monitor'
import { printTermWithSpans } from '../../../logic/printer'
import { parseExpression, parseTypeExpr } from '../../../syntax/parse'
import { SourceError, type Span } from '../../../syntax/tree'
import type { Selection } from './selection'

/** Any node of the surface tree. */
interface Tree {
  readonly span: Span
  readonly [part: string]: unknown
}

const isTree = (value: unknown): value is Tree => typeof value === 'object' && value !== null && 'span' in value
const isA =
  (kind: string, part = 'kind', ...values: unknown[]) =>
  (tree: Tree): boolean =>
    tree.kind === kind && (!values.length || values.includes(tree[part]))
const idOf = (tree: unknown): string | undefined =>
  isTree(tree) ? ((tree.id as string | undefined) ?? idOf(tree.name)) : undefined
const isBracket = (id: string) => (tree: Tree) => tree.form === 'bracket' && idOf(tree.fn) === id

const CLASSES = new Map(
  Object.entries<(tree: Tree) => boolean>({
    number: isA('number'),
    name_: isA('name'),
    infix: isA('apply', 'form', 'infix'),
    unary: isA('apply', 'form', 'unary'),
    applic: isA('apply'),
    lambda: isA('binder', 'binder', 'lambda'),
    forall: isA('binder', 'binder', 'forall'),
    exists: isA('binder', 'binder', 'exists'),
    quant: isA('binder', 'binder', 'forall', 'exists'),
    set: isA('binder', 'binder', 'set'),
    bind: isA('binder'),
    if_: isA('if'),
    cond: isA('cond'),
    proj: isA('project'),
    field_: isA('field'),
    tuple: isA('tuple'),
    record_: isA('record'),
    null: (tree) => tree.kind === 'list' && !(tree.items as unknown[]).length,
    list: isA('list'),
    let_: isA('let', 'where', false),
    where: isA('let', 'where', true),
    assign: (tree) => 'maplet' in tree,
    update: isA('update'),
    select: (tree) => Object.hasOwn(tree, 'constructor'),
    cases: isA('cases'),
    coerce: isA('coerce'),
    bracket: isBracket('[||]'),
    paren_vbar: isBracket('(||)'),
    brace_vbar: isBracket('{||}'),
    string: isA('string'),
    type_name: (tree) => tree.kind === 'type-name' && !tree.args,
    type_applic: (tree) => tree.kind === 'type-name' && !!tree.args,
    subtype: (tree) => tree.kind === 'subtype' || tree.kind === 'predicate-type',
    funtype: isA('function-type'),
    tupletype: isA('tuple-type'),
    recordtype: isA('record-type'),
  }),
)

export const isSyntaxClass = (name: string): boolean => CLASSES.has(name)

const classNamed = (name: string): ((tree: Tree) => boolean) =>
  CLASSES.get(name) ?? refuse(`There is no syntax class ${name}. There are: ${[...CLASSES.keys()].join(', ')}.`)

/** `%`, `%x`, `%%x` or `%x{class}`. */
interface Hole {
  readonly name: string
  readonly isList: boolean
  readonly fits?: (tree: Tree) => boolean
}

const HOLE = 'hole_in_pattern_'
const UNCOMPARED = new Set(['span', 'parens', 'form', 'text', 'chained', 'elsif', 'curried', 'keyword', 'quoted'])
// prettier-ignore
const SYNONYMS: Readonly<Record<string, string>> = {
  '&': 'AND', '∧': 'AND', '∨': 'OR', '=>': 'IMPLIES', '⇒': 'IMPLIES', '<=>': 'IFF', '⇔': 'IFF', '¬': 'NOT', '≠': '/=',
}

function parseEither(text: string): unknown {
  try {
    return parseExpression(text)
  } catch (error) {
    if (!(error instanceof SourceError)) throw error
    try {
      return parseTypeExpr(text)
    } catch {
      throw error
    }
  }
}

/** A subterm that matches, and what the pattern's named variables stand for. */
export interface Instance {
  readonly whole: Selection
  readonly variables: ReadonlyMap<string, Selection>
}

export class SyntaxPattern {
  private readonly holes: Hole[] = []
  private readonly tree: unknown
  /** Whether it matches only a whole formula. */
  private readonly isAnchored: boolean

  constructor(text: string) {
    this.isAnchored = /^\^|\$$/.test(text)
    const plain = text
      .replace(/^\^|\$$/g, '')
      .replace(/%(%?)([\p{L}\d][\p{L}\d_?]*)?(?:\{(\w+)\})?/gu, (_, isList, name = '', syntaxClass) => {
        this.holes.push({ name, isList: !!isList, fits: syntaxClass && classNamed(syntaxClass.toLowerCase()) })
        return ` ${HOLE}${this.holes.length - 1} `
      })
    try {
      this.tree = parseEither(plain)
    } catch (error) {
      if (!(error instanceof SourceError)) throw error
      refuse(`The pattern "${text}" cannot be parsed: ${error.message.replace(new RegExp(`${HOLE}\\d+`, 'g'), '%')}`)
    }
  }

  /** Outer ones first, from left to right. A variable with a capital stands for what it does in `known`. */
  instancesIn(subject: Selection, known: Instance['variables']): Instance[] {
    if (!subject.term) return []
    const { text, spans } = printTermWithSpans(subject.term)
    const select = ({ start, end }: Span): Selection => {
      const isAt = (span: Span): boolean =>
        (span.start === start && span.end === end) ||
        (span.start === start - 1 && span.end === end + 1 && text[span.start] === '(')
      return subject.with(spans.find(isAt)?.term ?? text.slice(start, end))
    }
    const root = parseExpression(text) as unknown as Tree
    return (this.isAnchored ? [root] : nodesOf(root)).flatMap((tree) => {
      const variables = new Map<string, Selection>()
      const bind = (name: string, span: Span): boolean => {
        const value = select(span)
        const earlier = /^\p{Lu}/u.test(name) ? (variables.get(name) ?? known.get(name)) : undefined
        if (name && !variables.has(name)) variables.set(name, value)
        return !earlier || bare(earlier) === bare(value)
      }
      return this.matches(this.tree, tree, bind) ? [{ whole: select(tree.span), variables }] : []
    })
  }

  /** A hole may be parsed as an expression, a type, a binding or an identifier. */
  private holeAt(pattern: unknown): Hole | undefined {
    const isBare = isTree(pattern) && !(pattern.name && pattern.type) && !pattern.args
    const id = typeof pattern === 'string' ? pattern : isBare ? (idOf(pattern) ?? idOf(pattern.type)) : undefined
    return id?.startsWith(HOLE) ? this.holes[Number(id.slice(HOLE.length))] : undefined
  }

  /** What the pattern leaves out, such as actuals, is not compared. */
  private matches(pattern: unknown, tree: unknown, bind: (name: string, span: Span) => boolean): boolean {
    const hole = this.holeAt(pattern)
    if (hole) return isTree(tree) ? (hole.fits?.(tree) ?? true) && bind(hole.name, tree.span) : tree !== undefined
    if (Array.isArray(pattern)) {
      if (!Array.isArray(tree)) return false
      const list = pattern.length === 1 ? this.holeAt(pattern[0]) : undefined
      if (list?.isList && tree.length) return bind(list.name, { start: tree[0].span.start, end: tree.at(-1).span.end })
      return pattern.length === tree.length && pattern.every((item, i) => this.matches(item, tree[i], bind))
    }
    if (typeof pattern === 'string') return (SYNONYMS[pattern] ?? pattern) === (SYNONYMS[tree as string] ?? tree)
    if (typeof pattern !== 'object' || pattern === null) return pattern === undefined || pattern === tree
    if (typeof tree !== 'object' || tree === null) return false
    return Object.entries(pattern).every(
      ([part, value]) => UNCOMPARED.has(part) || this.matches(value, (tree as Tree)[part], bind),
    )
  }
}

const bare = ({ display }: Selection): string => display.replace(/[\s()]/g, '')

/** The expressions, types, assignments and branches in a tree. An infix operator is not among them. */
function nodesOf(value: unknown): Tree[] {
  if (typeof value !== 'object' || value === null) return []
  const isOperator = (part: string): boolean => part === 'fn' && (value as Tree).form !== 'prefix'
  const below = Object.entries(value).flatMap(([part, child]) => (isOperator(part) ? [] : nodesOf(child)))
  const isNode = isTree(value) && ['kind', 'maplet', 'constructor'].some((part) => Object.hasOwn(value, part))
  return isNode ? [value, ...below] : below
}
