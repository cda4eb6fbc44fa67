<!-- @component The script that is being stepped through, or else the proof so far as a script. -->
<script lang="ts">
  import type { EditorView } from '@codemirror/view'
  import { request } from '../connection/client'
  import { scriptLanguage } from '../editor/languages'
  import { setText } from '../editor/setup'
  import TextView from '../editor/TextView.svelte'
  import { wrappedLines } from '../editor/wrapping'
  import type { ProofSession } from '../sequent/session.svelte'
  import CommandButton from '../shell/commands/CommandButton.svelte'
  import { commandMenuSections } from '../shell/commands/registry'
  import { layout } from '../shell/layout.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import {
    ArrowDownToLine,
    ChevronDown,
    ChevronRight,
    Ellipsis,
    FastForward,
    Square,
    StepBack,
    StepForward,
  } from '../widgets/icons'
  import { showMenu } from '../widgets/overlays.svelte'
  import { markSteps, stepMarks } from './step-marks'

  const { session }: { session: ProofSession } = $props()
  const { stepper } = $derived(session)
  const Chevron = $derived(layout.scriptOpen ? ChevronDown : ChevronRight)
  let soFar = $state('')
  let view = $state.raw<EditorView>()
  const text = $derived(stepper?.text ?? soFar)

  $effect(() => {
    if (stepper || !layout.scriptOpen || session.running || !session.tree) return
    void request('proof/script', { proof: session.id }).then(({ script }) => (soFar = script))
  })

  $effect(() => {
    if (!view || !layout.scriptOpen) return
    setText(view, text)
    markSteps(view, stepper)
  })

  $effect(() => void (session.scriptCursor = () => view?.state.selection.main.head ?? 0))

  const more = (event: MouseEvent) =>
    showMenu(
      event,
      ...commandMenuSections(
        ['step-several', 'step-skip', 'step-stop'],
        ['load-saved-script', 'edit-proof', 'install-proof'],
      ),
    )
</script>

<div class="bar">
  <button class="row grow" aria-expanded={layout.scriptOpen} onclick={() => (layout.scriptOpen = !layout.scriptOpen)}>
    <Chevron size={14} class="muted" /><span class="caption">Script</span>
    {#if stepper}<span class="clip muted small">
        {stepper.steps.filter(({ state }) => state === 'done' || state === 'skipped').length} of {stepper.steps.length}
      </span>{/if}
  </button>
  {#if stepper}
    <CommandButton id="step-back" icon={StepBack} />
    <CommandButton id="step-forward" icon={StepForward} />
    <CommandButton id="step-to-cursor" icon={ArrowDownToLine} />
    <CommandButton id="step-all" icon={FastForward} />
    <CommandButton id="interrupt" icon={Square} />
  {/if}
  <IconButton icon={Ellipsis} label="More stepping actions" onclick={more} />
</div>
{#if layout.scriptOpen}
  <TextView bind:view {text} language={scriptLanguage} label="Script" extensions={[stepMarks, wrappedLines]} />
{/if}

<style>
  .bar {
    padding-left: 8px;
  }

  .grow {
    height: 100%;
  }
</style>
