<script lang="ts">
  import IconButton from '../widgets/IconButton.svelte'
  import { X } from '../widgets/icons'
  import { tour } from './tour.svelte'

  const { title, text, action } = $derived(tour.stops[tour.position])
</script>

<aside class="column" aria-label="Tour" aria-live="polite">
  <div class="row">
    <span class="caption grow">Tour · {tour.position + 1} of {tour.stops.length}</span>
    <IconButton icon={X} label="End the tour" onclick={() => tour.stop()} />
  </div>
  <h2>{title}</h2>
  <p>{text}</p>
  <button class="button" onclick={() => action.run()}>{action.label}</button>
</aside>

<style>
  aside {
    flex: none;
    gap: 4px;
    margin: 8px;
    padding: 4px 6px 12px 12px;
    border: 1px solid var(--accent);
    border-radius: 8px;
    background: var(--selected);
  }

  .button {
    align-self: start;
    margin-top: 6px;
  }
</style>
