<!-- @component Proofs whose formulas were renamed or deleted. -->
<script lang="ts">
  import type { Orphan } from '../../shared/protocol'
  import { request } from '../connection/client'
  import { pickFormula } from '../context/choosing'
  import { context } from '../context/context.svelte'
  import { refOf } from '../context/status'
  import { disk } from '../history/disk.svelte'
  import Code from '../widgets/Code.svelte'
  import Empty from '../widgets/Empty.svelte'
  import Loaded from '../widgets/Loaded.svelte'
  import Page from '../widgets/Page.svelte'
  import { shorten } from '../widgets/text'
  import { checking, reportInstalled } from './install'

  async function attach({ id, formula }: Orphan) {
    const withoutProofFirst = context.formulas.toSorted((a, b) => Number(a.hasScript) - Number(b.hasScript))
    const target = await pickFormula(`Attach the proof of ${formula} to`, withoutProofFirst)
    if (!target) return
    reportInstalled(
      target,
      await checking(target, (signal) => request('orphan/attach', { ...refOf(target), id }, signal)),
    )
  }
</script>

<Page title="Orphaned proofs">
  <Loaded load={() => request('orphan/list', { context: context.uri })} version={disk.version}>
    {#snippet children(orphans)}
      {#each orphans as orphan (orphan.id)}
        <article>
          <div class="row">
            <h3>{orphan.theory}.{orphan.formula}</h3>
            <span class="grow muted small">{orphan.file}</span>
            <button class="button" onclick={() => attach(orphan)}>Attach to…</button>
          </div>
          <Code script text={shorten(orphan.script, 800)} />
        </article>
      {:else}
        <Empty title="No orphaned proofs">
          When a formula is renamed or deleted, its proof is kept here, and you can attach it to another.
        </Empty>
      {/each}
    {/snippet}
  </Loaded>
</Page>

<style>
  article {
    padding: 8px 0 12px;
    border-bottom: 1px solid var(--border);
  }
</style>
