<!-- @component Highlighted PVS text, or with `script` a proof script. -->
<script lang="ts">
  import { pvsLanguage, scriptLanguage, tokenize } from '../editor/languages'

  const { text, script = false }: { text: string; script?: boolean } = $props()
  const tokens = $derived(tokenize(text, script ? scriptLanguage : pvsLanguage))
</script>

<code class="code">
  {#each tokens as { from, to, style } (from)}<span class={style}>{text.slice(from, to)}</span>{/each}
</code>
