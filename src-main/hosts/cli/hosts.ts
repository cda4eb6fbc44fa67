/** `open` and `lsp`. Their code is in bundles of its own, so that the other commands start without it. */
import { existsSync } from 'node:fs'
import { createRequire } from 'node:module'
import { resolve } from 'node:path'
import { InvalidArgumentError, type Command } from 'commander'
import { installedPath } from '../../workspace/installation'
import { WorkspaceError } from '../../workspace/model'
import type * as browserHost from '../browser'
import type * as lspHost from '../lsp'
import { UsageError, withLibraries, type LibraryFlags } from './options'

interface OpenFlags extends LibraryFlags {
  readonly browser?: boolean
  readonly launch: boolean
  readonly port?: number
}

export function loadHost<Host>(name: string): Host {
  const bundle = installedPath('dist', 'hosts', `${name}.cjs`)
  if (!existsSync(bundle)) throw new WorkspaceError(`${bundle} is missing. Run "npm run build".`)
  return createRequire(bundle)(bundle)
}

function portArgument(value: string): number {
  if (!/^\d+$/.test(value) || Number(value) > 65535) throw new InvalidArgumentError('Give a number from 0 to 65535.')
  return Number(value)
}

export function addHostCommands(program: Command): void {
  withLibraries(program.command('open').description('open the IDE'))
    .argument('[DIR]', 'a context or a .pvs file')
    .option('--browser', 'serve the IDE on loopback, even where Electron is at hand')
    .option('--no-launch', 'print the address without opening it')
    .option('--port <N>', 'the port to serve on', portArgument)
    .action((path: string | undefined, { lib = [], pvsLib, browser, launch, port }: OpenFlags) => {
      if (path && !existsSync(path)) throw new UsageError(`There is no file or folder ${path}.`)
      const folder = path && resolve(path)
      return loadHost<typeof browserHost>('browser').open({
        folder,
        libraries: [...lib],
        pvsLib,
        port,
        launch,
        browser,
      })
    })
  withLibraries(program.command('lsp').description('run the language server on standard input and output'))
    .option('--stdio', 'the only transport; accepted for editors that pass it')
    .action(({ lib = [], pvsLib }: LibraryFlags) =>
      loadHost<typeof lspHost>('lsp').serve({ libraries: [...lib], pvsLib }),
    )
}
