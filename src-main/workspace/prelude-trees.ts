/** Keeps the prelude's syntax trees on disk, since every start needs their outline and few of their terms and types. */
import { deserialize, serialize } from 'node:v8'
import type { ParsedFile } from '../engine/syntax/tree'
import { readDerived, writeDerived } from './files/derived'
import { ENGINE_VERSION, IS_BUILT } from './installation'
import type { SourceFile } from './source-file'

/** The parts of a declaration that are stored apart, and read when they are first looked at. */
const DEFERRED = ['body', 'type', 'measure']
const LENGTH_BYTES = 4

type Fields = Record<string, unknown>

const declarationsOf = (files: readonly ParsedFile[]): Fields[] =>
  files.flatMap(({ units }) =>
    units.flatMap((unit) => (unit.kind === 'theory' ? (unit.body as never as Fields[]) : [])),
  )

/** The length of the outline, the outline with the place of each deferred part, and those parts. */
function pack(trees: readonly ParsedFile[]): Buffer {
  const files = structuredClone(trees)
  const parts: Buffer[] = []
  let end = 0
  for (const node of declarationsOf(files)) {
    for (const field of DEFERRED.filter((field) => node[field] && node.kind !== 'datatype')) {
      parts.push(serialize(node[field]))
      node[field] = end
      end += parts.at(-1)!.length
    }
  }
  const outline = serialize(files)
  const length = Buffer.alloc(LENGTH_BYTES)
  length.writeUInt32LE(outline.length)
  return Buffer.concat([length, outline, ...parts])
}

/** Fills the proxy's empty target on first use, and then stands aside. */
class Deferred implements ProxyHandler<object> {
  constructor(
    private readonly parts: Buffer,
    private readonly start: number,
  ) {}

  get(target: object, key: PropertyKey): unknown {
    return Reflect.get(this.fill(target), key)
  }

  has(target: object, key: PropertyKey): boolean {
    return key in this.fill(target)
  }

  ownKeys(target: object): (string | symbol)[] {
    return Reflect.ownKeys(this.fill(target))
  }

  private fill(target: object): object {
    Object.assign(target, deserialize(this.parts.subarray(this.start)))
    Object.setPrototypeOf(this, null)
    return target
  }
}

function unpack(bytes: Buffer): readonly ParsedFile[] {
  const parts = bytes.subarray(LENGTH_BYTES + bytes.readUInt32LE())
  const files = deserialize(bytes.subarray(LENGTH_BYTES)) as ParsedFile[]
  for (const node of declarationsOf(files)) {
    for (const field of DEFERRED) {
      const start = node[field]
      if (typeof start === 'number') node[field] = new Proxy({}, new Deferred(parts, start))
    }
  }
  return files
}

/** The trees from the file at `path`, or else from the parser; they are then stored for the next start. */
function storedTrees(sources: readonly SourceFile[], path: string, key: string): readonly ParsedFile[] {
  const bytes = readDerived(path, key)
  if (bytes) return unpack(bytes)
  const files = sources.map(({ parsed }) => parsed)
  writeDerived(path, key, pack(files))
  return files
}

/** The workspaces of one thread share the trees, which never change. */
let latest: { readonly key: string; readonly files: readonly ParsedFile[] } | undefined

/** Gives the sources their trees, without parsing them where that has been done before. */
export function restoreTrees(sources: readonly SourceFile[], path: string, version: string): void {
  const key = `${ENGINE_VERSION} ${version}`
  if (latest?.key !== key)
    latest = { key, files: IS_BUILT ? storedTrees(sources, path, key) : sources.map(({ parsed }) => parsed) }
  latest.files.forEach((tree, i) => (sources[i].parsed = tree))
}
