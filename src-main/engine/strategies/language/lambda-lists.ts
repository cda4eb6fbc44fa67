/** Parameter lists such as `(a &optional (b 1) &rest c)`, of functions and of strategies. */
import { listItems, NIL, type Sexp } from '../../syntax/sexp'
import { SourceError } from '../../syntax/tree'

const SECTIONS = ['&optional', '&rest', '&key', '&aux'] as const

export interface LispParameter {
  readonly name: string
  readonly section: 'required' | (typeof SECTIONS)[number]
  readonly initial: Sexp
  /** The variable that tells whether an argument was given. */
  readonly supplied?: string
  /** In a macro's parameters, or `destructuring-bind`: a list of parameters that takes the argument apart. */
  readonly pattern?: Sexp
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

/** `(a . b)` is `(a &rest b)`. */
export function readLambdaList(form: Sexp, mayNest = false): LispParameter[] {
  let section: LispParameter['section'] = 'required'
  const parameters = itemsIn(form, 'parameters').flatMap((item): LispParameter[] => {
    if (item.kind === 'symbol' && item.name.startsWith('&')) {
      const marker = item.name === '&body' ? '&rest' : item.name
      if (marker !== '&allow-other-keys')
        section = SECTIONS.find((known) => known === marker) ?? fault(item, `${item.text} is not supported.`)
      return []
    }
    if (section === 'required' && mayNest && listItems(item))
      return [{ name: '', initial: NIL, section, pattern: item }]
    const [name = item, initial = NIL, supplied] = section !== 'required' && item.kind === 'list' ? item.items : [item]
    return [{ name: nameIn(name), initial, section, supplied: supplied && nameIn(supplied) }]
  })
  const tail = form.kind === 'list' && form.tail
  return tail ? [...parameters, { name: nameIn(tail), initial: NIL, section: '&rest' }] : parameters
}
