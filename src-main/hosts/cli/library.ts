/** `library add`, `list`, `remove` and `prepare`. */
import type { Command } from 'commander'
import { PRESETS } from '../../workspace/libraries/presets'
import type * as libraryHost from '../libraries'
import { loadHost } from './hosts'
import { folderArgument, UsageError } from './options'

const host = (): typeof libraryHost => loadHost('libraries')

export function addLibraryCommands(program: Command): void {
  const library = program.command('library').description('add, list and remove the libraries that all contexts see')
  library
    .command('add')
    .description('add a library, or a folder of libraries')
    .argument('[SOURCE]', `a folder, an archive, a git URL, ${PRESETS.map(({ name }) => name).join(' or ')}`)
    .option('--name <NAME>', 'its name, as in IMPORTING NAME@theory')
    .option('--revision <REV>', 'a commit, tag or branch of a git repository')
    .option('--replace', 'take the place of a library of the same name')
    .option('--download', 'download a preset even where a copy is found on this machine')
    .option('--no-prelude', "keep the built-in prelude where the source has PVS's")
    .option('--no-prepare', 'do not typecheck it in the background')
    .option('--needed', 'add all that .entail.json names; SOURCE is then the context, by default this folder')
    .option('--needed-by <DIR>', "name the library in that context's .entail.json", folderArgument)
    .action((source: string | undefined, flags: libraryHost.AddFlags & { needed?: boolean }) => {
      if (flags.needed) return host().addNeeded(folderArgument(source ?? '.'), flags)
      if (!source) throw new UsageError('Give a folder, an archive, a git URL or a preset, or --needed.')
      return host().add(source, flags)
    })
  library
    .command('list')
    .description('show the libraries, and the presets that can be added')
    .option('--json', 'print a JSON line for each library')
    .action((flags: { json?: boolean }) => host().list(flags))
  library
    .command('remove')
    .description('remove a library; a folder of your own stays as it is')
    .argument('<NAME>')
    .action((name: string) => host().remove(name))
  library
    .command('prepare')
    .description('typecheck libraries now, by default all')
    .argument('[NAME...]')
    .option('--prove', 'replay their proofs too')
    .action((names: string[], flags: { prove?: boolean }) => host().prepare(names, flags))
}
