/** Which saved proofs belong to which formula. A TCC's proofs follow its statement when the numbers shift. */
import type { FormulaDecl } from '../../engine/logic/declarations'
import { printTerm } from '../../engine/logic/printer'
import { fileUnder, remember } from '../../engine/logic/tables'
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

/** Keys for what raised a TCC, which PVS records with its proof: the kind, and also the expression, assumption or axiom. */
interface Origin {
  readonly kind: string
  readonly about: string
}

const PVS_KINDS: Readonly<Record<string, string>> = {
  judgement: 'subtype',
  'recursive-judgement': 'subtype',
  'termination-subtype': 'subtype',
  'cond-disjoint': 'disjointness',
  'cond-coverage': 'coverage',
}

function originFrom(name: string, written: string, expression: string, formula: string): Origin {
  const kind = PVS_KINDS[written] ?? written
  const about = kind === 'assuming' || kind === 'mapped-axiom' ? formula : outlineOf(expression)
  return { kind: `${rootOf(name)} ${kind}`, about: `${rootOf(name)} ${kind} ${about}` }
}

function originOfEntry(text: string, entry: Entry): Origin | undefined {
  const { origin } = entry.proofs[entry.defaultIndex]
  try {
    const [, kind, expression, type] = (origin && listItems(readSexp(sliceOf(text, origin)))) ?? []
    if (kind?.kind !== 'symbol' || expression?.kind !== 'string') return undefined
    const formula = type?.kind === 'string' ? type.value.split(/[\s:[]/)[0] : ''
    return originFrom(entry.name, kind.name.toLowerCase(), expression.value, formula)
  } catch {
    return undefined
  }
}

function originOfTcc({ name, tcc }: FormulaDecl): Origin | undefined {
  if (!tcc || rootOf(name) === name) return undefined
  const subject = typeof tcc.subject === 'string' ? tcc.subject : printTerm(tcc.subject)
  return originFrom(name, tcc.kind, subject, subject.split('.').at(-1)!)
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
  const origins = new Map<FormulaDecl | Entry, Origin | undefined>()
  for (const key of ['about', 'kind'] as const) {
    pair(
      (formula) => remember(origins, formula, () => originOfTcc(formula))?.[key],
      (entry) => remember(origins, entry, () => originOfEntry(text, entry))?.[key],
    )
  }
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
