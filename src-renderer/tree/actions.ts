/** What can be done with the goals of a tree, by pointer or by key. */
import type { ProofTree } from '../../shared/proof-tree'
import type { ProofSession } from '../sequent/session.svelte'
import { pick } from '../widgets/ask'
import type { MenuAction } from '../widgets/types'

/** The goal that the sequent pane shows. */
export const shownGoal = ({ inspected, current }: ProofSession): number | undefined =>
  (inspected.at(-1) ?? current)?.node

function canFold({ tree, current }: ProofSession, id: number): boolean {
  return tree.get(id).children.length > 0 && !tree.pathTo(current?.node).includes(id)
}

function toggleFold(session: ProofSession, id: number): void {
  if (!session.folded.delete(id) && canFold(session, id)) session.folded.add(id)
}

/** Folds every finished branch; if any branch is folded, unfolds all. */
export function toggleFinishedBranches({ tree, folded }: ProofSession): void {
  if (folded.size > 0) folded.clear()
  else for (const { id } of tree.finishedBranches()) folded.add(id)
}

/** An open goal becomes the current one; any other folds or unfolds. */
export function activate(session: ProofSession, id: number): void {
  if (session.tree.isOpen(id)) void session.focus(id)
  else toggleFold(session, id)
}

export function compareWithShown(session: ProofSession, id: number): Promise<void> {
  const other = (session.inspected[0] ?? session.current)?.node
  return other === undefined || other === id ? session.inspect(id) : session.inspect(other, id)
}

export function goalActions(session: ProofSession, id: number): MenuAction[][] {
  const { tree, folded } = session
  const { command } = tree.get(id)
  return [
    [
      { label: 'Show the sequent', run: () => session.inspect(id) },
      {
        label: 'Compare with the goal shown',
        disabled: (shownGoal(session) ?? id) === id,
        run: () => compareWithShown(session, id),
      },
      {
        label: folded.has(id) ? 'Unfold' : 'Fold',
        disabled: !canFold(session, id),
        run: () => toggleFold(session, id),
      },
    ],
    [
      { label: 'Work on this goal', disabled: !tree.isOpen(id), run: () => session.focus(id) },
      { label: 'Undo to here', disabled: !command, run: () => session.undoTo(id) },
      { label: 'Put the command at the prompt', disabled: !command, run: () => session.prompt?.fill(command!) },
    ],
  ]
}

export async function goToOpenGoal(session: ProofSession): Promise<void> {
  const choices = session.tree
    .openGoals()
    .map(({ id, name, isTcc }) => ({ value: id, label: name, detail: isTcc ? 'TCC' : undefined }))
  const id = await pick('Go to an open goal', choices)
  if (id !== undefined) await session.focus(id)
}

/** The goal that an arrow key leads to: the parent, the first subgoal, or the start of a neighbouring branch. */
export function neighbour(tree: ProofTree, id: number, key: string): number | undefined {
  if (key === 'ArrowUp') return tree.get(id).parent
  if (key === 'ArrowDown') return tree.get(id).children[0]
  for (const at of tree.pathTo(id).slice(0, -1)) {
    const siblings = tree.get(tree.get(at).parent!).children
    const next = siblings[siblings.indexOf(at) + (key === 'ArrowLeft' ? -1 : 1)]
    if (next !== undefined) return next
  }
  return undefined
}
