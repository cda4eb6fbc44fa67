/** The names in the arguments of a prover command, quoted or not. */
import { parameterNames, type Commands } from '../../../engine/strategies/registry'
import { tokenize, type Token } from '../../../engine/syntax/lexer'
import { printSexp, sexp, type Sexp, type SexpOf } from '../../../engine/syntax/sexp'
import { applyEdits, type Edit } from '../../../workspace/proofs/edits'

export interface Mention {
  readonly atom: SexpOf<'string' | 'symbol'>
  /** Its span counts within the atom's text. */
  readonly token: Token
}

/** Arguments of these kinds are never names of a theory's. */
const NAMELESS = ['flag', 'choice', 'integer']

const textOf = (atom: Mention['atom']): string => (atom.kind === 'string' ? atom.value : atom.text)

function inArgument(form: Sexp, commands: Commands, mayBeStep: boolean): Mention[] {
  if (form.kind === 'list') {
    const [head] = form.items
    if (mayBeStep && head?.kind === 'symbol' && commands.find(head.text)) return mentionsIn(form, commands)
    return form.items.flatMap((item) => inArgument(item, commands, mayBeStep))
  }
  if (form.kind !== 'string' && form.kind !== 'symbol') return []
  if (form.kind === 'symbol' && (form.name === 'nil' || (mayBeStep && (form.name === 't' || commands.find(form.text)))))
    return []
  return tokenize(textOf(form)).flatMap((token) => (token.kind === '<name>' ? [{ atom: form, token }] : []))
}

export function mentionsIn(step: Sexp, commands: Commands): Mention[] {
  const [head, ...forms] = step.kind === 'list' ? step.items : []
  const command = head?.kind === 'symbol' ? commands.find(head.text) : undefined
  if (command?.name === 'comment') return []
  let keys: (string | undefined)[] = []
  try {
    keys = command ? parameterNames(command, forms) : []
  } catch {
    // The arguments of a command that is called wrongly may be anything.
  }
  return forms.flatMap((form, i) => {
    const kind = command?.parameters[keys[i] ?? '']?.kind ?? 'any'
    return NAMELESS.includes(kind) ? [] : inArgument(form, commands, kind === 'step' || kind === 'any')
  })
}

/** The edits to a script's text that give some mentions new names. */
export function respell(names: ReadonlyMap<Mention, string>): Edit[] {
  const atoms = new Set([...names.keys()].map(({ atom }) => atom))
  return [...atoms].map((atom) => {
    const within = [...names]
      .filter(([mention]) => mention.atom === atom)
      .map(([{ token }, text]) => ({ ...token, text }))
    const text = applyEdits(textOf(atom), within, '\n')
    // Lisp may change the letter case of a symbol.
    const isPlain = atom.kind === 'symbol' && !atom.escaped && /^[a-z][a-z\d_?]*$/.test(text) && !/^(t|nil)$/.test(text)
    return { ...atom.span!, text: isPlain ? text : printSexp(sexp.string(text)) }
  })
}
