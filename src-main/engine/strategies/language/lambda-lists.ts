/** Parameter lists such as `(a &optional (b 1) &rest c)`, of functions and of strategies. */
import { listItems, NIL, type Sexp } from '../../syntax/sexp'
import { SourceError } from '../../syntax/tree'

const SECTIONS = ['&optional', '&rest', '&key'] as const

export interface LispParameter {
  readonly name: string
  readonly section: 'required' | (typeof SECTIONS)[number]
  readonly initial: Sexp
}

/** The error for a form that is malformed, or outside the subset of Lisp. */
export function fault(form: Sexp, message: string): never {
  throw new SourceError(message, form.span ?? { start: 0, end: 0 })
}

export function itemsIn(form: Sexp, what: string): readonly Sexp[] {
  return listItems(form) ?? fault(form, `Expected ${what} in parentheses.`)
}

export function nameIn(form: Sexp): string {
  return form.kind === 'symbol' && form.name !== 'nil' && form.name !== 't'
    ? form.name
    : fault(form, 'Expected a name.')
}

/** `x`, `(x)` or `(x value)`. */
export function readBinding(form: Sexp): { name: string; initial: Sexp } {
  const [name = form, initial = NIL, extra] = form.kind === 'list' ? form.items : [form]
  if (extra) fault(extra, 'A binding is a name and one value.')
  return { name: nameIn(name), initial }
}

export function readLambdaList(form: Sexp): LispParameter[] {
  let section: LispParameter['section'] = 'required'
  return itemsIn(form, 'parameters').flatMap((item) => {
    if (item.kind !== 'symbol' || !item.name.startsWith('&')) {
      if (section === 'required') nameIn(item)
      return [{ ...readBinding(item), section }]
    }
    const marker = item.name === '&body' ? '&rest' : item.name
    section = SECTIONS.find((known) => known === marker) ?? fault(item, `${item.text} is not supported.`)
    return []
  })
}
