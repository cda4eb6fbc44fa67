/** The commands that a click on a formula offers. */
import type { SuggestedCommand } from '../../../../shared/protocol'
import type { Formula, Sequent } from '../../../engine/kernel/sequent'
import { isInfix } from '../../../engine/kernel/simplify/expand'
import { headOf, operandsOf, operatorOf } from '../../../engine/logic/build'
import type { Builtin } from '../../../engine/logic/declarations'
import { termsEqual } from '../../../engine/logic/equality'
import { isClosed } from '../../../engine/logic/free'
import { printTerm } from '../../../engine/logic/printer'
import type { Term, Variable } from '../../../engine/logic/terms'
import { childrenOf, someSubterm } from '../../../engine/logic/traverse'
import { isBoolean, isNumeric, typeOf } from '../../../engine/logic/typing'
import { maximalType } from '../../../engine/logic/subtypes'
import { printSexp, sexp } from '../../../engine/syntax/sexp'
import { rewritesFor, type Rewrite } from './lemmas'

const MAX_REWRITES = 5
/** Marks where the user has to fill something in. */
const BLANK = '"\0"'

const quoted = (text: string): string => printSexp(sexp.string(text))

function offer(title: string, command: string): SuggestedCommand {
  const cursor = command.indexOf('\0')
  return { title, command: command.replaceAll('\0', ''), ...(cursor < 0 ? {} : { cursor }) }
}

const ON_SEQUENT = [
  offer('Simplify the whole sequent', '(assert)'),
  offer('Split into cases and simplify', '(ground)'),
  offer('Expand and simplify all', '(grind)'),
].map((command) => ({ ...command, onSequent: true }))

function allowsInduction(variable: Variable): boolean {
  const type = maximalType(variable.type)
  if (type.kind === 'base-type' && type.decl.datatype) return true
  return (
    isNumeric(variable) &&
    /^(nat|posnat|posint|naturalnumber|upto|below|upfrom|above|subrange)$/.test(variable.type.alias?.name ?? '')
  )
}

function* forQuantifier({ term, isAntecedent }: Formula, number: number): Generator<SuggestedCommand> {
  if (term.kind !== 'binder' || term.binder === 'lambda') return
  if ((term.binder === 'forall') === isAntecedent) {
    yield offer('Instantiate…', `(inst ${number} ${term.variables.map(() => BLANK).join(' ')})`)
    yield offer('Instantiate by matching', `(inst? ${number})`)
    yield offer('Instantiate a copy…', `(inst-cp ${number} ${term.variables.map(() => BLANK).join(' ')})`)
    return
  }
  yield offer('Skolemize', `(skolem! ${number})`)
  yield offer('Skolemize and flatten', `(skosimp ${number})`)
  for (const { name } of term.variables.filter(allowsInduction))
    yield offer(`Induct on ${name}`, `(induct ${quoted(name)} ${number})`)
}

function* forConnective({ term, isAntecedent }: Formula, number: number): Generator<SuggestedCommand> {
  const operator = operatorOf(term)
  const flattens: Builtin[] = isAntecedent ? ['AND', 'IFF'] : ['OR', 'IMPLIES', 'WHEN']
  const splits: Builtin[] = isAntecedent ? ['OR', 'IMPLIES', 'WHEN'] : ['AND', 'IFF']
  if (operator && flattens.includes(operator)) yield offer('Flatten', `(flatten ${number})`)
  if ((operator && splits.includes(operator)) || term.kind === 'if') yield offer('Split', `(split ${number})`)
  if (
    term.kind !== 'if' &&
    someSubterm(term, (part) => (part.kind === 'if' || part.kind === 'cases') && isClosed(part))
  )
    yield offer('Lift the conditional', `(lift-if ${number})`)

  const [left] = operandsOf(term, '=') ?? []
  if (!left) return
  if (isAntecedent) {
    yield offer('Replace left by right', `(replace ${number})`)
    yield offer('Replace right by left', `(replace ${number} :dir rl)`)
  }
  if (isBoolean(left)) yield offer('Turn into IFF', `(iff ${number})`)
  else if (maximalType(typeOf(left)).kind !== 'base-type')
    yield offer('Compare part by part', `(decompose-equality ${number})`)
}

