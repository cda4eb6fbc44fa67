<!-- @component What a rename will change, and what it cannot. -->
<script lang="ts">
  import type { RenamePreview } from '../../shared/protocol'
  import Diff from '../widgets/Diff.svelte'
  import { Info, TriangleAlert } from '../widgets/icons'
  import Paged from '../widgets/Paged.svelte'
  import { count, fileName } from '../widgets/text'

  const { preview }: { preview: RenamePreview } = $props()
  const { files, proofs, moves, notes } = $derived(preview)
  const places = $derived(files.reduce((sum, { places }) => sum + places, 0))
  const changes = $derived([
    ...files.map((file) => ({ ...file, title: fileName(file.uri), detail: count(file.places, 'place') })),
    ...proofs.map((proof) => ({ ...proof, title: `Proof of ${proof.ref.formula}`, detail: proof.name ?? 'open' })),
  ])
  /** A few changes are shown at once, and many are unfolded one by one. */
  const FEW = 4
</script>

<p class="muted">
  This changes {count(places, 'place')} in {count(files.length, 'file')}{proofs.length > 0
    ? `, and ${count(proofs.length, 'proof')}`
    : ''}.
  {#each moves as move (move.from)}{move.from} becomes {move.to}.{/each}
  The files are saved, what was proved is replayed, and one Undo takes it all back.
</p>
<div class="scroll column">
  {#if notes.length > 0}
    <ul aria-label="Places to look at">
      {#each notes as { message, location, isLeft }, index (index)}
        <li class="row">
          {#if isLeft}<TriangleAlert size={14} class="warn" />{:else}<Info size={14} class="muted" />{/if}
          <span>
            {#if location}<strong>{fileName(location.uri)}, line {location.range.start.line + 1}.</strong>{/if}
            {message}
          </span>
        </li>
      {/each}
    </ul>
  {/if}
  <Paged items={changes}>
    {#snippet children({ title, detail, before, after }, index)}
      <details open={changes.length <= FEW || index === 0}>
        <summary>{title} <span class="muted small">{detail}</span></summary>
        <Diff {before} {after} around={0} />
      </details>
    {/snippet}
  </Paged>
</div>

<style>
  .scroll {
    gap: 8px;
    min-height: 0;
  }

  li {
    align-items: start;
    padding: 2px 0;
  }

  li :global(svg) {
    margin-top: 3px;
  }

  summary {
    padding-bottom: 4px;
    cursor: pointer;
  }
</style>
