/** Plants a fault. One slip in a sound declaration is likelier to be overlooked than many. */
import type { Scope } from './scope'
import { apply, infix, nodesOf, rebuilt, type Declaration } from './syntax'
import { nameOf, someTerm, unaryFunctions } from './terms'

/** Has another integer in one place, be that in a body, a type or an actual, or swaps the operands of a connective. */
export function withSlip(scope: Scope, declaration: Declaration): Declaration {
  const { dice } = scope
  const copy = rebuilt(declaration)
  const places = nodesOf(copy).filter((it) => typeof it.value === 'number' || /AND|OR|IMPLIES/.test(it.operator))
  if (!places.length) return declaration
  const [place, unary] = [dice.pick(places), unaryFunctions(scope)]
  const operand = someTerm(scope, 'int', 0)
  const slip = dice.weighted(
    [place.operator && 1, () => infix(place.right, place.operator, place.left)],
    [!place.operator && 2, () => operand],
    [!place.operator && unary.length && 3, () => apply(nameOf(scope, dice.pick(unary)), operand)],
  )
  return rebuilt(copy, (node) => (node === place ? slip : undefined))
}
