/** The desktop application's command line: `[--lib=DIR]... [--pvs-lib=DIR] [FOLDER or FILE]`. */
import { resolve } from 'node:path'
import type { StartOptions } from '../../service/service'

export function formatArguments({ folder, libraries = [], pvsLib }: StartOptions): string[] {
  return [
    ...libraries.map((library) => `--lib=${resolve(library)}`),
    ...(pvsLib ? [`--pvs-lib=${resolve(pvsLib)}`] : []),
    ...(folder ? [resolve(folder)] : []),
  ]
}

/** Other options are Chromium's. */
export function parseArguments(args: readonly string[]): StartOptions {
  const values = (prefix: string): string[] =>
    args.filter((arg) => arg.startsWith(prefix)).map((arg) => resolve(arg.slice(prefix.length)))
  const path = args.find((arg) => !arg.startsWith('-'))
  return { folder: path && resolve(path), libraries: values('--lib='), pvsLib: values('--pvs-lib=').at(-1) }
}
