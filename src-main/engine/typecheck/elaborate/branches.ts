/** IF, COND and CASES. */
import { BOOL } from '../../logic/builtins'
import { typesEqual } from '../../logic/equality'
import { substitute } from '../../logic/substitution'
import { Cases, Conditional, Constant, Variable, type Branch, type Term } from '../../logic/terms'
import { structureOf, type BaseType, type Type } from '../../logic/types'
import { branchValues, checkedAt, functionTypeOf, sharedBranchType, typeOf } from '../../logic/typing'
import { printType } from '../../logic/printer'
import { SourceError, type ExprOf, type Selection, type Span } from '../../syntax/tree'
import { fits, isOpen } from '../unify'
import { callDraft, nameDraft } from './application'
import { finish } from './conversions'
import { distinctOptions, mismatch, refine, type Draft } from './draft'
import { draftOf, readTerm } from './expressions'
import type { Reader } from './reader'
import { commonOptions } from './structures'
import { readType } from './types'

/** The draft of an expression whose value is that of one of these. */
function alternatives(
  reader: Reader,
  values: readonly Draft[],
  span: Span,
  make: (values: Term[], declared?: Type) => Conditional | Cases,
): Draft {
  const common = commonOptions(values)
  const options = common.length ? common : distinctOptions(values.flatMap((value) => value.options))
  return {
    span,
    options,
    transparent: true,
    build(expected) {
      const type = refine(options, expected)
      const terms = values.map((value) => finish(reader, value, type))
      const bare = make(terms)
      const declared = checkedAt(sharedBranchType(bare) ?? (expected && !isOpen(expected) ? expected : typeOf(bare)))
      return reader.notes.locate(declared ? make(terms, declared) : bare, span)
    },
  }
}

export function ifDraft(reader: Reader, expr: ExprOf<'if'>): Draft {
  const { span } = expr
  const [test, ...values] = [expr.test, expr.then, expr.otherwise].map((part) => draftOf(reader, part))
  const isOverloaded = reader.place.lookup('IF').some(({ decl }) => !decl.theory.isPrelude)
  if (isOverloaded && !test.options.some(({ type }) => fits(type, BOOL))) {
    return callDraft(reader, nameDraft(reader, { id: 'IF', span }), [test, ...values], { span, what: 'IF' })
  }
  const condition = finish(reader, test, BOOL)
  return alternatives(
    reader,
    values,
    span,
    ([a, b], declared) => new Conditional(condition, a, b, declared, expr.elsif ? { style: 'elsif' } : undefined),
  )
}

export function condDraft(reader: Reader, expr: ExprOf<'cond'>): Draft {
  const tests = expr.branches.map(({ test }) => readTerm(reader, test, BOOL))
  const nodes = [...expr.branches.map(({ value }) => value), ...(expr.otherwise ? [expr.otherwise] : [])]
  if (!tests.length) return draftOf(reader, nodes[0])
  return alternatives(
    reader,
    nodes.map((node) => draftOf(reader, node)),
    expr.span,
    (values, declared) => {
      const last = Math.max(values.length - 2, 0)
      let term = values.at(-1)!
      for (let i = last; i >= 0; i--) {
        const lastTest = i === last && !expr.otherwise ? tests.at(-1) : undefined
        term = new Conditional(tests[i], values[i], term, declared, { style: 'cond', lastTest })
      }
      const branches = tests.map((test, i) => ({ test, value: values[i] }))
      reader.notes.conds.set(term, { branches, otherwise: expr.otherwise && values.at(-1) })
      return term as Conditional
    },
  )
}

export function datatypeOf(type: Type): BaseType | undefined {
  const shape = structureOf(type)
  return shape.kind === 'base-type' && shape.decl.datatype ? shape : undefined
}

function readPattern(
  reader: Reader,
  type: BaseType,
  { constructor: name, variables: bindings }: Selection,
): Omit<Branch, 'body'> & { inner: Reader } {
  const { constructors } = type.decl.datatype!
  const found = constructors.find(({ decl }) => decl.name === name.id || decl.name === name.id.replace(/^in_/i, 'IN_'))
  if (!found) {
    const names = constructors.map(({ decl }) => decl.name).join(', ')
    throw new SourceError(`${name.id} is not a constructor of ${printType(type)}, which has ${names}`, name.span)
  }
  if (bindings.length !== found.accessors.length) {
    throw new SourceError(
      `The constructor ${name.id} has ${found.accessors.length} arguments, not ${bindings.length}`,
      name.span,
    )
  }
  const constructor = new Constant(found.decl, type.actuals)
  reader.refer(name.span, found.decl, typeOf(constructor))
  const domain = bindings.length ? functionTypeOf(constructor).domain : undefined
  const parts = domain?.kind === 'tuple-type' && bindings.length > 1 ? domain.parts : []
  const variables: Variable[] = []
  for (const [i, { name, type: written, predicate, span }] of bindings.entries()) {
    const partType = parts.length ? substitute(parts[i].type, parts.slice(0, i), variables) : domain!
    if (predicate || (written && !typesEqual(readType(reader, written), partType)))
      throw new SourceError(
        `In this pattern ${name.id} has the type ${printType(partType)}, and can have no other`,
        span,
      )
    const next = parts[i + 1]?.type
    variables.push(new Variable(name.id, partType, next && next === parts[i].type ? 'chained' : 'explicit'))
    reader = reader.bind(variables[i], name.span)
  }
  return { constructor, variables, inner: reader }
}

export function casesDraft(reader: Reader, expr: ExprOf<'cases'>): Draft {
  const draft = draftOf(reader, expr.subject)
  const hasFirst = (type: Type): boolean =>
    !!datatypeOf(type)?.decl.datatype!.constructors.some(({ decl }) => decl.name === expr.selections[0].constructor.id)
  const option = draft.options.find(({ type }) => hasFirst(type)) ?? draft.options.find(({ type }) => datatypeOf(type))
  if (!option) throw mismatch(draft, 'a datatype or enumeration after CASES')
  const subject = draft.build(isOpen(option.type) && draft.options.length === 1 ? undefined : option.type)
  const patterns = expr.selections.map((selection) => readPattern(reader, datatypeOf(typeOf(subject))!, selection))
  patterns.forEach(({ constructor: { decl } }, i) => {
    if (patterns.findIndex(({ constructor }) => constructor.decl === decl) === i) return
    throw new SourceError(`The constructor ${decl.name} has two cases`, expr.selections[i].constructor.span)
  })
  const bodies = patterns.map((pattern, i): Draft => {
    const body = draftOf(pattern.inner, expr.selections[i].body)
    const outside = (type: Type): Type =>
      substitute(type, pattern.variables, branchValues({ ...pattern, body: subject }, subject))
    const options = pattern.variables.length
      ? body.options.map(({ type, nearness }) => ({ type: outside(type), nearness }))
      : body.options
    return { span: body.span, options, transparent: true, build: (expected) => finish(pattern.inner, body, expected) }
  })
  const values = expr.otherwise ? [...bodies, draftOf(reader, expr.otherwise)] : bodies
  return alternatives(reader, values, expr.span, (terms, declared) => {
    const branches = patterns.map(({ constructor, variables }, i) => ({ constructor, variables, body: terms[i] }))
    return new Cases(subject, branches, terms[patterns.length], declared)
  })
}
