/** Opens the views of a context, each in a tab of its own. */
import type { FormulaRef, TheoryRef } from '../../shared/protocol'
import FileComparison from '../editor/FileComparison.svelte'
import { tabs } from '../editor/tabs.svelte'
import HistoryView from '../history/HistoryView.svelte'
import { scriptsTab } from '../script/drafts.svelte'
import Orphans from '../script/Orphans.svelte'
import SavedProofs from '../script/SavedProofs.svelte'
import ChainView from './ChainView.svelte'
import ExpandedView from './ExpandedView.svelte'
import ImportGraph from './ImportGraph.svelte'
import { refOf } from './status'
import StatusView from './StatusView.svelte'
import TccView from './TccView.svelte'

export function showTccs({ uri, theory }: TheoryRef): void {
  tabs.show(`tccs ${theory}`, `TCCs: ${theory}`, TccView, { subject: { uri, theory } })
}

export function showExpanded({ uri, theory }: TheoryRef): void {
  tabs.show(`expanded ${theory}`, `Expanded: ${theory}`, ExpandedView, { subject: { uri, theory } })
}

/** The statuses of a theory, with `chain` of its import chain, and without a theory of the context. */
export function showStatus(of?: TheoryRef, chain = false): void {
  const title = of ? `${chain ? 'Import chain' : 'Status'}: ${of.theory}` : 'Status'
  tabs.show(title, title, StatusView, { subject: of && { uri: of.uri, theory: of.theory }, chain })
}

export function showImportGraph(theory?: string): void {
  const title = theory ? `Imports: ${theory}` : 'Imports'
  tabs.show(title, title, ImportGraph, { theory })
}

export function showChain(ref: FormulaRef): void {
  tabs.show(`chain ${ref.theory}.${ref.formula}`, `Chain: ${ref.formula}`, ChainView, { subject: refOf(ref) })
}

export function showScripts(ref: FormulaRef): void {
  tabs.show(scriptsTab(ref), `Proofs: ${ref.formula}`, SavedProofs, { subject: refOf(ref) })
}

/** `initialFilter` is the name of a file or a formula. */
export function showHistory(initialFilter = ''): void {
  tabs.remove('history')
  tabs.show('history', 'Local history', HistoryView, { initialFilter })
}

export function showOrphans(): void {
  tabs.show('orphans', 'Orphaned proofs', Orphans, {})
}

export function showFileComparison(name: string, theirs: string, mine: string): void {
  tabs.remove('comparison')
  tabs.show('comparison', `Changes: ${name}`, FileComparison, { name, theirs, mine })
}
