import { enter } from '../../sequent/proofs.svelte'
import { onGoal } from './conditions'
import type { Command } from './registry'

/** The key after Tab for each prover command, as in PVS. One with `""` waits at the prompt for its argument. */
const SHORTCUTS = {
  a: '(assert)',
  b: '(beta)',
  c: '(case "")',
  e: '(expand "")',
  f: '(flatten)',
  F: '(iff)',
  g: '(ground)',
  G: '(grind)',
  i: '(inst * "")',
  I: '(induct "")',
  l: '(lift-if)',
  L: '(lemma "")',
  p: '(prop)',
  R: '(rewrite "")',
  s: '(split)',
  S: '(skosimp)',
  t: '(typepred "")',
  '!': '(skolem!)',
  '*': '(skosimp*)',
  '?': '(inst?)',
}

export const ruleShortcuts = (): Command[] =>
  Object.entries(SHORTCUTS).map(([key, text]) => ({
    id: `pvs-prover-${/[^( )]+/.exec(text)![0]}`,
    title: `Enter ${text}`,
    emacs: [`Tab ${key}`],
    ...onGoal((session) =>
      text.includes('""') ? session.prompt?.fill(text, text.indexOf('""') + 1) : enter(session, text),
    ),
  }))
