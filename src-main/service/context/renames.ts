/** Carries out the renames that the checker thread has planned, and takes them back. */
import { randomUUID } from 'node:crypto'
import { existsSync } from 'node:fs'
import { basename } from 'node:path'
import { isDeepStrictEqual } from 'node:util'
import type { Position, WorkspaceEdit } from 'vscode-languageserver-protocol'
import type { Renamed, RenamePreview } from '../../../shared/protocol'
import { afterRename } from '../../../shared/rename'
import { messageOf } from '../../../shared/text'
import { MAX_DATA_BYTES, readTextFile } from '../../workspace/files/text-file'
import { ConflictError } from '../../workspace/model'
import { occurrences } from '../engine/language/identifiers'
import type { FileChange, RenamePlan } from '../engine/rename/plan'
import { fail } from '../errors'
import { uriOf } from '../uris'
import { isTheoryFile } from './file-names'
import { moveFile } from './file-operations'
import type { OpenContext } from './open-context'

/** How many renames can be undone. */
const MOST = 20

interface Request {
  readonly path: string
  readonly position: Position
  readonly newName: string
}

/** What there is to do, in one direction. Files are rewritten under their old names, and then moved. */
type Work = Pick<RenamePlan, 'moves' | 'names' | 'open' | 'proved'> & { readonly changes: readonly FileChange[] }

function resultOf({ changes, moves, names, proved }: Work): Renamed {
  const [moved] = moves
    .filter(({ from }) => isTheoryFile(from))
    .map(({ from, to }) => ({ from: uriOf(from), to: uriOf(to) }))
  const files = changes.filter(({ path }) => isTheoryFile(path)).map(({ path }) => uriOf(path))
  return {
    files: files.map((uri) => (uri === moved?.from ? moved.to : uri)),
    moved,
    names,
    replay: proved.map((ref) => afterRename(ref, { names, moved })),
  }
}

/** `paths` gives the new path of each file that has moved. */
function reversed(work: Work, paths: ReadonlyMap<string, string>): Work {
  const { moved, replay } = resultOf(work)
  return {
    changes: work.changes.map(({ path, before, after }) => ({
      path: paths.get(path) ?? path,
      before: after,
      after: before,
    })),
    moves: work.moves.map(({ from, to }) => ({ from: to, to: from })),
    names: work.names.map(({ uri, from, to }) => ({ uri: uri === moved?.from ? moved.to : uri, from: to, to: from })),
    open: new Map([...work.open].map(([id, { before, after }]) => [id, { before: after, after: before }])),
    proved: replay,
  }
}

export class Renames {
  private previewed?: { readonly id: string; readonly plan: RenamePlan }
  /** For each rename that has been applied, the work that takes it back. */
  private readonly undoing = new Map<string, Work>()
  /** The renames of another editor, which may still undo them. Proofs follow when it saves the file. */
  private pending: RenamePlan[] = []

  constructor(private readonly context: OpenContext) {}

  async preview(request: Request, signal: AbortSignal): Promise<RenamePreview> {
    const plan = await this.plan(request, signal)
    const { id } = (this.previewed = { id: randomUUID(), plan })
    const { from, to, proofs, notes } = plan
    const files = plan.texts.map(({ path, before, after, edits }) => ({
      uri: uriOf(path),
      before,
      after,
      places: edits.length,
    }))
    const moves = plan.moves.map((move) => ({ from: basename(move.from), to: basename(move.to) }))
    return { id, from, to, files, proofs, moves, notes }
  }

  async apply(id: string): Promise<Renamed> {
    const { plan } = this.previewed?.id === id ? this.previewed : fail('That rename is out of date. Ask for it again.')
    const work = { ...plan, changes: [...plan.texts, ...plan.proofFiles] }
    this.undoing.set(id, reversed(work, await this.carryOut(work, `Before ${plan.from} was renamed`, 'Try again.')))
    for (const old of [...this.undoing.keys()].slice(0, -MOST)) this.undoing.delete(old)
    return resultOf(work)
  }

  async undo(id: string): Promise<Renamed> {
    const work = this.undoing.get(id) ?? fail('That rename can no longer be undone.')
    await this.carryOut(work, 'Before a rename was undone', 'Rename it back instead.')
    this.undoing.delete(id)
    return resultOf(work)
  }

