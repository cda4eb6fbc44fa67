/** Which saved proofs belong to which formula. A TCC's proofs follow its statement when the numbers shift. */
import type { FormulaDecl } from '../../engine/logic/declarations'
import { printTerm } from '../../engine/logic/printer'
import { fileUnder } from '../../engine/logic/tables'
import { listItems, readSexp } from '../../engine/syntax/sexp'
import { digest } from '../files/digest'
import { sliceOf, type Entry } from './prf'

/** Ends the description of a TCC's proof that Entail has saved. */
export const STATEMENT_TAG = / ?\[tcc [\w-]{8}\]$/

export function statementTag(tcc: FormulaDecl): string {
  return `[tcc ${digest(printTerm(tcc.goal).replace(/[\s()]/g, '')).slice(0, 8)}]`
}

/** `sum` for `sum_TCC2`. */
export const rootOf = (name: string): string => name.replace(/_TCC\d+$/, '')

/** The words and signs of an expression, without their order, theory prefixes and actuals, which PVS spells out. */
function outlineOf(expression: string): string {
  let bare = expression
  for (let before = ''; before !== bare;) [before, bare] = [bare, bare.replace(/(?<=[\w?])\[[^[\]]*\]/g, '')]
  const tokens = bare.replace(/[A-Za-z][\w?]*[.@]/g, '').match(/[\w?]+|[^\s(),`]/g) ?? []
  return tokens.sort().join(' ')
}

function tagOfEntry({ proofs, defaultIndex }: Entry): string | undefined {
  return STATEMENT_TAG.exec(proofs[defaultIndex].description)?.[0].trim()
}

function originOfEntry(text: string, entry: Entry): string | undefined {
  const { origin } = entry.proofs[entry.defaultIndex]
  try {
    const [, kind, expression] = (origin && listItems(readSexp(sliceOf(text, origin)))) ?? []
    const isSubtype = kind?.kind === 'symbol' && kind.name === 'subtype' && expression?.kind === 'string'
    return isSubtype ? `${rootOf(entry.name)} ${outlineOf(expression.value)}` : undefined
  } catch {
    return undefined
  }
}

function originOfTcc({ name, tcc }: FormulaDecl): string | undefined {
  if (tcc?.kind !== 'subtype') return undefined
  return `${rootOf(name)} ${outlineOf(typeof tcc.subject === 'string' ? tcc.subject : printTerm(tcc.subject))}`
}

/** An entry that no formula gets is an orphan. */
export function assignEntries(
  formulas: readonly FormulaDecl[],
  text: string,
  entries: readonly Entry[],
): Map<FormulaDecl, Entry> {
  const assigned = new Map<FormulaDecl, Entry>()
  const free = new Set(entries.filter(({ proofs }) => proofs.length))

  /** Pairs formulas with entries that have the same key: first those of the same name, then in order. */
  function pair(ofFormula: (formula: FormulaDecl) => unknown, ofEntry: (entry: Entry) => unknown): void {
    const byKey = new Map<unknown, Entry[]>()
    for (const entry of free) fileUnder(byKey, ofEntry(entry), entry)
    byKey.delete(undefined)
    if (!byKey.size) return
    const open = formulas.filter((formula) => !assigned.has(formula))
    const rivals = open.map((formula) => byKey.get(ofFormula(formula)) ?? [])
    for (const needsName of [true, false]) {
      open.forEach((formula, i) => {
        const entry = rivals[i].find((rival) => free.has(rival) && (!needsName || rival.name === formula.name))
        if (entry && !assigned.has(formula) && free.delete(entry)) assigned.set(formula, entry)
      })
    }
  }

  pair((formula) => formula.tcc && statementTag(formula), tagOfEntry)
  pair(originOfTcc, (entry) => originOfEntry(text, entry))
  pair(
    ({ name }) => name,
    ({ name }) => name,
  )
  // Some Lisps wrote every name in capitals.
  pair(
    ({ name }) => name.toUpperCase(),
    ({ name, nameSpan }) => (text[nameSpan.start] === '|' ? undefined : name),
  )
  return assigned
}
