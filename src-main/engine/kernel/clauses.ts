/** Complete propositional simplification in one step, without redundant subgoals. */
import { isFalse, isTrue, operatorOf } from '../logic/build'
import { TermTable } from '../logic/identity'
import type { Application, Term } from '../logic/terms'
import { equation, isBoolean } from '../logic/typing'
import { asConditional } from './conditionals'
import { infer, type Inference } from './inference'
import { implicationOf } from './propositional'
import { isRefutation, type Clause, type ClauseSearch } from './resolution'
import { Formula, type Sequent } from './sequent'

/** A truth value, an atom's number from 1 (negative for its negation), or a choice that reads its test first. */
type Skeleton = boolean | number | { readonly test: Skeleton; readonly then: Skeleton; readonly otherwise: Skeleton }

/** The atoms that a subgoal takes to be true, and negated those that it takes to be false. */
type Literals = ReadonlySet<number>

function choice(test: Skeleton, then: Skeleton, otherwise: Skeleton): Skeleton {
  if (typeof test === 'boolean') return test ? then : otherwise
  if (then === otherwise) return then
  if (then === true && otherwise === false) return test
  return typeof test === 'number' && then === false && otherwise === true ? -test : { test, then, otherwise }
}

const negation = (skeleton: Skeleton): Skeleton => choice(skeleton, false, true)

class Atoms {
  readonly terms: Term[] = []
  /** Equal atoms that differ in their types stay apart, since each may need its own guard. */
  private readonly numbers = new TermTable<number>()

  number(term: Term): number {
    if (!this.numbers.get(term)) this.numbers.set(term, this.terms.push(term))
    return this.numbers.get(term)!
  }

  skeleton(term: Term): Skeleton {
    if (isTrue(term) || isFalse(term)) return isTrue(term)
    const conditional = asConditional(term)
    if (conditional)
      return choice(
        this.skeleton(conditional.test),
        this.skeleton(conditional.then),
        this.skeleton(conditional.otherwise),
      )
    const operator = operatorOf(term)
    if (!operator) return this.number(term)
    const [a, b] = implicationOf(term) ?? (term as Application).args
    if (operator === '/=') return negation(this.skeleton(equation(a, b)))
    if (!isBoolean(a)) return this.number(term)
    const first = this.skeleton(a)
    if (operator === 'NOT') return negation(first)
    const second = this.skeleton(b)
    if (operator === 'AND') return choice(first, second, false)
    if (operator === 'OR') return choice(first, true, second)
    return choice(first, second, operator === 'IFF' || operator === '=' ? negation(second) : true)
  }
}

function under(skeleton: Skeleton, literals: Literals, done = new Map<Skeleton, Skeleton>()): Skeleton {
  if (typeof skeleton === 'boolean') return skeleton
  if (typeof skeleton === 'number') return literals.has(skeleton) ? true : literals.has(-skeleton) ? false : skeleton
  if (!done.has(skeleton)) {
    const [test, then, otherwise] = [skeleton.test, skeleton.then, skeleton.otherwise].map((part) =>
      under(part, literals, done),
    )
    done.set(skeleton, choice(test, then, otherwise))
  }
  return done.get(skeleton)!
}

/** The atom that is read first, and so is well typed wherever the whole is. */
const firstAtom = (skeleton: Skeleton): number =>
  typeof skeleton === 'object' ? firstAtom(skeleton.test) : (skeleton as number)

/** Clauses that have a model if the skeletons can all be true. The variables past `atoms` name parts of them. */
function clausesOf(skeletons: readonly Skeleton[], atoms: number): Clause[] {
  const clauses: Clause[] = []
  const names = new Map<Skeleton, number>()
  const nameOf = (skeleton: Skeleton): number => {
    if (typeof skeleton === 'number') return skeleton
    if (names.has(skeleton)) return names.get(skeleton)!
    const name = atoms + names.size + 1
    names.set(skeleton, name)
    if (typeof skeleton === 'boolean') clauses.push([skeleton ? name : -name])
    else {
      const [test, then, otherwise] = [skeleton.test, skeleton.then, skeleton.otherwise].map(nameOf)
      clauses.push([-name, -test, then], [-name, test, otherwise], [name, -test, -then], [name, test, -otherwise])
    }
    return name
  }
  // It says that the skeleton has the value, unless one of the literals holds.
  const demand = (skeleton: Skeleton, value: boolean, unless: Clause): void => {
    if (skeleton === value) return
    if (typeof skeleton !== 'object' || [skeleton.then, skeleton.otherwise].every((part) => typeof part !== 'boolean'))
      return void clauses.push([...unless, value ? nameOf(skeleton) : -nameOf(skeleton)])
    const { test, then, otherwise } = skeleton
    const [tested, fixed, other] = typeof then === 'boolean' ? [true, then, otherwise] : [false, otherwise, then]
    if (fixed !== value) demand(test, !tested, unless)
    demand(other, value, fixed === value ? [...unless, tested ? nameOf(test) : -nameOf(test)] : unless)
  }
  for (const skeleton of skeletons) demand(skeleton, true, [])
  return clauses
}

