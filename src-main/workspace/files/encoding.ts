/** Text as people save it, and back. */
import { isUtf8 } from 'node:buffer'
import iconv from 'iconv-lite'
import { WorkspaceError } from '../model'

/** Windows-1252 extends Latin-1's printable characters; `latin1` is for files with bytes that it leaves undefined. */
export type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'utf-32le' | 'utf-32be' | 'windows-1252' | 'latin1'

export interface TextFormat {
  readonly encoding: Encoding
  readonly bom: boolean
  readonly lineEnd: '\n' | '\r\n' | '\r'
}

export const PLAIN_FORMAT: TextFormat = { encoding: 'utf-8', bom: false, lineEnd: '\n' }

const BOM = '\uFEFF'
const MARKS: readonly (readonly [Encoding, string])[] = [
  ['utf-32le', 'fffe0000'],
  ['utf-32be', '0000feff'],
  ['utf-16le', 'fffe'],
  ['utf-16be', 'feff'],
]
const UNDEFINED_IN_1252 = [0x81, 0x8d, 0x8f, 0x90, 0x9d]

/** UTF-16 without a mark shows in the zero byte that comes with each ASCII character. */
function unmarkedUtf16(bytes: Buffer): Encoding | undefined {
  const sample = bytes.subarray(0, 512)
  const zeros = [0, 0]
  sample.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)))
  if (zeros[1] > sample.length / 4 && zeros[0] < zeros[1] / 4) return 'utf-16le'
  return zeros[0] > sample.length / 4 && zeros[1] < zeros[0] / 4 ? 'utf-16be' : undefined
}

function detectEncoding(bytes: Buffer): Encoding {
  const start = bytes.toString('hex', 0, 4)
  const wide = MARKS.find(([, mark]) => start.startsWith(mark))?.[0] ?? unmarkedUtf16(bytes)
  if (wide) return wide
  if (start.startsWith('efbbbf') || isUtf8(bytes)) return 'utf-8'
  return UNDEFINED_IN_1252.some((byte) => bytes.includes(byte)) ? 'latin1' : 'windows-1252'
}

/** The text with its line ends as they are, and its format, whose line end is the first one used. */
export function decode(bytes: Buffer): { text: string; format: TextFormat } {
  const encoding = detectEncoding(bytes)
  const text = encoding === 'utf-8' ? bytes.toString() : iconv.decode(bytes, encoding, { stripBOM: false })
  const bom = text.startsWith(BOM)
  const lineEnd = (/\r\n|\r|\n/.exec(text)?.[0] ?? '\n') as TextFormat['lineEnd']
  return { text: bom ? text.slice(1) : text, format: { encoding, bom, lineEnd } }
}

export function withLineEnds(text: string, lineEnd: TextFormat['lineEnd']): string {
  return lineEnd === '\n' && !text.includes('\r') ? text : text.replace(/\r\n|\r|\n/g, lineEnd)
}

/** Leaves line ends alone. Refuses a character that the encoding lacks. */
export function encode(text: string, { encoding, bom }: TextFormat): Buffer {
  const marked = bom ? BOM + text : text
  if (encoding === 'utf-8') return Buffer.from(marked)
  const bytes = iconv.encode(marked, encoding)
  const back = iconv.decode(bytes, encoding, { stripBOM: false })
  if (back === marked) return bytes
  const lost = [...marked].find((character) => iconv.decode(iconv.encode(character, encoding), encoding) !== character)
  const line = marked.slice(0, marked.indexOf(lost ?? '')).split(/\r\n|\r|\n/).length
  throw new WorkspaceError(
    `The file is in ${encoding}, which has no "${lost}" (line ${line}). Spell it in ASCII, or convert the file to UTF-8.`,
  )
}
