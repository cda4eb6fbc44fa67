<!-- @component The progress and the summary of a run over many proofs. -->
<script lang="ts">
  import { isProved, STATUSES } from '../../shared/status'
  import { openFile } from '../editor/documents.svelte'
  import { commandActions } from '../shell/commands/registry'
  import { arrowKeys } from '../widgets/arrow-keys'
  import Banner from '../widgets/Banner.svelte'
  import Empty from '../widgets/Empty.svelte'
  import Paged from '../widgets/Paged.svelte'
  import { count, duration, fileName } from '../widgets/text'
  import { batch } from './batch.svelte'
  import FormulaRow from './FormulaRow.svelte'
  import { proved, total } from './status'

  const { progress, summary } = $derived(batch)
  const worstFirst = $derived(batch.results.toSorted((a, b) => STATUSES.indexOf(b.status) - STATUSES.indexOf(a.status)))
</script>

{#if progress || summary}
  <div class="row head" role="status">
    <h3 class="clip">{batch.title}</h3>
    {#if progress}
      <progress class="grow" aria-label="Proofs done" value={progress.done} max={progress.total || 1}></progress>
      <span class="muted">{progress.total ? `${progress.done} of ${progress.total}` : 'Typechecking…'}</span>
      <button class="button" data-main onclick={() => batch.cancel()}>Cancel</button>
    {:else if summary}
      <span class="grow clip muted">
        {summary.cancelled ? 'Cancelled: ' : ''}{proved(summary.counts)} of {count(total(summary.counts), 'formula')} proved
        in {duration(summary.ms)}
      </span>
      <button class="button" data-main onclick={() => batch.rerun()}>Run again</button>
    {/if}
  </div>
  {#if summary?.filesWithErrors.length}
    {@const files = summary.filesWithErrors}
    <Banner tone="warn" actions={[{ label: 'Open the first', run: () => openFile(files[0]) }]}>
      Left out because of errors: {files.map(fileName).join(', ')}
    </Banner>
  {/if}
  <div class="grow scroll list" {@attach arrowKeys}>
    <Paged items={worstFirst}>
      {#snippet children(result)}
        <FormulaRow formula={result} qualified note={isProved(result.status) ? duration(result.ms) : result.error} />
      {/snippet}
    </Paged>
  </div>
{:else}
  <Empty title="Nothing has been run" actions={commandActions('prove-theory', 'prove-context')}>
    Replay the saved proofs, and see here how each one fares.
  </Empty>
{/if}

<style>
  .head {
    flex: none;
    gap: 12px;
    height: 40px;
    padding: 0 10px 0 14px;
  }

  .list {
    padding: 0 6px 6px;
  }
</style>
