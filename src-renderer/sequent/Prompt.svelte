<!-- @component The `Rule?` prompt. -->
<script lang="ts">
  import type { CompletionSource } from '@codemirror/autocomplete'
  import { EditorView } from '@codemirror/view'
  import type { CommandInfo } from '../../shared/protocol'
  import { request } from '../connection/client'
  import { context } from '../context/context.svelte'
  import { scriptLanguage } from '../editor/languages'
  import LineInput from '../editor/LineInput.svelte'
  import { inAbbreviation } from '../editor/unicode'
  import Spinner from '../widgets/Spinner.svelte'
  import { enter } from './proofs.svelte'
  import type { ProofSession } from './session.svelte'
  import { callAt } from './signature'
  import Signature from './Signature.svelte'

  const { session }: { session: ProofSession } = $props()
  let commands = $state.raw<CommandInfo[]>([])
  let beforeCursor = $state('')
  let input = $state<LineInput>()
  const call = $derived(callAt(beforeCursor, commands))

  void request('reference/commands', { context: context.uri }).then((found) => (commands = found))
  $effect(() => void (session.prompt = input))

  /** After one letter, which is mostly a variable, the list would only hide the sequent. */
  const WORTH_COMPLETING = /:[^\s()"]*|\p{L}[^\s()"]+/u

  const complete: CompletionSource = async (at) => {
    if (inAbbreviation(at.state, at.pos) || !(at.explicit || at.matchBefore(WORTH_COMPLETING))) return null
    const params = { proof: session.id, text: at.state.doc.toString(), offset: at.pos }
    // No completions are to be had while a command runs.
    const found = await request('proof/complete', params).catch(() => null)
    return (
      found && {
        from: found.from,
        options: found.items.map(({ label, kind, detail }) => ({ label, detail: detail ?? kind })),
      }
    )
  }

  const extensions = [
    scriptLanguage,
    scriptLanguage.data.of({ autocomplete: complete }),
    EditorView.updateListener.of(({ state }) => (beforeCursor = state.sliceDoc(0, state.selection.main.head))),
  ]
</script>

<div data-prompt>
  <LineInput
    bind:this={input}
    prompt="Rule?"
    label="Prover command"
    hint="a command, such as (assert)"
    historyKey="commands"
    {extensions}
    onsubmit={(text) => enter(session, text)}
    onescape={() => session.interrupt()}
  >
    {#if session.running}
      <span class="row busy">
        <Spinner /><button class="button" onclick={() => session.interrupt()}>Interrupt</button>
      </span>
    {/if}
  </LineInput>
  <p class="help muted small" role="note" aria-label="Signature">
    {#if call}
      <Signature {...call} /> {call.command.help}
    {:else}
      Click a formula or a name for the commands that apply. ↑ recalls earlier ones.
    {/if}
  </p>
</div>

<style>
  .help {
    height: 20px;
    margin: -5px 21px 3px;
    overflow: hidden;
    line-height: 20px;
    text-overflow: ellipsis;
    white-space: nowrap;
  }

  @media (height < 600px) {
    .help {
      display: none;
    }
  }

  /* A quick command ends before this shows. */
  .busy {
    animation: appear 0.25s step-end;
  }

  @keyframes appear {
    from {
      opacity: 0;
    }
  }
</style>
