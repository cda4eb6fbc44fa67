<script lang="ts">
  import { batch } from '../context/batch.svelte'
  import { context } from '../context/context.svelte'
  import Meter from '../context/Meter.svelte'
  import { showStatus } from '../context/views'
  import { isError } from '../editor/document.svelte'
  import { activeDocument, allProblems } from '../editor/documents.svelte'
  import { proofs } from '../sequent/proofs.svelte'
  import { Check, CircleAlert, Folder } from '../widgets/icons'
  import Spinner from '../widgets/Spinner.svelte'
  import { count } from '../widgets/text'
  import { keyboard } from './commands/keyboard.svelte'
  import { commandNamed } from './commands/registry'
  import { layout } from './layout.svelte'

  const document = $derived(activeDocument())
  const problems = $derived(allProblems().length)
</script>

<footer class="row muted">
  <button class="row" title={context.info?.path} onclick={commandNamed('open-recent').run}>
    <Folder size={13} />{context.info?.name}
  </button>
  <button class="row" class:bad={allProblems().some(isError)} onclick={() => layout.showDock('problems')}>
    {#if problems > 0}<CircleAlert size={13} />{count(problems, 'problem')}{:else}<Check size={13} />No problems{/if}
  </button>
  <button class="row" hidden={context.formulas.length === 0} onclick={() => showStatus()}>
    <Meter counts={context.counts} width={56} />proved
  </button>
  <span class="row grow" role="status">
    {#if keyboard.prefix}
      <kbd>{keyboard.prefix} –</kbd>
    {:else if proofs.task.label}
      <Spinner />{proofs.task.label}… <button class="link" onclick={() => proofs.task.cancel()}>Cancel</button>
    {:else if batch.progress}
      <Spinner />Proving: {batch.progressText}
    {:else if context.pending > 0}
      <Spinner />Typechecking {count(context.pending, 'file')}…
    {/if}
  </span>
  {#if document}
    {#if document.readOnly}<span>Read-only</span>{/if}
    <span>Line {document.cursor.line + 1}, column {document.cursor.character + 1}</span>
    <span>{document.encoding.toUpperCase()}</span>
  {/if}
</footer>

<style>
  footer {
    flex: none;
    gap: 0;
    height: 25px;
    padding: 0 4px;
    border-top: 1px solid var(--border);
    background: var(--chrome);
    font-size: 11.5px;
    white-space: nowrap;
  }

  footer > * {
    padding: 0 8px;
    line-height: 24px;
  }

  footer > button:hover {
    background: var(--hover);
  }
</style>
