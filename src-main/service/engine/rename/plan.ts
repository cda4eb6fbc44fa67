/** Works out all that a rename changes in a context. Nothing is written here. */
import { existsSync } from 'node:fs'
import { basename, dirname, join } from 'node:path'
import type { Range, TextEdit } from 'vscode-languageserver-protocol'
import type { FormulaRef, NameChange, RenameNote, RenamePreview } from '../../../../shared/protocol'
import { isProved } from '../../../../shared/status'
import type { Decl, FormulaDecl, Theory } from '../../../engine/logic/declarations'
import { remember } from '../../../engine/logic/tables'
import { STRATEGIES_FILE, stemOf } from '../../../workspace/context'
import { applyEdits, type Edit } from '../../../workspace/proofs/edits'
import { followRenaming } from '../../../workspace/proofs/renaming'
import type { TheoryProofs } from '../../../workspace/proofs/saved'
import type { SourceFile } from '../../../workspace/source-file'
import { isProvable } from '../../../workspace/workspace'
import { isTheoryFile } from '../../context/file-names'
import { cancellation, fail } from '../../errors'
import { pathOf, uriOf } from '../../uris'
import type { Engine } from '../engine'
import { isIdentifier, occurrences } from '../language/identifiers'
import type { Place } from '../language/navigation'
import { rangeOf } from '../places'
import { parseScript, scriptText } from '../proof/script-text'
import type { Timed } from '../scripts'
import { newOrder } from './correspondence'
import type { Files } from './pairing'
import { followInProofLite } from './prooflite'
import { followInScript, type Following } from './scripts'
import { filesSeeing, targetAt, type Target } from './target'
import { withRenamedTexts, type Outcome } from './texts'

export interface RenameRequest extends Place, Timed {
  readonly newName: string
  /** The proofs that are open, each with its steps. */
  readonly open: readonly { readonly id: string; readonly ref: FormulaRef; readonly script: string }[]
  /** Texts of `.prf` files that an earlier rename has planned and not yet written, by path. */
  readonly planned?: ReadonlyMap<string, string>
}

export interface FileChange {
  readonly path: string
  readonly before: string
  readonly after: string
}

export interface RenamePlan extends Pick<RenamePreview, 'from' | 'to' | 'proofs' | 'notes'> {
  /** The file that declares the name. */
  readonly home: string
  readonly texts: (FileChange & { readonly edits: TextEdit[] })[]
  readonly proofFiles: FileChange[]
  /** Files that are named after the theory or datatype. A `.pvs` file takes its proofs along. */
  readonly moves: { readonly from: string; readonly to: string }[]
  /** The theories and formulas that get new names, in the files as they are named before `moves`. */
  readonly names: NameChange[]
  /** The steps of the open proofs that have to start again, before and after, by id. */
  readonly open: Map<string, { readonly before: string; readonly after: string }>
  /** The formulas that are proved now, by their present names. */
  readonly proved: FormulaRef[]
}

/** A theory with its proofs, as they were before the workspace was given the new texts. */
interface Before {
  readonly file: string
  readonly theory: Theory
  readonly proofFile: string
  readonly proofs: TheoryProofs
}

export function prepareRename({ workspace }: Engine, place: Place): { range: Range; placeholder: string } {
  const { use, name } = targetAt(workspace, place)
  return { range: rangeOf(use.source, use.span), placeholder: name }
}

function followingOf(files: Files, target: Target, to: string, { pairing, edits }: Outcome): Following {
  const names = pairing.names()
  names.set(target.name, (names.get(target.name) ?? new Set<string>()).add(to))
  const { theories } = files.get(target.home.source.path)!
  const places = edits.get(target.home.source.path)!
  const owners = theories
    .flatMap(({ declarations }) => declarations)
    .filter(
      ({ kind, span }) => kind !== 'var' && span && places.some(({ start }) => span.start <= start && start < span.end),
    )
  const isReordered = (decl: Decl): boolean =>
    decl.kind === 'formula' && !!newOrder(decl.statement, (pairing.of(decl) ?? decl).statement, { pairing, names })
  const reorders = target.kind === 'variable' && owners.some(isReordered)
  return { pairing, names, target, to, reorders, owners: new Set(owners.map(({ name }) => name)) }
}

