/** A hash of terms that looks at no type and no actual, so it serves for identity and for equality alike. */
import type { Term } from './terms'
import { childrenOf } from './traverse'

const mix = (hash: number, part: number): number => (Math.imul(hash ^ part, 0x01000193) + (hash >>> 15)) | 0

function hashText(text: string): number {
  let hash = 17
  for (let i = 0; i < text.length; i++) hash = mix(hash, text.charCodeAt(i))
  return hash
}

function computeHash(term: Term): number {
  switch (term.kind) {
    case 'variable':
      return 1
    case 'constant':
      return mix(2, term.decl.id)
    case 'numeral':
      return mix(
        Number(BigInt.asIntN(32, term.value.numerator)),
        Number(BigInt.asIntN(32, term.value.denominator)) + 77,
      )
    case 'application':
      return term.args.reduce((hash, arg) => mix(hash, hashOf(arg)), mix(3, hashOf(term.fn)))
    case 'record':
      return term.fields.reduce((sum, { label, value }) => (sum + mix(hashText(label), hashOf(value))) | 0, 4)
    case 'field':
      return mix(hashText(term.label), hashOf(term.target))
    case 'projection':
      return mix(5 + term.index, hashOf(term.target))
    default:
      return childrenOf(term).reduce((hash, child) => mix(hash, hashOf(child)), hashText(term.kind))
  }
}

/** Equal terms have equal hashes. It differs between runs, so nothing may be ordered by it. */
export function hashOf(term: Term): number {
  return (term.cachedHash ||= computeHash(term) & 0x3fffffff || 1)
}
