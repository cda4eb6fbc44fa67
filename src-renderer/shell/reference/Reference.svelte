<!-- @component A searchable page of entries under headings. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte'
  import Empty from '../../widgets/Empty.svelte'
  import Loaded from '../../widgets/Loaded.svelte'
  import Page from '../../widgets/Page.svelte'
  import Paged from '../../widgets/Paged.svelte'

  interface Entry {
    group: string
    name: string
    /** What else a search looks in. */
    text: string
    value: T
  }

  const {
    title,
    load,
    children: row,
  }: { title: string; load: () => Promise<Entry[]>; children: Snippet<[T]> } = $props()
  let query = $state('')

  /** The entries that hold every word; first the one named so, then those with the words in their names. */
  function matching(entries: Entry[]): Entry[] {
    const words = query.toLowerCase().split(/\s+/).filter(Boolean)
    if (words.length === 0) return entries
    const holdsAll = (text: string) => words.every((word) => text.toLowerCase().includes(word))
    const rank = ({ name }: Entry) => (name === query.trim() ? 0 : holdsAll(name) ? 1 : 2)
    return entries
      .filter(({ group, name, text }) => holdsAll(`${group} ${name} ${text}`))
      .sort((a, b) => rank(a) - rank(b))
  }
</script>

<Page {title}>
  {#snippet tools()}
    <input class="field" type="search" aria-label="Search {title}" placeholder="Search" data-main bind:value={query} />
  {/snippet}
  <Loaded {load}>
    {#snippet children(entries)}
      {@const found = matching(entries)}
      <Paged items={found}>
        {#snippet children({ group, value }, index)}
          {#if group !== found[index - 1]?.group}<h3 class="muted">{group}</h3>{/if}
          <article>{@render row(value)}</article>
        {/snippet}
      </Paged>
      {#if found.length === 0}<Empty title="Nothing matches">Try fewer or other words.</Empty>{/if}
    {/snippet}
  </Loaded>
</Page>

<style>
  input {
    flex: 0 1 240px;
  }

  h3 {
    padding-bottom: 5px;
    border-bottom: 1px solid var(--border);
  }

  h3:not(:first-child) {
    margin-top: 16px;
  }

  article {
    padding: 6px 0;
  }
</style>
