<script lang="ts">
  import Banner from '../widgets/Banner.svelte'
  import { notices } from './notices.svelte'
</script>

<section class="column" aria-label="Notices">
  {#each notices.list as notice (notice)}
    {@const dismiss = () => notices.dismiss(notice)}
    <div class="floating">
      <Banner
        tone={notice.tone}
        actions={notice.actions.map(({ label, run }) => ({ label, run: () => (dismiss(), run()) }))}
        ondismiss={dismiss}
      >
        {notice.text}
      </Banner>
    </div>
  {/each}
</section>

<style>
  section {
    position: fixed;
    right: 14px;
    bottom: 36px;
    /* Over the foot of the editor, where there are no controls to cover. */
    position-anchor: --editor;
    right: calc(anchor(right, 0px) + 14px);
    bottom: calc(anchor(bottom, 26px) + 10px);
    z-index: 500;
    gap: 8px;
    width: 380px;
    max-width: calc(anchor-size(width, 100vw) - 28px);
  }

  .floating {
    max-height: 30vh;
    overflow: auto;
  }
</style>
