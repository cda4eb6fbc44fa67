/** The commands that answer one question about a context, and `dump` and `undump`. */
import type { Command } from 'commander'
import { isProved, statusText } from '../../../shared/status'
import { BatchThread } from '../../service/batch/thread'
import type { Refutation } from '../../service/batch/query-tasks'
import { runBatch } from '../../service/batch/run'
import { undump } from '../../workspace/dump'
import { writeAtomically } from '../../workspace/files/atomic'
import { pathFrom } from '../../workspace/files/paths'
import { MAX_DATA_BYTES, readTextFile } from '../../workspace/files/text-file'
import { fullName, type ChainEntry, type ProofChain } from '../../workspace/model'
import { EXIT, formulaArgument, positiveNumber, targetOf, UsageError, withContextOptions } from './options'
import type { LibraryFlags, Target } from './options'
import { plural, print, printError, printJson, problemLines, shownPath } from './output'

type Name = ReturnType<typeof formulaArgument>

interface Flags extends LibraryFlags {
  readonly json?: boolean
  readonly theory?: string
  readonly formula?: Name
  readonly timeout: number
}

async function ask(path: string, flags: Flags, use: (thread: BatchThread, target: Target) => Promise<void>) {
  const target = targetOf(path, flags)
  const thread = new BatchThread(target.workspace)
  try {
    await use(thread, target)
  } finally {
    thread.close()
  }
}

function chainText({ status, entries: [own, ...rest], circular }: ProofChain): string {
  const section = (title: string, test: (entry: ChainEntry) => boolean): string[] => {
    const lines = rest.filter(test).map((entry) => {
      return `  ${fullName(entry)}  ${statusText(entry.status)}  ${shownPath(entry.file)}:${entry.line}`
    })
    return lines.length ? ['', title, ...lines] : []
  }
  return [
    `${fullName(own)} is ${statusText(status)}.`,
    ...(circular ? ['A proof in its chain uses something that does not come before its formula.'] : []),
    ...section('It rests on these formulas that are not proved:', (e) => e.status !== 'axiom' && !isProved(e.status)),
    ...section('It rests on these proved formulas:', (entry) => entry.status !== 'axiom' && isProved(entry.status)),
    ...section('It rests on these axioms and assumptions:', (entry) => entry.status === 'axiom'),
  ].join('\n')
}

const showChain = (path: string, name: Name, flags: Flags): Promise<void> =>
  ask(path, flags, async (thread, { workspace, files }) => {
    const chain = await thread.run('chain', { ...name, files })
    if (flags.json)
      for (const entry of chain.entries) printJson({ ...entry, file: pathFrom(workspace.folder, entry.file) })
    else print(chainText(chain))
    process.exitCode = chain.status === 'proved-complete' ? EXIT.ok : EXIT.failed
  })

const refute = (path: string, flags: Flags): Promise<void> =>
  ask(path, flags, async (thread, target) => {
    const { files, results } = await runBatch({ ...target, only: flags.formula && [flags.formula], mode: 'status' })
    const faulty = new Set(files.filter(({ errors }) => errors.length).map(({ file }) => file))
    for (const file of files) problemLines(file).forEach(printError)
    if (flags.formula && !results.length && !faulty.size)
      throw new UsageError(`There is no formula ${flags.formula.formula}.`)
    const open = results.filter(({ file, status }) => status !== 'proved-complete' && !faulty.has(file))
    let count = 0
    const onItem = ({ theory, formula, found, error }: Refutation): void => {
      if (error) printError(`${theory}.${formula}: internal error: ${error}`)
      if (!found) return
      count++
      const { counterexample, tentative, unchecked, lines } = found
      if (flags.json) printJson({ theory, formula, counterexample, tentative, unchecked })
      else print([`${theory}.${formula} ${tentative ? 'may be' : 'is'} false:`, ...lines].join('\n  '))
    }
    const formulas = open.map(({ file, theory, formula }) => ({ file, theory, formula }))
    await thread.run('refute', { formulas, timeout: flags.timeout }, { onItem })
    if (!flags.json) print(`Found a counterexample to ${count} of ${plural(results.length, 'formula')}.`)
    process.exitCode = count || faulty.size ? EXIT.failed : EXIT.ok
  })

