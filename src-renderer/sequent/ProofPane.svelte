<!-- @component A proof's sequent, the prover's messages and the prompt. -->
<script lang="ts">
  import { tick } from 'svelte'
  import CommandButton from '../shell/commands/CommandButton.svelte'
  import { commandMenuSections } from '../shell/commands/registry'
  import { settings } from '../shell/settings.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import { Ellipsis, Search, SkipForward, Sparkles, Undo2 } from '../widgets/icons'
  import { showMenu } from '../widgets/overlays.svelte'
  import { count } from '../widgets/text'
  import { comparedWith } from './comparison'
  import { sequentDetails } from './details.svelte'
  import Prompt from './Prompt.svelte'
  import ProofBanners from './ProofBanners.svelte'
  import Qed from './Qed.svelte'
  import { showChanges } from './scrolling'
  import Sequent from './Sequent.svelte'
  import type { ProofSession } from './session.svelte'
  import Transcript from './Transcript.svelte'

  const { session }: { session: ProofSession } = $props()
  /** The width of a character of the code font, in ems, and the columns that go to formula numbers and margins. */
  const [CHARACTER, MARGIN] = [0.6, 10]
  const [first, second] = $derived(session.inspected)
  const shown = $derived(
    second
      ? [comparedWith(first, second), comparedWith(second, first)]
      : [first ?? session.current].filter((goal) => !!goal),
  )
  const openGoals = $derived(session.tree.openGoals().length)
  let pixels = $state(0)
  const columns = $derived(Math.floor(pixels / (second ? 2 : 1) / (settings.fontSize * CHARACTER)) - MARGIN)

  $effect(() => {
    if (pixels === 0) return
    const width = Math.max(24, columns)
    const frame = requestAnimationFrame(() => session.setWidth(width))
    return () => cancelAnimationFrame(frame)
  })

  let pane: HTMLElement
  let height = $state(0)
  const place = $derived(shown.map(({ node }) => node).join())

  // The messages below take their room from the pane a moment later, so its height counts too.
  $effect(() => {
    void [place, height]
    void tick().then(() => pane && showChanges(pane))
  })

  const more = (event: MouseEvent) =>
    showMenu(
      event,
      ...commandMenuSections(
        ['refute-goal', 'show-transcript', 'copy-sequent'],
        ['redo-step', 'restart-proof'],
        ['save-proof', 'save-proof-as', 'quit-proof'],
      ),
    )
</script>

<div class="bar" class:inspecting={first}>
  {#if second}
    <h2 class="grow clip">Comparing two goals</h2>
  {:else if first}
    <h2 class="clip">{first.name}</h2>
    <code class="grow clip muted note">{session.tree.get(first.node).command}</code>
    {#if session.tree.isOpen(first.node)}
      <button class="button quiet" onclick={() => session.focus(first.node)}>Work on this goal</button>
    {:else}
      <button class="button quiet" onclick={() => session.undoTo(first.node)}>Undo to here</button>
    {/if}
    {#if session.current}
      <button class="button quiet" onclick={() => session.inspect(first.node, session.current!.node)}>Compare</button>
    {/if}
  {:else}
    <h2 class="clip">{session.current?.name ?? session.ref.formula}</h2>
    {#if session.current && session.tree.get(session.current.node).isTcc}<span class="badge">TCC</span>{/if}
    <span class="grow clip muted small note">{openGoals > 0 ? count(openGoals, 'open goal') : ''}</span>
    <CommandButton id="undo-step" icon={Undo2} />
    <CommandButton id="postpone-goal" icon={SkipForward} />
    <span class="divider"></span>
    <CommandButton id="find-lemma" icon={Search} text="Lemmas" />
    <CommandButton id="try-to-prove" icon={Sparkles} text="Try to prove" />
    <IconButton icon={Ellipsis} label="More proof actions" onclick={more} />
  {/if}
  {#if first}
    <button class="button" onclick={() => session.inspect()}>
      {session.current ? 'Back to current goal' : 'Back'}
    </button>
  {/if}
</div>
<ProofBanners {session} />
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  class="grow scroll goals"
  role="region"
  aria-label="Sequent"
  aria-busy={session.running}
  tabindex="0"
  bind:this={pane}
  bind:offsetWidth={pixels}
  bind:offsetHeight={height}
>
  {#each shown as sequent, index (index)}<Sequent {session} {sequent} />{:else}<Qed {session} />{/each}
</div>
{#if sequentDetails.transcript || (!first && (!session.finished || session.recent.at(-1)?.kind === 'error'))}
  <Transcript entries={sequentDetails.transcript ? session.log : session.recent} whole={sequentDetails.transcript} />
{/if}
<Prompt {session} />

<style>
  .bar {
    padding-left: 16px;
    container-type: inline-size;
  }

  .inspecting {
    background: var(--selected);
  }

  h2 {
    margin-right: 6px;
  }

  .note {
    margin-left: 2px;
  }

  .goals {
    display: flex;
    outline: none;
  }

  .goals > :global(* + *) {
    border-left: 1px solid var(--border);
  }
</style>
