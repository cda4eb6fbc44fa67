<script lang="ts">
  import cytoscape from 'cytoscape'
  import { untrack } from 'svelte'
  import { request } from '../connection/client'
  import { goTo } from '../editor/navigation'
  import { settings } from '../shell/settings.svelte'
  import { pick } from '../widgets/ask'
  import Loaded from '../widgets/Loaded.svelte'
  import Page from '../widgets/Page.svelte'
  import { count } from '../widgets/text'
  import type { ImportGraph } from '../../shared/protocol'
  import { context } from './context.svelte'
  import { graphElements, graphStyle } from './import-graph'

  const { theory }: { theory?: string } = $props()
  let libraries = $state(false)
  let canvas: cytoscape.Core | undefined
  let shown: ImportGraph['theories'] = []

  function fit() {
    canvas?.resize().fit(undefined, 24)
    if (canvas && canvas.zoom() > 1) canvas.zoom(1).center()
  }

  const draw = (graph: ImportGraph) => (container: HTMLElement) => {
    shown = graph.theories.filter(({ library }) => libraries || !library)
    const elements = graphElements({ ...graph, theories: shown })
    const created = (canvas = cytoscape({
      container,
      elements,
      style: graphStyle(untrack(() => settings.theme)),
      layout: { name: 'preset' },
      minZoom: 0.1,
      maxZoom: 2,
      autounselectify: true,
    }))
    $effect(() => void created.style(graphStyle(settings.theme)))
    created.on('tap', 'node', ({ target }) => target.data('location') && goTo(target.data('location')))
    created.on('mouseover mouseout', 'node', ({ target, type }) =>
      target.connectedEdges().toggleClass('lit', type === 'mouseover'),
    )
    fit()
    return () => created.destroy()
  }

  async function goToTheory() {
    const location = await pick(
      'Go to a theory',
      shown.map(({ theory, library, location }) => ({ label: theory, detail: library, value: location })),
    )
    if (location) await goTo(location)
  }
</script>

<Page
  title="Import graph of {theory ?? context.info?.name}"
  fill
  actions={[
    { label: 'Go to…', run: goToTheory },
    { label: 'Fit', run: fit },
  ]}
>
  {#snippet tools()}
    <label class="row small"><input type="checkbox" bind:checked={libraries} /> Libraries</label>
  {/snippet}
  <Loaded load={() => request('context/importGraph', { context: context.uri, theory })}>
    {#snippet children(graph)}
      <div
        class="grow graph"
        role="img"
        aria-label="{count(graph.theories.length, 'theory', 'theories')} and {count(graph.imports.length, 'import')}"
        {@attach draw(graph)}
      ></div>
    {/snippet}
  </Loaded>
</Page>

<style>
  label {
    margin-right: 8px;
  }

  .graph {
    overflow: hidden;
  }
</style>
