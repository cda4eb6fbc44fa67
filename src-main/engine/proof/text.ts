/** Sequents, commands and steps as the `Rule?` prompt shows them. */
import type { Formula } from '../kernel/sequent'
import { printTerm } from '../logic/printer'
import { signatureOf, type Commands } from '../strategies/registry'
import type { ProofNode } from './node'

const INDENT = 6

function formulaLines(formulas: readonly Formula[], width: number, isChanged: (formula: Formula) => boolean): string[] {
  const side = (isAntecedent: boolean): string[] =>
    formulas
      .filter((formula) => formula.isAntecedent === isAntecedent)
      .map((formula, i) => {
        const tag = [isAntecedent ? -1 - i : 1 + i, ...formula.labels].join(', ')
        const mark = isChanged(formula) ? `{${tag}}` : `[${tag}]`
        const margin = mark.length < INDENT ? mark.padEnd(INDENT) : `${mark}\n${' '.repeat(INDENT)}`
        return margin + printTerm(formula.term, { width, indent: INDENT })
      })
  return [...side(true), '  |-------', ...side(false)]
}

/** The goal under its name, with `{}` around the numbers of changed formulas and `[]` around the others. */
export function sequentText(node: ProofNode, width = 80): string {
  const { formulas, comment } = node.goal
  return [
    `${node.name}${node.isTcc ? ' (TCC)' : ''} :`,
    ...(comment?.split('\n').map((line) => `;;; ${line}`) ?? []),
    '',
    ...formulaLines(formulas, width, (formula) => node.isChanged(formula)),
  ].join('\n')
}

/** The hidden formulas under the numbers that `reveal` takes. */
export function hiddenText(node: ProofNode, width = 80): string {
  return formulaLines(node.goal.hidden, width, () => false).join('\n')
}

/** The help for one command, or for `*` the list of all. Refuses an unknown name. */
export function helpText(commands: Commands, name: string): string {
  if (name === '*') {
    const sections = commands.groups.map(
      ({ title, commands }) => `${title}:\n  ${commands.map((c) => c.name).join(' ')}`,
    )
    return [...sections, '(help name) describes one command.'].join('\n')
  }
  const command = commands.get(name)
  return `${signatureOf(command)}\n  ${command.help}`
}
