<script lang="ts">
  import type { TheoryRef } from '../../shared/protocol'
  import { request } from '../connection/client'
  import { pvsLanguage } from '../editor/languages'
  import TextView from '../editor/TextView.svelte'
  import Loaded from '../widgets/Loaded.svelte'
  import { context } from './context.svelte'

  const { subject }: { subject: TheoryRef } = $props()
  const file = $derived(context.file(subject.uri))
</script>

<Loaded load={() => request('theory/expanded', subject)} version={file}>
  {#snippet children({ text })}
    <TextView {text} language={pvsLanguage} label="{subject.theory} with its TCCs and generated declarations" />
  {/snippet}
</Loaded>
