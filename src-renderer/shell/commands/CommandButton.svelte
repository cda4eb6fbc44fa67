<script lang="ts">
  import type { Component } from 'svelte'
  import IconButton from '../../widgets/IconButton.svelte'
  import { commandNamed, isEnabled, keysOf } from './registry'

  const { id, icon, text }: { id: string; icon: Component<{ size: number }>; text?: string } = $props()
  const command = $derived(commandNamed(id))
  const label = $derived(command.title.replace(/…$/, ''))
  const keys = $derived(keysOf(command))
</script>

<IconButton
  {icon}
  {text}
  {label}
  title={keys ? `${label} (${keys})` : label}
  disabled={!isEnabled(command)}
  aria-pressed={command.checked?.()}
  onclick={() => command.run()}
/>
