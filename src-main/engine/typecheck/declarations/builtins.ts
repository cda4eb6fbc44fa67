/** Binding a prelude's declarations of the built-in notions to the engine's own. */
import { builtinTheory } from '../../logic/builtins'
import type { ConstDecl, TypeDecl } from '../../logic/declarations'
import { compatible } from '../../logic/subtypes'
import type { Filing, TheoryBuilder, Work } from './builder'

const SPELLINGS: Readonly<Record<string, string>> = {
  '&': 'AND',
  '∧': 'AND',
  '∨': 'OR',
  '¬': 'NOT',
  '=>': 'IMPLIES',
  '⇒': 'IMPLIES',
  '<=>': 'IFF',
  '⇔': 'IFF',
  '≠': '/=',
}

/** Enters the engine's declaration in place of this one, if it has one. */
export function enterAsBuiltin(
  builder: TheoryBuilder,
  decl: ConstDecl | TypeDecl,
  work: Work,
  filing: Filing,
): boolean {
  const home = builder.theory.isPrelude ? builtinTheory(builder.theory.name) : undefined
  const builtin = home?.declarations.find(
    (other) =>
      other.name === (SPELLINGS[decl.name] ?? decl.name) &&
      (other.kind === 'const' && decl.kind === 'const' ? compatible(other.type, decl.type) : other.kind === decl.kind),
  )
  if (!builtin) return false
  builder.settle(decl, work, filing)
  if (builtin.name === decl.name) {
    Object.assign(builtin, { span: filing.span, nameSpan: filing.name?.span })
    builder.theory.declarations.push(builtin)
  }
  builder.context.enter(builtin, [decl.name])
  if (builtin.kind === 'type' && builtin.predicate) builder.context.enter(builtin.predicate, [builtin.predicate.name])
  return true
}
