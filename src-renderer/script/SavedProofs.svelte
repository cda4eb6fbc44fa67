<!-- @component The saved proofs of a formula, as text to edit. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { FormulaRef, SavedProof } from '../../shared/protocol'
  import { messageOf } from '../../shared/text'
  import { request } from '../connection/client'
  import { context } from '../context/context.svelte'
  import { scriptLanguage } from '../editor/languages'
  import { tabs } from '../editor/tabs.svelte'
  import TextView from '../editor/TextView.svelte'
  import { startProof } from '../sequent/proofs.svelte'
  import { ask, askText } from '../widgets/ask'
  import Banner from '../widgets/Banner.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import { Ellipsis } from '../widgets/icons'
  import { showMenu } from '../widgets/overlays.svelte'
  import { installElsewhere, installScript, reportInstalled } from './install'

  const { tabId, subject }: { tabId: string; subject: FormulaRef } = $props()
  let saved = $state.raw<SavedProof[]>()
  let chosen = $state<string>()
  let draft = $state<string>()
  let error = $state('')
  const proof = $derived(saved?.find(({ name }) => name === chosen) ?? saved?.find(({ isDefault }) => isDefault))
  const original = $derived(proof?.script ?? '("" (postpone))')
  const script = $derived(draft ?? original)
  const unsaved = $derived(script !== original)
  const file = $derived(context.file(subject.uri))

  const refresh = async () => (saved = await request('script/list', subject))

  async function save(name = proof?.isDefault ? undefined : proof?.name): Promise<boolean> {
    const sent = script
    try {
      chosen = await installScript(subject, sent, name)
      await refresh()
      if (draft === sent) draft = undefined
      error = ''
    } catch (failure) {
      error = messageOf(failure)
    }
    return !error
  }

  async function makeDefault({ name }: SavedProof) {
    reportInstalled(subject, await request('script/setDefault', { ...subject, name }))
    await refresh()
  }

  async function remove({ name }: SavedProof) {
    if (!(await ask(`Delete the proof ${name}?`, 'It is removed from the .prf file.', 'Delete'))) return
    await request('script/delete', { ...subject, name })
    draft = undefined
    await refresh()
  }

  const more = (event: MouseEvent) =>
    showMenu(
      event,
      [
        {
          label: 'Save as another proof…',
          run: () => askText({ title: 'Save as another proof', label: 'Name', confirm: 'Save', submit: save }),
        },
        { label: 'Install on another formula…', run: () => installElsewhere(script) },
      ],
      [
        { label: 'Make it the default', disabled: !proof || proof.isDefault, run: () => makeDefault(proof!) },
        { label: 'Drop my edits', disabled: !unsaved, run: () => (draft = undefined) },
        { label: 'Delete…', disabled: !proof, run: () => remove(proof!) },
      ],
    )

  $effect(() => {
    void file
    void untrack(refresh).catch((failure) => (error = messageOf(failure)))
  })

  onMount(() =>
    tabs.setEditable(tabId, {
      save,
      text: () => script,
      get unsaved() {
        return unsaved
      },
    }),
  )
</script>

<div class="bar ruled">
  {#if proof}
    <select
      class="field small"
      aria-label="Saved proof"
      disabled={unsaved}
      bind:value={() => proof.name, (name) => (chosen = name)}
    >
      {#each saved ?? [] as { name, isDefault } (name)}<option value={name}>
          {name}{isDefault ? ' (default)' : ''}
        </option>{/each}
    </select>
  {/if}
  <span class="grow clip muted small">
    {proof ? proof.description : 'No proof is saved yet. Write or paste one here.'}
  </span>
  <button class="button" onclick={() => startProof(subject, { mode: 'step', script })}>Step through</button>
  <button class="button primary" disabled={!unsaved} onclick={() => save()}>Save and check</button>
  <IconButton icon={Ellipsis} label="More script actions" onclick={more} />
</div>
{#if error}<Banner tone="bad" ondismiss={() => (error = '')}>{error}</Banner>{/if}
<TextView
  text={saved ? script : ''}
  language={scriptLanguage}
  label="Proof script of {subject.formula}"
  onchange={(text) => (draft = text === original ? undefined : text)}
/>

<style>
  .bar {
    gap: 6px;
    height: 40px;
  }
</style>
