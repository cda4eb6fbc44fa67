<script lang="ts">
  import { commandsOf, keysOf, menus } from '../commands/registry'
  import Reference from './Reference.svelte'

  const load = async () =>
    menus.flatMap((menu) =>
      commandsOf(menu).map((command) => {
        const value = {
          title: command.title,
          names: [command.id, ...(command.aliases ?? [])].join(', '),
          keys: keysOf(command),
        }
        return { value, group: menu.label, name: command.id, text: Object.values(value).join(' ') }
      }),
    )
</script>

<Reference title="Commands and keys" {load}>
  {#snippet children({ title, names, keys })}
    <div>
      <span>{title}</span><code class="muted">{names}</code>
      {#if keys}<kbd>{keys}</kbd>{/if}
    </div>
  {/snippet}
</Reference>

<style>
  div {
    display: grid;
    grid-template-columns: 1fr 1fr 120px;
    align-items: baseline;
    gap: 12px;
  }

  kbd {
    justify-self: end;
  }
</style>
