<script lang="ts">
  import { exportText } from '../connection/host'
  import { documents } from '../editor/documents.svelte'
  import Banner from '../widgets/Banner.svelte'

  const downloads = $derived(
    [...documents.values()]
      .filter(({ unsaved }) => unsaved)
      .map((file) => ({ label: `Download ${file.name}`, run: () => exportText(file.name, file.text()) })),
  )
</script>

<Banner tone="bad" actions={[...downloads, { label: 'Reload', run: () => location.reload() }]}>
  The connection to Entail is lost, so editing has stopped. If Entail has ended, run <code>entail open</code> again: your
  unsaved work will be offered there.
</Banner>
