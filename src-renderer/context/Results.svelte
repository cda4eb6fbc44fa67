<!-- @component The progress and the summary of a run over many proofs. -->
<script lang="ts">
  import { countStatuses, isProved, STATUSES } from '../../shared/status'
  import { openFile } from '../editor/documents.svelte'
  import { commandActions } from '../shell/commands/registry'
  import { arrowKeys } from '../widgets/arrow-keys'
  import Banner from '../widgets/Banner.svelte'
  import Empty from '../widgets/Empty.svelte'
  import Paged from '../widgets/Paged.svelte'
  import { count, duration, fileName } from '../widgets/text'
  import { batch } from './batch.svelte'
  import { saveAdapted } from './checking'
  import { context } from './context.svelte'
  import FormulaRow from './FormulaRow.svelte'
  import { proved } from './status'

  const { progress, summary } = $derived(batch)
  const worstFirst = $derived(batch.results.toSorted((a, b) => STATUSES.indexOf(b.status) - STATUSES.indexOf(a.status)))
  /** Once the run is over, the list follows what is mended or edited. A row keeps its place, and loses its note. */
  const rows = $derived(
    worstFirst.map((result) => {
      const { status, adapted } = batch.present(result)
      const ran = isProved(result.status)
      const note = ran ? isProved(status) && duration(result.ms) : status === result.status && result.error
      return { ...result, status, adapted, note: note || undefined }
    }),
  )
  const counts = $derived(countStatuses(rows))
  const adapted = $derived(rows.filter((row) => row.adapted && context.file(row.uri)))
  const broken = $derived(summary?.filesWithErrors.filter((uri) => context.file(uri)?.state !== 'checked') ?? [])
  const tally = $derived.by(() => {
    const { cancelled, left, ms = 0 } = summary ?? {}
    const incomplete = counts['proved-incomplete'] ? ` (${counts['proved-incomplete']} incomplete)` : ''
    if (!cancelled)
      return `${proved(counts)} of ${count(rows.length, 'formula')} proved${incomplete} in ${duration(ms)}`
    const all = left === undefined ? '' : `${rows.length} of `
    return `Cancelled after ${all}${count(rows.length + (left ?? 0), 'formula')}: ${proved(counts)} proved${incomplete}`
  })
</script>

{#if progress || summary}
  <div class="row head" role="status">
    <h3 class="clip">{batch.title}</h3>
    {#if progress}
      <progress
        class="grow"
        aria-label="Proofs done"
        value={progress.counting ? 0 : progress.done}
        max={progress.total || 1}
      ></progress>
      <span class="muted">{batch.progressText}</span>
      <button class="button" data-main onclick={() => batch.cancel()}>Cancel</button>
    {:else if summary}
      <span class="grow clip muted" title={tally}>{tally}</span>
      <button class="button" data-main onclick={() => batch.rerun()}>Run again</button>
    {/if}
  </div>
  {#if summary && adapted.length > 0}
    <Banner tone="info" actions={[{ label: 'Store the steps', run: () => saveAdapted(...adapted) }]}>
      {count(adapted.length, 'proof')} needed other steps than the saved ones.
    </Banner>
  {/if}
  {#if broken.length > 0}
    <Banner tone="warn" actions={[{ label: 'Open the first', run: () => openFile(broken[0]) }]}>
      Left out because of errors: {broken.map(fileName).join(', ')}
    </Banner>
  {/if}
  <div class="grow scroll list" {@attach arrowKeys}>
    <Paged items={rows}>
      {#snippet children(result)}
        <FormulaRow formula={result} qualified note={result.note} />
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
