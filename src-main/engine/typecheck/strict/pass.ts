/**
 * The second check of a finished theory. It derives every demand of every declaration, and settles each by one of PVS's
 * TCCs, by a quick proof, or by a further TCC. What each declaration and each TCC rests on is decided here.
 */
import { BOOL } from '../../logic/builtins'
import { FormulaDecl, type Decl, type FormalDecl, type Theory } from '../../logic/declarations'
import { freeVariables, mentions } from '../../logic/free'
import { TermTable } from '../../logic/identity'
import { fileUnder, remember } from '../../logic/tables'
import type { Term, Variable } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { isStackOverflow } from '../../syntax/limits'
import { SourceError, type Diagnostic } from '../../syntax/tree'
import { contextOf } from '../context'
import { Inhabitation } from '../nonempty'
import { binding } from '../obligations/conditions'
import { Place } from '../place'
import { PlaceScope } from '../scope'
import { restates } from './coverage'
import { deriveDeclaration } from './declarations'
import { formulaOf, type Demand } from './demand'
import { Derivation, judgementsAt, malformed } from './derivation'
import { furtherTcc } from './further-tccs'
import { holdsByConstruction } from './generated'
import { deriveCopy } from './interpretations'
import { withGuardedTypes, withGuardsReversed } from './rewordings'
import { TccTable } from './tcc-table'

type Grounds = Set<Decl>

/** How many TCCs may be under way, each for the statement of the one before. */
const MOST_NESTED = 12

function closed(formula: Term): Term {
  const [free] = freeVariables(formula)
  return free ? malformed(`${free.name} is used outside its scope`) : formula
}

/** Whether some type can be given for it, so that a TCC over it says something of what does not mention it. */
const isFreeFormal = (formal: FormalDecl): boolean => formal.kind === 'type' && !formal.definition

/** The check of one declaration together with the TCCs that it has raised. */
class DeclarationCheck {
  /** Before those TCCs, so that none of them is in sight. */
  private readonly place: Place
  /** Those whose own statements have yet to be checked, and those that are being checked. Nothing follows from either. */
  private readonly pending: Set<FormulaDecl>
  private readonly underWay = new Set<FormulaDecl>()
  private depth = 0
  private readonly quickProofs = new TermTable<ReadonlySet<Decl> | false>()

  constructor(
    private readonly table: TccTable,
    private readonly decl: Decl,
    tccs: readonly FormulaDecl[],
  ) {
    const { context, position, locals } = Place.before(decl)
    this.place = new Place(context, Math.min(position, context.positions.get(tccs[0]) ?? Infinity), locals)
    this.pending = new Set(tccs)
    for (const tcc of tccs) table.add(tcc)
  }

  run(): void {
    const { decl } = this
    const whole = decl.kind === 'formula' ? this.wellTyped(decl) : this.derive((part) => deriveDeclaration(part, decl))
    const demands = whole.demands.filter((demand) => !holdsByConstruction(decl, demand))
    const grounds = this.settle({ demands, grounds: whole.grounds })
    for (const copy of decl.kind === 'import' ? decl.copies : []) {
      this.settle(
        this.derive((part) => deriveCopy(part, copy)),
        grounds,
      )
      // A TCC of the interpretation may use a copy, so the copy itself rests on all that came before it.
      this.restOn(
        copy,
        [...grounds].flatMap((ground) => (ground.copiedBy === decl ? (ground.original ?? []) : ground)),
      )
    }
    this.restOn(decl, grounds)
    const formulas = this.pending.size ? demands.map((demand) => formulaOf(demand)) : []
    for (const tcc of this.pending) this.admit(tcc, formulas, grounds)
  }

  private readonly isEasy = (demand: Demand): boolean => {
    const formula = formulaOf(demand)
    return !!this.cover(formula, new Set(), true) || (!freeVariables(formula).length && !!this.quickProof(formula))
  }

  private derive(run: (derivation: Derivation) => void): Derivation {
    const derivation = new Derivation(this.place.recording(new Set()), { isEasy: this.isEasy, followsCond: true })
    run(derivation)
    return derivation
  }

  private deriveFormula(formula: Term): Derivation {
    return this.derive((whole) => whole.term(closed(formula), BOOL, undefined))
  }

  /** The derivation of a formula's statement, which is first given guarded types if only that makes it well typed. */
  private wellTyped(decl: FormulaDecl): Derivation {
    const asWritten = this.deriveFormula(decl.statement)
    const guarded = asWritten.demands.every(this.isEasy) ? undefined : this.guarded(decl.statement)
    const other = guarded && this.deriveFormula(guarded)
    if (!other?.demands.every(this.isEasy)) return asWritten
    decl.restate(guarded!)
    return other
  }

  private guarded(formula: Term): Term | undefined {
    return withGuardedTypes(formula, (before, type) => {
      return !this.derive((part) => part.type(type, binding(before, undefined))).demands.every(this.isEasy)
    })
  }

  /** Gathers all that the derivation rests on. Each demand is well typed by what has been gathered before it. */
  private settle(derivation: Pick<Derivation, 'demands' | 'grounds'>, grounds: Grounds = new Set()): Grounds {
    for (const ground of derivation.grounds) grounds.add(ground)
    for (const demand of derivation.demands) {
      const formula = closed(formulaOf(demand))
      const wanted = this.cover(formula, grounds, true)
      const unchecked = wanted?.filter((tcc) => this.pending.has(tcc)) ?? []
      for (const tcc of unchecked) this.admit(tcc, [formula], grounds)
      const cover = unchecked.length ? this.cover(formula, grounds) : wanted
      for (const ground of cover ?? [this.ownTcc(demand, grounds)]) grounds.add(ground)
    }
    return grounds
  }

