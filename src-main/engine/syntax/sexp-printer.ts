import { READER_MACROS, type Sexp, type SexpOf } from './sexp'

/** Deeper lists are indented no further, so that the text of a long proof grows in step with it. */
const DEEPEST_INDENT = 60

/** Prints a form so that it reads back the same: on one line, or broken to fit `width` from the column `indent` on. */
export function printSexp(form: Sexp, options: { readonly width?: number; readonly indent?: number } = {}): string {
  const { width = Infinity, indent = 0 } = options
  let text = ''
  const pending: (string | { form: Sexp; column: number })[] = [{ form, column: indent }]
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (typeof next === 'string') text += next
    else if (next.form.kind !== 'list') text += printAtom(next.form)
    else {
      const { items, tail } = next.form
      const column = Math.min(next.column + 1, DEEPEST_INDENT)
      const prefix = readerMacro(next.form)
      if (prefix) {
        pending.push({ form: items[1], column }, prefix)
        continue
      }
      const fits = width === Infinity || roomAfter(next.form, width - next.column) >= 0
      const newline = '\n' + ' '.repeat(column)
      pending.push(tail ? ` . ${printSexp(tail)})` : ')')
      for (let i = items.length - 1; i >= 0; i--) {
        const together = i === 0 || fits || (items[i].kind !== 'list' && items[i - 1].kind !== 'list')
        pending.push({ form: items[i], column }, i === 0 ? '' : together ? ' ' : newline)
      }
      text += '('
    }
  }
  return text
}

/** What is left of `room` columns after the form; it stops counting below zero. */
function roomAfter(form: Sexp, room: number): number {
  if (form.kind !== 'list') return room - printAtom(form).length
  room--
  for (let i = 0; i < form.items.length && room >= 0; i++) room = roomAfter(form.items[i], room - 1)
  return room
}

function readerMacro({ items, tail }: SexpOf<'list'>): string | undefined {
  if (items.length !== 2 || tail || items[0].kind !== 'symbol' || items[0].escaped) return undefined
  for (const [prefix, name] of READER_MACROS) if (name === items[0].name) return prefix
  return undefined
}

function printAtom(atom: Exclude<Sexp, { kind: 'list' }>): string {
  switch (atom.kind) {
    case 'symbol':
      return printSymbol(atom.text, atom.escaped)
    case 'keyword':
      return ':' + printSymbol(atom.name)
    case 'string':
      return `"${atom.value.replace(/["\\]/g, '\\$&')}"`
    case 'number':
      return atom.text ?? (atom.denominator === 1n ? `${atom.numerator}` : `${atom.numerator}/${atom.denominator}`)
    case 'char':
      return '#\\' + ({ ' ': 'Space', '\n': 'Newline', '\t': 'Tab', '\r': 'Return' }[atom.value] ?? atom.value)
  }
}

function printSymbol(text: string, escaped = false): string {
  const needsBars = escaped || /[\s()"'`,;|\\:]|^[#“”„]|^\.*$|^[+-]?[\d./]*\d\.?$/.test(text)
  return needsBars ? `|${text.replace(/[|\\]/g, '\\$&')}|` : text
}
