<!-- @component Shows what `load` fetches, and fetches again when the state that it reads changes. -->
<script lang="ts" generics="T">
  import type { Snippet } from 'svelte'
  import { messageOf } from '../../shared/text'
  import Empty from './Empty.svelte'
  import Spinner from './Spinner.svelte'

  interface Props {
    load: () => Promise<T>
    /** A value whose change makes what was fetched out of date. */
    version?: unknown
    children: Snippet<[T]>
  }

  const { load, version, children }: Props = $props()
  let outcome = $state.raw<{ value: T } | { error: string }>()
  let attempts = $state(0)

  $effect(() => {
    void [version, attempts]
    let wanted = true
    load().then(
      (value) => wanted && (outcome = { value }),
      (error) => wanted && (outcome = { error: messageOf(error) }),
    )
    return () => (wanted = false)
  })
</script>

{#if !outcome}
  <div class="row muted" role="status"><Spinner /> Loading…</div>
{:else if 'error' in outcome}
  <Empty title="This cannot be shown" actions={[{ label: 'Try again', run: () => attempts++ }]}>{outcome.error}</Empty>
{:else}
  {@render children(outcome.value)}
{/if}

<style>
  div {
    justify-content: center;
    padding: 28px;
  }
</style>
