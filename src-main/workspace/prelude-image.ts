/** Keeps the prelude's syntax trees on disk, in parts that are read when they are first looked at: a run needs few. */
import { deserialize, serialize } from 'node:v8'
import type { ParsedFile, Unit } from '../engine/syntax/tree'
import type { PreludeGuide } from '../engine/typecheck/api'
import { readDerived, writeDerived } from './files/derived'
import { ENGINE_VERSION, IS_BUILT } from './installation'

/** Only a prelude without errors gets one. */
export interface PreludeImage {
  readonly files: readonly ParsedFile[]
  readonly guide: PreludeGuide
}

/** Each unit is a part, and so are these fields of its declarations. A part's offset stands in its place. */
const DEFERRED = ['body', 'type', 'measure']
const OFFSET_BYTES = 4

type Fields = Record<string, unknown>

function mapDeferred(unit: Unit, change: (value: unknown) => unknown): void {
  for (const node of unit.kind === 'theory' ? (unit.body as never as Fields[]) : [])
    for (const field of DEFERRED) if (field in node && node.kind !== 'datatype') node[field] &&= change(node[field])
}

/** The offset of the outline, the parts, and the outline. */
function pack({ files, guide }: PreludeImage): Buffer {
  const parts = [Buffer.alloc(OFFSET_BYTES)]
  let end = OFFSET_BYTES
  const store = (value: unknown): number => {
    const start = end
    parts.push(serialize(value))
    end += parts.at(-1)!.length
    return start
  }
  const outline = structuredClone(files).map(({ units, errors }) => {
    for (const unit of units) mapDeferred(unit, store)
    return { units: units.map(store), errors }
  })
  parts[0].writeUInt32LE(store({ files: outline, guide }))
  return Buffer.concat(parts)
}

/** Fills the proxy's empty target on first use, and then stands aside. */
class Deferred implements ProxyHandler<object> {
  constructor(private readonly read: () => object) {}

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
    Object.assign(target, this.read())
    Object.setPrototypeOf(this, null)
    return target
  }
}

function unpack(bytes: Buffer): PreludeImage {
  const partAt = <T>(offset: unknown): T => deserialize(bytes.subarray(offset as number))
  const later = <T extends object>(read: () => T): T => new Proxy({}, new Deferred(read)) as T
  const unitAt = (offset: unknown): Unit => {
    const unit = partAt<Unit>(offset)
    mapDeferred(unit, (inner) => later(() => partAt<object>(inner)))
    return unit
  }
  const { files, guide } = partAt<PreludeImage>(bytes.readUInt32LE())
  return {
    guide,
    files: files.map(({ units, errors }) => ({ units: units.map((at) => later(() => unitAt(at))), errors })),
  }
}

/** The workspaces of one thread share it, since it never changes. */
let latest: { readonly version: string; readonly image: PreludeImage } | undefined

export function readImage(path: string, version: string): PreludeImage | undefined {
  if (latest?.version === version) return latest.image
  const bytes = IS_BUILT ? readDerived(path, ENGINE_VERSION + version) : undefined
  return bytes && (latest = { version, image: unpack(bytes) }).image
}

export function writeImage(path: string, version: string, image: PreludeImage): void {
  latest = { version, image }
  if (IS_BUILT) writeDerived(path, ENGINE_VERSION + version, pack(image))
}
