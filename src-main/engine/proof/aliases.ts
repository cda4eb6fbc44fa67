/** Skolem constants that a script knows under another name, as `x2!1` for our `x!2`: PVS renames bound variables in its own ways. */
import type { Decl } from '../logic/declarations'
import { printSexp, sexp, type Sexp } from '../syntax/sexp'
import type { ProofNode } from './node'

const WORD = /(?<![\w`?!])\p{L}[\p{L}\d_?]*(?:!\d+)?/gu

const wordsIn = (text: string): string[] => text.match(WORD) ?? []
const stemOf = (name: string): string => name.replace(/[\d_!]+$/, '')

function mapWords(form: Sexp, change: (word: string) => string): Sexp {
  if (form.kind === 'string') return sexp.string(form.value.replace(WORD, change))
  return form.kind === 'list' ? sexp.list(form.items.map((item) => mapWords(item, change))) : form
}

export class Aliases {
  private readonly names = new Map<Decl, string>()

  /** The command with our names for the constants of this branch; the command itself where it needs none. */
  applyTo(command: Sexp, node: ProofNode): Sexp {
    const known = this.names.size ? node.goal.skolems.filter(({ decl }) => this.names.has(decl)) : []
    if (!known.length) return command
    const ours = (word: string): string | undefined =>
      node.goal.skolems.findLast(({ decl }) => this.names.get(decl) === word)?.decl.name
    // The script has counted one constant less under a stem that we have given to one that it calls otherwise.
    const isTaken = (word: string): boolean => word.includes('!') && known.some(({ decl }) => decl.name === word)
    return mapWords(command, (word) => ours(word) ?? (isTaken(word) && this.adopt(word, node) ? ours(word)! : word))
  }

  /** Looks for a name that a refusal complains of and a constant could bear. True where it has found one. */
  learnFrom(refusal: string, command: Sexp, node: ProofNode): boolean {
    const written = wordsIn(printSexp(command))
    const isStranger = (word: string): boolean =>
      written.includes(word) &&
      !node.goal.scope.isDeclared(word) &&
      new RegExp(`(^|variable )${word.replaceAll('?', '\\?')} is `).test(refusal)
    return wordsIn(refusal).some((word) => isStranger(word) && this.adopt(word, node))
  }

  /** Gives the name to the latest constant with its stem that no step of the branch has mentioned. */
  private adopt(name: string, node: ProofNode): boolean {
    const mentioned = new Set<string>()
    for (let above = node.parent; above; above = above.parent)
      for (const word of wordsIn(printSexp(above.step!.command))) mentioned.add(word)
    const constant = node.goal.skolems.findLast(
      ({ decl }) =>
        stemOf(decl.name) === stemOf(name) &&
        !this.names.has(decl) &&
        !(decl.name.includes('!') && mentioned.has(decl.name)),
    )
    if (constant) this.names.set(constant.decl, name)
    return constant !== undefined
  }
}
