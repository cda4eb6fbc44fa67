<!-- @component The context's local history: earlier texts and proofs, each beside what there is now. -->
<script lang="ts">
  import { request } from '../connection/client'
  import { context } from '../context/context.svelte'
  import { tabs } from '../editor/tabs.svelte'
  import Diff from '../widgets/Diff.svelte'
  import Empty from '../widgets/Empty.svelte'
  import Loaded from '../widgets/Loaded.svelte'
  import Page from '../widgets/Page.svelte'
  import Paged from '../widgets/Paged.svelte'
  import { disk } from './disk.svelte'
  import { compare, restore, subjectOf } from './versions'

  const { initialFilter }: { initialFilter: string } = $props()
  let filter = $derived(initialFilter)
  let chosen = $state<string>()
  const version = $derived([disk.version, tabs.active])
  const when = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium', timeStyle: 'medium' })

  function onkeydown(event: KeyboardEvent) {
    const button = event.currentTarget as HTMLElement
    const next = { ArrowDown: button.nextElementSibling, ArrowUp: button.previousElementSibling }[event.key]
    if (!(next instanceof HTMLButtonElement)) return
    event.preventDefault()
    next.focus()
    next.click()
  }
</script>

<Page title="Local history" fill>
  {#snippet tools()}
    <input class="field small" aria-label="Filter" placeholder="File or formula" data-main bind:value={filter} />
  {/snippet}
  <Loaded load={() => request('history/list', { context: context.uri })} {version}>
    {#snippet children(all)}
      {@const entries = all.filter((entry) => subjectOf(entry).toLowerCase().includes(filter.trim().toLowerCase()))}
      {@const shown = entries.find(({ id }) => id === chosen) ?? entries[0]}
      {#if shown}
        <div class="grow panes">
          <nav class="scroll" aria-label="Versions">
            <Paged items={entries}>
              {#snippet children(entry)}
                <button class="item" aria-current={entry === shown} onclick={() => (chosen = entry.id)} {onkeydown}>
                  <span class="clip">{entry.proof ? `Proof of ${entry.proof.formula}` : entry.file}</span>
                  <span class="clip muted small">{entry.reason}</span>
                  <span class="clip muted small">{when.format(entry.time)}</span>
                </button>
              {/snippet}
            </Paged>
          </nav>
          <section class="grow column" aria-label="The chosen version">
            <Loaded load={() => compare(shown)}>
              {#snippet children(comparison)}
                {@const { entry, current, text } = comparison}
                <div class="row">
                  <p class="grow muted">
                    <strong>{subjectOf(entry)}</strong>
                    {#if current === text}is now as it was then.
                    {:else if current === undefined}as it was. There is none now.
                    {:else}as it is now (−) and as it was (+).{/if}
                  </p>
                  <button class="button" onclick={() => navigator.clipboard.writeText(text)}>Copy</button>
                  <button class="button primary" disabled={current === text} onclick={() => restore(comparison)}>
                    Restore
                  </button>
                </div>
                <Diff before={current ?? text} after={text} />
              {/snippet}
            </Loaded>
          </section>
        </div>
      {:else}
        <Empty title={all.length > 0 ? `No earlier version of ${filter}` : 'The history is empty'}>
          Each text and proof that is replaced, deleted or closed without saving is kept here.
        </Empty>
      {/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  .panes {
    display: flex;
  }

  nav {
    flex: none;
    width: min(260px, 36%);
    padding: 6px;
    border-right: 1px solid var(--border);
  }

  .item {
    display: grid;
    gap: 0;
    width: 100%;
    height: auto;
    padding-block: 5px;
    text-align: left;
  }

  .item[aria-current='true'] {
    background: var(--selected);
  }

  section {
    gap: 10px;
    padding: 12px 12px 12px 16px;
  }
</style>