const listOrphans = (path: string, flags: Flags): Promise<void> =>
  ask(path, flags, async (thread) => {
    const orphans = await thread.run('orphans', undefined)
    const lines = orphans.map((orphan) => `${fullName(orphan)}  ${shownPath(orphan.file)}  ${orphan.id}`)
    print(lines.join('\n') || 'There are no orphaned proofs.')
  })

function unpack(file: string, folder: string, { force }: { force?: boolean }): void {
  const { written, skipped } = undump(readTextFile(file, MAX_DATA_BYTES).text, folder, { overwrite: force })
  for (const name of skipped) printError(`Skipped ${name}: only .pvs, .prf and pvs-strategies files are unpacked.`)
  print(`Unpacked ${plural(written.length, 'file')} into ${folder}.`)
}

export function addQueryCommands(program: Command): void {
  const command = (name: string, description: string): Command =>
    withContextOptions(program.command(name).description(description)).argument('<PATH>', 'a context or a .pvs file')
  const views = { tccs: 'show the TCCs', expanded: 'show theories with their TCCs and generated declarations' }
  for (const view of ['tccs', 'expanded'] as const) {
    command(view, views[view])
      .option('--theory <NAME>', 'only that theory')
      .action((path: string, flags: Flags) =>
        ask(path, flags, (thread, { files }) => thread.run('show', { files, theory: flags.theory, view }).then(print)),
      )
  }
  command('chain', 'show all that the proof of a formula rests on')
    .argument('<FORMULA>', 'NAME or THEORY.NAME', formulaArgument)
    .option('--json', 'print JSON Lines')
    .action(showChain)
  command('eval', 'evaluate a ground expression')
    .argument('<EXPRESSION>', 'it is read at the end of the last theory')
    .option('--theory <NAME>', 'read it at the end of that theory')
    .option('--timeout <S>', 'seconds', positiveNumber, 60)
    .action((path: string, expression: string, { theory, timeout, ...flags }: Flags) =>
      ask(path, { ...flags, timeout }, (thread, { files }) =>
        thread.run('evaluate', { files, theory, expression, timeout }).then(print),
      ),
    )
  command('refute', 'search for counterexamples to the formulas that are not proved')
    .option('--formula <THEORY.NAME>', 'only that formula', formulaArgument)
    .option('--json', 'print a JSON line for each refuted formula')
    .option('--timeout <S>', 'seconds for one formula', positiveNumber, 10)
    .action(refute)
  command('orphans', 'list the proofs whose formula was renamed or deleted').action(listOrphans)
  command('attach', 'give an orphaned proof to a formula')
    .argument('<ORPHAN>', 'its old THEORY.NAME, or its id')
    .argument('<FORMULA>', 'NAME or THEORY.NAME', formulaArgument)
    .action((path: string, orphan: string, name: Name, flags: Flags) =>
      ask(path, flags, (thread, { files }) => thread.run('attach', { ...name, files, orphan }).then(print)),
    )
  command('dump', 'pack theories, their imports within the context and their proofs into one file')
    .argument('<FILE>', 'the dump file to write')
    .action((path: string, file: string, flags: Flags) => {
      if (/\.(?:pvs|prf)$/i.test(file)) throw new UsageError(`A dump is not written to ${file}. Name it NAME.dmp.`)
      return ask(path, flags, async (thread, { files }) => writeAtomically(file, await thread.run('dumpText', files)))
    })
  program
    .command('undump')
    .description('unpack a dump file')
    .argument('<FILE>', 'the dump file')
    .argument('[DIR]', 'the folder to unpack it in', '.')
    .option('--force', 'replace files that are there already')
    .action(unpack)
}
