<!-- @component Runs a specification as a program, with input and output. -->
<script lang="ts">
  import { evaluation } from '../context/evaluation.svelte'
  import TheoryChoice from '../context/TheoryChoice.svelte'
  import { pvsLanguage } from '../editor/languages'
  import LineInput from '../editor/LineInput.svelte'
  import { layout } from '../shell/layout.svelte'
  import { notices } from '../shell/notices.svelte'
  import Banner from '../widgets/Banner.svelte'
  import Code from '../widgets/Code.svelte'
  import Spinner from '../widgets/Spinner.svelte'
  import { programConsole as program } from './console.svelte'

  let log: HTMLElement
  const { question, entries } = $derived(program)

  function run(text: string) {
    const { theory } = evaluation
    if (theory) program.run(theory, text)
    else notices.show('info', 'A statement is run in a theory, and this context has none yet.')
  }

  function send(event: KeyboardEvent & { currentTarget: HTMLInputElement }) {
    if (event.key === 'Escape') program.task.cancel()
    else if (event.key === 'Enter' && !event.isComposing) void program.answer(event.currentTarget.value)
  }

  const consent = (answer: string | null) => Promise.all([program.answer(answer), layout.focus('dock')])

  $effect(() => {
    void [entries.at(-1)?.text, entries.length, question]
    log.scrollTop = log.scrollHeight
  })

  /** The keyboard goes to the line that the program asks for, and afterwards back to the prompt. */
  function borrowKeyboard(input: HTMLElement) {
    input.focus()
    return () => void layout.focus('dock')
  }
</script>

<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div class="grow scroll log" role="log" aria-label="Console output" tabindex="0" bind:this={log}>
  {#each entries as entry (entry)}
    {#if entry.kind === 'expression'}
      <div class="expression"><span class="muted">›</span> <Code text={entry.text} /></div>
    {:else}
      <p class="code {entry.kind}" class:bad={entry.kind === 'error'}>{entry.text}</p>
    {/if}
  {:else}
    <p class="muted">
      Run a statement of the theory, or one such as <code>println("2^10 = " + 2^10)</code>. Here a specification can
      print, ask, and use the files of its context.
    </p>
  {/each}
  {#if question?.kind === 'input'}
    <div class="row">
      <input
        class="field grow code"
        aria-label="Input for the program"
        data-main
        onkeydown={send}
        {@attach borrowKeyboard}
      />
      <button class="button" onclick={() => program.answer(null)}>End of input</button>
    </div>
  {/if}
</div>
{#if question?.kind === 'consent'}
  <Banner
    tone="warn"
    actions={[
      { label: 'Allow', run: () => consent('yes') },
      { label: 'Refuse', run: () => consent(null) },
    ]}
  >
    {question.text}
  </Banner>
{/if}
<LineInput
  prompt="Run"
  label="Statement"
  hint="a statement or an expression"
  extensions={pvsLanguage}
  historyKey="statements"
  onsubmit={run}
  onescape={() => program.task.cancel()}
>
  {#if program.task.label}
    <Spinner /><button class="button" onclick={() => program.task.cancel()}>Interrupt</button>
  {:else}
    <button class="button quiet" title="Clear the output and the variables" onclick={() => program.reset()}>
      Reset
    </button>
  {/if}
  <TheoryChoice />
</LineInput>

<style>
  .log {
    padding: 10px 14px;
  }

  .expression {
    display: flex;
    gap: 6px;
  }

  .expression:not(:first-child) {
    margin-top: 8px;
  }

  .value {
    font-weight: 600;
  }

  .answer {
    color: var(--accent);
  }
</style>
