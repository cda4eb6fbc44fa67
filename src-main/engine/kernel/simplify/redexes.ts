/** Reductions of lambdas and datatypes that need no facts. */
import { apply, spread } from '../../logic/build'
import type { Constructor } from '../../logic/declarations'
import { substituteRenaming } from '../../logic/renaming'
import type { Application, Binder, Branch, Cases, Term, Variable } from '../../logic/terms'
import { mapChildren } from '../../logic/traverse'
import { branchValues, typeOf } from '../../logic/typing'
import { isLambda, isLet, writtenConstructor } from '../../logic/shape'
import { readUpdate, reduceAccess } from './updates'

function reduceLambda(term: Term): Term {
  return term.kind === 'application' && isLambda(term.fn) && !isLet(term) ? applyLambda(term.fn, term.args) : term
}

export function reduceLambdas(term: Term): Term {
  return reduceLambda(mapChildren(term, reduceLambdas))
}

function reduceTop(term: Term): Term {
  const isSelection = (term.kind === 'field' || term.kind === 'projection') && term.target.kind !== 'update'
  return isSelection ? (reduceAccess(term, term.target) ?? term) : reduceLambda(term)
}

/** Puts values for variables. In the parts that this changes, applied lambdas and selections from literals are reduced. */
export function plugIn(body: Term, variables: readonly Variable[], values: readonly Term[]): Term {
  return substituteRenaming(body, variables, values, reduceTop)
}

export function applyLambda({ body, variables }: Binder, args: readonly Term[]): Term {
  return plugIn(body, variables, spread(args, variables.length))
}

/** `car(cons(a, b))` is `a`, and so is `car(l WITH [car := a])`. */
export function reduceAccessor(term: Application): Term | undefined {
  const { fn, args } = term
  if (fn.kind !== 'constant' || !fn.decl.accesses || args.length !== 1) return undefined
  const [subject] = args
  if (subject.kind === 'update') {
    const before = (): Term => {
      const inner = apply(fn, [subject.target]) as Application
      return reduceAccessor(inner) ?? inner
    }
    return readUpdate(
      subject,
      { kind: 'field', label: fn.decl.name },
      () => undefined,
      before,
      () => typeOf(term),
    )
  }
  const built = writtenConstructor(subject)
  const place = fn.decl.accesses.find(({ constructor }) => constructor === built)
  if (!place || subject.kind !== 'application') return undefined
  return spread(subject.args, place.constructor.accessors.length)[place.index]
}

/** The value of a branch, for a subject that its constructor builds. */
export function enterBranch(branch: Branch, subject: Term): Term {
  if (!branch.variables.length) return branch.body
  const isWritten = subject.kind === 'application' && writtenConstructor(subject) === branch.constructor.decl.constructs
  const values = isWritten ? spread(subject.args, branch.variables.length) : branchValues(branch, subject)
  return plugIn(branch.body, branch.variables, values)
}

/** The value of a CASES whose subject is built by this constructor. */
export function selectCase(cases: Cases, subject: Term, built: Constructor): Term | undefined {
  const branch = cases.branches.find(({ constructor }) => constructor.decl === built.decl)
  return branch ? enterBranch(branch, subject) : cases.otherwise
}
