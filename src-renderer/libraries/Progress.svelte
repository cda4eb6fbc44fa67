<!-- @component How far the work on a library is. -->
<script lang="ts">
  import { libraries } from './libraries.svelte'

  const { task, oncancel }: { task: string; oncancel?: () => void } = $props()
  const { step = 'Starting', fraction } = $derived(
    libraries.progress.get(task) ?? { step: undefined, fraction: undefined },
  )
</script>

<div class="row small">
  <progress value={fraction ?? 0} aria-label="Progress of {task}"></progress>
  <span class="grow clip muted">{step}…</span>
  {#if oncancel}<button class="button" onclick={oncancel}>Cancel</button>{/if}
</div>
