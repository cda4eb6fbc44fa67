/** Names for the meaning of declarations. Layout, comments and the place in the file play no part in them. */
import type { Decl } from '../../engine/logic/declarations'
import { forEachPart, isClosed } from '../../engine/logic/free'
import { boundBy } from '../../engine/logic/shape'
import { remember } from '../../engine/logic/tables'
import type { Actual, Selector } from '../../engine/logic/terms'
import { digest } from '../files/digest'
import type { Contents } from './contents'
import { ingredientsOf } from './ingredients'

const selectorText = (selector: Selector): string | number =>
  selector.kind === 'args' ? `(${selector.args.length})` : selector.kind === 'field' ? selector.label : selector.index

/** What a node says besides its parts and the variables that it binds. Variables' names become Skolem names. */
function labelOf(node: Actual): unknown {
  switch (node.kind) {
    case 'variable':
      return node.name
    case 'numeral':
      return `${node.value.numerator}/${node.value.denominator}`
    case 'binder':
      return node.binder
    case 'projection':
      return node.index
    case 'field':
      return node.label
    case 'record':
      return node.fields.map(({ label }) => label)
    case 'update':
      return node.assignments.map(({ path, maplet }) => `${path.map(selectorText)}${maplet ? '|->' : ':='}`)
    default:
      return ''
  }
}

/** The declarations that come with a datatype or a `TYPE FROM` mention each other, and stand for one whole. */
function headOf(decl: Decl): Decl {
  if (decl.kind !== 'const') return decl
  const constructor = decl.constructs ?? decl.recognizes ?? decl.accesses?.[0]?.constructor
  return constructor?.datatype.decl ?? decl
}

export class Digests {
  private readonly ofDeclarations = new WeakMap<Decl, string>()
  private readonly ofTypes = new WeakMap<Actual, string>()
  private readonly unfinished = new Set<Decl>()
  /** How often a declaration has stood as its bare name, because it mentions itself. */
  private loops = 0

  constructor(private readonly contents: Contents) {}

  /** Covers the declarations that it mentions, and theirs in turn. */
  of(decl: Decl): string {
    const head = headOf(decl)
    if (this.unfinished.has(head)) {
      this.loops++
      return this.contents.identityOf(decl)
    }
    return remember(this.ofDeclarations, decl, () => {
      const identity = this.contents.identityOf(decl)
      if (this.contents.isTrusted(decl.theory)) return identity
      return digest(`${identity} ${head === decl ? this.body(decl) : this.of(head)}`)
    })
  }

  /** The same without its name, which a TCC loses when it is renumbered. */
  body(decl: Decl): string {
    const isOutermost = !this.unfinished.has(decl)
    this.unfinished.add(decl)
    try {
      const words = decl.formals.map((formal) => this.of(formal))
      const numbers = new Map<Actual, number>()
      for (const part of ingredientsOf(decl)) {
        if (typeof part === 'string') words.push(part)
        else if ('named' in part) words.push(this.of(part.named))
        else this.spell(part, words, numbers)
      }
      return digest(words.join(' '))
    } finally {
      if (isOutermost) this.unfinished.delete(decl)
    }
  }

  private spell(node: Actual, words: string[], numbers: Map<Actual, number>): void {
    if ('alias' in node && isClosed(node)) words.push(this.ofClosedType(node))
    else this.spellOut(node, words, numbers)
  }

  /** Types are large and shared by many declarations. */
  private ofClosedType(type: Actual): string {
    const known = this.ofTypes.get(type)
    if (known) return known
    const [words, loops] = [[] as string[], this.loops]
    this.spellOut(type, words, new Map())
    const name = digest(words.join(' '))
    if (this.loops === loops) this.ofTypes.set(type, name)
    return name
  }

  /** A variable or type that has been spelt before stands as its number. */
  private spellOut(node: Actual, words: string[], numbers: Map<Actual, number>): void {
    const known = numbers.get(node)
    if (known !== undefined) return void words.push(`#${known}`)
    if (node.kind === 'variable' || 'alias' in node) numbers.set(node, numbers.size)
    const label = node.kind === 'constant' || node.kind === 'base-type' ? this.of(node.decl) : labelOf(node)
    words.push(`(${node.kind} ${label}`)
    // Hints cannot make a step sound, but they steer the prover, so a script may stop working when they change.
    if (!('alias' in node)) words.push(node.hint?.style ?? '')
    else if (node.alias?.decl) words.push(this.of(node.alias.decl))
    const bound = node.kind === 'cases' ? node.branches.flatMap(({ variables }) => variables) : boundBy(node)
    for (const variable of bound) this.spell(variable, words, numbers)
    forEachPart(node, (part) => this.spell(part, words, numbers))
    words.push(')')
  }
}
