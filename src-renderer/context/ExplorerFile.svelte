<script lang="ts">
  import type { FileInfo } from '../../shared/protocol'
  import { addCounts } from '../../shared/status'
  import { openFile } from '../editor/documents.svelte'
  import { goTo } from '../editor/navigation'
  import { tabs } from '../editor/tabs.svelte'
  import { ChevronDown, ChevronRight } from '../widgets/icons'
  import { showMenu } from '../widgets/overlays.svelte'
  import Paged from '../widgets/Paged.svelte'
  import { count } from '../widgets/text'
  import { context } from './context.svelte'
  import ExplorerFormula from './ExplorerFormula.svelte'
  import { deleteFile, renameFile } from './files'
  import { theoryActions } from './formula-menu'
  import Meter from './Meter.svelte'

  const { file }: { file: FileInfo } = $props()
  const active = $derived(tabs.active?.id === file.uri)
  let expanded = $state(false)
  let row: HTMLElement
  const Chevron = $derived(expanded ? ChevronDown : ChevronRight)
  /** A lone theory with the name of its file needs no line of its own. */
  const lone = $derived(file.theories.length === 1 && file.name.startsWith(`${file.theories[0].theory}.`))

  $effect(() => {
    if (!active || context.switching) return
    expanded = true
    row.scrollIntoView({ block: 'nearest' })
  })

  function onclick({ target }: MouseEvent) {
    if (active || (target as Element).closest('svg')) expanded = !expanded
    else void openFile(file.uri)
  }

  function onkeydown({ key }: KeyboardEvent) {
    if (key === 'ArrowRight' || key === 'ArrowLeft') expanded = key === 'ArrowRight'
  }

  const oncontextmenu = (event: MouseEvent) =>
    showMenu(event, ...(lone ? theoryActions(file.theories[0]) : []), [
      { label: 'Rename…', run: () => renameFile(file.uri) },
      { label: 'Delete…', run: () => deleteFile(file.uri) },
    ])
</script>

<li>
  <button
    bind:this={row}
    class="item file"
    title={file.name}
    aria-current={active}
    aria-expanded={expanded}
    data-main={active || undefined}
    {onclick}
    {onkeydown}
    {oncontextmenu}
  >
    <Chevron size={14} class="muted" />
    <span class="grow clip" class:muted={file.state === 'pending'}>{file.name}</span>
    {#if file.errors > 0}
      <span class="badge errors">{count(file.errors, 'error')}</span>
    {:else}
      <Meter counts={addCounts(file.theories)} />
    {/if}
  </button>
  {#if expanded}
    <div class="inside">
      {#each file.theories as theory, index (index)}
        {#if !lone}
          <button
            class="item"
            onclick={() => goTo(theory)}
            oncontextmenu={(event) => showMenu(event, ...theoryActions(theory))}
          >
            <span class="grow clip muted">{theory.theory}</span><Meter counts={theory.counts} />
          </button>
        {/if}
        <Paged items={theory.formulas}>
          {#snippet children(formula)}<ExplorerFormula
              {formula}
              refuted={!!context.counterexample(formula)}
            />{/snippet}
        </Paged>
      {/each}
    </div>
  {/if}
</li>

<style>
  .file {
    padding-left: 4px;
    font-weight: 500;
    /* A file that is scrolled into view brings its first formulas along. */
    scroll-margin-bottom: 40vh;
  }

  .errors {
    background: var(--bad-soft);
    color: var(--bad);
  }

  .inside {
    margin-left: 10px;
    padding-left: 4px;
    border-left: 1px solid var(--border);
  }
</style>