/** The constants of this name, in the order in which `expand` counts them. */
function occurrencesIn(term: Term, name: string): Term[] {
  if (term.kind === 'constant') return term.decl.name === name ? [term] : []
  const parts = term.kind === 'application' && isInfix(term) ? [term.args[0], term.fn, term.args[1]] : childrenOf(term)
  return parts.flatMap((part) => occurrencesIn(part, name))
}

function* forDefinition(name: string, head: Term, formula: Term, number: number): Generator<SuggestedCommand> {
  const occurrences = occurrencesIn(formula, name)
  const place = occurrences.length > 1 ? `${number} ${occurrences.indexOf(head) + 1}` : number
  if (occurrences.includes(head)) yield offer(`Expand ${name} here`, `(expand ${quoted(name)} ${place})`)
  if (occurrences.length > 1) yield offer(`Expand ${name} in this formula`, `(expand ${quoted(name)} ${number})`)
  yield offer(`Expand ${name} everywhere`, `(expand ${quoted(name)})`)
}

/** `rewrite` takes the first instance that it finds, so where there are others the command names the one meant. */
function rewriting({ lemma, values, fits }: Rewrite, term: Term, formula: Term, number: number): SuggestedCommand {
  const hasRival = someSubterm(formula, (part) => isClosed(part) && !termsEqual(part, term) && fits(part))
  const pairs = values.map(([{ name }, value]) => `${quoted(name)} ${quoted(printTerm(value, { width: Infinity }))}`)
  const subst = hasRival && pairs.length > 0 ? ` (${pairs.join(' ')})` : ''
  return offer(`Rewrite with ${lemma.name}`, `(rewrite ${quoted(lemma.name)} ${number}${subst})`)
}

/** `around` are the subterms under the pointer, innermost first. */
function* forSubterm(goal: Sequent, around: readonly Term[], number: number): Generator<SuggestedCommand> {
  const head = headOf(around[0])
  const formula = around.at(-1)!
  if (head.kind === 'constant' && head.decl.isDefined && !head.decl.builtin)
    yield* forDefinition(head.decl.name, head, formula, number)
  // A click on `f` in `f(x)` means the whole application.
  const whole = around.findLast((term) => headOf(term) === head) ?? around[0]
  if (!isClosed(whole)) return
  for (const rewrite of rewritesFor(goal.scope, whole).slice(0, MAX_REWRITES))
    yield rewriting(rewrite, whole, formula, number)
  const text = quoted(printTerm(whole, { width: Infinity }))
  if (whole === formula) return
  if (isBoolean(whole)) yield offer('Split into cases on this', `(case ${text})`)
  else if (whole.kind !== 'numeral') {
    yield offer('Add what its type says', `(typepred ${text})`)
    yield offer('Give it a name…', `(name-replace ${BLANK} ${text})`)
  }
}

export function suggestCommands(goal: Sequent, formula: Formula, around: readonly Term[]): SuggestedCommand[] {
  const number = goal.numberOf(formula)
  const hasRedex = someSubterm(formula.term, (part) => part.kind === 'application' && part.fn.kind === 'binder')
  return [
    ...(around.length ? forSubterm(goal, around, number) : []),
    ...forQuantifier(formula, number),
    ...forConnective(formula, number),
    ...(hasRedex ? [offer('Beta-reduce', `(beta ${number})`)] : []),
    offer('Simplify', `(assert ${number})`),
    offer('Rewrite with…', `(rewrite ${BLANK} ${number})`),
    offer('Label…', `(label ${BLANK} ${number})`),
    offer('Hide', `(hide ${number})`),
    ...ON_SEQUENT,
  ]
}
