<!-- @component A command's parameters, with their defaults. -->
<script lang="ts">
  import type { CommandInfo } from '../../shared/protocol'
  import type { CallAtCursor } from './signature'

  const { command, parameter }: CallAtCursor = $props()

  function written({ name, kind, default: preset = 'nil' }: CommandInfo['parameters'][number]): string {
    if (kind === 'optional') return preset === 'nil' ? ` [${name}]` : ` [${name}\u00a0${preset}]`
    return kind === 'rest' ? ` ${name}…` : ` ${name}`
  }
</script>

<code>
  (<span class="tok-definition">{command.name}</span>{#each command.parameters as each (each)}<span
      class:muted={each.kind !== 'required'}
      aria-current={each.name === parameter}
    >
      {written(each)}
    </span>{/each})
</code>

<style>
  [aria-current='true'] {
    color: var(--accent);
    font-weight: 700;
  }
</style>
