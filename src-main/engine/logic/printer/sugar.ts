/** Applications that were written another way: LET, WHERE, coercions, named binders and literals. */
import { quote } from '../../syntax/literals'
import { SUFFIX } from '../../syntax/operators'
import { tupleOf } from '../build'
import { Constant, type Application, type Binder, type Term } from '../terms'
import { binderVariables } from './bindings'
import { LISTED, listed, type Place, type Printer } from './context'
import { block, BREAK, commas, enclose, fill, type Doc } from './layout'
import { targetOf, within } from './operators'

const WHERE = SUFFIX.get('WHERE')!
const COERCION = SUFFIX.get('::')!
const WITH = SUFFIX.get('WITH')!

type Redex = Application & { readonly fn: Binder }

const isRedex = (term: Term): term is Redex => term.kind === 'application' && term.fn.kind === 'binder'

/** The term in the notation of its hint, if it still has the shape that the notation stands for. */
export function sugarDoc(printer: Printer, term: Application, place: Place): Doc | undefined {
  const [arg] = term.args
  switch (term.hint?.style) {
    case 'let':
    case 'where':
      return isRedex(term) ? letDoc(printer, term, place) : undefined
    case 'coercion':
      return isRedex(term) && term.fn.body === term.fn.variables[0] ? coercion(printer, term, place) : undefined
    case 'conversion':
      if (term.fn.kind !== 'constant' || !term.fn.actuals.length) return undefined
      return block([
        printer.term(new Constant(term.fn.decl, term.fn.actuals, { ...term.fn.hint, showActuals: true })),
        listed(printer, term.args),
      ])
    case 'binder': {
      const named = term.fn.kind === 'constant' && !term.fn.hint?.qualifier ? term.fn : undefined
      if (!named || printer.explicit || term.args.length !== 1 || arg.kind !== 'binder') return undefined
      return binderDoc(printer, block([printer.term(new Constant(named.decl, named.actuals)), '!']), arg, place)
    }
    case 'list': {
      const items = printer.explicit ? undefined : listItems(term)
      return items && listed(printer, items, '(: ', ' :)')
    }
    case 'string': {
      const chars = (listItems(term) ?? listItems(arg))?.map(charOf)
      return chars?.every((char) => char !== undefined) ? quote(chars.join(''), '"') : undefined
    }
    case 'char': {
      const char = charOf(term)
      return char && quote(char, "'")
    }
    default:
      return undefined
  }
}

function listItems(list: Term): Term[] | undefined {
  const items: Term[] = []
  const isNamed = (term: Term, name: string): boolean =>
    term.kind === 'constant' && term.decl.name === name && term.decl.theory.isPrelude
  for (; list.kind === 'application' && list.args.length === 2 && isNamed(list.fn, 'cons'); list = list.args[1]) {
    items.push(list.args[0])
  }
  return isNamed(list, 'null') ? items : undefined
}

function charOf(term: Term): string | undefined {
  if (term.kind !== 'application' || term.fn.kind !== 'constant' || term.fn.decl.name !== 'char') return undefined
  const [code] = term.args
  if (code.kind !== 'numeral' || !code.value.isInteger) return undefined
  const { numerator } = code.value
  return numerator >= 0n && numerator <= 0x10ffffn ? String.fromCodePoint(Number(numerator)) : undefined
}

/** `keyword variables: body`. Its body would take in any operator that follows. */
export function binderDoc(printer: Printer, keyword: Doc, binder: Binder, place: Place): Doc {
  return within(place, place.right >= 1, ({ right }) =>
    printer.names.scoped(() => {
      const groups = [binderVariables(printer, binder.variables)]
      let { body } = binder
      for (
        ;
        body.kind === 'binder' && body.binder === binder.binder && body.hint?.style === 'curried';
        body = body.body
      ) {
        groups.push(' ', binderVariables(printer, body.variables))
      }
      return block([keyword, ' ', ...groups, ':', BREAK, printer.term(body, { left: 0, right })], 2)
    }),
  )
}

function coercion(printer: Printer, { fn, args }: Redex, place: Place): Doc {
  // The type would take a WITH or arguments that follow for its own.
  const needed = place.left >= COERCION || place.right > COERCION || place.right === WITH
  return within(place, needed, (inner) =>
    block([targetOf(printer, tupleOf(args), inner, COERCION), ':: ', printer.type(fn.variables[0].type)]),
  )
}

function letBinding(printer: Printer, { fn: { variables }, args }: Redex): Doc {
  const value = printer.term(tupleOf(args), LISTED)
  const targets = variables.map((variable) => {
    const isInferred = variable.style === 'implicit' && !printer.explicit
    const type = isInferred ? [] : [': ', printer.type(variable.type)]
    return block([printer.names.bind(variable, variables), ...type])
  })
  return fill([targets.length === 1 ? targets[0] : enclose('(', targets, ')'), ' =', BREAK, value], 2)
}

function letDoc(printer: Printer, term: Redex, place: Place): Doc {
  const style = term.hint?.style
  const needed = style === 'let' ? place.right >= 1 : place.right > 0 || place.left >= WHERE
  return within(place, needed, ({ left, right }) =>
    printer.names.scoped(() => {
      const bindings = [letBinding(printer, term)]
      let { body } = term.fn
      for (; isRedex(body) && body.hint?.style === style && !body.hint?.parens; body = body.fn.body) {
        bindings.push(letBinding(printer, body))
      }
      const list = block(commas(bindings))
      return style === 'let'
        ? block(['LET ', list, BREAK, 'IN ', printer.term(body, { left: 0, right })], 2)
        : block([printer.term(body, { left, right: WHERE }), BREAK, 'WHERE ', list], 2)
    }),
  )
}
