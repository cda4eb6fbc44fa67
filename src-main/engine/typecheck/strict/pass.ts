/**
 * The second check of a finished theory. It derives every demand of every declaration, and settles each by one of PVS's
 * TCCs, by a quick proof, or by a further TCC. What each declaration and each TCC rests on is decided here.
 */
import { BOOL } from '../../logic/builtins'
import type { Decl, FormalDecl, FormulaDecl, Theory } from '../../logic/declarations'
import { freeVariables, mentions } from '../../logic/free'
import { TermTable } from '../../logic/identity'
import { fileUnder, remember } from '../../logic/tables'
import type { Term, Variable } from '../../logic/terms'
import type { Type } from '../../logic/types'
import { isStackOverflow } from '../../syntax/limits'
import { SourceError, type Diagnostic } from '../../syntax/tree'
import { contextOf } from '../context'
import { Inhabitation } from '../nonempty'
import { Place } from '../place'
import { PlaceScope } from '../scope'
import { restates, withGuardsReversed } from './coverage'
import { deriveDeclaration } from './declarations'
import { formulaOf, type Demand } from './demand'
import { Derivation, judgementsAt, malformed } from './derivation'
import { furtherTcc } from './further-tccs'
import { deriveCopy } from './interpretations'
import { TccTable } from './tcc-table'

type Grounds = Set<Decl>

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
    const grounds = this.settle(this.derive((whole) => deriveDeclaration(whole, decl)))
    for (const copy of decl.kind === 'import' ? decl.copies : []) {
      this.settle(
        this.derive((part) => deriveCopy(part, copy)),
        grounds,
      )
      // Only the TCCs matter to the order of the copies, and the rest comes with the interpretation.
      this.restOn(
        copy,
        [...grounds].filter((ground) => ground.kind === 'formula' && ground.raisedBy === decl),
      )
    }
    this.restOn(decl, grounds)
    for (const tcc of this.pending) this.admit(tcc)
  }

  private derive(run: (derivation: Derivation) => void): Derivation {
    const isEasy = (demand: Demand): boolean => {
      const formula = formulaOf(demand)
      return !!this.cover(formula, new Set(), true) || (!freeVariables(formula).length && !!this.quickProof(formula))
    }
    const derivation = new Derivation(this.place.recording(new Set()), { isEasy, followsCond: true })
    run(derivation)
    return derivation
  }

  /** Gathers all that the derivation rests on. Each demand is well typed by what has been gathered before it. */
  private settle(derivation: Derivation, grounds: Grounds = new Set()): Grounds {
    for (const ground of derivation.grounds) grounds.add(ground)
    for (const demand of derivation.demands) {
      const formula = closed(formulaOf(demand))
      const wanted = this.cover(formula, grounds, true)
      const unchecked = wanted?.filter((tcc) => this.pending.has(tcc)) ?? []
      for (const tcc of unchecked) this.admit(tcc, formula, grounds)
      const cover = unchecked.length ? this.cover(formula, grounds) : wanted
      for (const ground of cover ?? this.quickProof(formula) ?? [this.further(demand, grounds)]) grounds.add(ground)
    }
    return grounds
  }

  private cover(formula: Term, grounds: Grounds, orPending = false): FormulaDecl[] | undefined {
    const { formals } = this.decl
    const isUsable = (tcc: FormulaDecl): boolean =>
      !this.underWay.has(tcc) &&
      (orPending || !this.pending.has(tcc)) &&
      tcc.formals.every((formal, i) => formal === (formals[i] ?? tcc.theory.formals[i]) || isFreeFormal(formal))
    return this.table.cover(formula, isUsable, (type) => this.isNonempty(type, grounds))
  }

  /**
   * Checks the statement of one of PVS's TCCs. Where that takes more than the other TCCs, the statement becomes one that
   * the TCC restates: the formula that it is wanted for, or itself with its guards in the order of the text.
   */
  private admit(tcc: FormulaDecl, wanted?: Term, groundsOfWanted: Grounds = new Set()): void {
    if (!this.pending.delete(tcc)) return
    this.underWay.add(tcc)
    const { goal } = tcc
    const check = (formula: Term): { derivation: Derivation; open: number } => {
      const derivation = this.derive((whole) => whole.term(closed(formula), BOOL, undefined))
      return { derivation, open: derivation.demands.filter((one) => !this.cover(formulaOf(one), new Set())).length }
    }
    const restate = (statement: Term): void => {
      tcc.restate(statement)
      this.table.add(tcc)
    }
    const asWorded = check(goal)
    if (asWorded.open && wanted && restates(goal, wanted)) {
      restate(wanted)
      this.restOn(tcc, groundsOfWanted)
    } else {
      const reversed = asWorded.open ? withGuardsReversed(goal) : undefined
      const other = reversed && restates(goal, reversed) ? check(reversed) : undefined
      const best = other && other.open <= asWorded.open ? other : asWorded
      if (best === other) restate(reversed!)
      this.restOn(tcc, this.settle(best.derivation))
    }
    this.underWay.delete(tcc)
  }

  private quickProof(formula: Term): ReadonlySet<Decl> | undefined {
    const { proveQuickly } = this.place.context.environment
    return (
      remember(this.quickProofs, formula, () => proveQuickly?.(formula, new PlaceScope(this.place)) ?? false) ||
      undefined
    )
  }

  private further(demand: Demand, grounds: Grounds): FormulaDecl {
    const isIdle = (variable: Variable, inside: Term): boolean => {
      const why: Grounds = new Set()
      return (
        !mentions(inside, variable) &&
        this.isNonempty(variable.type, why) &&
        [...why].every(({ theory }) => theory.isPrelude && theory !== this.decl.theory)
      )
    }
    const tcc = furtherTcc(this.place.context, this.decl, formulaOf(demand, isIdle), demand.origin)
    this.restOn(tcc, grounds)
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
    decl.theory === theory && !decl.copiedBy && !decl.generatedBy && !(decl.kind === 'formula' && decl.raisedBy)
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
