/** Writes docs/commands.md from the registry of commands: `npx tsx scripts/command-reference.ts`. */
import { writeFileSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { REFUTE_COMMANDS } from '../src-main/engine/search/refute/command'
import { STANDARD_COMMANDS } from '../src-main/engine/strategies'
import { signatureOf, type Command, type CommandGroup } from '../src-main/engine/strategies/registry'

export const REFERENCE_PATH = fileURLToPath(new URL('../docs/commands.md', import.meta.url))

const INTRODUCTION = `# Prover commands

<!-- Made by scripts/command-reference.ts from the help texts of the commands. Change those, and run it again. -->

Type a command at the \`Rule?\` prompt in parentheses, in any letter case: \`(replace -1 :dir rl)\`. Give arguments in the
order shown, or by keyword. \`(fnums *)\` shows a default, and an optional argument without one is \`nil\`. Terms and names
go in double quotes, and truth values are \`t\` and \`nil\`. \`(help name)\` shows the text of this page.

A formula is meant by its number or its label. \`-\` stands for the antecedents (above the line), \`+\` for the consequents
(below it) and \`*\` for all; a list such as \`(-1 2)\` means several.

A term that you type or that matching finds is typechecked, and each TCC that is not plainly true becomes a further
subgoal. A command that does not apply says why and leaves the proof as it was.`

const escaped = (text: string): string => text.replace(/[*_<[\\]/g, '\\$&')

function entry(command: Command): string {
  const aliases = command.aliases?.length
    ? ` Also called ${command.aliases.map((name) => `\`${name}\``).join(', ')}.`
    : ''
  return `### ${escaped(command.name)}\n\n\`${signatureOf(command)}\`\n\n${escaped(command.help)}${aliases}`
}

function section({ title, commands }: CommandGroup): string {
  const names = (help: string): string[] =>
    commands.filter((command) => command.help === help).map(({ name }) => `\`${name}\``)
  const body = commands.every((command) => command.unavailable)
    ? [[...new Set(commands.map(({ help }) => help))].map((help) => `- ${help} (${names(help).join(', ')})`).join('\n')]
    : commands.map(entry)
  return [`## ${title}`, ...body].join('\n\n')
}

export function commandReference(): string {
  const { groups } = STANDARD_COMMANDS.with(REFUTE_COMMANDS)
  const isMissing = ({ commands }: CommandGroup): number => Number(commands.every((command) => command.unavailable))
  return [INTRODUCTION, ...groups.toSorted((a, b) => isMissing(a) - isMissing(b)).map(section)].join('\n\n') + '\n'
}

if (process.argv[1] === fileURLToPath(import.meta.url)) writeFileSync(REFERENCE_PATH, commandReference())
