<script lang="ts">
  import Diff from '../widgets/Diff.svelte'
  import Page from '../widgets/Page.svelte'

  const { name, theirs, mine }: { name: string; theirs: string; mine: string } = $props()
</script>

<Page title="{name} on disk (−) and in the editor (+)"><Diff before={theirs} after={mine} /></Page>
