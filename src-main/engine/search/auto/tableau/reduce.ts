/** Simplifying a formula by what a branch has decided. */
import { asConditional } from '../../../kernel/conditionals'
import { enterBranch } from '../../../kernel/simplify/redexes'
import { apply, isFalse, isTrue, negate, operatorOf } from '../../../logic/build'
import { truthValue } from '../../../logic/builtins'
import { hasConnective } from '../../../logic/shape'
import { Conditional, type Application, type Term } from '../../../logic/terms'
import { childrenOf, mapChildren } from '../../../logic/traverse'
import { equation, isBoolean } from '../../../logic/typing'
import { firstResult } from '../../first'
import { connectiveOf } from './shapes'

export interface Literal {
  readonly atom: Term
  readonly value: boolean
}

const valueOf = (term: Term): boolean | undefined => (isTrue(term) ? true : isFalse(term) ? false : undefined)
const denial = (term: Term): Term => (valueOf(term) === undefined ? negate(term) : truthValue(isFalse(term)))

/** The values of the two operands that settle a connective, and the value that it then has. */
const SETTLING: Readonly<Record<string, readonly [boolean, boolean, boolean]>> = {
  AND: [false, false, false],
  OR: [true, true, true],
  IMPLIES: [false, true, true],
  WHEN: [true, false, true],
}

export class Reduction {
  /** The answers that the result rests on. */
  readonly used: Literal[] = []

  constructor(private readonly test: (atom: Term) => boolean | undefined) {}

  formula(term: Term): Term {
    if (valueOf(term) !== undefined) return term
    if (term.kind === 'if' || term.kind === 'cases') return this.term(term)
    if (operatorOf(term) === '/=') return denial(this.formula(equation(childrenOf(term)[1], childrenOf(term)[2])))
    const connective = connectiveOf(term)
    if (connective === 'NOT') return denial(this.formula(childrenOf(term)[1]))
    if (connective === 'IFF') return this.equivalence(term as Application)
    if (connective) return this.junction(term as Application, SETTLING[connective])
    const atom = hasConnective(term) ? mapChildren(term, (child) => this.term(child)) : term
    const value = hasConnective(atom) ? undefined : this.test(atom)
    if (value === undefined) return atom
    this.used.push({ atom, value })
    return truthValue(value)
  }

  private term(term: Term): Term {
    if (term.kind === 'cases') return this.term(asConditional(term) ?? enterBranch(term.branches[0], term.subject))
    if (term.kind === 'if') {
      const inside = (branch: Term): Term => (isBoolean(branch) ? this.formula(branch) : this.term(branch))
      const test = this.formula(term.test)
      const value = valueOf(test)
      if (value === undefined) return new Conditional(test, term.then, term.otherwise, term.declared)
      return inside(value ? term.then : term.otherwise)
    }
    if (!hasConnective(term)) return term
    return connectiveOf(term) ? this.formula(term) : mapChildren(term, (child) => this.term(child))
  }

  private equivalence({ fn, args }: Application): Term {
    const [a, b] = args.map((arg) => this.formula(arg))
    if (valueOf(a) !== undefined) return isTrue(a) ? b : denial(b)
    if (valueOf(b) !== undefined) return isTrue(b) ? a : denial(a)
    return apply(fn, [a, b])
  }

  private junction({ fn, args }: Application, [first, second, result]: readonly boolean[]): Term {
    const start = this.used.length
    const a = this.formula(args[0])
    if (valueOf(a) === first) return truthValue(result)
    const middle = this.used.length
    const b = this.formula(args[1])
    if (valueOf(b) === second) {
      this.used.splice(start, middle - start)
      return truthValue(result)
    }
    if (valueOf(a) !== undefined) return second === result ? b : denial(b)
    if (valueOf(b) !== undefined) return first === result ? a : denial(a)
    return apply(fn, [a, b])
  }
}

/** The leftmost atom of a reduced formula, with the value that helps to give the formula this `value`. */
export function firstLiteral(term: Term, value = true): Literal {
  const connective = connectiveOf(term)
  if (connective) return firstLiteral(childrenOf(term)[1], ['NOT', 'IMPLIES'].includes(connective) ? !value : value)
  if (term.kind === 'if') return firstLiteral(term.test)
  const inner = hasConnective(term) ? childrenOf(term) : []
  return (
    firstResult(inner, (child) => (hasConnective(child) ? firstLiteral(child) : undefined)) ?? { atom: term, value }
  )
}

/** The number of atoms and conditions that are left in a reduced formula. */
export function breadthOf(term: Term): number {
  if (connectiveOf(term)) return childrenOf(term).reduce((sum, child, i) => sum + (i ? breadthOf(child) : 0), 0)
  return hasConnective(term) ? 2 : 1
}