  private cover(formula: Term, grounds: Grounds, orPending = false): FormulaDecl[] | undefined {
    const { formals } = this.decl
    const isUsable = (tcc: FormulaDecl): boolean =>
      !this.underWay.has(tcc) &&
      (orPending || !this.pending.has(tcc)) &&
      tcc.formals.every((formal, i) => formal === (formals[i] ?? tcc.theory.formals[i]) || isFreeFormal(formal))
    return this.table.cover({ formula, isUsable, isNonempty: (type) => this.isNonempty(type, grounds) })
  }

  /**
   * Checks the statement of one of PVS's TCCs. Where that takes more than the other TCCs, the statement becomes one that
   * the TCC restates: itself with its guards in the order of the text, or else one that was `demanded`.
   */
  private admit(tcc: FormulaDecl, demanded: readonly Term[], groundsOfDemanded: Grounds): void {
    if (!this.pending.delete(tcc)) return
    this.underWay.add(tcc)
    const { goal } = tcc
    const check = (statement: Term): { statement: Term; derivation: Derivation; open: number } => {
      const derivation = this.deriveFormula(statement)
      const open = derivation.demands.filter((one) => !this.cover(formulaOf(one), new Set())).length
      return { statement, derivation, open }
    }
    let best = check(goal)
    const consider = (statement: Term | undefined): void => {
      const other = statement && check(statement)
      if (other && other.open <= best.open) best = other
    }
    if (best.open) consider(withGuardsReversed(goal))
    const wanted = best.open ? demanded.find((formula) => restates(goal, formula)) : undefined
    if (best.open && !wanted) consider(this.guarded(best.statement))
    const statement = wanted ?? best.statement
    if (statement !== goal) {
      tcc.restate(statement)
      this.table.add(tcc)
    }
    this.restOn(tcc, wanted ? groundsOfDemanded : this.settle(best.derivation))
    this.underWay.delete(tcc)
  }

  private quickProof(formula: Term): ReadonlySet<Decl> | undefined {
    const { proveQuickly } = this.place.context.environment
    return (
      remember(this.quickProofs, formula, () => proveQuickly?.(formula, new PlaceScope(this.place)) ?? false) ||
      undefined
    )
  }

  /**
   * A TCC for a demand that PVS omits. If it has a quick proof it is in no theory's list, and nobody sees it. A demand is
   * well typed if those before it hold, but a wrong rule would be believed, so its statement is checked like any other.
   */
  private ownTcc(demand: Demand, grounds: Grounds): FormulaDecl {
    const isIdle = (variable: Variable, inside: Term): boolean => {
      const why: Grounds = new Set()
      return (
        !mentions(inside, variable) &&
        this.isNonempty(variable.type, why) &&
        [...why].every(({ theory }) => theory.isPrelude && theory !== this.decl.theory)
      )
    }
    const formula = formulaOf(demand, isIdle)
    if (this.depth++ > MOST_NESTED) malformed('its TCCs have TCCs without end')
    const own = this.settle(this.deriveFormula(formula))
    this.depth--
    const relied = this.quickProof(formulaOf(demand))
    const tcc = relied
      ? Object.assign(new FormulaDecl('', this.decl.theory, 'OBLIGATION', formula), { formals: this.decl.formals })
      : furtherTcc(this.place.context, this.decl, formula, demand.origin)
    this.restOn(tcc, [...own, ...(relied ? [...relied, ...grounds] : [])])
    this.table.add(tcc)
    return tcc
  }

  private isNonempty(type: Type, grounds: Grounds): boolean {
    const place = this.place.recording(grounds)
    return new Inhabitation(place, judgementsAt(place)).holds(type)
  }

  private restOn(decl: Decl, grounds: Iterable<Decl>): void {
    for (const ground of grounds) if (ground !== decl) decl.reliesOn.add(ground)
  }
}

/** Gives an error for each declaration that no TCC could make well formed. */
export function checkStrictly(theory: Theory): Diagnostic[] {
  const { positions } = contextOf(theory)
  const raised = new Map<Decl | undefined, FormulaDecl[]>()
  for (const decl of theory.declarations)
    if (decl.kind === 'formula' && decl.raisedBy) fileUnder(raised, decl.raisedBy, decl)
  const isOwn = (decl: Decl): boolean =>
    decl.theory === theory && !decl.copiedBy && !(decl.kind === 'formula' && decl.raisedBy)
  const owners = [...new Set([...theory.formals, ...theory.declarations].filter(isOwn))]
  const table = new TccTable()
  return owners
    .toSorted((a, b) => positions.get(a)! - positions.get(b)!)
    .flatMap((decl): Diagnostic[] => {
      try {
        new DeclarationCheck(table, decl, raised.get(decl) ?? []).run()
        return []
      } catch (error) {
        const span = decl.nameSpan ?? decl.span ?? theory.span!
        if (isStackOverflow(error)) return [{ message: 'This declaration is nested too deeply to check', span }]
        if (!(error instanceof SourceError)) throw error
        return [{ message: `This declaration is not well formed: ${error.message}`, span }]
      }
    })
}
