/** A goal as the sequent pane shows it. */
import type { FormulaView, SequentView, SubtermView } from '../../../../shared/protocol'
import type { Formula } from '../../../engine/kernel/sequent'
import { printTerm, printTermWithSpans, printType, type TermSpan } from '../../../engine/logic/printer'
import { fileUnder, remember } from '../../../engine/logic/tables'
import { Constant, type Term } from '../../../engine/logic/terms'
import { mapChildren } from '../../../engine/logic/traverse'
import type { Type } from '../../../engine/logic/types'
import { typeOf } from '../../../engine/logic/typing'
import type { ProofNode } from '../../../engine/proof/node'
import { sequentText } from '../../../engine/proof/text'
import { changedParts } from './changes'

/** In a larger formula only the names are marked. */
const MAX_SUBTERMS = 4000

interface Printed {
  readonly text: string
  readonly spans: readonly TermSpan[]
  readonly subterms: SubtermView[]
}

const nameOf = (term: Term): string | undefined =>
  term.kind === 'constant' ? term.decl.name : term.kind === 'variable' ? term.name : undefined

const unshared = (term: Term): Term =>
  term.kind === 'constant' ? new Constant(term.decl, term.actuals, term.hint) : mapChildren(term, unshared)

/** Most formulas go unchanged from one goal to the next, and are printed once. */
export class SequentPrinter {
  private readonly terms = new WeakMap<Term, Printed>()
  private readonly types = new WeakMap<Type, string>()

  constructor(readonly width: number) {}

  view(node: ProofNode, id: number): SequentView {
    const { antecedents, consequents, hidden, skolems, comment } = node.goal
    const before = node.parent?.goal.formulas ?? []
    const replaced = before.filter((formula) => !node.goal.formulas.includes(formula)).map(({ term }) => term)
    const shown = (formula: Formula, i: number): FormulaView => {
      const view = this.formula(formula, i)
      if (!node.isChanged(formula)) return view
      const parts = node.parent ? changedParts(formula.term, replaced) : []
      return { ...view, changed: true, changes: this.spansOf(formula.term, parts) }
    }
    const hiddenSide = (isAntecedent: boolean): FormulaView[] =>
      hidden.filter((formula) => formula.isAntecedent === isAntecedent).map((formula, i) => this.formula(formula, i))
    return {
      node: id,
      name: node.name,
      comment,
      antecedents: antecedents.map(shown),
      consequents: consequents.map(shown),
      hidden: [...hiddenSide(true), ...hiddenSide(false)],
      skolems: skolems.map(({ decl: { name, type, definition } }) => ({
        name,
        type: this.type(type),
        definition: definition && printTerm(definition, { width: this.width }),
      })),
      text: sequentText(node, this.width),
    }
  }

  /**
   * The subterms of a formula that hold an offset of its text, innermost first. They belong to a copy of the formula in
   * which no constant stands twice, so that each tells its place.
   */
  subtermsAt(term: Term, offset: number): Term[] {
    const { spans } = printTermWithSpans(unshared(term), { width: this.width })
    const around = spans.filter(({ start, end }) => start <= offset && offset < end)
    return around.map((span) => span.term).reverse()
  }

  private formula({ term, isAntecedent, labels }: Formula, index: number): FormulaView {
    const { text, subterms } = this.print(term)
    const number = isAntecedent ? -1 - index : 1 + index
    return { number, labels: [...labels], changed: false, text, changes: [], subterms }
  }

  private spansOf(term: Term, parts: readonly (readonly Term[])[]): FormulaView['changes'] {
    const { spans, text } = this.print(term)
    const places = new Map<Term, TermSpan[]>()
    for (const span of spans) fileUnder(places, span.term, span)
    return parts.map((path) => {
      // One term object may stand in several places: the path says which is meant.
      let place = { start: 0, end: text.length }
      for (const part of path)
        place = places.get(part)?.find(({ start, end }) => start >= place.start && end <= place.end) ?? place
      return { start: place.start, end: place.end }
    })
  }

  private print(term: Term): Printed {
    return remember(this.terms, term, () => {
      const { text, spans } = printTermWithSpans(term, { width: this.width })
      const marked = spans.length > MAX_SUBTERMS ? spans.filter((span) => nameOf(span.term)) : spans
      const subterms = marked.map(({ start, end, term }) => ({
        start,
        end,
        type: this.type(typeOf(term)),
        name: nameOf(term),
      }))
      return { text, spans, subterms }
    })
  }

  private type(type: Type): string {
    return remember(this.types, type, () => printType(type))
  }
}
