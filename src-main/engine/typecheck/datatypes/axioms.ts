/** The axioms that characterise a datatype or codatatype. */
import { and, apply, conjunction, disjunction, forall, implies, not } from '../../logic/build'
import { BOOLEAN } from '../../logic/builtins'
import { FormulaDecl, type ConstDecl, type Constructor, type Datatype } from '../../logic/declarations'
import { Constant, Variable, type Term } from '../../logic/terms'
import { functionType } from '../../logic/types'
import { equation } from '../../logic/typing'
import { spelledOut } from '../declarations/operator-names'
import { ownActuals, patternOf, recognizedType, selfType } from './constructors'
import { liftAll } from './lifting'

export function axiom({ decl }: Datatype, suffix: string, statement: () => Term): FormulaDecl {
  return new FormulaDecl(`${decl.name}_${suffix}`, decl.theory, 'AXIOM', statement)
}

export const call = (datatype: Datatype, decl: ConstDecl, ...args: Term[]): Term =>
  apply(new Constant(decl, ownActuals(datatype)), args)

function constructorAxioms(constructor: Constructor): FormulaDecl[] {
  const { datatype, decl, recognizer, accessors } = constructor
  const name = spelledOut(decl.name)
  const element = (suffix: string): Variable =>
    new Variable(`${recognizer.name}_var${suffix}`, recognizedType(datatype, [recognizer]))
  const extensionality = axiom(datatype, `${name}_extensionality`, () => {
    const [x, y] = [element(''), element('2')]
    const parts = accessors.map((accessor) => equation(call(datatype, accessor, x), call(datatype, accessor, y)))
    return forall([x, y], parts.length ? implies(conjunction(parts), equation(x, y)) : equation(x, y))
  })
  if (!accessors.length) return [extensionality]
  const eta = axiom(datatype, `${name}_eta`, () => {
    const x = element('')
    return forall([x], equation(call(datatype, decl, ...accessors.map((accessor) => call(datatype, accessor, x))), x))
  })
  const projections = accessors.map((accessor, i) =>
    axiom(datatype, `${spelledOut(accessor.name)}_${name}`, () => {
      const { variables, term } = patternOf(constructor, ownActuals(datatype))
      return forall(variables, equation(call(datatype, accessor, term), variables[i]))
    }),
  )
  return [extensionality, eta, ...projections]
}

function induction(datatype: Datatype): Term {
  const self = selfType(datatype)
  const [p, x] = [new Variable('p', functionType(self, BOOLEAN)), new Variable(`${datatype.decl.name}_var`, self)]
  const cases = datatype.constructors.map((constructor) => {
    const { variables, term } = patternOf(constructor, self.actuals)
    const hypothesis = liftAll('every', variables, ({ decl }, part) =>
      decl === datatype.decl ? apply(p, [part]) : undefined,
    )
    return forall(variables, hypothesis ? implies(hypothesis, apply(p, [term])) : apply(p, [term]))
  })
  return forall([p], implies(conjunction(cases), forall([x], apply(p, [x]))))
}

export function datatypeAxioms(datatype: Datatype): FormulaDecl[] {
  const { constructors } = datatype
  const aboutTests = (state: (tests: Term[]) => Term) => (): Term => {
    const x = new Variable(`${datatype.decl.name}_var`, selfType(datatype))
    return forall([x], state(constructors.map(({ recognizer }) => call(datatype, recognizer, x))))
  }
  const exclusive = (tests: Term[]): Term =>
    conjunction(tests.flatMap((test, i) => tests.slice(i + 1).map((other) => not(and(test, other)))))
  const axioms = [
    ...constructors.flatMap(constructorAxioms),
    axiom(datatype, 'inclusive', aboutTests(disjunction)),
    ...(constructors.length <= MOST_PAIRED ? [axiom(datatype, 'disjoint', aboutTests(exclusive))] : []),
  ]
  return datatype.co
    ? axioms
    : [...axioms, (datatype.induction = axiom(datatype, 'induction', () => induction(datatype)))]
}

/** The disjointness axiom grows with the square of this; the prover knows the fact without it. */
const MOST_PAIRED = 40
