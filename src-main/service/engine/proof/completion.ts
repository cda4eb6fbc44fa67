/** Completion at the `Rule?` prompt. */
import type { PromptCompletion, Result } from '../../../../shared/protocol'
import type { Sequent } from '../../../engine/kernel/sequent'
import type { Decl } from '../../../engine/logic/declarations'
import { printTerm, printType } from '../../../engine/logic/printer'
import { signatureOf, type Command, type Commands } from '../../../engine/strategies/registry'
import { fieldsOf } from '../language/completion'
import { bestMatches } from '../language/matching'

const MAX_ITEMS = 60
/** The commands whose first argument is a formula's name, and those that take a definition's name as well. */
const TAKES_LEMMA = /^(lemma|use\*?|forward-chain|rewrite-lemma)$/
const TAKES_EITHER = /rewrit|^grind$/

/** The commands whose brackets are open at the end of a text, outermost first, and whether a string is open. */
function openAtEnd(text: string): { heads: string[]; inString: boolean } {
  const heads: string[] = []
  for (const [token, head, closing] of text.matchAll(/\(\s*([^\s()"]*)|\)|"(?:[^"\\]|\\[^]?)*("?)/g)) {
    if (head !== undefined) heads.push(head)
    else if (token === ')') heads.pop()
    else if (!closing) return { heads, inString: true }
  }
  return { heads, inString: false }
}

function names(goal: Sequent, command: Command | undefined, prefix: string): PromptCompletion[] {
  const name = command?.name ?? ''
  const isWanted = (decl: Decl): boolean => {
    if (decl.kind === 'formula') return TAKES_LEMMA.test(name) || TAKES_EITHER.test(name)
    if (decl.kind !== 'const' || decl.builtin || TAKES_LEMMA.test(name)) return false
    return decl.isDefined || !(name.startsWith('expand') || TAKES_EITHER.test(name))
  }
  const candidates = [...goal.skolems.map(({ decl }) => decl).reverse(), ...goal.scope.visibleDeclarations()]
  return bestMatches(candidates.filter(isWanted), prefix, MAX_ITEMS).map((decl) =>
    decl.kind === 'formula'
      ? { label: decl.name, kind: 'lemma', detail: printTerm(decl.statement) }
      : {
          label: decl.name,
          kind: decl.kind === 'const' && decl.role === 'skolem' ? 'skolem' : 'function',
          detail: decl.kind === 'const' ? printType(decl.type) : undefined,
        },
  )
}

function fields(goal: Sequent, prefix: string): PromptCompletion[] {
  const all = [...goal.skolems.map(({ decl }) => decl), ...goal.scope.visibleDeclarations()].flatMap(fieldsOf)
  return bestMatches(all, prefix, MAX_ITEMS).map(({ name, detail }) => ({
    label: name,
    kind: 'function',
    detail: detail?.(),
  }))
}

export function completeCommand(goal: Sequent, commands: Commands, before: string): Result<'proof/complete'> {
  const { heads, inString } = openAtEnd(before)
  const word = before.slice(-200).match(inString ? /[\p{L}\d_?!]*$/u : /[^\s()"]*$/)![0]
  const from = before.length - word.length
  const command = heads.map((head) => commands.find(head)).findLast(Boolean)
  if (inString && before[from - 1] === '`') return { from, items: fields(goal, word) }
  if (inString) return { from, items: names(goal, command, word) }
  if (heads.length && !before.slice(0, from).trimEnd().endsWith('(')) {
    const keywords = Object.entries(command?.parameters ?? {}).map(([key, parameter]) => ({
      name: `:${key}`,
      parameter,
    }))
    const items = bestMatches(keywords, word, MAX_ITEMS)
    return {
      from,
      items: items.map(({ name, parameter }) => ({ label: name, kind: 'keyword', detail: parameter.default })),
    }
  }
  const matches = bestMatches(
    commands.groups.flatMap((group) => group.commands),
    word,
    Infinity,
  )
  return { from, items: matches.map((match) => ({ label: match.name, kind: 'command', detail: signatureOf(match) })) }
}
