import { proofs } from '../../sequent/proofs.svelte'
import type { ProofSession } from '../../sequent/session.svelte'
import { goToOpenGoal, toggleFinishedBranches } from '../../tree/actions'
import { exportPng, exportSvg } from '../../tree/export'
import { askText } from '../../widgets/ask'
import { count } from '../../widgets/text'
import { layout } from '../layout.svelte'
import { inProof, onGoal } from './conditions'
import type { Command, CommandMenu } from './registry'

const withNextStep = (run: (session: ProofSession) => unknown) =>
  inProof(run, ({ stepper }) => stepper?.next !== undefined)

function stepCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new Error('Type a whole number, 1 or more.')
  return Number(text)
}

async function stepSeveral(session: ProofSession): Promise<void> {
  const count = await askText({
    title: 'Run several steps',
    label: 'How many?',
    initial: '5',
    confirm: 'Run',
    submit: stepCount,
  })
  if (count) await session.forward({ count })
}

function showTree(session: ProofSession): void {
  layout.treeOpen.value = true
  proofs.show(session)
}

function loadSaved(session: ProofSession): Promise<unknown> {
  showTree(session)
  layout.scriptOpen = true
  return session.load()
}

const stepsByDigit = (): Command[] =>
  [2, 3, 4, 5, 6, 7, 8, 9].map((steps) => ({
    id: `step-${steps}`,
    title: `Run ${count(steps, 'step')}`,
    emacs: [`Tab ${steps}`],
    ...withNextStep((session) => session.forward({ count: steps })),
  }))

export const steppingMenu = (): CommandMenu => ({
  label: 'Steps',
  sections: [
    [
      {
        id: 'step-forward',
        title: 'Run the next step',
        key: 'F10',
        emacs: ['Tab 1'],
        ...withNextStep((session) => session.forward({ count: 1 })),
      },
      { id: 'step-several', title: 'Run several steps…', ...withNextStep(stepSeveral) },
      {
        id: 'step-to-cursor',
        title: 'Run to the cursor',
        key: 'Mod+F10',
        ...withNextStep((session) => session.forward({ offset: session.scriptCursor?.() })),
      },
      { id: 'step-all', title: 'Run all steps', key: 'Mod+Shift+F10', ...withNextStep((session) => session.forward()) },
      {
        id: 'step-back',
        title: 'Step back',
        key: 'F9',
        emacs: ['Tab U'],
        ...inProof(
          (session) => session.moveStepper('back'),
          ({ stepper }) => stepper?.steps.some(({ state }) => state !== 'pending'),
        ),
      },
      {
        id: 'step-skip',
        title: 'Skip the next step',
        emacs: ['Tab #'],
        ...withNextStep((session) => session.moveStepper('skip')),
      },
      {
        id: 'step-stop',
        title: 'Stop stepping',
        ...inProof(
          (session) => session.moveStepper('stop'),
          ({ stepper }) => stepper,
        ),
      },
      { id: 'load-saved-script', title: 'Step through the saved script from here', ...onGoal(loadSaved) },
    ],
    [
      {
        id: 'show-current-proof',
        aliases: ['x-show-current-proof'],
        title: 'Show the proof tree',
        ...inProof(showTree),
      },
      { id: 'go-to-open-goal', title: 'Go to an open goal…', ...onGoal(goToOpenGoal) },
      {
        id: 'fold-finished-branches',
        title: 'Fold finished branches',
        checked: () => !!proofs.active?.folded.size,
        ...inProof(toggleFinishedBranches),
      },
      { id: 'export-tree-svg', title: 'Export the tree as SVG…', ...inProof(exportSvg) },
      { id: 'export-tree-png', title: 'Export the tree as PNG…', ...inProof(exportPng) },
    ],
  ],
  unlisted: stepsByDigit(),
})
