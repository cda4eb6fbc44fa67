import { SUFFIX } from '../../syntax/operators'
import { freeVariables, isGeneric } from '../free'
import { type Assignment, type Cases, type Conditional, type Projection, type Selector, type Term } from '../terms'
import { setBuilder } from './bindings'
import { LISTED, listed, type Place, type Printer } from './context'
import { block, BREAK, commas, enclose, fill, type Doc, type Part } from './layout'
import { applicationDoc, constantDoc, nameDoc, numeralDoc, targetOf, within } from './operators'
import { binderDoc, sugarDoc } from './sugar'

const WITH = SUFFIX.get('WITH')!

/** The term without the parentheses of its hint. */
export function termDoc(printer: Printer, term: Term, place: Place): Doc {
  switch (term.kind) {
    case 'variable':
      return nameDoc(printer.names.useVariable(term), place)
    case 'constant':
      return term.hint?.style === 'list' && !printer.explicit ? '(: :)' : constantDoc(printer, term, place)
    case 'numeral':
      return numeralDoc(term, place)
    case 'application':
      return sugarDoc(printer, term, place) ?? applicationDoc(printer, term, place)
    case 'binder':
      if (term.hint?.style === 'set') return setBuilder(printer, term.variables, term.body)
      return binderDoc(printer, term.binder.toUpperCase(), term, place)
    case 'if':
      return term.hint?.style === 'cond' ? condDoc(printer, term) : ifDoc(printer, term)
    case 'cases':
      return casesDoc(printer, term)
    case 'tuple':
      return listed(printer, term.items)
    case 'projection':
      return projectionDoc(printer, term, place)
    case 'field':
      if (term.hint?.style === 'prefix' && !printer.explicit) return block([term.label, listed(printer, [term.target])])
      return block([targetOf(printer, term.target, place), '`' + term.label])
    case 'record': {
      const fields = term.fields.map(({ label, value }) => fill([label, ' :=', BREAK, printer.term(value, LISTED)], 2))
      return block(['(# ', block(commas(fields)), ' #)'])
    }
    case 'update':
      return within(place, place.left >= WITH, (inner) => {
        const target = targetOf(printer, term.target, inner, WITH)
        const assignments = term.assignments.map((assignment) => assignmentDoc(printer, assignment))
        return fill([target, BREAK, 'WITH [', block(commas(assignments)), ']'], 2)
      })
  }
}

function projectionDoc(printer: Printer, { target, index, hint }: Projection, place: Place): Doc {
  if (hint?.style === 'prefix') return block([`PROJ_${index + 1}`, listed(printer, [target])])
  return block([targetOf(printer, target, place), `\`${index + 1}`])
}

function assignmentDoc(printer: Printer, { path, value, maplet }: Assignment): Doc {
  const step = (selector: Selector, i: number): Doc => {
    if (selector.kind === 'args') return listed(printer, selector.args)
    const mark = selector.quoted || i > 0 ? '`' : ''
    return mark + (selector.kind === 'field' ? selector.label : selector.index + 1)
  }
  return fill([...path.map(step), maplet ? ' |->' : ' :=', BREAK, printer.term(value, LISTED)], 2)
}

/** The conditional, and those in its ELSE part that continue it in this style. */
function linksOf(term: Conditional, style: 'elsif' | 'cond'): Conditional[] {
  const links = [term]
  for (let next = term.otherwise; next.kind === 'if' && next.hint?.style === style; next = next.otherwise)
    links.push(next)
  return links
}

function ifDoc(printer: Printer, term: Conditional): Doc {
  const links = linksOf(term, 'elsif')
  const branches = links.flatMap(({ test, then }, i): Part[] => [
    fill([i ? 'ELSIF ' : 'IF ', printer.term(test), BREAK, 'THEN ', printer.term(then)], 2),
    BREAK,
  ])
  return block([...branches, 'ELSE ', printer.term(links[links.length - 1].otherwise), BREAK, 'ENDIF'])
}

function condDoc(printer: Printer, term: Conditional): Doc {
  const links = linksOf(term, 'cond')
  const { hint, otherwise } = links[links.length - 1]
  const branch = (test: Doc, value: Term): Doc => fill([test, ' ->', BREAK, printer.term(value, LISTED)], 2)
  // Substitution does not reach into hints, so the last test may speak of variables and parameters that are gone.
  const last = hint?.lastTest
  const isCurrent =
    last && freeVariables(last).every((v) => printer.names.isBound(v)) && (!isGeneric(last) || isGeneric(term))
  const branches = links.map(({ test, then }) => branch(printer.term(test), then))
  branches.push(branch(isCurrent ? printer.term(last) : 'ELSE', otherwise))
  return block(['COND ', block(commas(branches)), BREAK, 'ENDCOND'])
}

function casesDoc(printer: Printer, { subject, branches, otherwise }: Cases): Doc {
  const selections = branches.map(({ constructor, variables, body }) =>
    printer.names.scoped(() => {
      const names = variables.map((variable) => printer.names.bind(variable, variables))
      const pattern = block([nameDoc(constructor.decl.name, LISTED), names.length ? enclose('(', names, ')') : ''])
      return fill([pattern, ':', BREAK, printer.term(body, LISTED)], 2)
    }),
  )
  const rest: Part[] = otherwise ? [BREAK, 'ELSE ', printer.term(otherwise)] : []
  const body = block([...commas(selections), ...rest])
  return block([block(['CASES ', printer.term(subject), ' OF', BREAK, body], 2), BREAK, 'ENDCASES'])
}
