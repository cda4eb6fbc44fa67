/** A theory under construction: entering declarations, and naming and filing their TCCs. */
import {
  FormulaDecl,
  isFormal,
  type Decl,
  type FormalDecl,
  type Theory,
  type TypeDecl,
  type VarDecl,
} from '../../logic/declarations'
import { collectDeclarations } from '../../logic/free'
import type { Term, Variable } from '../../logic/terms'
import { SourceError, type Diagnostic, type Ident, type Span } from '../../syntax/tree'
import type { Obligation, Reference } from '../api'
import { KEYS, type TheoryContext } from '../context'
import { Reader, Session } from '../elaborate/reader'
import { universalClosure } from '../obligations/conditions'
import { TccIndex } from '../obligations/subsumption'
import { Walk } from '../obligations/walk'
import { Place } from '../place'
import { spelledOut } from './operator-names'

const isPlainParameter = (decl: Decl): decl is TypeDecl => decl.kind === 'type' && decl.isFormal && !decl.definition

/** The checking of one declaration. */
export interface Work {
  readonly reader: Reader
  /** The theory's formals, then the declaration's own. */
  readonly formals: readonly FormalDecl[]
  /** Absent where TCCs are not wanted. */
  readonly walk: Walk | undefined
}

export interface Filing {
  readonly span: Span
  readonly name?: Ident
  /** The keys to file it under, if not its name. */
  readonly keys?: readonly string[]
  /** What its TCCs are named after, if not its name. */
  readonly tccRoot?: string
  /** The name of its judgement TCC. */
  readonly claimName?: string
  readonly qualifiers?: readonly string[]
}

export class TheoryBuilder {
  readonly theory: Theory
  private readonly tccs = new TccIndex()
  private readonly tccCounts = new Map<string, number>()

  /** With `lazy`, bodies are read on first use and raise no TCCs: that is for a prelude, which is trusted. */
  constructor(
    readonly context: TheoryContext,
    readonly lazy: boolean,
    readonly diagnostics: Diagnostic[],
    readonly references: Map<number, Reference> | undefined,
  ) {
    this.theory = context.theory
  }

  get place(): Place {
    return new Place(this.context, this.context.end)
  }

  /** A builder of the same theory that is `lazy`. */
  skimming(): TheoryBuilder {
    return new TheoryBuilder(this.context, true, this.diagnostics, this.references)
  }

  /** With `free`, VARs may occur free. */
  begin(own: readonly FormalDecl[] = [], free?: Map<VarDecl, Variable>): Work {
    const place = new Place(this.context, this.context.end, own.toReversed(), this.lazy ? undefined : new Set())
    const reader = new Reader(place, new Session(free, this.references))
    return {
      reader,
      formals: [...this.theory.formals, ...own],
      walk: this.lazy ? undefined : new Walk(place, reader.notes),
    }
  }

  /** The value now, or on first use. */
  defer<T extends object>(compute: () => T): T | (() => T) {
    return this.lazy ? compute : compute()
  }

  /** Adds the declaration, after the TCCs that its work has raised. */
  commit(decl: Decl, work: Work, filing: Filing): void {
    const { span, name, keys = [decl.name] } = filing
    Object.assign(decl, { span, nameSpan: name?.span })
    if (!isFormal(decl)) decl.formals = work.formals
    if (name && this.references) work.reader.refer(name.span, decl, 'type' in decl ? decl.type : undefined)
    this.settle(decl, work, filing)
    this.add(decl, keys, filing.qualifiers)
  }

  /** Files the TCCs that the work has raised so far as those of `decl`. */
  settle(decl: Decl, work: Work, filing: Filing): void {
    if (!work.walk) return
    for (const relied of work.reader.place.relied ?? []) if (relied !== decl) decl.reliesOn.add(relied)
    const free = [...(work.reader.session.free?.values() ?? [])]
    for (const { formula, origin } of work.walk.obligations.splice(0)) {
      const tcc = this.tccFor(decl, work, filing, universalClosure(formula, free), origin)
      if (!decl.tccs.includes(tcc)) decl.tccs.push(tcc)
    }
  }

  /** Adds a declaration that comes with another. */
  generate(decl: Decl, by: Decl, work: Work, keys: readonly string[] = [decl.name]): void {
    Object.assign(decl, {
      generatedBy: by,
      span: by.span,
      nameSpan: decl.nameSpan ?? by.nameSpan,
      formals: decl.kind === 'const' && isFormal(decl) ? [] : work.formals,
    })
    this.add(decl, keys)
  }

  /** Refuses a second declaration that no use could tell from an earlier one. */
  requireNew(name: Ident, clashes: (earlier: Decl) => boolean, what: string): void {
    const earlier = this.context.ownEntries(name.id).find(({ decl, qualifiers }) => !qualifiers && clashes(decl))
    if (earlier) throw new SourceError(`${name.id} is already declared in this theory as ${what}`, name.span)
  }

  private add(decl: Decl, keys: readonly string[], qualifiers?: readonly string[]): void {
    if (!this.theory.formals.includes(decl as FormalDecl)) this.theory.declarations.push(decl)
    this.context.enter(decl, keys, qualifiers)
  }

  private tccFor(decl: Decl, work: Work, filing: Filing, statement: Term, origin: Obligation['origin']): FormulaDecl {
    const claimName = origin.kind === 'judgement' ? filing.claimName : undefined
    const isUsable = (earlier: FormulaDecl): boolean => origin.kind !== 'assuming' || earlier.tcc?.kind === 'assuming'
    const earlier = claimName ? undefined : this.tccs.subsuming(statement, isUsable)
    if (earlier) return earlier
    const root = filing.tccRoot ?? decl.name
    const tcc = new FormulaDecl(
      claimName ?? this.nextTccName(origin.kind === 'mapped-axiom' ? `${root}_${origin.subject as string}` : root),
      this.theory,
      'OBLIGATION',
      statement,
    )
    // The axiom of an interpreted theory may have type parameters of its own.
    const mentioned = origin.kind === 'mapped-axiom' ? [...collectDeclarations(statement, new Set())] : []
    const formals = [...new Set([...work.formals, ...mentioned.filter(isPlainParameter)])]
    Object.assign(tcc, { tcc: origin, span: filing.span, nameSpan: filing.name?.span, formals })
    tcc.raisedBy = decl
    // What holds for all values of a further parameter shows nothing where there is no such value.
    const isUnconditional = formals.slice(this.theory.formals.length).every(isPlainParameter)
    const isWitness =
      isUnconditional && origin.kind === 'existence' && statement.kind === 'binder' && statement.binder === 'exists'
    this.add(tcc, isWitness ? [tcc.name, KEYS.witnesses] : [tcc.name])
    this.tccs.add(tcc)
    return tcc
  }

  private nextTccName(root: string): string {
    const stem = spelledOut(root)
    let count = this.tccCounts.get(stem) ?? 0
    do count++
    while (this.context.ownEntries(`${stem}_TCC${count}`).length)
    this.tccCounts.set(stem, count)
    return `${stem}_TCC${count}`
  }
}
