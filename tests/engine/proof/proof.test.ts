import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { sequentText } from '../../../src-main/engine/proof/text'
import { printSexp, readSexp } from '../../../src-main/engine/syntax/sexp'
import { goalOf, proofAfter, show } from '../prover'

const THREE = 'p AND q IMPLIES r AND s AND P(a)'

describe('a step', () => {
  it('marks changed formulas with braces and the others with brackets', () => {
    const proof = proofAfter('p AND q IMPLIES r', ['(flatten)', '(label "kept" -2)', '(hide -1)', '(case "s")'])
    expect(sequentText(proof.focus)).toBe('goal.1 :\n\n{-1}  s\n[-2, kept]\n      q\n  |-------\n[1]   r')
    expect(proof.run('(show-hidden)').messages).toEqual(['[-1]  p\n  |-------'])
  })

  it('says what it did and which branch it completed', () => {
    const proof = proofAfter('p IMPLIES p AND (q OR NOT q)', ['(flatten)'])
    expect(proof.run('(split)').messages.join('\n')).toMatch(
      /Splitting conjunctions,\nthis yields 2 subgoals:[^]*which is trivially true.\nThis completes the proof of goal.1./,
    )
    expect(proof.run('flatten').messages.slice(-2)).toEqual(['This completes the proof of goal.2.', 'Q.E.D.'])
    expect(printSexp(proof.script())).toBe(
      '("" (flatten) (("" (split) (("1" (propax) nil nil) ("2" (flatten) nil nil)) nil)) nil)',
    )
    expect(proof.run('(assert)').messages).toEqual(['The proof is finished.'])
  })

  it('names a TCC subgoal as one', () => {
    const proof = proofAfter('EXISTS (i: nat): i > m', ['(inst 1 "n - 1")', '(postpone)'])
    expect(sequentText(proof.focus)).toMatch(/^goal.2 \(TCC\) :/)
  })
})

describe('postpone', () => {
  it('goes round the open goals', () => {
    const proof = proofAfter(THREE, ['(flatten)', '(split)'])
    const names = [1, 2, 3].map(() => (proof.run('(postpone)'), proof.focus.name))
    expect(names).toEqual(['goal.2', 'goal.3', 'goal.1'])
  })
})

describe('undo', () => {
  const steps = ['(flatten)', '(split)', '(hide -1)', '(case "q")']
  it.each([
    ['(undo)', 'q |- r'],
    ['(undo 2)', 'p, q |- r'],
    ['(undo 99)', `|- ${THREE}`],
    ['(undo split)', 'p, q |- r AND s AND P(a)'],
    ['(undo (hide -1))', 'p, q |- r'],
    ['(undo "goal.1")', 'q |- r'],
  ])('%s goes back along the branch', (command, goal) => {
    expect(show(proofAfter(THREE, [...steps, command]).focus.goal)).toBe(goal)
  })

  it('can itself be undone, but only at once', () => {
    const proof = proofAfter(THREE, steps)
    const [script, { focus }] = [printSexp(proof.script()), proof]
    proof.run('(undo split)')
    proof.run('(undo undo)')
    expect([printSexp(proof.script()), proof.focus]).toEqual([script, focus])
    proof.run('(undo)')
    proof.run('(hide 1)')
    expect(proof.run('(undo undo)').kind).toBe('error')
  })

  it('reopens a finished proof, and refuses where there is nothing to undo', () => {
    const proof = proofAfter('p IMPLIES p', ['(flatten)', '(undo)'])
    expect([proof.finished, proof.reliesOn()]).toEqual([false, undefined])
    expect(proof.run('(undo)').messages).toEqual(['There is nothing to undo.'])
  })
})

describe('the prompt', () => {
  it('answers help, restore and quit without changing the proof', () => {
    const proof = proofAfter('p', [])
    expect(proof.run('(help skolem!)').messages[0]).toMatch(/^\(skolem! &optional \(fnum \*\)/)
    expect(proof.run('(help)').messages[0]).toMatch(/flatten.*split/)
    expect(['(restore)', '(quit)'].map((command) => proof.run(command).kind)).toEqual(['unchanged', 'quit'])
  })

  it('reruns the saved proof', () => {
    const proof = new Proof(goalOf('p IMPLIES p'), { saved: readSexp('("" (flatten) nil nil)') })
    expect(proof.run('(rerun)').messages).toEqual(['Q.E.D.'])
  })

  it('keeps the proof when a command is interrupted', () => {
    let polls = 0
    const proof = new Proof(goalOf(THREE), { interrupted: () => ++polls === 20 })
    proof.run('(flatten)')
    const { focus } = proof
    expect(proof.run('(repeat (copy -1))')).toEqual({ kind: 'interrupted', messages: ['Interrupted.'] })
    expect([proof.focus, focus.step]).toEqual([focus, undefined])
    expect(proof.run('(split)').kind).toBe('changed')
  })
})
