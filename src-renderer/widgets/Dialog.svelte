<!-- @component The frame of a modal dialog. Without `footer` it is a bare box at the top of the window. -->
<script lang="ts">
  import type { Snippet } from 'svelte'

  interface Props {
    title: string
    width?: number
    close: () => void
    onsubmit?: () => void
    children: Snippet
    footer?: Snippet
  }

  const { title, width = 440, close, onsubmit, children, footer }: Props = $props()

  function open(dialog: HTMLDialogElement) {
    dialog.showModal()
    const first = dialog.querySelector<HTMLElement>('input') ?? dialog.querySelector<HTMLElement>('.primary')
    first?.focus()
  }

  function submit(event: SubmitEvent) {
    event.preventDefault()
    onsubmit?.()
  }
</script>

<dialog
  class="floating"
  class:framed={footer}
  style:width="{width}px"
  aria-label={title}
  closedby={footer ? 'closerequest' : 'any'}
  onclose={() => close()}
  {@attach open}
>
  <form class="column" onsubmit={submit}>
    {#if footer}<h2>{title}</h2>{/if}
    {@render children()}
    {#if footer}<div class="row footer">{@render footer()}</div>{/if}
  </form>
</dialog>

<style>
  dialog {
    max-width: calc(100vw - 32px);
    margin-top: 9vh;
    padding: 0;
    border-radius: 10px;
  }

  dialog::backdrop {
    background: var(--backdrop);
  }

  form {
    max-height: 78vh;
  }

  .framed form {
    gap: 12px;
    padding: 18px 20px;
  }

  h2 {
    font-size: 15px;
    overflow-wrap: anywhere;
  }

  .footer {
    justify-content: flex-end;
    gap: 8px;
    margin-top: 4px;
  }
</style>
