<!-- @component Offers the libraries that the context names and lacks, or that a failed `IMPORTING` points to. -->
<script lang="ts">
  import { presetOfferedBy } from '../../shared/libraries'
  import { context } from '../context/context.svelte'
  import { textOf } from '../editor/document.svelte'
  import { allProblems } from '../editor/documents.svelte'
  import { showLibraries } from '../shell/pages'
  import Banner from '../widgets/Banner.svelte'
  import { libraries } from './libraries.svelte'
  import Progress from './Progress.svelte'

  const uri = $derived(context.info?.uri)
  const offered = $derived(new Set(allProblems().map((problem) => presetOfferedBy(textOf(problem)))))
  const wanted = $derived.by(() => {
    const { needed, offers, installed } = libraries.list
    const missing = needed.filter(({ isMissing }) => isMissing)
    const guessed = offers.filter(({ name }) => offered.has(name)).map(({ name }) => ({ name, source: name }))
    return (missing.length > 0 ? missing : guessed).map((need) => {
      const offer = offers.find(({ name }) => name === need.source)
      const replace = installed.some(({ name }) => name === need.name)
      const origin = `${offer?.found ?? offer?.url ?? need.source}${replace ? ', in place of the one that you have' : ''}`
      return { addition: { ...need, replace }, text: `${need.name} (from ${origin})` }
    })
  })
  const summary = $derived(wanted.map(({ text }) => text).join(' and '))
  let dismissed = $state('')

  $effect(() => void (uri && libraries.refresh()))
</script>

{#if libraries.adding.label && wanted.length > 0}
  <Banner tone="info"><Progress task={libraries.adding.label} oncancel={() => libraries.adding.cancel()} /></Banner>
{:else if summary && summary !== dismissed}
  <Banner
    tone="warn"
    actions={[
      {
        label: wanted.length > 1 ? 'Get them' : 'Get it',
        run: () => libraries.add(...wanted.map((one) => one.addition)),
      },
      { label: 'Libraries…', run: showLibraries },
    ]}
    ondismiss={() => (dismissed = summary)}
  >
    This context needs {summary}.
  </Banner>
{/if}
