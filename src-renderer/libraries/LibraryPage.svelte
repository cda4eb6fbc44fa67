<script lang="ts">
  import type { InstalledLibrary } from '../../shared/protocol'
  import { messageOf } from '../../shared/text'
  import { context } from '../context/context.svelte'
  import { chooseFolder } from '../context/folders'
  import { ask } from '../widgets/ask'
  import Page from '../widgets/Page.svelte'
  import { libraries } from './libraries.svelte'
  import Progress from './Progress.svelte'

  const { installed, offers, needed } = $derived(libraries.list)
  const busy = $derived(libraries.adding.label)
  let source = $state('')
  let name = $state('')
  let revision = $state('')
  let error = $state('')

  void libraries.refresh()

  async function add(event: Event) {
    event.preventDefault()
    error = ''
    try {
      const addition = { source: source.trim(), name: name.trim() || undefined, revision: revision.trim() || undefined }
      if (await libraries.add(addition)) source = name = revision = ''
    } catch (failure) {
      error = messageOf(failure)
    }
  }

  async function remove({ name, isLinked, folder }: InstalledLibrary) {
    const effect = isLinked ? `The folder ${folder} stays as it is.` : 'Entail’s copy of its files is deleted.'
    if (await ask(`Remove ${name}?`, effect, 'Remove')) await libraries.remove(name)
  }
</script>

<Page title="Libraries">
  <p class="muted">Every context can import from these, as <code>IMPORTING library@theory</code>.</p>
  {#each installed as library (library.name)}
    <section class="card" aria-label={library.name}>
      <div class="row">
        <strong>{library.name}</strong>
        {#if library.hasPrelude}<span class="badge">replaces the prelude</span>{/if}
        <code class="grow clip muted small" title={library.source}>
          {library.source}{library.revision ? ` at ${library.revision.slice(0, 8)}` : ''}
        </code>
        <button class="button" disabled={!!libraries.proving.label} onclick={() => libraries.prove(library.name)}>
          Check its proofs
        </button>
        <button class="button" onclick={() => remove(library)}>Remove</button>
      </div>
      <p class="small">{library.libraries.join(', ') || 'No library is found there.'}</p>
      {#if context.info}
        <label class="row small">
          <input
            type="checkbox"
            checked={needed.some((need) => need.name === library.name)}
            onchange={({ currentTarget }) => libraries.setNeeded(library.name, currentTarget.checked)}
          />
          {context.info.name} needs it: whoever opens that folder is offered it
        </label>
      {/if}
      {#if libraries.progress.has(library.name)}
        {@const cancel = libraries.proving.label === library.name ? () => libraries.proving.cancel() : undefined}
        <Progress task={library.name} oncancel={cancel} />
      {/if}
    </section>
  {/each}

  <h3 class="caption">Add a library</h3>
  {#each offers as { name, title, url, found } (name)}
    <section class="card row" aria-label={title}>
      <div class="grow">
        {title}
        <p class="muted small">{found ? `Found on this machine, in ${found}` : `From ${url}`}</p>
      </div>
      {#if found}
        <button class="button" disabled={!!busy} onclick={() => libraries.add({ source: name })}>Use this copy</button>
      {/if}
      <button class="button" disabled={!!busy} onclick={() => libraries.add({ source: name, download: true })}>
        Download
      </button>
    </section>
  {/each}
  <form class="card" onsubmit={add}>
    <div class="row">
      <input
        class="field grow"
        required
        bind:value={source}
        aria-label="Source"
        placeholder="Folder, archive or git URL"
      />
      <button
        type="button"
        class="button"
        onclick={async () => (source = (await chooseFolder('Add a library')) ?? source)}
      >
        Choose a folder…
      </button>
    </div>
    <div class="row">
      <input class="field grow" bind:value={name} aria-label="Name" placeholder="Name (optional)" />
      <input
        class="field grow"
        bind:value={revision}
        aria-label="Revision"
        placeholder="Commit, tag or branch (optional)"
      />
      <button class="button primary" disabled={!!busy}>Add</button>
    </div>
    {#if error}<p class="bad" role="alert">{error}</p>{/if}
  </form>
  {#if busy}<div class="card"><Progress task={busy} oncancel={() => libraries.adding.cancel()} /></div>{/if}
</Page>

<style>
  .card {
    margin-top: 10px;
    padding: 10px 12px;
    border: 1px solid var(--border);
    border-radius: var(--radius);
    overflow-wrap: anywhere;
  }

  .card:not(.row) {
    display: flex;
    flex-direction: column;
    gap: 6px;
  }

  h3 {
    margin-top: 22px;
  }
</style>
