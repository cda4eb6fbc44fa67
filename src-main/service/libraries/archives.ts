/** Unpacking an archive. Only folders and plain files come out of it, so no link can lead a later entry elsewhere. */
import { closeSync, createReadStream, mkdirSync, openSync, readSync, statSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { pipeline, Readable } from 'node:stream'
import { createGunzip, crc32 } from 'node:zlib'
import { Parser, type ReadEntry } from 'tar'
import xz from 'xz-decompress'
import yauzl from 'yauzl'
import { messageOf } from '../../../shared/text'
import { WorkspaceError } from '../../workspace/model'

/** Several times the size of the largest known library. */
export const MAX_BYTES = 2 * 1024 ** 3
const MAX_FILES = 100_000

export const ARCHIVE_NAME = /\.(?:zip|tar|tgz|txz|tar\.gz|tar\.xz)$/i

/** Is told how much is done, from 0 to 1. It throws where the work is to stop. */
type Advance = (fraction: number) => void

/** Writes the files of one archive, one after another. */
class Writer {
  private files = 0
  private bytes = 0
  private descriptor?: number

  constructor(private readonly folder: string) {}

  /** Refuses a name that leads out of the folder, even that of an entry which is passed over. */
  pathOf(name: string): string {
    const parts = name.split(/[\\/]/)
    if (/^[\\/]|^\w:|\0/.test(name) || parts.some((part) => /^\.\.[. ]*$/.test(part)))
      throw new WorkspaceError(`it names ${name}, which lies outside its folder`)
    return join(this.folder, ...parts)
  }

  begin(name: string, size: number): void {
    const path = this.pathOf(name)
    if (++this.files > MAX_FILES) throw new WorkspaceError(`it has more than ${MAX_FILES} files`)
    if ((this.bytes += size) > MAX_BYTES) throw new WorkspaceError(`it holds more than ${MAX_BYTES / 1024 ** 3} GB`)
    this.close()
    mkdirSync(dirname(path), { recursive: true })
    this.descriptor = openSync(path, 'w')
  }

  write(chunk: Buffer): void {
    writeFileSync(this.descriptor!, chunk)
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor)
    this.descriptor = undefined
  }
}

async function unpackTar(chunks: AsyncIterable<Uint8Array>, writer: Writer, tick: () => void): Promise<void> {
  let [isWhole, failure] = [false, undefined as unknown]
  // The parser takes no exception from a listener, so the first one is kept for the loop below.
  const guarded = (step: () => void): void => {
    try {
      if (!failure) step()
    } catch (error) {
      failure = error
    }
  }
  const onReadEntry = (entry: ReadEntry): void => {
    const isFile = /^(?:Old|Contiguous)?File$/.test(entry.type)
    guarded(() => (isFile ? writer.begin(entry.path, entry.size) : void writer.pathOf(entry.path)))
    entry.on('data', (chunk) => guarded(() => void (isFile && writer.write(chunk))))
  }
  const parser = new Parser({ strict: true, onReadEntry })
  parser.on('error', (error) => (failure ??= error)).on('eof', () => (isWhole = true))
  for await (const chunk of chunks) {
    parser.write(Buffer.from(chunk))
    if (failure) throw failure
    tick()
  }
  parser.end()
  if (!isWhole) throw new WorkspaceError('it is cut short, or is no zip or tar archive')
}

async function unpackZip(path: string, writer: Writer, advance: Advance): Promise<void> {
  const zip = await yauzl.openPromise(path)
  for await (const entry of zip.eachEntry()) {
    const isLink = ((entry.externalFileAttributes >>> 16) & 0o170000) === 0o120000
    if (isLink || entry.fileName.endsWith('/')) continue
    writer.begin(entry.fileName, entry.uncompressedSize)
    let checksum = 0
    for await (const chunk of await zip.openReadStreamPromise(entry)) {
      writer.write(chunk)
      checksum = crc32(chunk, checksum)
      advance(zip.entriesRead / zip.entryCount)
    }
    if (checksum !== entry.crc32) throw new WorkspaceError(`${entry.fileName} in it is damaged`)
  }
}

function magicOf(path: string): string {
  const [descriptor, bytes] = [openSync(path, 'r'), Buffer.alloc(6)]
  readSync(descriptor, bytes)
  closeSync(descriptor)
  return bytes.toString('latin1')
}

/** Takes a zip or tar archive, the latter perhaps packed with gzip or xz. An error's message is a bare clause. */
export async function unpack(path: string, folder: string, advance: Advance): Promise<void> {
  const [magic, { size }, writer] = [magicOf(path), statSync(path), new Writer(folder)]
  if (magic.startsWith('PK')) return unpackZip(path, writer, advance).finally(() => writer.close())
  const file = createReadStream(path)
  let chunks: AsyncIterable<Uint8Array> = file
  if (magic.startsWith('\x1f\x8b')) chunks = pipeline(file, createGunzip(), () => {})
  if (magic.startsWith('\xfd7zXZ'))
    chunks = new xz.XzReadableStream(Readable.toWeb(file) as never) as unknown as AsyncIterable<Uint8Array>
  try {
    await unpackTar(chunks, writer, () => advance(file.bytesRead / size))
  } catch (error) {
    // The reader of xz gives only a number for what is wrong.
    throw /error code \d/.test(messageOf(error)) ? new WorkspaceError('it is cut short or damaged') : error
  } finally {
    file.destroy()
    writer.close()
  }
}
