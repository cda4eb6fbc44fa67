<script lang="ts">
  import Menu from './Menu.svelte'
  import { overlays } from './overlays.svelte'
</script>

{#each overlays.dialogs as dialog (dialog)}<dialog.view {...dialog.props} />{/each}
{#each overlays.menu ? [overlays.menu] : [] as menu (menu)}
  <Menu {...menu} close={() => (overlays.menu = undefined)} />
{/each}
