/** Dump files, PVS's way to mail a development: the files one after another, each under a line `$$$name`. */
import { existsSync, mkdirSync } from 'node:fs'
import { basename, dirname, join, resolve } from 'node:path'
import { STRATEGIES_FILE, stemOf } from './context'
import { withLineEnds } from './files/encoding'
import { readTextFile, MAX_DATA_BYTES } from './files/text-file'
import { changeUserFile } from './files/user-file'
import { isInside, realPath } from './layout'
import { WorkspaceError } from './model'
import type { Workspace } from './workspace'

const HEADER = /^\${3}(?!\$)(.*)\n?/m
/** A line of a file that looks like a header is written with one more `$`. */
const LOOKALIKE = /^\$\$\$/gm
const UNPACKED_NAME = /^[^.].*\.(?:pvs|prf|prl)$|^pvs-strategies$/i

/** These files of the context and those of it that they import, with their proofs and the strategies. */
export function dump(workspace: Workspace, files?: readonly string[]): string {
  const { root, disk } = workspace.layout
  const sources = files?.flatMap((file) => workspace.importChain(file)) ?? workspace.files()
  const own = [...new Set(sources)].filter((file) => dirname(file) === root.folder)
  const prlFiles = (file: string): string[] =>
    root.unitsOf(file).map((unit) => join(root.folder, `${basename(unit)}.prl`))
  const withProofs = own.flatMap((file) => [file, root.proofFile(stemOf(file)), ...prlFiles(file)])
  const paths = [join(root.folder, STRATEGIES_FILE), ...withProofs]
  const parts = paths.flatMap((path) => {
    const file = disk.read(path)
    if (file?.problem) throw new WorkspaceError(file.problem)
    return file ? `\n$$$${basename(path)}\n${file.text.replace(LOOKALIKE, '$$$$$$$$')}` : []
  })
  return `%% A PVS dump file. Unpack it with "entail undump", or with M-x undump-pvs-files.\n${parts.join('')}\n`
}

function partsOf(dumped: string): [name: string, text: string][] {
  const plain = withLineEnds(dumped, '\n').replace(/<\/xmp>(?:\s|<\/\w+>)*$/i, '')
  const [, ...pieces] = plain.split(HEADER)
  const parts: [string, string][] = []
  for (let i = 0; i < pieces.length; i += 2)
    parts.push([pieces[i].trim(), pieces[i + 1].replace(/\n$/, '').replace(/^\$(?=\$\$\$)/gm, '')])
  return parts
}

export interface Unpacked {
  readonly written: readonly string[]
  /** The names in the dump that are not theories, proofs or strategies. */
  readonly skipped: readonly string[]
}

/** Writes nothing if a name leads out of the folder, or if a file is there already with other content. */
export function undump(text: string, folder: string, { overwrite = false } = {}): Unpacked {
  const parts = partsOf(text)
  if (!parts.length) throw new WorkspaceError('This is not a dump file: no line starts with $$$ and a name.')
  const files = new Map<string, string>()
  const skipped: string[] = []
  for (const [name, content] of parts) {
    const path = resolve(folder, ...name.split(/[\\/]/))
    if (/^[\\/~]|:|\0/.test(name) || !isInside(realPath(resolve(folder)), realPath(path)))
      throw new WorkspaceError(`The dump names ${name}, which lies outside ${folder}. Nothing was unpacked.`)
    if (!UNPACKED_NAME.test(basename(path))) skipped.push(name)
    else if (!overwrite && existsSync(path) && readTextFile(path, MAX_DATA_BYTES).text !== content)
      throw new WorkspaceError(`${path} exists and differs from the dump's. Nothing was unpacked.`)
    else files.set(path, content)
  }
  for (const [path, content] of files) {
    mkdirSync(dirname(path), { recursive: true })
    changeUserFile(path, { reason: 'Replaced from a dump' }, () => Buffer.from(content))
  }
  return { written: [...files.keys()], skipped }
}
