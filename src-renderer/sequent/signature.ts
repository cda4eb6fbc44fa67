import type { CommandInfo } from '../../shared/protocol'

/** The command whose arguments are being typed, and the parameter that the next character belongs to. */
export interface CallAtCursor {
  command: CommandInfo
  parameter?: string
}

function parameterFor({ parameters }: CommandInfo, typed: string[]): string | undefined {
  const keyword = typed.slice(-2).findLast((argument) => argument.startsWith(':'))
  if (keyword) return keyword.slice(1).toLowerCase()
  if (typed.some((argument) => argument.startsWith(':')) || typed.length === 0) return undefined
  return (parameters[typed.length - 1] ?? parameters.find(({ kind }) => kind === 'rest'))?.name
}

/** Finds the innermost open list of `before`, the text before the cursor, that starts with a command. */
export function callAt(before: string, commands: CommandInfo[]): CallAtCursor | undefined {
  const open: string[][] = []
  for (const [token] of before.matchAll(/"(?:\\.|[^"\\])*"?|[()]|[^\s()"]+|\s+$/g)) {
    if (token === ')') open.pop()
    else open.at(-1)?.push(token)
    if (token === '(') open.push([])
  }
  for (const [name, ...typed] of open.toReversed()) {
    const command = commands.find((candidate) => candidate.name === name?.toLowerCase())
    if (command) return { command, parameter: parameterFor(command, typed) }
  }
  return undefined
}
