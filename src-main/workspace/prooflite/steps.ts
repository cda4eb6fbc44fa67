/** Between a ProofLite step, in which `then` and `spread` give the shape, and the tree of a proof script. */
import { POSTPONED, readScript, type Script } from '../../engine/strategies/script'
import { call, isSymbol, listItems, printSexp, sexp, type Sexp } from '../../engine/syntax/sexp'
import { MARK } from './notation'

const WIDTH = 80

const forRest = (script: Script): Script => ({ ...script, isForRest: true })

/** The tree that some steps in a row describe, so that a proof can be stepped through and its failing command named. */
export function treeOf(steps: readonly Sexp[]): Script {
  const first = listItems(steps[0] ?? sexp.list([]))?.[0]
  if (steps.length === 1 && first?.kind === 'string') return readScript(steps[0])
  const row = steps.flatMap(inRow)
  const last = row.pop()
  if (!last) return POSTPONED
  const [head, command, list, ...extra] = listItems(last) ?? []
  const splits = (isSymbol(head, 'spread') || isSymbol(head, 'branch')) && command?.kind === 'list' && !extra.length
  const branches = splits && list ? listItems(list)?.map((branch) => treeOf([branch])) : undefined
  if (branches?.length && isSymbol(head, 'branch')) branches.push(forRest(branches.pop()!))
  const end: Script = branches ? { command, branches } : { command: last, branches: [] }
  return row.reduceRight((rest: Script, step) => ({ command: step, branches: [forRest(rest)] }), end)
}

function inRow(step: Sexp): Sexp[] {
  const items = listItems(step)
  if (!items) return [{ ...sexp.list([step]), span: step.span }]
  const isThen = isSymbol(items[0], 'then') && items.every(({ kind }) => kind !== 'keyword')
  return isThen ? items.slice(1).flatMap(inRow) : [step]
}

function stepOf(script: Script): Sexp {
  const row: Sexp[] = []
  for (; script.branches.length === 1; script = script.branches[0]) row.push(script.command)
  const { command, branches } = script
  const combinator = branches.at(-1)?.isForRest ? 'branch' : 'spread'
  row.push(branches.length ? call(combinator, command, sexp.list(branches.map(stepOf))) : command)
  return row.length === 1 ? row[0] : call('then', ...row)
}

/** The lines of a formula's script, as comments unless they are `plain`. */
export function writeScriptLines(name: string, script: Script, plain = false): string[] {
  const step = printSexp(stepOf(script), { width: WIDTH - MARK.length - 1 })
  const short = `${name} : PROOF ${step} QED`
  const isShort = short.length + MARK.length < WIDTH && !step.includes('\n')
  const lines = isShort ? [short] : [`${name} : PROOF`, ...step.split(/\r\n?|\n/), `QED ${name}`]
  return plain ? lines : lines.map((line) => `${MARK} ${line}`)
}
