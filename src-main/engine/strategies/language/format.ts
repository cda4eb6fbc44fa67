/** Lisp's `format`, for its own values. */
import { refuse } from '../../kernel/monitor'
import { FormatError, format as formatText, TooFewArguments, type Argument } from '../../logic/format'
import { printSexp, type Sexp } from '../../syntax/sexp'
import { asNumber, Handle, isNull } from './values'

type Spend = (steps: number) => void

/** A value as `~a` shows it, or if `readably` as `~s` does. */
export function display(value: Sexp, spend: Spend, readably = false): string {
  if (isNull(value)) return 'nil'
  if (value.kind === 'list') {
    const items = value.items.map((item) => display(item, spend, readably))
    const text = `(${items.join(' ')}${value.tail ? ' . ' + display(value.tail, spend, readably) : ''})`
    spend(text.length)
    return text
  }
  if (value instanceof Handle) return value.display
  if (readably) return printSexp(value)
  return value.kind === 'symbol' ? value.text : 'value' in value ? value.value : printSexp(value)
}

function argumentOf(value: Sexp, spend: Spend): Argument {
  return {
    text: (readably) => display(value, spend, readably),
    isNil: isNull(value),
    number: value.kind === 'number' ? asNumber(value) : undefined,
    items: value.kind === 'list' ? () => value.items.map((item) => argumentOf(item, spend)) : undefined,
  }
}

export function format(control: string, args: readonly Sexp[], spend: Spend): string {
  try {
    return formatText(
      control,
      args.map((arg) => argumentOf(arg, spend)),
      { spend },
    )
  } catch (error) {
    if (error instanceof TooFewArguments) refuse(`There are too few arguments for the format "${control}".`)
    if (error instanceof FormatError) refuse(error.message)
    throw error
  }
}
