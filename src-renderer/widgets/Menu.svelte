<script lang="ts">
  import { arrowKeys } from './arrow-keys'
  import { Check } from './icons'
  import type { MenuAction, Point } from './types'

  const { at, sections, close }: { at: Point; sections: MenuAction[][]; close: () => void } = $props()
  const LINE = 24
  const opener = document.activeElement as HTMLElement | null
  const checkable = $derived(sections.flat().some(({ checked }) => checked !== undefined))

  function place(menu: HTMLElement) {
    const { width, height } = menu.getBoundingClientRect()
    menu.style.left = `${Math.max(4, Math.min(at.x, innerWidth - width - 4))}px`
    // Where there is no room below, it stands above the line that was clicked, and so does not hide it.
    const above = at.y - height - LINE
    const top = at.y + height + 4 > innerHeight && above >= 4 ? above : Math.min(at.y, innerHeight - height - 4)
    menu.style.top = `${Math.max(4, top)}px`
    menu.focus()
  }

  function leave(action?: MenuAction) {
    opener?.focus()
    close()
    action?.run()
  }

  function onkeydown(event: KeyboardEvent) {
    if (event.key !== 'Escape' && event.key !== 'Tab') return
    event.preventDefault()
    leave()
  }
</script>

<svelte:window onblur={close} onpointerdown={({ target }) => (target as Element).closest('[role=menu]') || close()} />

<div
  class="floating menu"
  role="menu"
  aria-label="Actions"
  tabindex="-1"
  {onkeydown}
  {@attach place}
  {@attach arrowKeys}
>
  {#each sections as section, index (section)}
    {#if index > 0}<hr />{/if}
    {#each section as action (action)}
      <button
        class="item"
        role={action.checked === undefined ? 'menuitem' : 'menuitemcheckbox'}
        aria-checked={action.checked}
        disabled={action.disabled}
        onclick={() => leave(action)}
      >
        {#if checkable}<Check size={13} opacity={action.checked ? 1 : 0} />{/if}
        <span class="label clip">{action.label}</span>
        {#if action.hint}<span class="hint clip muted small" class:mono={action.hint.startsWith('(')}>
            {action.hint}
          </span>{/if}
      </button>
    {/each}
  {/each}
</div>

<style>
  .menu {
    position: fixed;
    z-index: 600;
    min-width: 190px;
    max-width: 540px;
    max-height: calc(100vh - 44px);
    padding: 4px;
    overflow: auto;
    outline: none;
  }

  .item:focus-visible {
    outline: none;
    background: var(--selected);
  }

  .label {
    flex: 1 0 auto;
    max-width: 340px;
  }

  .hint {
    margin-left: 22px;
  }

  hr {
    margin: 4px -4px;
    border: 0;
    border-top: 1px solid var(--border);
  }
</style>
