/** Telling the kinds of extended expressions apart. */
import { isSymbol, type Sexp } from '../../../syntax/sexp'

/** Whether it is a location reference or a pattern match. */
export function isSearch(form: Sexp): boolean {
  return form.kind === 'list' && ['!', '!!', '?', '~'].some((name) => isSymbol(form.items[0], name))
}
