/** The results of one shard as a file, and their way into a context's cache. */
import { dirname, resolve } from 'node:path'
import { pathFrom } from '../../workspace/files/paths'
import { readBytes } from '../../workspace/files/text-file'
import { ENGINE_VERSION } from '../../workspace/installation'
import { Layout } from '../../workspace/layout'
import { fullName, WorkspaceError, type WorkspaceOptions } from '../../workspace/model'
import { ReportCache } from '../../workspace/status/cache'
import type { FileReport } from '../../workspace/status/report'
import type { BatchSummary } from './run'
import type { BatchOptions } from './selection'

const FORMAT = 'entail-shard'
const FORMAT_VERSION = 1

interface ShardFile extends NonNullable<BatchOptions['shard']> {
  readonly format: typeof FORMAT
  readonly version: number
  readonly engine: string
  /** By the file's path from the context. */
  readonly results: Readonly<Record<string, FileReport['results']>>
}

export function shardText(folder: string, shard: NonNullable<BatchOptions['shard']>, summary: BatchSummary): string {
  const own = new Set(summary.results.map((result) => `${result.file} ${fullName(result)}`))
  const results = summary.files.map(({ file, formulas, results }) => {
    const claims = formulas.flatMap((formula) => (own.has(`${file} ${fullName(formula)}`) && formula.claim) || [])
    return [pathFrom(folder, file), Object.fromEntries(claims.map((claim) => [claim, results[claim]]))]
  })
  const header = { format: FORMAT, version: FORMAT_VERSION, engine: ENGINE_VERSION, ...shard } as const
  return JSON.stringify({ ...header, results: Object.fromEntries(results) } satisfies ShardFile)
}

function readShard(path: string): ShardFile {
  const text = readBytes(path)?.toString()
  if (text === undefined) throw new WorkspaceError(`There is no file ${path}.`)
  let shard: Partial<ShardFile> | undefined
  try {
    shard = JSON.parse(text)
  } catch {
    // It is refused below, like any other file that is no shard's.
  }
  if (shard?.format !== FORMAT || shard.version !== FORMAT_VERSION || !shard.results)
    throw new WorkspaceError(`${path} does not hold the results of a shard, or is cut short.`)
  if (shard.engine !== ENGINE_VERSION) throw new WorkspaceError(`${path} was made by another version of Entail.`)
  return shard as ShardFile
}

/** Adds the shards' results to the cache, where each counts only if it fits the files. Gives the missing shards. */
export function mergeShards(workspace: WorkspaceOptions, paths: readonly string[]): string[] {
  const layout = new Layout(workspace)
  const cache = new ReportCache(layout)
  const shards = paths.map(readShard)
  for (const [name, results] of shards.flatMap((shard) => Object.entries(shard.results))) {
    const file = resolve(workspace.folder, name)
    const isKnown = layout.context(dirname(file)).files().includes(file)
    if (isKnown && !cache.addResults(file, results)) throw new WorkspaceError(`Cannot write the cache of ${file}.`)
  }
  const [{ count }] = shards
  const all = Array.from({ length: count }, (_, index) => index + 1)
  return all.filter((index) => !shards.some((shard) => shard.index === index)).map((index) => `${index}/${count}`)
}
