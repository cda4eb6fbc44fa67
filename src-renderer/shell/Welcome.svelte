<!-- @component The first screen, shown while no context is open. -->
<script lang="ts">
  import { context } from '../context/context.svelte'
  import { changeContext, openContext, openExample } from '../context/switching'
  import { Folder, FolderOpen, GraduationCap } from '../widgets/icons'
  import { commandNamed, keysOf } from './commands/registry'
  import logo from './logo.svg'
  import { showSettings } from './pages'
  import { tour } from './tour.svelte'

  const { examples, recent, version } = $derived(context.welcome!)
  const RECENT_SHOWN = 5
</script>

<div class="grow scroll column">
  <div class="welcome">
    <div class="row hero">
      <img src={logo} alt="" />
      <div>
        <h2>Entail <span class="muted small">{version}</span></h2>
        <p class="muted">Write PVS specifications, and prove them.</p>
      </div>
    </div>
    <div class="row start">
      <button class="button primary" onclick={() => tour.start()}><GraduationCap size={16} />Take the tour</button>
      <button class="button" onclick={changeContext}><FolderOpen size={16} />Open a folder…</button>
      <span class="muted">The tour leads to a first Q.E.D. in a minute.</span>
    </div>
    {#if recent.length > 0}
      <h3 class="caption">Recent</h3>
      {#each recent.slice(0, RECENT_SHOWN) as { uri, name, path } (uri)}
        <button class="item" onclick={() => openContext(uri)}>
          <Folder size={14} class="muted" />{name}<span class="clip muted small">{path}</span>
        </button>
      {/each}
    {/if}
    <h3 class="caption">Examples</h3>
    <div class="examples">
      {#each examples as example (example.id)}
        <button class="column example" onclick={() => openExample(example)}>
          <strong>{example.title}</strong><span class="muted">{example.description}</span>
        </button>
      {/each}
    </div>
    <p class="muted note">
      Coming from PVS? Open the folder that holds your <code>.pvs</code> and <code>.prf</code> files.
      <kbd>{keysOf(commandNamed('command-palette'))}</kbd> knows your <code>M-x</code> commands, and the
      <button class="link" onclick={showSettings}>settings</button> have Emacs keys and library folders.
    </p>
  </div>
</div>

<style>
  .welcome {
    width: min(720px, 100%);
    margin: auto;
    padding: 24px 24px 56px;
  }

  .hero {
    gap: 16px;
  }

  img {
    width: 54px;
  }

  h2 {
    font-size: 28px;
    letter-spacing: -0.02em;
    line-height: 1.2;
  }

  h2 span {
    font-weight: 400;
    letter-spacing: 0;
  }

  .hero p {
    font-size: 15px;
  }

  .start {
    flex-wrap: wrap;
    gap: 10px;
    margin-top: 26px;
  }

  .start .button {
    gap: 8px;
    height: 34px;
    padding: 0 14px;
    font-size: 13px;
  }

  h3 {
    margin: 30px 0 10px;
  }

  .examples {
    display: grid;
    grid-template-columns: 1fr 1fr;
    gap: 10px;
  }

  .example {
    gap: 3px;
    padding: 12px 14px;
    border: 1px solid var(--border);
    border-radius: 8px;
  }

  .example:hover {
    border-color: var(--accent);
    background: var(--chrome);
  }

  strong {
    font-weight: 600;
  }

  .note {
    margin-top: 26px;
    line-height: 1.7;
  }
</style>