function followInProofs(
  engine: Engine,
  theories: readonly Before[],
  request: RenameRequest,
  following: Following,
  plan: RenamePlan,
): void {
  const { pairing } = following
  const options = engine.proofOptions(plan.home, request.timeout)
  const edited = new Map<string, { text: string; edits: Edit[] }>()

  function follow(file: string, formula: FormulaDecl, before: string, name?: string): string {
    const { text: after, problem, isGuess } = followInScript(formula, before, following, options)
    if (engine.interrupted()) throw cancellation()
    const ref = { uri: uriOf(file), theory: formula.theory.name, formula: formula.name }
    const which = `The ${name ? `proof ${name}` : 'open proof'} of ${formula.name}`
    if (problem) plan.notes.push({ message: `${which}: ${problem}`, isLeft: !isGuess })
    if (after !== before)
      plan.proofs.push({ ref, name, before: scriptText(parseScript(before)), after: scriptText(parseScript(after)) })
    return after
  }

  for (const { file, theory, proofFile, proofs } of theories) {
    const [uri, name] = [uriOf(file), pairing.nameOf(theory)]
    const formulas = theory.declarations.filter(isProvable)
    if (name !== theory.name) plan.names.push({ uri, from: { theory: theory.name }, to: { theory: name } })
    for (const formula of formulas.filter((formula) => pairing.nameOf(formula) !== formula.name))
      plan.names.push({
        uri,
        from: { theory: theory.name, formula: formula.name },
        to: { theory: name, formula: pairing.nameOf(formula) },
      })

    for (const { id, ref, script } of request.open.filter(
      ({ ref }) => pathOf(ref.uri) === file && ref.theory === theory.name,
    )) {
      const formula = formulas.find(({ name }) => name === ref.formula)
      plan.open.set(id, { before: script, after: formula ? follow(file, formula, script) : script })
    }
    const edits = followRenaming(proofs, {
      name: name === theory.name ? undefined : name,
      formula: (formula) => pairing.of(formula),
      script: (formula, text, { id }) => follow(file, formula, text, id),
    })
    if (edits.length && proofs.file.damage)
      fail(`${basename(proofFile)} is damaged. Save a proof in it first, which mends it.`)
    if (edits.length) remember(edited, proofFile, () => ({ text: proofs.file.text, edits: [] })).edits.push(...edits)
    const newFile = pairing.of(theory) && engine.store.saved.pathOf(pairing.of(theory)!)
    if (newFile && newFile !== proofFile && proofs.section && !plan.moves.some(({ from }) => from === proofFile))
      plan.moves.push({ from: proofFile, to: newFile })
  }
  for (const [path, { text, edits }] of edited)
    plan.proofFiles.push({ path, before: text, after: applyEdits(text, edits, '\n') })
}

/** What a rename cannot reach: Lisp code, and the proofs of formulas that have an error or are gone. */
function notesBeyond({ workspace }: Engine, theories: readonly Before[], name: string): RenameNote[] {
  const path = join(workspace.folder, STRATEGIES_FILE)
  const mentions = (text: string): boolean => occurrences(text.replaceAll('"', ' '), name).length > 0
  const lines = (workspace.strategiesText(path) ?? '')
    .split('\n')
    .flatMap((text, line) => (mentions(text) ? [line] : []))
  const inStrategies = lines.map((line) => ({
    message: `A strategy mentions ${name}. It is left as it is.`,
    location: { uri: uriOf(path), range: { start: { line, character: 0 }, end: { line, character: 0 } } },
    isLeft: true,
  }))
  const unclaimed = theories.flatMap(({ proofs: { section, entries, file } }) => {
    const claimed = new Set(entries.values())
    return (section?.entries ?? []).filter(
      (entry) =>
        !claimed.has(entry) && entry.proofs.some(({ script }) => mentions(file.text.slice(script.start, script.end))),
    )
  })
  const message = (formula: string): string =>
    `The proof of ${formula} mentions ${name}, but that formula is gone or has an error. The proof is left as it is.`
  return [...inStrategies, ...unclaimed.map((entry) => ({ message: message(entry.name), isLeft: true }))]
}

