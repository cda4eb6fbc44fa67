<!-- @component The saved proofs of a formula, as text to edit. -->
<script lang="ts">
  import { onMount, untrack } from 'svelte'
  import type { FormulaRef, SavedProof } from '../../shared/protocol'
  import { messageOf } from '../../shared/text'
  import { request } from '../connection/client'
  import { context } from '../context/context.svelte'
  import { showHistory } from '../context/views'
  import { scriptLanguage } from '../editor/languages'
  import { tabs } from '../editor/tabs.svelte'
  import TextView from '../editor/TextView.svelte'
  import { disk } from '../history/disk.svelte'
  import { proofs, startProof } from '../sequent/proofs.svelte'
  import { ask, askText } from '../widgets/ask'
  import Banner from '../widgets/Banner.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import { Ellipsis } from '../widgets/icons'
  import { showMenu } from '../widgets/overlays.svelte'
  import { drafts, dropDraft, scriptsTab, setDraft } from './drafts.svelte'
  import { checking, installElsewhere, installScript, reportInstalled } from './install'

  const { subject }: { subject: FormulaRef } = $props()
  let saved = $state.raw<SavedProof[]>()
  let chosen = $state<string>()
  let error = $state('')
  let isSaving = $state(false)
  const draft = $derived(drafts.get(scriptsTab(subject)))
  const listed = $derived(saved?.find(({ name }) => name === chosen) ?? saved?.find(({ isDefault }) => isDefault))
  // A draft stays with the proof that it was made from, whatever is saved meanwhile.
  const proof = $derived(draft ? draft.origin : listed)
  const original = $derived(proof?.script ?? '("" (postpone))')
  const script = $derived(draft?.script ?? (saved ? original : ''))
  const file = $derived(context.file(subject.uri))

  const refresh = async () => (saved = await request('script/list', subject))

  function onchange(text: string) {
    if (text !== script) void setDraft(subject, text === original ? undefined : { script: text, origin: proof })
  }

  async function install(target: Parameters<typeof installScript>[2]): Promise<boolean> {
    const sent = script
    isSaving = true
    const name = await installScript(subject, sent, target).finally(() => (isSaving = false))
    if (!name) return false
    chosen = name
    error = ''
    const origin = (await refresh()).find((other) => other.name === name)
    if (draft) await setDraft(subject, draft.script === sent ? undefined : { script: draft.script, origin })
    return true
  }

  const save = () =>
    install(proof ? { name: proof.name, expected: proof.version } : { asNew: true }).catch((failure) => {
      error = messageOf(failure)
      return false
    })

  const saveAs = () =>
    askText({
      title: 'Save as another proof',
      label: 'Name',
      confirm: 'Save',
      submit: (name) => install({ name, expected: null }),
    })

  async function makeDefault({ name }: SavedProof) {
    reportInstalled(
      subject,
      await checking(subject, (signal) => request('script/setDefault', { ...subject, name }, signal)),
    )
  }

  async function remove({ name, version }: SavedProof) {
    if (!(await ask(`Delete the proof ${name}?`, 'It goes from the .prf file to the local history.', 'Delete'))) return
    await request('script/delete', { ...subject, name, expected: version })
    await dropDraft(subject)
  }

  const more = (event: MouseEvent) =>
    showMenu(
      event,
      [
        { label: 'Save as another proof…', run: saveAs },
        { label: 'Install on another formula…', run: () => installElsewhere(script) },
        { label: 'Earlier versions', run: () => showHistory(`${subject.theory}.${subject.formula}`) },
      ],
      [
        { label: 'Make it the default', disabled: !proof || proof.isDefault, run: () => makeDefault(proof!) },
        { label: 'Drop my edits', disabled: !draft, run: () => dropDraft(subject) },
        { label: 'Delete…', disabled: !proof, run: () => remove(proof!) },
      ],
    )

  $effect(() => {
    void [file, disk.version]
    void untrack(refresh).catch((failure) => (error = messageOf(failure)))
  })

  onMount(() =>
    tabs.setEditable(scriptsTab(subject), {
      save,
      text: () => script,
      discard: () => dropDraft(subject),
      get unsaved() {
        return !!draft
      },
    }),
  )
</script>

<div class="bar ruled">
  {#if proof}
    <select
      class="field small"
      aria-label="Saved proof"
      disabled={!!draft}
      bind:value={() => proof.name, (name) => (chosen = name)}
    >
      {#each saved ?? [] as { name, isDefault } (name)}<option value={name}>
          {name}{isDefault ? ' (default)' : ''}
        </option>{/each}
    </select>
  {/if}
  <span class="grow clip muted small">
    {proof
      ? proof.description
      : saved?.length
        ? 'A new proof, beside the saved ones.'
        : 'No proof is saved yet. Write or paste one here.'}
  </span>
  <button class="button" onclick={() => startProof(subject, { mode: 'step', script })}>Step through</button>
  {#if isSaving}
    <button class="button" onclick={() => proofs.task.cancel()}>Interrupt the check</button>
  {:else}
    <button class="button primary" disabled={!draft} onclick={save}>Save and check</button>
  {/if}
  <IconButton icon={Ellipsis} label="More script actions" onclick={more} />
</div>
{#if error}<Banner tone="bad" ondismiss={() => (error = '')}>{error}</Banner>{/if}
<TextView text={script} language={scriptLanguage} label="Proof script of {subject.formula}" {onchange} />

<style>
  .bar {
    gap: 6px;
    height: 40px;
  }
</style>
