<script lang="ts">
  import { request } from '../../connection/client'
  import { context } from '../../context/context.svelte'
  import { goTo } from '../../editor/navigation'
  import Code from '../../widgets/Code.svelte'
  import Reference from './Reference.svelte'

  const uri = $derived(context.uri)

  async function load() {
    const theories = await request('reference/prelude', { context: uri })
    return theories.flatMap(({ theory, location, declarations }) =>
      declarations.map(({ name, text, range }) => ({
        group: theory,
        name,
        text,
        value: { text, uri: location.uri, range },
      })),
    )
  }
</script>

<Reference title="Prelude" {load}>
  {#snippet children(declaration)}
    <button class="item" title="Go to the source" onclick={() => goTo(declaration)}>
      <Code text={declaration.text} />
    </button>
  {/snippet}
</Reference>

<style>
  .item {
    margin: -4px 0;
  }
</style>
