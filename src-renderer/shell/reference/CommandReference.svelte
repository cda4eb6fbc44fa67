<script lang="ts">
  import { request } from '../../connection/client'
  import { context } from '../../context/context.svelte'
  import Signature from '../../sequent/Signature.svelte'
  import Reference from './Reference.svelte'

  const uri = $derived(context.info?.uri)

  async function load() {
    const commands = await request('reference/commands', { context: uri })
    const groups = [...new Set(commands.map(({ group }) => group))]
    return commands
      .map((value) => ({ value, group: value.group, name: value.name, text: value.help }))
      .sort((a, b) => groups.indexOf(a.group) - groups.indexOf(b.group))
  }
</script>

<Reference title="Prover commands" {load}>
  {#snippet children(command)}
    <Signature {command} />
    <p>{command.help}</p>
  {/snippet}
</Reference>

<style>
  p {
    margin: 2px 0 2px 16px;
    white-space: pre-wrap;
  }
</style>
