<script lang="ts">
  import type { Status } from '../../shared/protocol'
  import { STATUS_LABELS } from './status'

  const { status }: { status: Status | 'refuted' } = $props()
  const label = $derived(status === 'refuted' ? 'false' : STATUS_LABELS[status])
</script>

<span class="status-icon" data-status={status} role="img" aria-label={label} title={label}></span>
