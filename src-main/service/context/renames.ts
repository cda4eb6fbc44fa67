/** A rename is an edit that the user may still undo, so saved proofs follow it only when the file is saved. */
import type { WorkspaceEdit } from 'vscode-languageserver-protocol'
import { messageOf } from '../../../shared/text'
import type { RenameRequest } from '../engine/language/rename'
import type { ProofRenaming } from '../engine/language/rename-in-proofs'
import type { OpenContext } from './open-context'

export class Renames {
  private pending: ProofRenaming[] = []

  constructor(private readonly context: OpenContext) {}

  async begin(request: RenameRequest): Promise<WorkspaceEdit> {
    const { edit, renaming, warning } = await this.context.checker.call('rename', request)
    this.pending.push(renaming)
    if (warning) this.context.session.router.warn(warning)
    return edit
  }

  async saved(path: string): Promise<void> {
    const due = this.pending.filter(({ file }) => file === path)
    this.pending = this.pending.filter(({ file }) => file !== path)
    if (!due.length) return
    try {
      await this.context.change(this.context.checker.call('renameInProofs', { path, renamings: due }))
    } catch (error) {
      this.context.session.router.warn(`The saved proofs could not follow the rename. ${messageOf(error)}`)
    }
  }
}
