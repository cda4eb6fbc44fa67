<script lang="ts">
  import type { FormulaView, SequentView } from '../../shared/protocol'
  import { request } from '../connection/client'
  import { layout } from '../shell/layout.svelte'
  import Code from '../widgets/Code.svelte'
  import { showMenu } from '../widgets/overlays.svelte'
  import { count, oneLine } from '../widgets/text'
  import type { Point } from '../widgets/types'
  import Formula from './Formula.svelte'
  import { sequentDetails } from './details.svelte'
  import type { ProofSession } from './session.svelte'

  const { session, sequent }: { session: ProofSession; sequent: SequentView } = $props()
  const isCurrent = $derived(sequent.node === session.current?.node)
  // All of the first goal is new, so that marking it would tell nothing.
  const marked = $derived(sequent.node !== session.tree.root || session.inspected.length > 1)

  const contentOf = (goal: SequentView) =>
    JSON.stringify(
      [goal.antecedents, goal.consequents].map((side) => side.map(({ text, labels }) => [oneLine(text), labels])),
    )

  /** What is half typed at the prompt stays there. A step that leaves the goal as it was is taken back. */
  async function run(command: string, cursor?: number) {
    if (cursor !== undefined) return session.prompt?.fill(command, cursor)
    const before = sequent
    void layout.focus('dock')
    await session.step(command)
    const { current, tree } = session
    if (!current || tree.get(current.node).parent !== before.node || tree.get(before.node).children.length > 1) return
    if (contentOf(current) !== contentOf(before)) return
    await session.undoTo(before.node)
    session.recent = [{ kind: 'message', text: `${command} changes nothing here, and is left out of the proof.` }]
  }

  /** The first menu takes a moment, as the lemmas in scope are read. */
  let asking = $state(false)

  async function offerCommands(at: Point, { number, text }: FormulaView, offset?: number) {
    const { node } = sequent
    asking = true
    const params = { proof: session.id, formula: number, offset }
    const suggestions = await request('proof/suggest', params).finally(() => (asking = false))
    if (node !== session.current?.node) return
    const section = (wanted: boolean) =>
      suggestions
        .filter(({ onSequent = false }) => onSequent === wanted)
        .map(({ title, command, cursor }) => ({ label: title, hint: command, run: () => run(command, cursor) }))
    showMenu(at, section(false), section(true), [
      { label: 'Copy the formula', run: () => navigator.clipboard.writeText(text) },
    ])
  }

  function offerReveal(at: Point, { number }: FormulaView) {
    const command = `(reveal ${number})`
    showMenu(at, [{ label: 'Reveal', hint: command, run: () => run(command) }])
  }
</script>

{#snippet formulas(label: string, list: FormulaView[], onchoose: typeof offerReveal)}
  <ul aria-label={label}>
    {#each list as formula (formula.number)}
      <Formula {formula} marked={marked && list !== sequent.hidden} onchoose={isCurrent ? onchoose : undefined} />
    {/each}
  </ul>
{/snippet}

<div class="sequent" class:asking>
  {#if session.inspected.length > 1}<h3 class="muted clip">{sequent.name}</h3>{/if}
  {#if sequent.comment}<p class="code tok-comment">{sequent.comment}</p>{/if}
  {@render formulas('Antecedents', sequent.antecedents, offerCommands)}
  <div class="turnstile" role="img" aria-label="entails"></div>
  {@render formulas('Consequents', sequent.consequents, offerCommands)}

  {#if sequent.skolems.length > 0}
    <details bind:open={sequentDetails.skolems}>
      <summary class="muted small">{count(sequent.skolems.length, 'skolem constant')}</summary>
      <ul class="skolems" aria-label="Skolem constants">
        {#each sequent.skolems as { name, type, definition } (name)}
          <li><Code text="{name}: {type}{definition ? ` = ${definition}` : ''}" /></li>
        {/each}
      </ul>
    </details>
  {/if}
  {#if sequent.hidden.length > 0}
    <details bind:open={sequentDetails.hidden}>
      <summary class="muted small">{count(sequent.hidden.length, 'hidden formula')}</summary>
      {#if sequentDetails.hidden}{@render formulas('Hidden formulas', sequent.hidden, offerReveal)}{/if}
    </details>
  {/if}
</div>

<style>
  .sequent {
    flex: 1;
    min-width: 0;
    padding: 8px 12px 8px 8px;
  }

  .asking :global(*) {
    cursor: progress !important;
  }

  h3 {
    padding: 0 0 4px 8px;
  }

  .turnstile {
    width: calc(var(--code-size) * 7);
    height: 13px;
    margin: 4px 0 4px calc(var(--code-size) * 1.5);
    border-left: 1.5px solid var(--tree-current);
    background: linear-gradient(var(--tree-current), var(--tree-current)) center / 100% 1.5px no-repeat;
  }

  ul + details {
    margin-top: 8px;
  }

  summary {
    width: fit-content;
    margin-left: 10px;
    padding: 2px 4px;
    border-radius: 4px;
    cursor: pointer;
  }

  .skolems {
    padding: 2px 0 4px calc(var(--code-size) * 3.6);
  }
</style>
