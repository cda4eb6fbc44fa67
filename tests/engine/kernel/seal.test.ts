import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { axiom } from '../../../src-main/engine/kernel/axiom'
import { withTccs } from '../../../src-main/engine/kernel/obligations'
import { cut } from '../../../src-main/engine/kernel/propositional'
import { verdict } from '../../../src-main/engine/kernel/verdict'
import { apply } from '../../../src-main/engine/logic/build'
import { BOOL, FALSE, TRUE } from '../../../src-main/engine/logic/builtins'
import { Variable } from '../../../src-main/engine/logic/terms'
import { inspect } from '../../../src-main/engine/proof/inspection'
import { proofAfter } from '../prover'

const { goal } = proofAfter('p', []).root

describe('the kernel', () => {
  it('alone imports the module that makes inferences', () => {
    const root = join(import.meta.dirname, '../../../src-main')
    const importers = readdirSync(root, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts') && !name.startsWith(join('engine', 'kernel')))
      .filter((name) => /^(?!import type).*kernel\/inference'/m.test(readFileSync(join(root, name), 'utf8')))
    expect(importers).toEqual([])
  })

  it('adds TCCs only to a step of its own', () => {
    const forged = { goal, subgoals: [], reliesOn: () => new Set() }
    expect(() => withTccs(forged as never, [], new Set())).toThrow()
    expect(withTccs(cut(goal, [FALSE]), [], new Set()).subgoals).toHaveLength(2)
  })

  it('keeps the subgoals of a step from being changed', () => {
    const step = cut(goal, [FALSE]) as { subgoals: unknown[] }
    expect(() => step.subgoals.pop()).toThrow()
    expect(() => (step.subgoals = [])).toThrow()
  })

  it('vouches only for a finished proof of the very goal', () => {
    const easy = goal.claim(TRUE)
    expect(verdict(axiom(easy), easy)).toEqual(new Set())
    expect(verdict(axiom(easy), goal)).toBeUndefined()
    expect(verdict(cut(goal, [FALSE]), goal)).toBeUndefined()
    expect(verdict({ goal, subgoals: [], reliesOn: () => new Set() } as never, goal)).toBeUndefined()
  })
})

describe('the check of each sequent', () => {
  const term = (text) => goal.scope.checkTerm(text).value

  it('passes a formula that is well typed up to its TCCs', () => {
    expect(() => inspect(goal.assume(term('1 / u > 0')), goal)).not.toThrow()
  })

  it.each([
    ['is free', new Variable('stray', BOOL)],
    ['belongs elsewhere', goal.scope.declare('other!1', BOOL).constant],
    ['Expected T', apply(term('P'), [term('n')])],
    ['Expected bool', term('n')],
  ])('stops at a formula of which it says "%s"', (message, formula) => {
    expect(() => inspect(goal.assume(formula), goal)).toThrow(message)
  })
})
