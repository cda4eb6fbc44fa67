<script lang="ts">
  import type { Settings } from '../../shared/protocol'
  import { context } from '../context/context.svelte'
  import { setPreludeLibraries } from '../context/files'
  import Page from '../widgets/Page.svelte'
  import FolderList from './FolderList.svelte'
  import { FONT_SIZES, settings } from './settings.svelte'

  const { values } = $derived(settings)

  const change =
    (key: keyof Settings) =>
    ({ currentTarget: input }: { currentTarget: HTMLInputElement | HTMLSelectElement }) => {
      if (input.reportValidity())
        void settings.update({ [key]: input.type === 'number' ? Number(input.value) : input.value })
    }
</script>

{#snippet number(key: 'fontSize' | 'timeout' | 'jobs', label: string, min: number, max: number)}
  <label class="row">
    <span class="grow">{label}</span><input
      class="field"
      type="number"
      required
      {min}
      {max}
      value={values[key]}
      onchange={change(key)}
    />
  </label>
{/snippet}

{#snippet choice(key: 'theme' | 'keymap', label: string, options: Record<string, string>)}
  <label class="row">
    <span class="grow">{label}</span>
    <select class="field" value={values[key]} onchange={change(key)}>
      {#each Object.entries(options) as [value, text] (value)}<option {value}>{text}</option>{/each}
    </select>
  </label>
{/snippet}

<Page title="Settings">
  <div class="settings">
    <h3 class="caption">Appearance and keys</h3>
    {@render choice('theme', 'Theme', { system: 'As the system', light: 'Light', dark: 'Dark' })}
    {@render number('fontSize', 'Font size of theories and sequents', FONT_SIZES.min, FONT_SIZES.max)}
    {@render choice('keymap', 'Key map', { default: 'Standard', emacs: 'Emacs, as in PVS' })}

    <h3 class="caption">Libraries</h3>
    <FolderList
      title="Library folders"
      folders={values.libraryPaths}
      onchange={(libraryPaths) => settings.update({ libraryPaths })}
    >
      Their subfolders are libraries, imported as <code>name@theory</code>. <code>PVS_LIBRARY_PATH</code> counts too.
    </FolderList>
    <FolderList
      title="PVS lib folder"
      single
      folders={values.pvsLib ? [values.pvsLib] : []}
      onchange={([pvsLib = '']) => settings.update({ pvsLib })}
    >
      The <code>lib</code> folder of a PVS download. Its prelude replaces Entail’s own. <code>--pvs-lib</code> on the command
      line comes first.
    </FolderList>
    {#if context.info}
      <FolderList
        title="Prelude libraries of {context.info.name}"
        folders={context.info.preludeLibraries}
        onchange={setPreludeLibraries}
      >
        Their theories can be used without importing them.
      </FolderList>
    {/if}

    <h3 class="caption">Proving</h3>
    {@render number('timeout', 'Seconds allowed for one replay or search', 1, 86400)}
    {@render number('jobs', 'Threads for proving many formulas (0 suits the machine)', 0, 64)}
    <label class="row">
      <span class="grow">Look for counterexamples in the background</span>
      <input
        type="checkbox"
        checked={values.refuteInBackground}
        onchange={({ currentTarget }) => settings.update({ refuteInBackground: currentTarget.checked })}
      />
    </label>
  </div>
</Page>

<style>
  .settings {
    max-width: 640px;
  }

  h3 {
    margin-bottom: 4px;
    padding-bottom: 6px;
    border-bottom: 1px solid var(--border);
  }

  h3:not(:first-child) {
    margin-top: 22px;
  }

  label {
    min-height: 38px;
  }

  .field {
    width: 150px;
  }
</style>
