<script lang="ts">
  import type { Status } from '../../shared/protocol'
  import { statusText } from '../../shared/status'

  const { status }: { status: Status | 'refuted' } = $props()
  const label = $derived(status === 'refuted' ? 'false' : statusText(status))
</script>

<span class="status-icon" data-status={status} role="img" aria-label={label} title={label}></span>