/** An editor changes the text of a theory, and we change a `.prl` file as we do a `.prf` file. */
function addChange(plan: RenamePlan, source: SourceFile, found: readonly Edit[]): void {
  // The theories of a datatype share its ProofLite scripts, so an edit may have been found twice.
  const edits = [...new Map(found.map((edit) => [edit.start, edit])).values()]
  const { path, text } = source
  const change = { path, before: text, after: applyEdits(text, edits, '\n') }
  if (!isTheoryFile(path)) return void plan.proofFiles.push(change)
  plan.texts.push({ ...change, edits: edits.map((edit) => ({ range: rangeOf(source, edit), newText: edit.text })) })
}

function planOn(engine: Engine, request: RenameRequest): RenamePlan {
  const { workspace, store, statuses } = engine
  const [target, to] = [targetAt(workspace, request), request.newName]
  if (!isIdentifier(to)) fail(`${to} is not a name. Start with a letter, and avoid keywords.`)
  if (to === target.name) fail(`It is called ${to} already.`)
  const home = target.home.source.path
  if (target.kind === 'unit' && workspace.layout.root.locate(to)) fail(`The context has a theory ${to} already.`)
  const files = filesSeeing(workspace, target)
  const theories = [...files].flatMap(([file, checked]) =>
    checked.theories.map((theory) => ({
      file,
      theory,
      proofFile: store.saved.pathOf(theory),
      proofs: store.saved.of(theory),
    })),
  )
  const proved = [...files.keys()]
    .flatMap((file) => statuses.ofFile(file).filter(({ status }) => isProved(status)))
    .map(({ file, theory, formula }) => ({ uri: uriOf(file), theory, formula }))
  const beyond = target.kind === 'variable' ? [] : notesBeyond(engine, theories, target.name)

  return withRenamedTexts(engine, files, target, to, (outcome) => {
    const notes = [...outcome.notes, ...beyond]
    const plan: RenamePlan = {
      from: target.name,
      to,
      home,
      texts: [],
      notes,
      proved,
      proofs: [],
      proofFiles: [],
      moves: [],
      names: [],
      open: new Map(),
    }
    const following = followingOf(files, target, to, outcome)
    followInProofs(engine, theories, request, following, plan)
    const edits = new Map([...outcome.edits].map(([path, found]) => [files.get(path)!.source, [...found]]))
    for (const { theory, proofs } of theories.filter(({ proofs }) => proofs.prooflite)) {
      const options = engine.proofOptions(home, request.timeout)
      const found = followInProofLite(proofs.prooflite!, theory.declarations.filter(isProvable), following, options)
      for (const [source, more] of found.edits)
        remember(edits, files.get(source.path)?.source ?? source, () => []).push(...more)
      plan.notes.push(...found.notes)
      const [prl, name] = [proofs.prooflite!.prl?.source.path, following.pairing.nameOf(theory)]
      if (prl && name !== theory.name) plan.moves.push({ from: prl, to: join(dirname(prl), `${name}.prl`) })
    }
    for (const [source, found] of edits) addChange(plan, source, found)
    // PVS looks for a theory in the file of its name.
    const file = join(dirname(home), `${to}.pvs`)
    if (target.kind === 'unit' && stemOf(home) === target.name && !existsSync(file))
      plan.moves.push({ from: home, to: file })
    return plan
  })
}

export const planRename = (engine: Engine, request: RenameRequest): RenamePlan =>
  engine.supposing(request.planned ?? new Map(), () => planOn(engine, request))
