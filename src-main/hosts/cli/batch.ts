/** `typecheck`, `prove`, `status` and `merge`. */
import { isProved } from '../../../shared/status'
import { remember } from '../../engine/logic/tables'
import { isNamedBy } from '../../service/batch/selection'
import { InvalidArgumentError, Option, type Command } from 'commander'
import { runBatch, type BatchOptions, type BatchSummary } from '../../service/batch/run'
import { mergeShards, shardText } from '../../service/batch/shards'
import { writeAtomically } from '../../workspace/files/atomic'
import { junitReport } from './junit'
import {
  EXIT,
  formulaArgument,
  positiveInteger,
  positiveNumber,
  targetOf,
  UsageError,
  withContextOptions,
} from './options'
import type { LibraryFlags } from './options'
import * as output from './output'

type Passed = 'fresh' | 'imports' | 'jobs' | 'timeout' | 'trace' | 'save' | 'auto' | 'repair' | 'shard'

interface Flags extends LibraryFlags, Pick<BatchOptions, Passed> {
  readonly json?: boolean
  readonly formula?: BatchOptions['only']
  readonly junit?: string
  readonly output?: string
}

const DEFAULT_TIMEOUT_SECONDS = 60

function shardArgument(value: string): BatchOptions['shard'] {
  const [index, count] = /^(\d{1,4})\/(\d{1,4})$/.exec(value)?.slice(1).map(Number) ?? [0, 0]
  if (index < 1 || index > count) throw new InvalidArgumentError('Write it as I/N, with I from 1 to N.')
  return { index, count }
}

function exitStatus(mode: BatchOptions['mode'], { files, results, cancelled }: BatchSummary): number {
  if (cancelled) return EXIT.interrupted
  const isUnproved = mode !== 'typecheck' && results.some(({ status }) => !isProved(status))
  return isUnproved || files.some(({ errors }) => errors.length) ? EXIT.failed : EXIT.ok
}

async function run(mode: BatchOptions['mode'], path: string, flags: Flags): Promise<void> {
  const { json, formula, junit, shard } = flags
  if (flags.output && !shard) throw new UsageError('--output names the results file of a shard: give --shard too.')
  const target = targetOf(path, flags)
  const { folder } = target.workspace
  const progress = json && process.stdout.isTTY ? undefined : new output.ProgressLine()
  const shown = new Map<string, void>()
  const cancel = new AbortController()
  process.once('SIGINT', () => cancel.abort())
  const summary = await runBatch(
    { ...flags, ...target, mode, only: formula, signal: cancel.signal },
    {
      onFile(outcome) {
        progress?.clear()
        if (json) output.printJson(output.fileRow(folder, outcome))
        else for (const line of output.problemLines(outcome)) remember(shown, line, output.print)
        progress?.fileDone()
      },
      onFormula: (result) => void (json && output.printJson(output.formulaRow(folder, result))),
      onProgress: (done, total) => progress?.proofsDone(done, total),
    },
  )
  progress?.clear()
  process.exitCode = exitStatus(mode, summary)
  const missing = formula?.find((name) => !summary.results.some((result) => isNamedBy(result, name)))
  if (missing && !shard && process.exitCode === EXIT.ok)
    throw new UsageError(`${path} has no provable formula ${Object.values(missing).filter(Boolean).join('.')}.`)
  if (!json) output.print(mode === 'typecheck' ? output.typecheckSummary(summary) : output.proofSummary(summary))
  if (summary.cancelled) output.printError('Interrupted. The results so far are kept.')
  if (junit) writeAtomically(junit, junitReport(folder, summary))
  if (shard)
    writeAtomically(flags.output ?? `shard-${shard.index}-of-${shard.count}.json`, shardText(folder, shard, summary))
}

function batchCommand(program: Command, name: string, description: string): Command {
  return withContextOptions(program.command(name).description(description))
    .argument('<PATH>', 'a context (a folder) or one .pvs file')
    .option('--json', 'print JSON Lines as results arrive')
    .option('--fresh', 'ignore cached results')
    .option('--formula <THEORY.NAME>', 'only that formula; repeatable', (name, earlier: BatchOptions['only']) => [
      ...(earlier ?? []),
      formulaArgument(name),
    ])
    .option('--imports', 'also what PATH imports')
    .option('--jobs <N>', 'the number of worker threads', positiveInteger)
    .option('--junit <FILE>', 'write a JUnit report')
}

/** `typecheck` and `status` take these too, so that one set of options serves a script's every call. */
function replayOptions(): Option[] {
  return [
    new Option('--timeout <S>', 'seconds for one proof').argParser(positiveNumber).default(DEFAULT_TIMEOUT_SECONDS),
    new Option('--trace <which>', 'add the proof steps to the JSON').choices(['all', 'failed']),
    new Option('--repair', 'try to mend proofs that fail'),
  ]
}

export function addBatchCommands(program: Command): void {
  const typecheck = batchCommand(program, 'typecheck', 'typecheck, and list the errors')
  const prove = batchCommand(program, 'prove', 'typecheck, then replay the saved proofs and try the TCCs')
  const status = batchCommand(program, 'status', 'show the status of each formula without replaying anything')
  for (const option of replayOptions()) prove.addOption(option)
  for (const command of [typecheck, status]) for (const option of replayOptions()) command.addOption(option.hideHelp())
  typecheck.action((path: string, flags: Flags) => run('typecheck', path, flags))
  status.action((path: string, flags: Flags) => run('status', path, flags))
  prove
    .option('--auto', 'search for a proof of each formula without a working one')
    .option('--save', 'write the proofs that were found, mended or adapted, and those of TCCs, to the .prf files')
    .addOption(new Option('--shard <I/N>', 'only the I-th of N even shares').argParser(shardArgument).conflicts('save'))
    .option('--output <FILE>', "where a shard's results go (default: shard-I-of-N.json)")
    .action((path: string, flags: Flags) => run('prove', path, flags))
  batchCommand(program, 'merge', 'take in the results of shards, and show the status')
    .argument('<RESULTS...>', 'the files that the shards wrote')
    .action((path: string, files: string[], flags: Flags) => {
      const missing = mergeShards(targetOf(path, flags).workspace, files)
      if (missing.length) output.printError(`The results of these shards are missing: ${missing.join(', ')}.`)
      return run('status', path, flags)
    })
}
