import { request } from '../../connection/client'
import { proveContext, proveImportChain, proveTccs, proveTheory, typecheck } from '../../context/checking'
import { chosenTheory } from '../../context/choosing'
import { context } from '../../context/context.svelte'
import { evaluation } from '../../context/evaluation.svelte'
import { loadPreludeLibrary } from '../../context/files'
import { showExpanded, showImportGraph, showOrphans, showStatus, showTccs } from '../../context/views'
import { activeDocument } from '../../editor/documents.svelte'
import { layout } from '../layout.svelte'
import { notices } from '../notices.svelte'
import { inContext, onFileOrView, onTheory } from './conditions'
import type { CommandMenu } from './registry'

async function reset(): Promise<void> {
  context.info = await request('context/reset', { context: context.uri })
  notices.show('info', 'The engine has been restarted.')
}

/** Opens the evaluator or the console on the theory at the cursor, if there is one. */
async function evaluateHere(view: 'evaluate' | 'console'): Promise<void> {
  await layout.showDock(view)
  if (context.file(activeDocument()?.uri)?.theories.length) evaluation.chosen = await chosenTheory()
}

export const theoryMenu = (): CommandMenu => ({
  label: 'Theory',
  sections: [
    [
      {
        id: 'typecheck',
        aliases: ['tc'],
        title: 'Typecheck',
        key: 'F7',
        emacs: ['C-c C-t'],
        ...onFileOrView(typecheck),
      },
      {
        id: 'typecheck-prove',
        aliases: ['tcp'],
        title: 'Typecheck and prove TCCs',
        key: 'Shift+F7',
        ...onFileOrView(proveTccs),
      },
      { id: 'show-tccs', aliases: ['tccs'], title: 'Show TCCs', emacs: ['C-c C-q s'], ...onTheory(showTccs) },
      {
        id: 'prettyprint-expanded',
        aliases: ['ppe', 'pretty-print-expanded'],
        title: 'Show the expanded theory',
        emacs: ['C-c C-q e'],
        ...onTheory(showExpanded),
      },
      {
        id: 'pvs-ground-evaluator',
        aliases: ['eval'],
        title: 'Evaluate an expression',
        ...inContext(() => evaluateHere('evaluate')),
      },
      { id: 'pvsio', title: 'Run in the console', ...inContext(() => evaluateHere('console')) },
    ],
    [
      { id: 'prove-theory', aliases: ['prt'], title: 'Prove theory', key: 'Mod+F7', ...onTheory(proveTheory) },
      { id: 'prove-importchain', aliases: ['pri'], title: 'Prove the import chain', ...onTheory(proveImportChain) },
      { id: 'prove-context', title: 'Prove the context', ...inContext(proveContext) },
    ],
    [
      { id: 'status-proof-theory', aliases: ['spt'], title: 'Status of the theory', ...onTheory(showStatus) },
      {
        id: 'status-proof-importchain',
        aliases: ['spi'],
        title: 'Status of the import chain',
        ...onTheory((theory) => showStatus(theory, true)),
      },
      { id: 'status-context', title: 'Status of the context', ...inContext(() => showStatus()) },
      { id: 'x-theory-hierarchy', title: 'Show the import graph', ...inContext(() => showImportGraph()) },
      { id: 'show-orphaned-proofs', title: 'Show orphaned proofs', ...inContext(showOrphans) },
    ],
    [
      { id: 'load-prelude-library', title: 'Load a prelude library…', ...inContext(loadPreludeLibrary) },
      { id: 'reset-pvs', title: 'Restart the engine', emacs: ['C-z C-g'], ...inContext(reset) },
    ],
  ],
})
