/** `prover`: the `Rule?` prompt in a terminal, or over a pipe. */
import { createInterface } from 'node:readline'
import type { Command } from 'commander'
import { messageOf } from '../../../shared/text'
import { readSexpAt } from '../../engine/syntax/sexp'
import { SourceError } from '../../engine/syntax/tree'
import { BatchThread } from '../../service/batch/thread'
import type { Turn } from '../../service/batch/prompt-task'
import { EXIT, formulaArgument, positiveNumber, targetOf, withContextOptions, type LibraryFlags } from './options'
import { print, printError } from './output'

interface Flags extends LibraryFlags {
  readonly save: boolean
  readonly timeout?: number
}

const PROMPT = 'Rule? '

/** The whole commands at the start of the text, and the start of one that goes on in the next line. */
function splitCommands(text: string): { commands: string[]; rest: string } {
  const commands: string[] = []
  let at = 0
  try {
    for (let form = readSexpAt(text, at); form; form = readSexpAt(text, (at = form.span.end)))
      commands.push(text.slice(form.span.start, form.span.end))
    return { commands, rest: '' }
  } catch (error) {
    const goesOn = error instanceof SourceError && error.message.includes('never closed')
    return goesOn ? { commands, rest: text.slice(at) } : { commands: [...commands, text.slice(at)], rest: '' }
  }
}

/** The commands of standard input. An empty line ends one whose parentheses do not close. */
async function* readCommands(interrupt: () => boolean): AsyncGenerator<string> {
  const { isTTY } = process.stdin
  const lines = createInterface({ input: process.stdin, output: isTTY ? process.stdout : undefined })
  const ask = (prompt: string): void => void (isTTY && (lines.setPrompt(prompt), lines.prompt()))
  const onInterrupt = (): void => void (interrupt() || lines.close())
  lines.on('SIGINT', onInterrupt)
  process.on('SIGINT', onInterrupt)
  let pending = ''
  try {
    ask(PROMPT)
    for await (const line of lines) {
      const isAbandoned = pending !== '' && !line.trim()
      const { commands, rest } = isAbandoned ? { commands: [pending], rest: '' } : splitCommands(`${pending}${line}\n`)
      pending = rest
      yield* commands
      ask(pending ? ' '.repeat(PROMPT.length) : PROMPT)
    }
    if (pending) yield pending
  } finally {
    lines.close()
    process.stdin.destroy()
  }
}

async function prove(path: string, name: ReturnType<typeof formulaArgument>, flags: Flags): Promise<void> {
  const { workspace, files } = targetOf(path, flags)
  const thread = new BatchThread(workspace)
  const place = { ...name, files, width: process.stdout.columns || 80, timeout: flags.timeout }
  const steps: string[] = []

  async function take(command: string): Promise<Turn> {
    try {
      return await thread.run('stepProof', command)
    } catch (error) {
      printError(`${messageOf(error)} The proof is restored from its steps.`)
      let turn = await thread.run('startProof', place)
      for (const step of steps) turn = await thread.run('stepProof', step)
      return { ...turn, isKept: false }
    }
  }

  try {
    let turn = await thread.run('startProof', place)
    print(`${turn.text}\n`)
    for await (const command of readCommands(() => thread.interrupt())) {
      if (!process.stdin.isTTY) print(PROMPT + command.trim())
      turn = await take(command)
      if (turn.isKept) steps.push(command)
      if (turn.text) print(`${turn.text}\n`)
      if (turn.state !== 'open') break
    }
    process.exitCode = turn.state === 'proved' ? EXIT.ok : EXIT.failed
    const note = await (flags.save ? thread.run('saveProof', undefined) : undefined)?.catch((error: unknown) => {
      throw new Error(`${messageOf(error)} These were your steps:\n${steps.join('\n')}`)
    })
    if (note) print(note)
  } finally {
    thread.close()
  }
}

export function addProverCommand(program: Command): void {
  withContextOptions(program.command('prover').description('prove a formula at the Rule? prompt'))
    .argument('<FILE>', 'the .pvs file')
    .argument('<FORMULA>', 'NAME or THEORY.NAME', formulaArgument)
    .option('--no-save', 'leave the .prf file as it is')
    .option('--timeout <S>', 'seconds for one command', positiveNumber)
    .action(prove)
}