/** How many cases are split before each further one is first given to the search with clause learning. */
const PLAIN_SPLITS = 30

/** Sets of literals, one of which holds wherever all the skeletons do. `isEmpty` may show that none is needed. */
function cover(skeletons: readonly Skeleton[], isEmpty: (open: Skeleton[]) => boolean, poll: () => void): Literals[] {
  poll()
  const open = skeletons.filter((skeleton) => skeleton !== true)
  if (open.includes(false)) return []
  if (!open.length) return [new Set()]
  const given = (literals: Literals): Literals[] =>
    cover(
      open.map((skeleton) => under(skeleton, literals)),
      isEmpty,
      poll,
    )
  const units = new Set(open.filter((skeleton) => typeof skeleton === 'number'))
  if ([...units].some((unit) => units.has(-unit))) return []
  if (units.size) return given(units).map((rest) => new Set([...units, ...rest]))
  if (isEmpty(open)) return []
  const atom = Math.abs(firstAtom(open[0]))
  const [ifTrue, ifFalse] = [given(new Set([atom])), given(new Set([-atom]))]
  // A case that includes one of the other side holds whatever the atom is, and needs no literal for it.
  const extend = (cases: Literals[], others: Literals[], literal: number): Literals[] =>
    cases.map((rest) => (poll(), others.some((other) => includes(rest, other)) ? rest : new Set([literal, ...rest])))
  const cases = [...extend(ifTrue, ifFalse, atom), ...extend(ifFalse, ifTrue, -atom)]
  return cases.filter(
    (one, i) => (poll(), !cases.some((other, j) => includes(one, other) && (other.size < one.size || j < i))),
  )
}

function includes(larger: Literals, smaller: Literals): boolean {
  if (smaller.size > larger.size) return false
  for (const literal of smaller) if (!larger.has(literal)) return false
  return true
}

/** Replaces the targets by their atoms, with a subgoal for each way in which they could all fail to prove the goal. */
export function toClauses(goal: Sequent, targets: readonly Formula[], search?: ClauseSearch): Inference | undefined {
  const atoms = new Atoms()
  const chosen = goal.formulas.filter((formula) => targets.includes(formula))
  const skeletons = chosen.map(({ term, isAntecedent }) =>
    isAntecedent ? atoms.skeleton(term) : negation(atoms.skeleton(term)),
  )
  const plain = new Map(
    chosen.flatMap((formula, i) =>
      typeof skeletons[i] === 'number' && formula.term === atoms.terms[Math.abs(skeletons[i]) - 1]
        ? [[skeletons[i], formula]]
        : [],
    ),
  )
  const poll = (): void => goal.monitor.poll()
  let splits = 0
  const isEmpty = (open: readonly Skeleton[]): boolean => {
    if (!search || splits++ < PLAIN_SPLITS) return false
    const clauses = clausesOf(open, atoms.terms.length)
    // The search gets copies, so that it cannot change what its answer is checked against.
    return isRefutation(
      clauses,
      search(
        clauses.map((clause) => [...clause]),
        poll,
      ) ?? [],
      poll,
    )
  }
  const cases = cover(skeletons, isEmpty, poll)
  if (cases.length === 1 && plain.size === chosen.length) return undefined
  const others = goal.formulas.filter((formula) => !targets.includes(formula))
  const formulaFor = (literal: number): Formula =>
    plain.get(literal) ?? new Formula(atoms.terms[Math.abs(literal) - 1], literal > 0)
  const inOrder = (literals: Literals): number[] => [...literals].sort((a, b) => Math.abs(a) - Math.abs(b))
  return infer(
    goal,
    cases.map((literals) => goal.with({ formulas: [...inOrder(literals).map(formulaFor), ...others] })),
  )
}
