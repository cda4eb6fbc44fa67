<!-- @component The statuses of a theory, of its import chain, or of the whole context. -->
<script lang="ts">
  import type { FormulaInfo, TheoryInfo, TheoryRef } from '../../shared/protocol'
  import { addCounts } from '../../shared/status'
  import { request } from '../connection/client'
  import { arrowKeys } from '../widgets/arrow-keys'
  import Loaded from '../widgets/Loaded.svelte'
  import Page from '../widgets/Page.svelte'
  import Paged from '../widgets/Paged.svelte'
  import { count } from '../widgets/text'
  import { proveContext, proveImportChain, proveTheory } from './checking'
  import { context } from './context.svelte'
  import FormulaRow from './FormulaRow.svelte'
  import Meter from './Meter.svelte'
  import { countsText, proved, total } from './status'

  const { subject, chain }: { subject?: TheoryRef; chain: boolean } = $props()
  let onlyOpen = $state(false)
  const name = $derived(
    subject ? `${chain ? 'the import chain of' : 'theory'} ${subject.theory}` : `context ${context.info?.name}`,
  )

  async function load(): Promise<TheoryInfo[]> {
    return subject ? request('theory/statuses', { ...subject, imports: chain }) : context.theories
  }

  function rowsOf(theory: TheoryInfo): (TheoryInfo | FormulaInfo)[] {
    const formulas = theory.formulas.filter(({ status }) => !onlyOpen || status !== 'proved-complete')
    return formulas.length > 0 ? [theory, ...formulas] : []
  }

  const run = () => (!subject ? proveContext() : chain ? proveImportChain(subject) : proveTheory(subject))
</script>

<Page title="Status of {name}" actions={[{ label: 'Prove all', run }]}>
  {#snippet tools()}
    <label class="row small"><input type="checkbox" bind:checked={onlyOpen} /> Hide complete</label>
  {/snippet}
  <Loaded {load} version={context.version}>
    {#snippet children(theories)}
      {@const counts = addCounts(theories)}
      <p class="muted">
        {count(total(counts), 'formula')} in {count(theories.length, 'theory', 'theories')}: {countsText(counts)}.
      </p>
      <div {@attach arrowKeys}>
        <Paged items={theories.flatMap(rowsOf)}>
          {#snippet children(row)}
            {#if 'formula' in row}
              <FormulaRow formula={row} />
            {:else}
              <div class="row theory">
                <h3 class="grow clip">
                  {#if row.library}<span class="muted">{row.library}@</span>{/if}{row.theory}
                </h3>
                {#if total(row.chainCounts) > total(row.counts)}<span class="muted small">
                    with imports {proved(row.chainCounts)}/{total(row.chainCounts)}
                  </span>{/if}
                <Meter counts={row.counts} width={90} />
              </div>
            {/if}
          {/snippet}
        </Paged>
      </div>
    {/snippet}
  </Loaded>
</Page>

<style>
  label {
    margin-right: 8px;
  }

  .theory {
    gap: 14px;
    margin: 14px 0 4px;
    padding: 0 8px 5px 0;
    border-bottom: 1px solid var(--border);
  }
</style>
