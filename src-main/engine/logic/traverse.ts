/** Walking the immediate subterms of a term. Types, and so theory actuals and binders' types, are not among them. */
import { apply, GUARDING, operatorOf } from './build'
import {
  Application,
  Binder,
  Cases,
  Conditional,
  Constant,
  FieldAccess,
  Numeral,
  Projection,
  RecordLiteral,
  Tuple,
  Update,
  type Assignment,
  type Hint,
  type Selector,
  type Term,
} from './terms'

/** Maps a list, and gives the list itself where nothing changed. */
export function mapShared<T>(items: readonly T[], change: (item: T, index: number) => T): readonly T[] {
  let changed: T[] | undefined
  for (let i = 0; i < items.length; i++) {
    const item = change(items[i], i)
    if (item !== items[i]) (changed ??= items.slice())[i] = item
  }
  return changed ?? items
}

/** In the order of reading. */
export function childrenOf(term: Term): readonly Term[] {
  switch (term.kind) {
    case 'variable':
    case 'constant':
    case 'numeral':
      return []
    case 'application':
      return [term.fn, ...term.args]
    case 'binder':
      return [term.body]
    case 'if':
      return [term.test, term.then, term.otherwise]
    case 'cases':
      return [term.subject, ...term.branches.map(({ body }) => body), ...(term.otherwise ? [term.otherwise] : [])]
    case 'tuple':
      return term.items
    case 'projection':
    case 'field':
      return [term.target]
    case 'record':
      return term.fields.map(({ value }) => value)
    case 'update':
      return [
        term.target,
        ...term.assignments.flatMap(({ path, value }) => [
          ...path.flatMap((selector) => (selector.kind === 'args' ? selector.args : [])),
          value,
        ]),
      ]
  }
}

function mapAssignment(assignment: Assignment, change: (child: Term) => Term): Assignment {
  const path = mapShared(assignment.path, (selector): Selector => {
    if (selector.kind !== 'args') return selector
    const args = mapShared(selector.args, (arg) => change(arg))
    if (args === selector.args) return selector
    return { kind: 'args', args: args.length === 1 && args[0].kind === 'tuple' ? args[0].items : args }
  })
  const value = change(assignment.value)
  return path === assignment.path && value === assignment.value ? assignment : { ...assignment, path, value }
}

/** The term with its children changed, in the order of `childrenOf`; the term itself where none changed. */
export function mapChildren(term: Term, change: (child: Term) => Term): Term {
  switch (term.kind) {
    case 'variable':
    case 'constant':
    case 'numeral':
      return term
    case 'application': {
      const changed = change(term.fn)
      // An equal function in the place of a connective would not guard its second operand.
      const fn = changed !== term.fn && GUARDING.has(operatorOf(term)) ? term.fn : changed
      const args = mapShared(term.args, (arg) => change(arg))
      return fn === term.fn && args === term.args ? term : apply(fn, args, term.hint)
    }
    case 'binder': {
      const body = change(term.body)
      return body === term.body ? term : new Binder(term.binder, term.variables, body, term.hint)
    }
    case 'if': {
      const [test, then, otherwise] = [change(term.test), change(term.then), change(term.otherwise)]
      const same = test === term.test && then === term.then && otherwise === term.otherwise
      return same ? term : new Conditional(test, then, otherwise, term.declared, term.hint)
    }
    case 'cases': {
      const subject = change(term.subject)
      const branches = mapShared(term.branches, (branch) => {
        const body = change(branch.body)
        return body === branch.body ? branch : { ...branch, body }
      })
      const otherwise = term.otherwise && change(term.otherwise)
      const same = subject === term.subject && branches === term.branches && otherwise === term.otherwise
      return same ? term : new Cases(subject, branches, otherwise, term.declared, term.hint)
    }
    case 'tuple': {
      const items = mapShared(term.items, (item) => change(item))
      return items === term.items ? term : new Tuple(items, term.declared, term.hint)
    }
    case 'projection': {
      const target = change(term.target)
      return target === term.target ? term : new Projection(target, term.index, term.hint)
    }
    case 'field': {
      const target = change(term.target)
      return target === term.target ? term : new FieldAccess(target, term.label, term.hint)
    }
    case 'record': {
      const fields = mapShared(term.fields, (field) => {
        const value = change(field.value)
        return value === field.value ? field : { label: field.label, value }
      })
      return fields === term.fields ? term : new RecordLiteral(fields, term.declared, term.hint)
    }
    case 'update': {
      const target = change(term.target)
      const assignments = mapShared(term.assignments, (assignment) => mapAssignment(assignment, change))
      const same = target === term.target && assignments === term.assignments
      return same ? term : new Update(target, assignments, term.declared, term.hint)
    }
  }
}

/** Whether the term or one of its subterms passes the test, outermost first. */
export function someSubterm(term: Term, test: (subterm: Term) => boolean): boolean {
  return test(term) || childrenOf(term).some((child) => someSubterm(child, test))
}

/** The same term, to be printed another way. A variable keeps no hint. */
export function withHint(term: Term, hint: Hint | undefined): Term {
  switch (term.kind) {
    case 'variable':
      return term
    case 'constant':
      return new Constant(term.decl, term.actuals, hint)
    case 'numeral':
      return new Numeral(term.value, hint)
    case 'application':
      return new Application(term.fn, term.args, hint)
    case 'binder':
      return new Binder(term.binder, term.variables, term.body, hint)
    case 'if':
      return new Conditional(term.test, term.then, term.otherwise, term.declared, hint)
    case 'cases':
      return new Cases(term.subject, term.branches, term.otherwise, term.declared, hint)
    case 'tuple':
      return new Tuple(term.items, term.declared, hint)
    case 'projection':
      return new Projection(term.target, term.index, hint)
    case 'field':
      return new FieldAccess(term.target, term.label, hint)
    case 'record':
      return new RecordLiteral(term.fields, term.declared, hint)
    case 'update':
      return new Update(term.target, term.assignments, term.declared, hint)
  }
}
