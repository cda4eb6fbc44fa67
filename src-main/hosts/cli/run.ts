/** `run`: a specification as a program, for one expression or at a prompt. */
import { resolve } from 'node:path'
import { createInterface } from 'node:readline'
import type { Command } from 'commander'
import { messageOf } from '../../../shared/text'
import { tokenize } from '../../engine/syntax/lexer'
import type { Permissions } from '../../service/run/local-world'
import { Runner, type Terminal } from '../../service/run/runner'
import { EXIT, targetOf, withContextOptions, type LibraryFlags } from './options'
import { print, printable, printError } from './output'

interface Flags extends LibraryFlags, Permissions {
  readonly theory?: string
}

const PROMPT = '<PVSio> '
const HELP = 'Type an expression and a semicolon. Ctrl-C stops a program that is running, and "quit;" leaves.'
const isInteractive = process.stdin.isTTY === true

/** Standard input, which the prompt and the program share. It is not touched until a line is wanted. */
class Lines {
  private reader?: ReturnType<typeof createInterface>
  private lines?: AsyncIterator<string>
  /** A line that was asked for by a program which was then stopped goes to whoever asks next. */
  private coming?: Promise<IteratorResult<string>>
  private isClosed = false

  constructor(private readonly onInterrupt: () => void) {}

  async next(prompt: string): Promise<string | undefined> {
    this.reader ??= createInterface({ input: process.stdin, output: isInteractive ? process.stdout : undefined })
      .on('SIGINT', this.onInterrupt)
      .on('close', () => (this.isClosed = true))
    this.lines ??= this.reader[Symbol.asyncIterator]()
    this.reader.setPrompt(prompt)
    if (isInteractive && !this.isClosed) this.reader.prompt()
    const { value } = await (this.coming ??= this.lines.next())
    this.coming = undefined
    return value
  }

  close(): void {
    this.reader?.close()
    if (this.reader) process.stdin.destroy()
  }
}

/** The expressions that semicolons end, and the start of the next. */
function split(text: string): { expressions: string[]; rest: string } {
  const tokens = tokenize(text)
  const unclosed = tokens.find((token) => token.text === '"')?.start ?? Infinity
  const ends = tokens.filter((token) => token.text === ';' && token.start < unclosed)
  const expressions = ends.map(({ start }, i) => text.slice(ends[i - 1]?.end ?? 0, start))
  const rest = text.slice(ends.at(-1)?.end ?? 0)
  return { expressions, rest: tokenize(rest).length ? rest : '' }
}

async function* expressionsIn(lines: Lines): AsyncGenerator<string> {
  let pending = ''
  for (let line; (line = await lines.next(pending ? ' '.repeat(PROMPT.length) : PROMPT)) !== undefined;) {
    const { expressions, rest } = split(`${pending}${line.replace(/^\s*(quit|exit|help)!?\s*$/, '$1;')}\n`)
    pending = rest
    yield* expressions.map((expression) => expression.trim()).filter(Boolean)
  }
  if (pending) yield pending
}

async function run(path: string, expression: string | undefined, flags: Flags): Promise<void> {
  const { workspace, files } = targetOf(path, flags)
  /** What the program has written since the last line end. */
  let lastLine = ''
  const endLine = (): void => void (lastLine && print((lastLine = '')))
  let wasInterrupted = false
  const interrupt = (): void => void ((wasInterrupted = runner.interrupt()) || lines.close())
  const lines = new Lines(interrupt)
  const terminal: Terminal = {
    write(text, isError) {
      const stream = isError ? process.stderr : process.stdout
      const shown = stream.isTTY ? printable(text) : text
      if (!isError) lastLine = (lastLine + shown).replace(/^[^]*\n/, '').slice(-200)
      return new Promise((done) => stream.write(shown, done))
    },
    async ask(question) {
      if (question.kind === 'input') return lines.next(lastLine).finally(() => isInteractive && (lastLine = ''))
      if (!isInteractive) return undefined
      endLine()
      return /^y(es)?$/i.test((await lines.next(`${printable(question.text)} Allow it? (y/N) `)) ?? '')
        ? 'yes'
        : undefined
    },
  }
  const runner = new Runner(workspace, terminal)
  const place = { files, theory: flags.theory, allow: flags.allow, allowCommands: flags.allowCommands }

  async function evaluate(text: string, before: string): Promise<boolean> {
    try {
      const result = await runner.run({ ...place, expression: text }).finally(endLine)
      if (result.text !== undefined) print(before + result.text)
      return !result.failed
    } catch (error) {
      printError(messageOf(error))
      return false
    }
  }

  process.on('SIGINT', interrupt)
  try {
    let isWell = true
    if (expression !== undefined) isWell = await evaluate(expression.replace(/;\s*$/, ''), '')
    else {
      await runner.run(place)
      if (isInteractive) print(HELP)
      for await (const text of expressionsIn(lines)) {
        if (/^(?:quit|exit)$/.test(text)) break
        if (text === 'help') print(HELP)
        else isWell = ((await evaluate(text, '==>\n')) && isWell) || isInteractive
        if (wasInterrupted && !isInteractive) break
      }
    }
    process.exitCode = isWell ? EXIT.ok : wasInterrupted ? EXIT.interrupted : EXIT.failed
  } finally {
    lines.close()
    runner.close()
  }
}

export function addRunCommand(program: Command): void {
  const add = (path: string, all: string[] = []): string[] => [...all, resolve(path)]
  withContextOptions(program.command('run').description('run a specification as a program, with PVSio'))
    .argument('<FILE>', 'the .pvs file')
    .argument('[EXPRESSION]', 'without one, expressions are read from a prompt')
    .option('--theory <NAME>', 'read them at the end of that theory, and not of the last')
    .option('--allow <PATH>', 'let the program read and write that folder or file; repeatable', add)
    .option('--allow-commands', 'let the program run shell commands')
    .action(run)
}
