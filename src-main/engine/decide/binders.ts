/** Which lambdas and quantifiers may be equal, and what it takes: that their bodies agree. */
import { TRUE } from '../logic/builtins'
import { termsEqual } from '../logic/equality'
import { isClosed } from '../logic/free'
import { renamed } from '../logic/shape'
import { substitute } from '../logic/substitution'
import { compatible } from '../logic/subtypes'
import { Binder, type Term } from '../logic/terms'
import { childrenOf } from '../logic/traverse'
import { typeOf } from '../logic/typing'
import type { Node } from './nodes'
import type { Solver } from './solver'

const MAX_PAIRS = 40

const outlines = new WeakMap<Binder, string>()

/** The declared functions around its variables. Only binders with one outline are worth comparing. */
function outlineOf(binder: Binder): string {
  const ids = new Set<number>()
  const visit = (term: Term): void => {
    if (isClosed(term)) return
    const fn = term.kind === 'application' && term.fn
    if (fn && fn.kind === 'constant' && !fn.decl.builtin && fn.decl.role !== 'skolem') ids.add(fn.decl.id)
    childrenOf(term).forEach(visit)
  }
  if (!outlines.has(binder)) {
    visit(binder.body)
    outlines.set(binder, `${[...ids].sort()}`)
  }
  return outlines.get(binder)!
}

/** Whether the two bind variables of the same types in the same way. */
export function bindAlike(a: Binder, b: Binder): boolean {
  const heading = ({ binder, variables }: Binder): Term => new Binder(binder, variables, TRUE)
  return termsEqual(heading(a), heading(b)) && compatible(typeOf(a.body), typeOf(b.body))
}

/** The pairs, among the active nodes `from` on, that bind variables of the same types in the same way. */
export function likeBinders({ active, translator: { binders } }: Solver, from: number): [Node, Node][] {
  const nodes = active.slice(from).filter((node) => binders.has(node))
  const pairs: [Node, Node][] = []
  for (const [i, left] of nodes.entries())
    for (const right of nodes.slice(0, i)) {
      const [a, b] = [binders.get(left)!, binders.get(right)!]
      if (left.root !== right.root && outlineOf(a) === outlineOf(b) && bindAlike(a, b)) pairs.push([left, right])
    }
  return pairs.slice(-MAX_PAIRS)
}

/** That the bodies of two like binders are equal at new variables. It is well typed only if their types have elements. */
export function bodiesAgree({ translator, structures }: Solver, pair: readonly [Node, Node]): Node {
  const binders = pair.map((node) => translator.binders.get(node)!)
  const fresh = renamed(binders[0].variables)
  const [a, b] = binders.map(({ variables, body }) => translator.nodeOf(substitute(body, variables, fresh)))
  return structures.equal(a, b)
}
