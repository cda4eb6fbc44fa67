<!-- @component A list to search and pick from: the command palette, files, formulas, lemmas. -->
<script lang="ts">
  import StatusIcon from '../context/StatusIcon.svelte'
  import Code from './Code.svelte'
  import Dialog from './Dialog.svelte'
  import { filterChoices } from './filter'
  import { Search } from './icons'
  import type { DialogProps } from './overlays.svelte'
  import type { Choice, Choices } from './types'

  interface Props extends DialogProps<unknown> {
    title: string
    choices: Choices<unknown>
  }

  const { title, choices, close }: Props = $props()
  const MOST = 100
  const id = $props.id()
  let query = $state('')
  let found = $state.raw<Choice<unknown>[]>()
  let index = $state(0)
  let asking: Promise<unknown> | undefined
  const listed = $derived(Array.isArray(choices) ? choices : 'current' in choices ? choices.current() : undefined)
  const shown = $derived((listed ? filterChoices(listed, query) : found)?.slice(0, MOST))

  $effect(() => {
    const asked = query
    index = 0
    if (typeof choices === 'function') asking = choices(asked).then((result) => asked === query && (found = result))
  })

  /** A quick Enter waits for the answer to what was typed. */
  async function onsubmit() {
    if (asking) await asking
    if (shown?.[index]) close(shown[index].value)
  }

  function onkeydown(event: KeyboardEvent) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
    if (!step || !shown?.length) return
    event.preventDefault()
    index = (index + step + shown.length) % shown.length
    document.getElementById(`${id}-${index}`)?.scrollIntoView({ block: 'nearest' })
  }
</script>

<Dialog {title} {close} width={660} {onsubmit}>
  <div class="row query">
    <Search size={16} class="muted" />
    <input
      class="grow"
      role="combobox"
      aria-label={title}
      aria-expanded="true"
      aria-controls={id}
      aria-activedescendant={shown?.[index] && `${id}-${index}`}
      placeholder={title}
      spellcheck="false"
      autocomplete="off"
      bind:value={query}
      {onkeydown}
    />
  </div>
  <div {id} class="scroll list" role="listbox" aria-label="Matches" tabindex="0" hidden={!shown?.length}>
    {#each shown ?? [] as choice, at (at)}
      <button
        type="button"
        id="{id}-{at}"
        class="item"
        role="option"
        tabindex="-1"
        aria-selected={at === index}
        onclick={() => close(choice.value)}
      >
        {#if choice.status}<StatusIcon status={choice.status} />{/if}
        <span>{choice.label}</span>
        <span class="grow clip muted small">{choice.detail}</span>
        {#if choice.keys}<kbd>{choice.keys}</kbd>{/if}
        {#if choice.code}<span class="statement"><Code text={choice.code} /></span>{/if}
      </button>
    {/each}
  </div>
  {#if !shown?.length}<p class="muted">{shown ? 'Nothing matches. Try fewer or other words.' : 'Searching…'}</p>{/if}
</Dialog>

<style>
  .query {
    gap: 10px;
    padding: 0 14px;
    border-bottom: 1px solid var(--border);
  }

  input {
    height: 44px;
    border: 0;
    outline: none;
    background: none;
    font-size: 14px;
  }

  input::placeholder {
    color: var(--muted);
  }

  .list {
    max-height: 56vh;
    padding: 6px;
  }

  .item {
    flex-wrap: wrap;
    gap: 0 10px;
    padding: 5px 9px;
  }

  .statement {
    --code-size: 12px;
    flex-basis: 100%;
  }

  p {
    padding: 14px;
  }
</style>
