/** Constants and applications, with the parentheses that precedence calls for. */
import { BRACKETS, groupsRight, INFIX, PREFIX, RELATIONS, SUFFIX } from '../../syntax/operators'
import type { Application, Constant, Numeral, Term } from '../terms'
import { ALONE, LISTED, type Place, type Printer } from './context'
import { block, BREAK, edge, enclose, fill, type Doc, type Part } from './layout'

const APPLICATION = SUFFIX.get('(')!
const NEGATION = PREFIX.get('-')!
const DIVISION = INFIX.get('/')!
const CONJUNCTION = INFIX.get('AND')!
const DISJUNCTION = INFIX.get('OR')!

export const parenthesized = (doc: Doc): Doc => enclose('(', [doc], ')')

/** What `print` gives, in parentheses if they are `needed`. */
export function within(place: Place, needed: boolean, print: (place: Place) => Doc): Doc {
  return needed ? parenthesized(print(ALONE)) : print(place)
}

function capturesInfix({ left, right }: Place, level: number): boolean {
  return left > level || right > level || (groupsRight(level) ? right : left) === level
}

/** The target of arguments, a field or another suffix of this level. */
export function targetOf(printer: Printer, target: Term, place: Place, level = APPLICATION): Doc {
  return printer.term(target, { left: place.left, right: level })
}

export function numeralDoc({ value, hint }: Numeral, place: Place): Doc {
  if (hint?.spelling) return hint.spelling
  const needed = value.isInteger ? value.sign < 0 && place.right > NEGATION : capturesInfix(place, DIVISION)
  return needed ? `(${value})` : value.toString()
}

const spellingOf = ({ decl, hint }: Constant): string => hint?.spelling ?? decl.name
const displayed = (id: string): string => (id === 'O' ? 'o' : id)

/** What is printed with a constant's name. */
function adornments(printer: Printer, { decl, actuals, hint }: Constant): { qualifier?: string; hasActuals: boolean } {
  const isSpeltOut = printer.explicit && !decl.builtin && decl.role !== 'formal' && decl.role !== 'skolem'
  return {
    qualifier: hint?.qualifier ?? (isSpeltOut ? decl.theory.name : undefined),
    hasActuals: actuals.length > 0 && (isSpeltOut || !!hint?.showActuals),
  }
}

/** The identifier of a function that is printed as just that, and so may stand as an operator. */
function bareName(printer: Printer, fn: Term): string | undefined {
  if (fn.kind === 'variable') return printer.names.nameFor(fn) === fn.name ? fn.name : undefined
  if (fn.kind !== 'constant' || fn.hint?.parens) return undefined
  const { qualifier, hasActuals } = adornments(printer, fn)
  return qualifier || hasActuals ? undefined : spellingOf(fn)
}

/** An operator that stands for itself beside another would be read as applied. */
export function nameDoc(id: string, { left, right }: Place): Doc {
  const isOperator = INFIX.has(id) || PREFIX.has(id) || id === 'IF'
  return isOperator && (left > 0 || right >= 1) ? parenthesized(displayed(id)) : displayed(id)
}

export function constantDoc(printer: Printer, constant: Constant, place: Place): Doc {
  const id = spellingOf(constant)
  const { qualifier, hasActuals } = adornments(printer, constant)
  if (!qualifier) printer.names.useConstant(constant, id)
  if (!qualifier && !hasActuals) return nameDoc(id, place)
  const actuals = hasActuals ? constant.actuals : []
  const ofTheory = constant.decl.theory.formals.length
  const [first, second] = [actuals.slice(0, ofTheory), actuals.slice(ofTheory)].map((some) => printer.actuals(some))
  return block(qualifier ? [qualifier, first, '.', displayed(id), second] : [displayed(id), first, second])
}

/** The operator's level, if the term is printed as an infix application. */
function infixOf(printer: Printer, term: Term): number | undefined {
  if (term.kind !== 'application' || term.args.length !== 2 || (term.hint?.style ?? 'prefix') !== 'prefix')
    return undefined
  return INFIX.get(bareName(printer, term.fn) ?? '')
}

/** All the operators of one level along the side to which they group, so that they break alike. */
function infixChain(printer: Printer, term: Application, level: number, place: Place): Doc {
  const side = groupsRight(level) ? 1 : 0
  const links = [term]
  // `a = b = c` would be read as a chain of two equations.
  const isRelation = RELATIONS.has(bareName(printer, term.fn)!)
  const continues = (operand: Term): operand is Application =>
    !operand.hint?.parens && infixOf(printer, operand) === level && !isRelation
  for (let next = term.args[side]; continues(next); next = next.args[side]) links.push(next)
  const innermost = links[links.length - 1].args[side]
  if (side === 0) links.reverse()
  const others = links.map(({ args }) => args[1 - side])
  const parts = (side ? [...others, innermost] : [innermost, ...others]).flatMap((operand, i): Part[] => {
    const isLast = i === links.length
    const doc = printer.term(operand, {
      left: i ? level : place.left,
      right: isLast ? place.right : level + Number(isRelation),
    })
    return isLast ? [doc] : [doc, ' ', printer.term(links[i].fn), BREAK]
  })
  const runs = links.flatMap((link, i) =>
    link === term ? [] : [{ term: link, first: side ? 4 * i : 0, last: side ? parts.length - 1 : 4 * i + 4 }],
  )
  return { ...(level === CONJUNCTION || level === DISJUNCTION ? block(parts) : fill(parts, 1)), runs }
}

export function applicationDoc(printer: Printer, term: Application, place: Place): Doc {
  const { fn, args } = term
  const infix = infixOf(printer, term)
  if (infix) return within(place, capturesInfix(place, infix), (inner) => infixChain(printer, term, infix, inner))
  const id = bareName(printer, fn) ?? ''
  const prefix = args.length === 1 && PREFIX.get(id)
  if (prefix) {
    return within(place, place.right > prefix, ({ right }) => {
      const operand = printer.term(args[0], { left: prefix, right })
      const isSpaced = id === 'NOT' || !/[\w(]/.test(edge(operand, 0))
      return block([printer.term(fn), isSpaced ? ' ' : '', operand])
    })
  }
  const docs = args.map((arg) => printer.term(arg, LISTED))
  const brackets = term.hint?.style !== 'prefix' && BRACKETS.get(id)
  if (brackets) return enclose(brackets[0] + ' ', docs, ' ' + brackets[1])
  const isPlain = INFIX.has(id) || id === 'IF'
  return block([isPlain ? printer.term(fn) : targetOf(printer, fn, place), enclose('(', docs, ')')])
}
