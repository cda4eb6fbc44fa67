<script lang="ts">
  import { goToCurrent } from '../editor/navigation'
  import { layout } from '../shell/layout.svelte'
  import { arrowKeys } from '../widgets/arrow-keys'
  import IconButton from '../widgets/IconButton.svelte'
  import { CaseSensitive, WholeWord } from '../widgets/icons'
  import Paged from '../widgets/Paged.svelte'
  import { fileName } from '../widgets/text'
  import { search } from './search.svelte'
  import { showScripts } from './views'

  /** How many characters of a line stand before its match. */
  const LEAD = 12
  const matches = $derived(search.found?.matches ?? [])

  function toggle(option: 'caseSensitive' | 'wholeWord') {
    search[option] = !search[option]
    void search.run()
  }
</script>

<div class="grow column" {@attach arrowKeys}>
  <div class="row query">
    <input
      class="field grow"
      aria-label="Search the context"
      placeholder="Search"
      data-main
      bind:value={search.query}
      oninput={() => search.run()}
      onkeydown={({ key }) => key === 'Escape' && layout.focus('editor')}
    />
    <IconButton
      icon={CaseSensitive}
      label="Match case"
      aria-pressed={search.caseSensitive}
      onclick={() => toggle('caseSensitive')}
    />
    <IconButton
      icon={WholeWord}
      label="Whole words"
      aria-pressed={search.wholeWord}
      onclick={() => toggle('wholeWord')}
    />
  </div>
  <p class="muted small" role="status">
    {search.found?.summary(matches.length) ?? 'Type to search every file of the context.'}
  </p>
  <div class="grow scroll list">
    <Paged items={matches}>
      {#snippet children(match, index)}
        {@const { start, end } = match.range}
        {@const before = match.line.slice(0, start.character).trimStart()}
        {#if match.uri !== matches[index - 1]?.uri}<h3 class="clip">{fileName(match.uri)}</h3>{/if}
        <button class="item" onclick={() => goToCurrent(match)}>
          <span class="grow clip mono">
            {before.length > LEAD ? '…' : ''}{before.slice(-LEAD)}<mark>
              {match.line.slice(start.character, end.character)}
            </mark>{match.line.slice(end.character)}
          </span>
          <span class="muted small">{start.line + 1}</span>
        </button>
      {/snippet}
    </Paged>
    {#if search.found?.proofs?.length}
      <h3 class="clip">Saved proofs that mention it</h3>
      {#each search.found.proofs as ref (ref)}
        <button class="item" title="{ref.theory}.{ref.formula}" onclick={() => showScripts(ref)}>
          <span class="clip">{ref.formula}</span><span class="grow clip muted small">{ref.theory}</span>
        </button>
      {/each}
    {/if}
  </div>
</div>

<style>
  .query {
    gap: 2px;
    padding: 8px 6px 6px 12px;
  }

  p {
    padding: 0 12px;
  }

  .list {
    padding: 0 6px 6px;
  }

  h3 {
    padding: 8px 6px 2px;
  }

  mark {
    border-radius: 2px;
    background: var(--changed);
    color: inherit;
  }
</style>
