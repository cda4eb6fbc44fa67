<script lang="ts">
  import { untrack } from 'svelte'
  import type { TheoryInfo } from '../../shared/protocol'
  import { request } from '../connection/client'
  import { context } from '../context/context.svelte'
  import { showFileComparison } from '../context/views'
  import { commandMenuSections } from '../shell/commands/registry'
  import { layout } from '../shell/layout.svelte'
  import { notices } from '../shell/notices.svelte'
  import Banner from '../widgets/Banner.svelte'
  import { showMenu } from '../widgets/overlays.svelte'
  import { type Document, holdsTheories } from './document.svelte'
  import { discardTab } from './documents.svelte'
  import { markFormulas } from './formula-marks'
  import { wrapLines } from './wrapping'

  const { document }: { document: Document } = $props()
  const file = $derived(context.file(document.uri))

  let inLibrary = $state.raw<TheoryInfo[]>()
  const theories = $derived(file?.state === 'pending' ? undefined : (file?.theories ?? inLibrary))

  $effect(() => {
    if (!document.readOnly || !holdsTheories(document.uri)) return
    void context.libraryChecks
    request('theory/statuses', { uri: document.uri }).then(
      (found) => (inLibrary = found),
      () => (inLibrary = []),
    )
  })

  $effect(() => {
    if (!theories) return
    const formulas = theories
      .flatMap((theory) => theory.formulas)
      .map((info) => ({ ...document.locate(info.range), info, counterexample: context.counterexample(info) }))
    untrack(() => document.view.dispatch({ effects: markFormulas.of(formulas) }))
  })

  $effect(() => document.view.dispatch({ effects: wrapLines(layout.wrapsLines.value) }))

  async function compare() {
    const { text } = await request('file/read', { uri: document.uri })
    showFileComparison(document.name, text, document.text())
  }

  async function merge() {
    if (!(await document.merge()))
      notices.show('warn', 'Both versions change the same lines. Compare them, and choose.')
  }

  function oncontextmenu(event: MouseEvent) {
    const anchor = document.view.posAtCoords(event)
    if (anchor !== null && document.view.state.selection.main.empty) document.view.dispatch({ selection: { anchor } })
    showMenu(
      event,
      ...commandMenuSections(
        ['find-declaration', 'whereis-declaration-used', 'rename-declaration'],
        ['kill-region', 'kill-ring-save', 'yank'],
        ['prove', 'step-proof', 'edit-proof', 'status-proofchain'],
        ['show-tccs', 'prettyprint-expanded'],
      ),
    )
  }
</script>

{#if document.conflict === 'changed'}
  <Banner
    tone="warn"
    actions={[
      { label: 'Compare', run: compare },
      { label: 'Merge', run: merge },
      { label: 'Keep mine', run: () => document.save(true) },
      { label: 'Take theirs', run: () => document.reload() },
    ]}
  >
    Another program changed {document.name}. Your changes are still here, unsaved.
  </Banner>
{:else if document.conflict === 'deleted'}
  <Banner
    tone="warn"
    actions={[
      { label: 'Save it again', run: () => document.save(true) },
      { label: 'Close', run: () => discardTab(document.uri) },
    ]}
  >
    {document.name} was deleted or moved by another program.
  </Banner>
{/if}
{#if document.saveError}
  <Banner tone="bad" actions={[{ label: 'Try again', run: () => document.save() }]}>
    {document.saveError} Your text is still here.
  </Banner>
{/if}
<div class="grow" role="presentation" {oncontextmenu} {@attach (parent) => parent.append(document.view.dom)}></div>
