/** Finding the ProofLite scripts of a theory's formulas. */
import { dirname, join } from 'node:path'
import type { Theory } from '../../engine/logic/declarations'
import { fileUnder, remember } from '../../engine/logic/tables'
import { writeScript } from '../../engine/strategies/script'
import { escapeRegExp } from '../../engine/syntax/lexer'
import { readSexps } from '../../engine/syntax/sexp'
import type { Snapshot } from '../files/disk'
import { MAX_SOURCE_BYTES } from '../files/text-file'
import type { SavedScript } from '../proofs/saved'
import { SourceFile } from '../source-file'
import type { Workspace } from '../workspace'
import { GAP, readComments, readPlain, type Block, type Header, type Notation } from './notation'
import { treeOf } from './steps'

/** The scripts of a `.pvs` or `.prl` file. */
export interface ScriptFile extends Notation {
  readonly source: SourceFile
}

/** One header of a script. */
export interface Offer {
  readonly source: SourceFile
  readonly block: Block
  readonly header: Header
  /** Its place among the theory's headers. */
  readonly rank: number
}

const files = new WeakMap<Snapshot, ScriptFile>()

export const commentScripts = (source: SourceFile): ScriptFile =>
  remember(files, source.snapshot, () => ({ source, ...readComments(source.text) }))

export const prlPath = (workspace: Workspace, theory: Theory): string =>
  join(dirname(workspace.pathOf(theory)), `${theory.name}.prl`)

export function prlScripts(workspace: Workspace, theory: Theory): ScriptFile | undefined {
  const path = prlPath(workspace, theory)
  const snapshot = workspace.layout.disk.read(path, MAX_SOURCE_BYTES)
  return (
    snapshot &&
    remember(files, snapshot, ({ text, problem }) => {
      const unread = problem && { blocks: [], faults: [{ span: { start: 0, end: 0 }, message: problem }] }
      return { source: new SourceFile(path, snapshot), ...(unread || readPlain(text)) }
    })
  )
}

/** The blocks from the start of a unit to the start of the next. Those before the first unit go with it. */
function blocksOfUnit({ source, blocks }: ScriptFile, name: string): readonly Block[] {
  const units = blocks.length ? source.parsed.units : []
  const index = units.findIndex((unit) => unit.name.id === name)
  if (index < 0) return []
  const [from, to] = [index ? units[index].span.start : 0, units[index + 1]?.span.start ?? Infinity]
  return blocks.filter(({ span }) => span.start >= from && span.start < to)
}

/** The name, then what each wildcard stands for; nothing if the header is not for that formula. */
function partsOf({ pattern }: Header, name: string): string[] | undefined {
  return new RegExp(`^${pattern.split('*').map(escapeRegExp).join('(.+)')}$`).exec(name)?.slice()
}

/** `#1` is the header's first argument, `$0` the formula's name, and `$1` what the first wildcard stands for. */
function instantiate({ block, header }: Offer, parts: readonly string[]): string {
  return block.body
    .replaceAll(GAP, '')
    .replace(/#(\d+)/g, (whole, number) => header.args[number - 1] ?? whole)
    .replace(/\$(\d+)/g, (whole, number) => parts[number] ?? whole)
    .trim()
}

/** The scripts of one theory: those of its `.prl` file, then those in its comments. */
export class TheoryScripts {
  readonly offers: Offer[] = []
  private readonly byName = new Map<string, Offer[]>()
  private readonly withWildcards: Offer[] = []

  constructor(
    unit: string,
    readonly comments: ScriptFile,
    readonly prl: ScriptFile | undefined,
  ) {
    for (const block of prl?.blocks ?? []) this.add(prl!.source, block)
    for (const block of blocksOfUnit(comments, unit)) this.add(comments.source, block)
  }

  /** The headers that fit a formula's name, in order. */
  offersFor(name: string): Offer[] {
    const fitting = this.withWildcards.filter(({ header }) => partsOf(header, name))
    return [...(this.byName.get(name) ?? []), ...fitting].sort((a, b) => a.rank - b.rank)
  }

  scriptsFor(name: string): SavedScript[] {
    return this.offersFor(name).map((offer) => {
      const text = instantiate(offer, partsOf(offer.header, name)!)
      const { source, header } = offer
      const place = { file: source.path, line: source.position(header.span.start).line }
      // The parentheses give the text the outline of a saved script, by which it is judged finished or not.
      return { text: `("" (then ${text}\n))`, place, read: () => writeScript(treeOf(readSexps(text))) }
    })
  }

  private add(source: SourceFile, block: Block): void {
    for (const header of block.headers) {
      const offer = { source, block, header, rank: this.offers.length }
      this.offers.push(offer)
      if (header.pattern.includes('*')) this.withWildcards.push(offer)
      else fileUnder(this.byName, header.pattern, offer)
    }
  }
}

const known = new WeakMap<Theory, TheoryScripts>()

/** It is the same object until one of the files changes. */
export function scriptsOf(workspace: Workspace, theory: Theory): TheoryScripts {
  const [comments, prl] = [commentScripts(workspace.source(workspace.pathOf(theory))), prlScripts(workspace, theory)]
  const old = known.get(theory)
  if (old?.comments === comments && old.prl === prl) return old
  const scripts = new TheoryScripts(workspace.checker.homeOf(theory)?.unit.name.id ?? theory.name, comments, prl)
  known.set(theory, scripts)
  return scripts
}
