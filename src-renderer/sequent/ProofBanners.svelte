<!-- @component What needs the user's attention in a proof. -->
<script lang="ts">
  import { counterexampleText } from '../../shared/status'
  import { repair } from '../script/repair'
  import Banner from '../widgets/Banner.svelte'
  import Code from '../widgets/Code.svelte'
  import { oneLine, shorten } from '../widgets/text'
  import { enter, saveProof } from './proofs.svelte'
  import type { ProofSession } from './session.svelte'

  const { session }: { session: ProofSession } = $props()
  const { finding, assistance } = $derived(session)
  const failed = $derived(session.tree.openGoals().find(({ failure }) => failure))
  const dismiss = () => (session.finding = undefined)
</script>

{#if session.stale}
  <Banner tone="warn" actions={[{ label: 'Replay', run: () => session.replay() }]}>
    The theory has changed. Replay this proof on the new text.
  </Banner>
{:else if failed?.failure}
  {@const goThere =
    failed.id === session.current?.node ? [] : [{ label: 'Go there', run: () => session.focus(failed.id) }]}
  <Banner tone="warn" actions={[...goThere, { label: 'Repair…', run: () => repair(session.ref) }]}>
    The script fails at <code>{shorten(oneLine(failed.failure.command), 60)}</code>. {shorten(
      failed.failure.message,
      200,
    )}
  </Banner>
{/if}
{#if session.saveError}
  <Banner tone="bad" actions={[{ label: 'Try again', run: () => saveProof(session) }]}>
    The proof is not saved, and stays open here. {session.saveError}
  </Banner>
{/if}
{#if assistance.label}
  <Banner tone="info" actions={[{ label: 'Cancel', run: () => assistance.cancel() }]}>{assistance.label}…</Banner>
{:else if finding && 'script' in finding}
  <Banner
    tone="good"
    ondismiss={dismiss}
    actions={[{ label: 'Use this proof', run: () => enter(session, finding.script) }]}
  >
    Found a proof: <Code script text={shorten(oneLine(finding.script), 400)} />
  </Banner>
{:else if finding && 'counterexample' in finding}
  <Banner tone={finding.counterexample.tentative ? 'warn' : 'bad'} ondismiss={dismiss}>
    This goal is {counterexampleText(finding.counterexample)}.
    {#if finding.counterexample.tentative}These values could not be checked against every axiom.{/if}
  </Banner>
{:else if finding}
  <Banner tone="info" ondismiss={dismiss}>{finding.nothing}</Banner>
{/if}
