<script lang="ts">
  import Dialog from './Dialog.svelte'
  import type { DialogProps } from './overlays.svelte'

  const { title, text, answers, close }: { title: string; text: string; answers: string[] } & DialogProps<string> =
    $props()
</script>

<Dialog {title} {close} onsubmit={() => close(answers[0])}>
  <p class="muted">{text}</p>
  {#snippet footer()}
    <button type="button" class="button" onclick={() => close()}>Cancel</button>
    {#each answers.slice(1) as answer (answer)}
      <button type="button" class="button" onclick={() => close(answer)}>{answer}</button>
    {/each}
    <button class="button primary">{answers[0]}</button>
  {/snippet}
</Dialog>
