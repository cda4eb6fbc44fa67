<!-- @component The panel under the editor: the open proofs, the problems, batch results, the evaluator and the console. -->
<script lang="ts">
  import Console from '../console/Console.svelte'
  import Evaluator from '../context/Evaluator.svelte'
  import Results from '../context/Results.svelte'
  import { allProblems } from '../editor/documents.svelte'
  import Problems from '../editor/Problems.svelte'
  import ProofPane from '../sequent/ProofPane.svelte'
  import { closeProof, proofs } from '../sequent/proofs.svelte'
  import IconButton from '../widgets/IconButton.svelte'
  import { ChevronDown } from '../widgets/icons'
  import Tab from '../widgets/Tab.svelte'
  import { layout } from './layout.svelte'

  const problems = $derived(allProblems().length)
</script>

<div class="tabs">
  <nav aria-label="Proofs and panels">
    <div class="proofs">
      {#each proofs.list as session (session)}
        <Tab
          label={session.ref.formula}
          active={layout.dock === 'proof' && session === proofs.active}
          unsaved={session.unsaved}
          onselect={() => proofs.show(session)}
          onclose={() => closeProof(session)}
        >
          {#snippet before()}<span class="turnstile" class:finished={session.finished} aria-hidden="true">
              ⊢
            </span>{/snippet}
        </Tab>
      {/each}
    </div>
    <Tab label="Problems" active={layout.dock === 'problems'} onselect={() => layout.showDock('problems')}>
      {#snippet after()}{#if problems > 0}<span class="badge">{problems}</span>{/if}{/snippet}
    </Tab>
    <Tab label="Results" active={layout.dock === 'results'} onselect={() => layout.showDock('results')} />
    <Tab label="Evaluate" active={layout.dock === 'evaluate'} onselect={() => layout.showDock('evaluate')} />
    <Tab label="Console" active={layout.dock === 'console'} onselect={() => layout.showDock('console')} />
  </nav>
  <IconButton icon={ChevronDown} label="Hide the bottom panel" onclick={() => (layout.dock = undefined)} />
</div>
{#each proofs.list as session (session)}
  <div class="grow column" data-proof hidden={layout.dock !== 'proof' || session !== proofs.active}>
    <ProofPane {session} />
  </div>
{/each}
{#if layout.dock === 'problems'}<Problems />{:else if layout.dock === 'results'}<Results
  />{:else if layout.dock === 'evaluate'}<Evaluator />{:else if layout.dock === 'console'}<Console />{/if}

<style>
  /* The open proofs scroll by themselves, and leave the other tabs in sight. */
  .proofs {
    display: flex;
    overflow-x: auto;
    scrollbar-width: none;
  }

  .proofs:has(:global(.tab)) {
    min-width: 76px;
  }

  .turnstile {
    color: var(--tree-current);
    font-weight: 700;
  }

  .finished {
    color: var(--tree-finished);
  }
</style>
