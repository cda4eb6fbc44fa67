/** `prooflite`: between saved proofs and ProofLite scripts. */
import { Option, type Command } from 'commander'
import type { Written } from '../../service/batch/prooflite-task'
import { BatchThread } from '../../service/batch/thread'
import { formulaArgument, targetOf, withContextOptions, type LibraryFlags } from './options'
import { plural, print, printError, shownPath } from './output'

const ACTIONS = ['insert', 'prl', 'install'] as const

interface Flags extends LibraryFlags, Partial<Record<(typeof ACTIONS)[number] | 'force', boolean>> {
  readonly theory?: string
  readonly formula?: ReturnType<typeof formulaArgument>
}

async function run(path: string, flags: Flags): Promise<void> {
  const { workspace, files } = targetOf(path, flags)
  const action = ACTIONS.find((name) => flags[name]) ?? 'print'
  const [theory, formula] = [flags.formula?.theory ?? flags.theory, flags.formula?.formula]
  const thread = new BatchThread(workspace)
  let isIdle = true
  const onItem = (item: Written): void => {
    if ('scripts' in item && !item.scripts) return
    isIdle = false
    print('text' in item ? item.text : `Wrote ${plural(item.scripts, 'proof')} to ${shownPath(item.file)}.`)
  }
  await thread
    .run('prooflite', { files, theory, formula, action, force: flags.force }, { onItem })
    .finally(() => thread.close())
  if (isIdle) printError(action === 'install' ? 'There is no script to install.' : 'There is no saved proof to write.')
}

export function addProofLiteCommand(program: Command): void {
  withContextOptions(program.command('prooflite').description('print saved proofs as ProofLite scripts'))
    .argument('<PATH>', 'a context or a .pvs file')
    .option('--theory <NAME>', 'only that theory')
    .option('--formula <THEORY.NAME>', 'only that formula', formulaArgument)
    .addOption(new Option('--insert', 'put them in the .pvs files, as comments').conflicts(['prl', 'install']))
    .addOption(new Option('--prl', 'write them to a file THEORY.prl').conflicts(['install', 'formula']))
    .option('--install', 'the other way: copy scripts to the .prf files, for formulas without a proof there')
    .option('--force', 'with --install, for all formulas; with --prl, replace the file')
    .action(run)
}
