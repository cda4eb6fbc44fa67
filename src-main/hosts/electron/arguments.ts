/** The desktop application's command line: `[--lib DIR]... [--pvs-lib DIR] [FOLDER or FILE]`. */
import { resolve } from 'node:path'
import { z } from 'zod'
import type { StartOptions } from '../../service/service'
import { locate } from '../../service/uris'

export function formatArguments({ folder, libraries = [], pvsLib }: StartOptions): string[] {
  return [
    ...libraries.map((library) => `--lib=${resolve(library)}`),
    ...(pvsLib ? [`--pvs-lib=${resolve(pvsLib)}`] : []),
    ...(folder ? [resolve(folder)] : []),
  ]
}

/** Other options are Chromium's. A Linux desktop names the file by a `file:` URL. */
export function parseArguments(args: readonly string[]): StartOptions {
  const takesValue = (arg: string | undefined): boolean => arg === '--lib' || arg === '--pvs-lib'
  const joined = args.map((arg, i) => (takesValue(args[i - 1]) ? `${args[i - 1]}=${arg}` : arg))
  const values = (prefix: string): string[] =>
    joined.filter((arg) => arg.startsWith(prefix)).map((arg) => locate(arg.slice(prefix.length)))
  const path = joined.find((arg) => arg && !arg.startsWith('-'))
  return { folder: path && locate(path), libraries: values('--lib='), pvsLib: values('--pvs-lib=').at(-1) }
}

/**
 * What a second start tells the first. It is one string of ASCII, since Electron has lost or garbled arrays and zero
 * bytes on this way, and reorders the arguments that it passes on by itself.
 */
export const packOptions = (options: StartOptions): { start: string } => ({
  start: formatArguments(options).map(encodeURIComponent).join('&'),
})

export function unpackOptions(data: unknown): StartOptions {
  const { start = '' } = z.object({ start: z.string() }).safeParse(data).data ?? {}
  return parseArguments(start.split('&').map(decodeURIComponent))
}
