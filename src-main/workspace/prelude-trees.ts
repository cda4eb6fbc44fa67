/** Keeps the prelude's syntax trees on disk, since every start needs them and uses few of their formulas. */
import { mkdirSync } from 'node:fs'
import { dirname } from 'node:path'
import { deserialize, serialize } from 'node:v8'
import type { Declaration, Expr, ParsedFile, Unit } from '../engine/syntax/tree'
import { writeAtomically } from './files/atomic'
import { digest } from './files/digest'
import { readBytes } from './files/text-file'
import { ENGINE_VERSION, IS_BUILT } from './installation'
import type { SourceFile } from './source-file'

interface Packed {
  readonly key: string
  /** Each formula's `body` is its number in `ends`. */
  readonly files: readonly ParsedFile[]
  readonly bodies: Buffer
  readonly ends: readonly number[]
}

const CHECKSUM_LENGTH = digest('').length

function pack(key: string, sources: readonly SourceFile[]): Buffer {
  const bodies: Buffer[] = []
  const hollow = (node: Declaration): unknown =>
    node.kind === 'formula' ? { ...node, body: bodies.push(serialize(node.body)) - 1 } : node
  const hollowUnit = (unit: Unit): unknown => (unit.kind === 'theory' ? { ...unit, body: unit.body.map(hollow) } : unit)
  const files = sources.map(({ parsed }) => ({ ...parsed, units: parsed.units.map(hollowUnit) }))
  let end = 0
  const content = serialize({
    key,
    files,
    bodies: Buffer.concat(bodies),
    ends: bodies.map(({ length }) => (end += length)),
  })
  return Buffer.concat([Buffer.from(digest(content)), content])
}

function unpack(key: string, bytes: Buffer): readonly ParsedFile[] | undefined {
  const content = bytes.subarray(CHECKSUM_LENGTH)
  if (bytes.toString('latin1', 0, CHECKSUM_LENGTH) !== digest(content)) return undefined
  const { files, bodies, ends, ...packed } = deserialize(content) as Packed
  if (packed.key !== key) return undefined
  for (const node of files.flatMap(({ units }) => units.flatMap((unit) => (unit.kind === 'theory' ? unit.body : [])))) {
    if (node.kind !== 'formula') continue
    const number = node.body as unknown as number
    let body: Expr | undefined
    const get = (): Expr => (body ??= deserialize(bodies.subarray(ends[number - 1] ?? 0, ends[number])))
    Object.defineProperty(node, 'body', { get })
  }
  return files
}

function readTrees(sources: readonly SourceFile[], path: string, key: string): readonly ParsedFile[] | undefined {
  try {
    const bytes = readBytes(path)
    const files = bytes && unpack(key, bytes)
    if (files) return files
    mkdirSync(dirname(path), { recursive: true })
    writeAtomically(path, pack(key, sources), { disposable: true })
  } catch {
    // Without the file, the sources are parsed as any others are.
  }
  return undefined
}

/** The workspaces of one thread share the trees, which never change. */
let latest: { readonly key: string; readonly files: readonly ParsedFile[] } | undefined

/** Gives the sources their trees from the file at `path`, or else parses them and tries to write that file. */
export function restoreTrees(sources: readonly SourceFile[], path: string, version: string): void {
  const key = `${ENGINE_VERSION} ${version}`
  if (latest?.key !== key) {
    const stored = IS_BUILT ? readTrees(sources, path, key) : undefined
    latest = { key, files: stored ?? sources.map(({ parsed }) => parsed) }
  }
  latest.files.forEach((tree, i) => (sources[i].parsed = tree))
}