  /** LSP's rename: the editor changes the texts. */
  async begin(request: Request): Promise<WorkspaceEdit> {
    const planned = this.pending.filter((plan) => this.isKept(plan)).flatMap(({ proofFiles }) => proofFiles)
    const plan = await this.plan({ ...request, planned: new Map(planned.map(({ path, after }) => [path, after])) })
    this.pending.push(plan)
    const left = plan.notes.filter(({ isLeft }) => isLeft).map(({ message }) => message)
    if (left.length) this.context.session.router.warn([...new Set(left)].slice(0, 8).join(' '))
    return { changes: Object.fromEntries(plan.texts.map(({ path, edits }) => [uriOf(path), edits])) }
  }

  async saved(path: string): Promise<void> {
    // A later rename was planned on the proofs as the earlier ones leave them.
    const count = this.pending.findLastIndex(({ home }) => home === path) + 1
    const due = this.pending.slice(0, count).filter((plan) => this.isKept(plan))
    this.pending = this.pending.slice(count)
    try {
      for (const { from, proofFiles, moves, ...plan } of due) {
        const work = { ...plan, changes: proofFiles, moves: moves.filter((move) => !isTheoryFile(move.from)) }
        await this.carryOut(work, `Before ${from} was renamed`)
      }
    } catch (error) {
      this.context.session.router.warn(`The saved proofs could not follow the rename. ${messageOf(error)}`)
    }
  }

  /** Whether the editor has not undone a rename: its name is in the text, or has been renamed again. */
  private isKept(plan: RenamePlan): boolean {
    const count = (text: string): number => occurrences(text, plan.to).length
    const { before } = plan.texts.find(({ path }) => path === plan.home)!
    const later = this.pending.slice(this.pending.indexOf(plan) + 1)
    const text = existsSync(plan.home) ? this.textOf(plan.home) : ''
    return count(text) > count(before) || later.some((next) => next.from === plan.to && this.isKept(next))
  }

  private textOf(path: string): string {
    return this.context.session.documents.get(path)?.text ?? readTextFile(path, MAX_DATA_BYTES).text
  }

  private plan(request: Request & { planned?: Map<string, string> }, signal?: AbortSignal): Promise<RenamePlan> {
    const { checker, timeout } = this.context
    const open = this.context.proofs().map((proof) => ({ id: proof.id, ref: proof.ref, script: proof.steps().script }))
    return checker.call('planRename', { ...request, open, timeout }, { signal })
  }

  /** Does all of the work or none. Gives the new path of each file that has moved. */
  private async carryOut(work: Work, reason: string, advice = ''): Promise<Map<string, string>> {
    const { context } = this
    const { documents } = context.session
    context.diskChanged()
    const steps = work.changes.map(({ path, before, after }) => {
      if (this.textOf(path) !== before || documents.get(path)?.hasConflict)
        throw new ConflictError(`${basename(path)} has changed since, so all is left as it is. ${advice}`)
      return { path, after, old: readTextFile(path, MAX_DATA_BYTES) }
    })
    const undoings: (() => unknown)[] = []
    const paths = new Map<string, string>()
    try {
      for (const { path, after, old } of steps) {
        const expectedVersion = await context.write(path, after, { expectedVersion: old.version, reason })
        documents.get(path)?.saved()
        undoings.push(() =>
          context.write(path, old.text, { expectedVersion, reason }).then(() => documents.get(path)?.saved()),
        )
      }
      for (const { from, to } of work.moves) {
        for (const [old, now] of moveFile(from, to)) paths.set(old, now)
        undoings.push(() => moveFile(to, from))
      }
    } catch (error) {
      for (const undo of undoings.reverse()) await undo()
      context.diskChanged()
      throw error
    }
    for (const { path } of steps) {
      documents.get(path)?.supersede()
      context.rewritten(path)
    }
    for (const path of paths.keys()) context.moved(path)
    this.followInProofs(work)
    return paths
  }

  /** The open proofs start again in the background. */
  private followInProofs(work: Work): void {
    const renamed = resultOf(work)
    for (const proof of this.context.proofs()) {
      const [scripts, ref] = [work.open.get(proof.id), afterRename(proof.ref, renamed)]
      if (scripts || !isDeepStrictEqual(ref, proof.ref))
        proof.follow(ref, scripts?.before === proof.steps().script ? scripts.after : undefined)
    }
  }
}
