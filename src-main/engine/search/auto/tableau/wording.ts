/** Speaking of the tableau's terms in commands, where its constants have the names that the proof gave them. */
import type { Sequent } from '../../../kernel/sequent'
import { argumentListsOf } from '../../../logic/build'
import type { Decl } from '../../../logic/declarations'
import { collectDeclarations } from '../../../logic/free'
import { printTerm, printType } from '../../../logic/printer'
import { isTerm, type Actual, type Constant, type Term, type Variable } from '../../../logic/terms'
import { subtermsOf } from '../../../strategies/search'
import { call, type Sexp } from '../../../syntax/sexp'
import { tolerating } from '../../trials'
import type { LemmaMove } from './moves'
import { reduced } from './shapes'

export class Wording {
  constructor(private readonly names: ReadonlyMap<string, string> = new Map()) {}

  /** With the tableau's constants standing for these ones of the proof. */
  with(constants: readonly Constant[], real: readonly Constant[]): Wording {
    const pairs = constants.flatMap(({ decl }, i) => (real[i] ? [[decl.name, real[i].decl.name] as const] : []))
    return new Wording(new Map([...this.names, ...pairs]))
  }

  /** Whether the goal has all Skolem constants that are mentioned. */
  canSay(nodes: readonly Actual[], goal: Sequent): boolean {
    const isKnown = (decl: Decl): boolean =>
      decl.kind !== 'const' ||
      decl.role !== 'skolem' ||
      this.names.has(decl.name) ||
      goal.skolems.some((skolem) => skolem.decl === decl)
    return nodes.every((node) => [...collectDeclarations(node, new Set())].every(isKnown))
  }

  /** The same for a formula of the tableau and its counterpart in the goal. A `loose` one disregards arithmetic. */
  key(term: Term, loose = false): string {
    const words = subtermsOf([reduced(term)], 'out').flatMap((part) => {
      if (part.kind === 'constant')
        return loose && part.decl.builtin ? [] : (this.names.get(part.decl.name) ?? part.decl.builtin ?? part.decl.name)
      if (part.kind === 'binder') return part.binder
      return loose ? [] : part.kind === 'numeral' ? printTerm(part).replace(/[()]/g, '') : part.kind
    })
    return (loose ? [words[0], ...new Set(words.sort())] : words).join(' ')
  }

  /** The command with the terms as they are usually printed, and then with all that could be inferred. */
  spellings(terms: readonly Term[], write: (texts: string[]) => Sexp): Sexp[] {
    return [false, true].map((explicit) => write(terms.map((term) => this.text(term, explicit))))
  }

  lemma({ decl, actuals, variables, values }: LemmaMove, goal: Sequent): Sexp[] {
    const meanings = tolerating(() => goal.scope.resolve(decl.name).value) ?? []
    const isAmbiguous = meanings.some((meaning) => meaning.decl !== decl)
    return [false, true].flatMap((explicit) => {
      const texts = actuals.map((actual) => this.text(actual, explicit))
      const count = decl.theory.formals.length
      const brackets = (items: string[]): string => (items.length ? `[${items.join(', ')}]` : '')
      const [outer, own] = [brackets(texts.slice(0, count)), brackets(texts.slice(count))]
      const qualified = `${decl.theory.name}${outer}.${decl.name}${own}`
      const bindings = variables.flatMap(({ name }, i) => [name, this.text(values[i], explicit)])
      const names = isAmbiguous ? [qualified, decl.name + outer + own] : [decl.name + outer + own, qualified]
      return names.map((name) => call('lemma', name, ...(bindings.length ? [bindings] : [])))
    })
  }

  /** Brings in the definition of a constant for the arguments that a term gives it. */
  definition(term: Term, { decl, actuals }: Constant, goal: Sequent): Sexp[] {
    const lists = argumentListsOf(term)
    const variables: Variable[] = []
    let body = decl.definition
    for (let i = 0; i < decl.arity && body?.kind === 'binder'; i++, body = body.body) variables.push(...body.variables)
    const values = lists.flat()
    if (lists.length !== decl.arity || values.length !== variables.length) return []
    const isOwn = decl.theory === goal.scope.theory && actuals.length === decl.theory.formals.length
    return this.lemma({ kind: 'lemma', decl, actuals: isOwn ? [] : actuals, variables, values }, goal)
  }

  private text(node: Actual, explicit: boolean): string {
    const text = isTerm(node) ? printTerm(node, { explicit }) : printType(node, { explicit })
    return text.replace(/\bc!\d+/g, (name) => this.names.get(name) ?? name)
  }
}
