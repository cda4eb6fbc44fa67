<script lang="ts">
  import { LoaderCircle } from './icons'
</script>

<LoaderCircle size={14} class="spin muted" />
