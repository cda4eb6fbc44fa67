/** CONVERSION and AUTO_REWRITE declarations. */
import {
  AutoRewriteDecl,
  ConversionDecl,
  type AutoRewrite,
  type ConstDecl,
  type Converter,
  type Decl,
  type FormulaDecl,
} from '../../logic/declarations'
import { instantiate } from '../../logic/substitution'
import { functionType, structureOf } from '../../logic/types'
import { SourceError, type DeclarationOf, type RewriteName } from '../../syntax/tree'
import { KEYS } from '../context'
import { readTerm } from '../elaborate/expressions'
import { meaningsOf, undeclared, type Meaning } from '../elaborate/names'
import { readType } from '../elaborate/types'
import { checkInstance } from '../obligations/instances'
import { fits, UNKNOWN } from '../unify'
import type { TheoryBuilder, Work } from './builder'

const isFunction = (decl: Decl): decl is ConstDecl =>
  decl.kind === 'const' && structureOf(decl.type).kind === 'function-type'

export const isRewritable = (decl: Decl): decl is ConstDecl | FormulaDecl =>
  decl.kind === 'const' || decl.kind === 'formula'

export const isComplete = ({ decl, actuals }: Meaning): boolean => actuals.length === decl.formals.length

/** One to switch on, or all that are to be switched off. */
function readConverters(work: Work, { expr, enabled }: DeclarationOf<'conversion'>): Converter[] {
  const [named, type] = expr.kind === 'coerce' ? [expr.target, readType(work.reader, expr.type)] : [expr, undefined]
  const all = named.kind === 'name' ? meaningsOf(work.reader, named.name, isFunction) : []
  const meanings = all.filter(({ decl, actuals }) => !type || fits(instantiate(decl.type, decl.formals, actuals), type))
  const nearest = meanings.filter(({ nearness }) => meanings.every((other) => other.nearness >= nearness))
  const converters = (enabled ? nearest.slice(0, 1) : meanings).map((meaning) => {
    if (isComplete(meaning) && work.walk) checkInstance(work.walk, meaning.decl, meaning.actuals, undefined)
    return { decl: meaning.decl, actuals: meaning.actuals.length ? meaning.actuals : undefined }
  })
  if (converters.length) return converters
  const term = readTerm(work.reader, expr, functionType(UNKNOWN, UNKNOWN))
  work.walk?.term(term, undefined, undefined)
  return [term]
}

export function declareConversion(builder: TheoryBuilder, node: DeclarationOf<'conversion'>): void {
  const { enabled, span } = node
  const work = builder.begin()
  for (const converter of enabled ? [builder.defer(() => readConverters(work, node)[0])] : readConverters(work, node))
    builder.commit(new ConversionDecl(builder.theory, enabled, converter), work, { span, keys: [KEYS.conversions] })
}

function readRewrites({ reader, walk }: Work, { name, qualifier, eagerness }: RewriteName): AutoRewrite[] {
  const type = qualifier && qualifier !== 'formula' ? readType(reader, qualifier) : undefined
  const meanings = meaningsOf(reader, name, isRewritable).filter(({ decl, actuals }) =>
    decl.kind === 'formula'
      ? !type
      : qualifier !== 'formula' && (!type || fits(instantiate(decl.type, decl.formals, actuals), type)),
  )
  if (!meanings.length) throw undeclared(reader, name, 'a formula or definition')
  const usable = meanings.filter(({ decl }) => decl.kind === 'formula' || decl.isDefined)
  if (!usable.length) throw new SourceError(`${name.id} has no definition to rewrite with`, name.span)
  reader.refer(name.span, usable[0].decl)
  return usable.map((meaning) => {
    if (name.actuals && isComplete(meaning) && walk) checkInstance(walk, meaning.decl, meaning.actuals, undefined)
    return { decl: meaning.decl, actuals: isComplete(meaning) ? meaning.actuals : undefined, eagerness }
  })
}

export function declareAutoRewrite(
  builder: TheoryBuilder,
  { names, enabled, span }: DeclarationOf<'auto-rewrite'>,
): void {
  const work = builder.begin()
  const rewrites = names.flatMap((name) => readRewrites(work, name))
  builder.commit(new AutoRewriteDecl(builder.theory, enabled, rewrites), work, { span, keys: [KEYS.autoRewrites] })
}
