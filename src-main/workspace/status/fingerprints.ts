/** Tells whether the check of a proof still holds, by what the proof used and what could have come in its way. */
import type { Decl, FormulaDecl, Theory } from '../../engine/logic/declarations'
import { headOf } from '../../engine/logic/build'
import { collectDeclarations } from '../../engine/logic/free'
import { fileUnder, remember } from '../../engine/logic/tables'
import { scopeOf } from '../../engine/typecheck'
import { assumptionsOf } from '../../engine/typecheck/strict/instances'
import { digest } from '../files/digest'
import type { Snapshot } from '../files/disk'
import { ENGINE_VERSION } from '../installation'
import { rootOf } from '../proofs/assignment'
import { reachable } from '../reachable'
import { lispBehind } from '../strategy-files'
import type { Workspace } from '../workspace'
import type { Contents } from './contents'
import { Digests } from './digests'
import type { ProofResult } from './report'

const PVS_FILLER = /("(?:[^"\\]|\\[^])*")|(?:\s|%.*)+/g
const LISP_FILLER = /("(?:[^"\\]|\\[^])*")|(?:\s|;.*)+/g
const NAME = /[\p{L}][\p{L}\p{N}_?]*|[^\s\p{L}\p{N}()",]+/gu

/** A text with one space for each stretch of blanks and comments. */
const withoutFiller = (text: string, filler: RegExp): string =>
  text.replace(filler, (_, string) => string ?? ' ').trim()

/** What works on a proof without being named in it. */
const isAmbient = ({ kind }: Decl): boolean => kind === 'judgement' || kind === 'conversion' || kind === 'auto-rewrite'

export class Fingerprints {
  private readonly digests: Digests
  private readonly meanings = new WeakMap<Snapshot, { text: string; digest: string }>()
  private readonly candidates = new WeakMap<Theory, Map<string, readonly Decl[]>>()
  private readonly twins = new WeakMap<Theory, boolean>()
  private readonly ambient = new WeakMap<Theory, readonly Decl[]>()
  private readonly ambientInClosure = new WeakMap<Theory, ReadonlyMap<Decl | undefined, readonly Decl[]>>()

  constructor(
    private readonly workspace: Workspace,
    private readonly contents: Contents,
  ) {
    this.digests = new Digests(contents)
  }

  /** Names a statement, with all that it mentions, together with the scripts that are tried on it. */
  claim(formula: FormulaDecl, scripts: readonly string[]): string {
    const name = formula.tcc ? `${rootOf(formula.name)} ${formula.tcc.kind}` : formula.name
    const texts = scripts.map((script) => withoutFiller(script, LISP_FILLER))
    return digest(String([formula.theory.name, name, this.digests.body(formula), texts]))
  }

  /** The declarations to remember of a proof: those that can be found again, in place of those that cannot. */
  usedBy(formula: FormulaDecl, relied: Iterable<Decl>): Decl[] {
    const isTrusted = (decl: Decl): boolean => this.contents.isTrusted(decl.theory)
    const isListed = (decl: Decl): boolean => this.candidatesFor(formula.theory, decl.name).includes(decl)
    const isLocal = (decl: Decl): boolean => !isTrusted(decl) && this.contents.positionOf(decl) === undefined
    const parts = (decl: Decl): Decl[] =>
      isLocal(decl) && !isListed(decl) ? [...this.contents.mentions(decl), ...decl.tccs, ...decl.reliesOn] : []
    return [...reachable(relied, parts)].filter((decl) => !isTrusted(decl) && (!isLocal(decl) || isListed(decl)))
  }

  evidence(
    formula: FormulaDecl,
    scripts: readonly string[],
    used: readonly Decl[],
  ): Pick<ProofResult, 'uses' | 'fingerprint'> {
    const uses = used.map((decl) => [decl.name, this.markOf(decl, formula.theory)] as const)
    return { uses, fingerprint: this.fingerprint(formula, scripts, used) }
  }

  /** The declarations that the proof used, if nothing that it rests on has changed. */
  confirm(formula: FormulaDecl, scripts: readonly string[], result: ProofResult): Decl[] | undefined {
    const used: Decl[] = []
    for (const [name, wanted] of result.uses) {
      const [own, number = 0] = wanted.split('#')
      const found = this.withDigest(formula.theory, name, own).at(Number(number))
      if (!found) return undefined
      used.push(found)
    }
    return this.fingerprint(formula, scripts, used) === result.fingerprint ? used : undefined
  }

  /** A declaration's digest, and its number among twins: those may differ in whether they are proved. */
  private markOf(decl: Decl, theory: Theory): string {
    const own = this.digests.of(decl)
    const number = this.withDigest(theory, decl.name, own).indexOf(decl)
    return number > 0 ? `${own}#${number}` : own
  }

  private withDigest(theory: Theory, name: string, wanted: string): Decl[] {
    return this.candidatesFor(theory, name).filter((decl) => this.digests.of(decl) === wanted)
  }

  private fingerprint(formula: FormulaDecl, scripts: readonly string[], used: readonly Decl[]): string {
    const { layout } = this.workspace
    const scope = scopeOf(formula)
    const path = this.workspace.pathOf(formula.theory)
    const strategies = layout.contextOf(path).strategies()
    const defined = strategies && this.meaningOf(strategies, LISP_FILLER)
    const prelude = layout.checksPrelude ? [] : layout.preludeFiles().map((file) => layout.prelude.source(file)!)
    const near = new Set([formula, ...used].flatMap((decl) => [decl, ...this.contents.mentions(decl)]))
    const instantiated = new Set(used.map(({ theory }) => theory).filter((theory) => theory !== formula.theory))
    const inSight = [
      ...used,
      ...this.namedIn(`${scripts.join(' ')} ${defined?.text ?? ''}`, formula.theory),
      ...this.ambientAround(near, formula.theory),
    ].filter((decl) => scope.sees(decl))
    const facts = [...inSight, ...[...instantiated].flatMap(({ assumptions }) => assumptions)]
    // Even a declaration of the formula's own theory may have been used in another instance.
    const assumed = used.map((decl) => assumptionsOf(decl).map((assumption) => this.digests.of(assumption)))
    return digest(
      String([
        ENGINE_VERSION,
        prelude.map((file) => this.meaningOf(file, PVS_FILLER).digest),
        defined?.digest,
        assumed,
        lispBehind(this.workspace, path, scripts.join(' ')).map((file) => this.meaningOf(file, LISP_FILLER).digest),
        this.hasTwins(formula.theory) && this.workspace.checker.homeOf(formula.theory)?.stamp,
        [...new Set(facts.map((decl) => this.digests.of(decl)))].sort(),
      ]),
    )
  }

  /**
   * Whether the theory sees two declarations, of two libraries, that have one digest. A digest names no folder, so
   * that results can move with their files. Where that is too little, a check holds only until any text changes.
   */
  private hasTwins(theory: Theory): boolean {
    return remember(this.twins, theory, () => {
      const byName = new Map<string, Theory[]>()
      for (const other of this.contents.closureOf(theory)) fileUnder(byName, other.name, other)
      const digests = [...byName.values()]
        .flatMap((namesakes) => (namesakes.length > 1 ? namesakes : []))
        .flatMap(({ declarations }) => declarations.filter(({ kind }) => kind !== 'var'))
        .map((decl) => this.digests.of(decl))
      return new Set(digests).size < digests.length
    })
  }

  private meaningOf(snapshot: Snapshot, filler: RegExp): { text: string; digest: string } {
    return remember(this.meanings, snapshot, () => {
      const text = withoutFiller(snapshot.text, filler)
      return { text, digest: digest(text) }
    })
  }

  private candidatesFor(theory: Theory, name: string): readonly Decl[] {
    const byName = remember(this.candidates, theory, () => new Map())
    return remember(byName, name, () => {
      const found: Decl[] = []
      for (const other of this.contents.closureOf(theory)) found.push(...this.contents.named(other, name))
      return found
    })
  }

  /** Whatever a name in the strings of a script may mean. A theory's name stands for all that it could rewrite with. */
  private namedIn(text: string, theory: Theory): Decl[] {
    const names = new Set((text.match(/"(?:[^"\\]|\\[^])*"/g) ?? []).join(' ').match(NAME))
    const usesTheories = /theor(?:y|ies)/i.test(text)
    const theories = usesTheories ? [...this.contents.closureOf(theory)].filter(({ name }) => names.has(name)) : []
    const decls = [...names].flatMap((name) => this.candidatesFor(theory, name))
    return [...decls, ...theories.flatMap(({ declarations }) => declarations)].filter(({ kind }) => kind !== 'var')
  }

  /** The judgements and auto-rewrites about these declarations or about the prelude alone, and all conversions. */
  private ambientAround(near: ReadonlySet<Decl>, theory: Theory): Decl[] {
    const bySubject = remember(this.ambientInClosure, theory, () => {
      const index = new Map<Decl | undefined, Decl[]>()
      for (const other of this.contents.closureOf(theory)) {
        for (const decl of remember(this.ambient, other, () => other.declarations.filter(isAmbient)))
          for (const subject of this.subjectsOf(decl)) fileUnder(index, subject, decl)
      }
      return index
    })
    return [undefined, ...near].flatMap((subject) => bySubject.get(subject) ?? [])
  }

  private subjectsOf(decl: Decl): (Decl | undefined)[] {
    const own = (decls: Iterable<Decl>): (Decl | undefined)[] => {
      const found = [...decls].filter(
        (one) => !this.contents.isTrusted(one.theory) && this.contents.positionOf(one) !== undefined,
      )
      return found.length ? found : [undefined]
    }
    if (decl.kind === 'judgement') return own(collectDeclarations(headOf(decl.rule.subject), new Set()))
    if (decl.kind !== 'auto-rewrite') return [undefined]
    return decl.rewrites.flatMap(({ decl }) => own(decl.kind === 'const' ? [decl] : this.contents.mentions(decl)))
  }
}
