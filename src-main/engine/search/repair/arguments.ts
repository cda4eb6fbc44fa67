/** Changing the formula numbers and the names in a command's arguments. */
import type { Sequent } from '../../kernel/sequent'
import { parameterNames, type Commands } from '../../strategies/registry'
import { integerValue, listItems, sexp, type Sexp } from '../../syntax/sexp'
import { RESERVED } from '../../syntax/vocabulary'
import { tolerating } from '../trials'

/** Where a word stands: in a term, as the name of a lemma, definition or bound variable, or as a key of `:subst`. */
export type Role = 'term' | 'name' | 'key'

export interface Word {
  readonly role: Role
  readonly text: string
}

interface Changes {
  number?(fnum: number): number
  word?(word: Word): string
}

const WORD = /(?<![\w`?!])\p{L}[\p{L}\d_?]*(?:!\d+)?/gu

/** The parameters that hold names although they take any text. */
const NAMING = new Set(['var', 'vars', 'name', 'exclude', 'lemma-or-fnum', 'lemmas-or-fnums'])
const DECLARING = new Set(['name', 'name-replace'])

function mapAtoms(form: Sexp, change: (atom: Sexp, index: number) => Sexp, index = 0): Sexp {
  return form.kind === 'list' ? sexp.list(form.items.map((item, i) => mapAtoms(item, change, i))) : change(form, index)
}

/** The command with its arguments changed, in the steps that it takes as arguments too. */
export function mapArguments(form: Sexp, commands: Commands, changes: Changes): Sexp {
  const [head, ...forms] = listItems(form) ?? []
  if (head?.kind === 'list') return sexp.list([head, ...forms].map((step) => mapArguments(step, commands, changes)))
  const command = head?.kind === 'symbol' ? commands.find(head.text) : undefined
  const keys = command && tolerating(() => parameterNames(command, forms))
  if (!keys) return form
  const changed = forms.map((argument, i) => {
    const key = keys[i]
    if (!key || (key === 'name' && DECLARING.has(command.name))) return argument
    const { kind } = command.parameters[key]
    if (kind === 'step' || key === 'step') return mapArguments(argument, commands, changes)
    const isName = kind === 'name' || NAMING.has(key)
    const isNumber = kind === 'fnums' || key.includes('fnum')
    return mapAtoms(argument, (atom, index) => {
      const value = isNumber ? integerValue(atom) : undefined
      if (value !== undefined) return sexp.integer(changes.number?.(value) ?? value)
      if (atom.kind !== 'string' || !(isName || kind === 'term' || key === 'terms' || key === 'measure')) return atom
      const role = isName ? 'name' : key === 'subst' && index % 2 === 0 ? 'key' : 'term'
      return sexp.string(atom.value.replace(WORD, (text) => changes.word?.({ role, text }) ?? text))
    })
  })
  return sexp.list([head, ...changed])
}

export function wordsOf(form: Sexp, commands: Commands): Word[] {
  const words: Word[] = []
  mapArguments(form, commands, { word: (word) => (words.push(word), word.text) })
  return words
}

/** The words that mean nothing at a goal. Bound variables are among them. */
export function strangersIn(form: Sexp, commands: Commands, { scope }: Sequent): Word[] {
  const isKnown = (text: string): boolean => RESERVED.has(text.toUpperCase()) || scope.isDeclared(text)
  return wordsOf(form, commands).filter(
    ({ role, text }, i, all) =>
      (role === 'key' || !isKnown(text)) && all.findIndex((other) => other.role === role && other.text === text) === i,
  )
}
