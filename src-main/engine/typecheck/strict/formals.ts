/**
 * A theory's formal has its type only inside that theory, which may have no instance at all. So one that has escaped,
 * through a fault in what made the term, must not pass for a value.
 */
import { isFormal, type Decl, type FormalDecl } from '../../logic/declarations'
import { forEachPart, isGeneric } from '../../logic/free'
import { remember } from '../../logic/tables'
import type { Actual } from '../../logic/terms'
import type { Place } from '../place'
import { malformed } from './derivation'

const NONE: readonly Decl[] = []
const found = new WeakMap<Actual, readonly Decl[]>()

/** Those of its formals that promise something. A plain type promises nothing that some type would not keep. */
function boundFormalsIn(node: Actual): readonly Decl[] {
  if (!isGeneric(node)) return NONE
  if (node.kind === 'constant' && isFormal(node.decl)) return [node.decl.generatedBy ?? node.decl]
  if (node.kind === 'base-type' && isFormal(node.decl)) return node.decl.isStructural ? [node.decl] : NONE
  return remember(found, node, () => {
    let all = NONE
    forEachPart(node, (part) => {
      const more = boundFormalsIn(part)
      if (more.some((formal) => !all.includes(formal))) all = [...new Set([...all, ...more])]
    })
    return all
  })
}

export function requireInScope(node: Actual, { context, locals }: Place): void {
  for (const formal of boundFormalsIn(node))
    if (formal.theory !== context.theory && !locals.includes(formal as FormalDecl))
      malformed(`${formal.name} is a parameter of ${formal.theory.name}, and is used outside it`)
}
