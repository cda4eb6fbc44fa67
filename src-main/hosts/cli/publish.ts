/** `fmt` and `export`. */
import { resolve } from 'node:path'
import { Option, type Command } from 'commander'
import { BatchThread } from '../../service/batch/thread'
import { exportLatex, exportSite } from '../../service/publish/export'
import type { LaidOut } from '../../service/publish/sources-task'
import { writeAtomically } from '../../workspace/files/atomic'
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
import { print, printError, problemLines, ProgressLine, shownPath } from './output'

interface Flags extends LibraryFlags {
  readonly html?: boolean
  readonly latex?: boolean
  readonly output?: string
  readonly theory?: string
  readonly formula?: ReturnType<typeof formulaArgument>
  readonly sequent?: string
  readonly timeout: number
  readonly jobs?: number
}

async function layOut(paths: readonly string[], { check }: { check?: boolean }): Promise<void> {
  const onItem = ({ file, isChanged, problem }: LaidOut): void => {
    if (problem) problemLines({ file, errors: [problem], warnings: [] }).forEach(printError)
    if (isChanged) print(check ? `${shownPath(file)} is not laid out.` : `Laid out ${shownPath(file)}.`)
    if (problem || (check && isChanged)) process.exitCode = EXIT.failed
  }
  for (const { workspace, files } of paths.map((path) => targetOf(path, {}))) {
    const thread = new BatchThread(workspace)
    await thread.run('layOutFiles', { files, write: !check }, { onItem }).finally(() => thread.close())
  }
}

async function publish(path: string, out: string | undefined, flags: Flags): Promise<void> {
  const { html, latex, sequent: goal, timeout, jobs, output = out } = flags
  if (!html && !latex) throw new UsageError('Give --html or --latex.')
  const { theory = flags.theory, formula = goal?.split('.')[0] } = flags.formula ?? {}
  const options = { ...targetOf(path, flags), theory, formula, goal, timeout, jobs }
  if (html) {
    const progress = new ProgressLine()
    const events = { onFile: () => progress.fileDone(), onProgress: progress.proofsDone.bind(progress) }
    const first = await exportSite(options, resolve(output ?? 'html'), events).finally(() => progress.clear())
    return print(`The site starts at ${shownPath(first)}.`)
  }
  if (output && !/\.tex$/i.test(output)) throw new UsageError(`LaTeX is not written to ${output}. Name it NAME.tex.`)
  const text = await exportLatex(options)
  if (output) writeAtomically(output, text)
  else print(text.trimEnd())
}

export function addPublishCommands(program: Command): void {
  program
    .command('fmt')
    .description('lay out .pvs files; only blanks change')
    .argument('<PATH...>', 'contexts or .pvs files')
    .option('--check', 'change nothing, and fail if a file would change')
    .action(layOut)
  withContextOptions(program.command('export').description('write a web site or LaTeX'))
    .argument('<PATH>', 'a context or a .pvs file')
    .argument('[OUT]', "the site's folder (default: html), or a .tex file (default: standard output)")
    .addOption(
      new Option('--html', 'a static site with theories, imports and proofs').conflicts([
        'latex',
        'formula',
        'sequent',
      ]),
    )
    .option('--latex', 'a LaTeX document of the theories')
    .option('-o, --output <OUT>', 'the same as OUT')
    .option('--theory <NAME>', 'only that theory')
    .option('--formula <THEORY.NAME>', "with --latex, that formula's proof", formulaArgument)
    .option('--sequent <GOAL>', 'with --latex, the sequent of a goal such as closed_form.2')
    .option('--timeout <S>', 'seconds for one proof', positiveNumber, 60)
    .option('--jobs <N>', 'the number of worker threads', positiveInteger)
    .action(publish)
}
