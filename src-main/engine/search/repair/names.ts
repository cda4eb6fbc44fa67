/** Guessing what a name that no longer means anything is called now. */
import { distance } from 'fastest-levenshtein'
import type { Sequent } from '../../kernel/sequent'
import type { Term } from '../../logic/terms'
import { sourcesNamed } from '../../strategies/lemma-sources'
import type { Commands } from '../../strategies/registry'
import { subtermsOf } from '../../strategies/search'
import type { Sexp } from '../../syntax/sexp'
import { tolerating } from '../trials'
import { mapArguments, strangersIn, wordsOf, type Word } from './arguments'

const MOST_SIMILAR = 4
const MOST_NEAR = 12
const MOST_CONSTANTS = 8

const keyOf = ({ role, text }: Word): string => `${role} ${text}`
const stemOf = (name: string): string => name.replace(/!\d+$/, '')

/** The names that a script has been found to have changed. */
export class Renaming {
  static readonly NONE = new Renaming(new Map())

  private constructor(private readonly names: ReadonlyMap<string, string>) {}

  with(word: Word, now: string): Renaming {
    return new Renaming(new Map([...this.names, [keyOf(word), now]]))
  }

  /** Where `x!1` has become `y!1`, an unknown `x!2` is taken for `y!2`. */
  apply(command: Sexp, commands: Commands, { scope }: Sequent): Sexp {
    if (!this.names.size) return command
    const byStem = ({ role, text }: Word): string | undefined => {
      const like = [...this.names].find(([old]) => stemOf(old) === `${role} ${stemOf(text)}` && old.includes('!'))
      const guess = like && stemOf(like[1]) + text.slice(stemOf(text).length)
      return guess && !scope.isDeclared(text) && scope.isDeclared(guess) ? guess : undefined
    }
    return mapArguments(command, commands, { word: (word) => this.names.get(keyOf(word)) ?? byStem(word) ?? word.text })
  }
}

const bySimilarity = (old: string, names: Iterable<string>): string[] =>
  [...new Set(names)].sort((a, b) => distance(old, a) - distance(old, b))

const variablesIn = (terms: readonly Term[]): string[] =>
  subtermsOf(terms, 'out').flatMap((term) => (term.kind === 'binder' ? term.variables.map(({ name }) => name) : []))

function declaredNames(old: string, goal: Sequent, isUnused: (name: string) => boolean): string[] {
  const usable = [...goal.scope.visibleDeclarations()].filter(
    (decl) => (decl.kind === 'formula' ? !decl.tcc : decl.kind === 'const' && decl.isDefined) && isUnused(decl.name),
  )
  const names = usable.map(({ name }) => name)
  const near = usable.filter(({ theory }) => !theory.isPrelude).map(({ name }) => name)
  return [...bySimilarity(old, names).slice(0, MOST_SIMILAR), ...near.slice(0, MOST_NEAR)]
}

function candidates(word: Word, others: readonly Word[], goal: Sequent, used: ReadonlySet<string>): string[] {
  const isUnused = (name: string): boolean => !used.has(name)
  const bound = (): string[] => bySimilarity(word.text, variablesIn(goal.formulas.map(({ term }) => term)))
  if (word.role === 'name') {
    const variables = bound().slice(0, MOST_CONSTANTS)
    return variables.includes(word.text) ? [] : [...variables, ...declaredNames(word.text, goal, isUnused)]
  }
  if (word.role === 'key') {
    const lemmas = others.flatMap(
      ({ role, text }) => (role === 'name' && tolerating(() => sourcesNamed(goal, text))) || [],
    )
    const names = lemmas.length ? lemmas.flatMap(({ variables }) => variables.map(({ name }) => name)) : bound()
    const isFree = (name: string): boolean => !others.some(({ role, text }) => role === 'key' && text === name)
    return names.includes(word.text) ? [] : bySimilarity(word.text, names.filter(isFree)).slice(0, MOST_CONSTANTS)
  }
  const constants = bySimilarity(word.text, goal.skolems.map(({ decl }) => decl.name).reverse())
  const ranked = [...constants.filter(isUnused), ...constants.filter((name) => !isUnused(name))]
  const declared = word.text.includes('!')
    ? []
    : [...bound().filter(isUnused), ...declaredNames(word.text, goal, isUnused).slice(0, 2)]
  return [...ranked.slice(0, MOST_CONSTANTS), ...declared]
}

/** Each unknown word of a command with each name that it may have now. `used` are the words of the whole script. */
export function* renamings(
  command: Sexp,
  commands: Commands,
  goal: Sequent,
  used: ReadonlySet<string>,
): Generator<[Word, string]> {
  const words = wordsOf(command, commands)
  for (const word of strangersIn(command, commands, goal))
    for (const name of new Set(candidates(word, words, goal, used))) yield [word, name]
}
