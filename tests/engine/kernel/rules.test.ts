import { describe, expect, it } from 'vitest'
import { axiom } from '../../../src-main/engine/kernel/axiom'
import { replace } from '../../../src-main/engine/kernel/equality'
import { Inference } from '../../../src-main/engine/kernel/inference'
import { lemma } from '../../../src-main/engine/kernel/lemma'
import { cut } from '../../../src-main/engine/kernel/propositional'
import { instantiate, skolemize } from '../../../src-main/engine/kernel/quantifiers'
import { Formula } from '../../../src-main/engine/kernel/sequent'
import { copy } from '../../../src-main/engine/kernel/structural'
import { BOOL, FALSE } from '../../../src-main/engine/logic/builtins'
import { Variable } from '../../../src-main/engine/logic/terms'
import { Proof } from '../../../src-main/engine/proof/proof'
import { after, goalOf, proofAfter, refusal } from '../prover'

describe('an inference', () => {
  it('cannot be made outside the kernel', () => {
    const { goal } = proofAfter('p', []).root
    expect(() => new Inference(Symbol('kernel') as never, goal, [], [], false)).toThrow(/Only the kernel/)
  })

  it('continues only with one about its very own subgoal', () => {
    const { goal } = proofAfter('p', []).root
    const step = cut(goal, [FALSE])
    expect(step.followedBy([axiom(step.subgoals[0])]).subgoals).toEqual([step.subgoals[1]])
    expect(() => step.followedBy([undefined, axiom(step.subgoals[0])])).toThrow(/not about/)
    expect(() => step.followedBy([axiom(step.subgoals[0].with({}))])).toThrow(/not about/)
  })

  it('records the lemmas and definitions that it rests on, and nothing for an unfinished proof', () => {
    const proof = proofAfter(
      'h(a)',
      ['(expand "h")', '(lemma "fct")'],
      'h(x: T): bool = P(x);  fct: LEMMA FORALL (x: T): P(x)',
    )
    expect(proof.reliesOn()).toBeUndefined()
    proof.run('(inst?)')
    expect([...proof.reliesOn()!].map(({ name }) => name)).toEqual(expect.arrayContaining(['h', 'fct']))
  })
})

describe('the rules refuse', () => {
  it('a formula that the sequent does not have', () => {
    const { goal } = proofAfter('p', []).root
    const foreign = new Formula(goal.scope.checkTerm('FORALL (x: T): FALSE').value, true)
    expect(() => replace(goal, new Formula(goal.formulas[0].term, true), goal.formulas)).toThrow(/not in the sequent/)
    expect(() => instantiate(goal, foreign, () => goal.scope.checkTerm('a').value, 'hide')).toThrow(
      /not in the sequent/,
    )
    expect(() => skolemize(goal, foreign.opposite(foreign.term), ['y'])).toThrow(/not in the sequent/)
    expect(() => copy(goal, foreign)).toThrow(/not in the sequent/)
  })

  it('a term with a free variable', () => {
    expect(() => cut(proofAfter('p', []).root.goal, [new Variable('x', BOOL)])).toThrow(/free variables/)
  })

  it('a Skolem constant of another branch', () => {
    const proof = proofAfter('(FORALL (x: E): p) AND EXISTS (x: E): TRUE', ['(split)', '(skolem!)'], 'E: TYPE')
    const [first, second] = proof.openGoals().map(({ goal }) => goal)
    expect(() => instantiate(second, second.formulas[0], () => first.skolems[0], 'hide')).toThrow(/does not belong/)
  })

  it('a Skolem name that is taken, repeated or no name', () => {
    expect(refusal('FORALL (x: T): P(x)', ['(skolem 1 "a")'])).toMatch(/a is declared already/)
    expect(refusal('FORALL (x, y: T): R(x, y)', ['(skolem 1 ("z" "z"))'])).toMatch(/z is declared already/)
    expect(refusal('FORALL (x: T): P(x)', ['(skolem 1 "f(a)")'])).toMatch(/not a name/)
    expect(refusal('p', ['(name "a" "b")'])).toMatch(/a is declared already/)
  })

  it('a quantifier of the wrong kind', () => {
    expect(refusal('EXISTS (x: T): P(x)', ['(skolem!  1)'])).toMatch(/no FORALL below/)
    expect(refusal('FORALL (x: T): P(x)', ['(inst 1 "a")'])).toMatch(/no FORALL above/)
  })

  it('a variable whose type depends on one that stays bound', () => {
    expect(refusal('FORALL (i: nat, j: below(i)): j < i', ['(skolem 1 ("_" "k"))'])).toMatch(/depends on a variable/)
    expect(refusal('EXISTS (i: nat, j: below(i)): j < i', ['(inst 1 "_" "0")'])).toMatch(/depends on a variable/)
  })

  it('the formula itself and later ones as lemmas', () => {
    const formula = goalOf('p', '', 'later: LEMMA p')
    const proof = new Proof(formula)
    for (const name of ['goal', 'later']) {
      const decl = formula.theory.declarations.find((candidate) => candidate.name === name)
      expect(() => lemma(proof.root.goal, decl as never, [])).toThrow(/does not come before/)
      expect(proof.run(`(lemma "${name}")`).kind).toBe('error')
    }
  })

  it('an instance whose TCC is false', () => {
    expect(refusal('EXISTS (i: nat): i < 0', ['(inst 1 "-1")'])).toMatch(/false here/)
  })

  it('extensionality for a type without parts', () => {
    expect(refusal('a = b', ['(extensionality "T")'])).toMatch(/no extensionality axiom/)
    expect(refusal('p', ['(extensionality "list[T]")'])).toMatch(/no extensionality axiom/)
  })

  it('a formula that evaluates the wrong way, or has unknowns', () => {
    expect(refusal('2 + 2 = 5', ['(eval-formula)'])).toMatch(/evaluates to FALSE/)
    expect(refusal('n = 0', ['(eval-formula)'])).toMatch(/No change/)
    expect(after('2 + 2 = 4', ['(eval-formula)'])).toEqual([])
  })
})

describe('a term that enters a proof raises its TCCs', () => {
  it.each([
    ['(case "1 / u > 0")', '|- u /= 0, p'],
    ['(name "w" "1 / u")', '|- u /= 0, p'],
    ['(typepred "half(u)")', '|- u > 0, p'],
    ['(lemma "fct" ("x" "u"))', '|- u > 0, p'],
  ])('in %s', (command, tcc) => {
    const declarations = 'half(x: posreal): {y: real | y > 0 AND y < x};  fct: AXIOM FORALL (x: posreal): x > 0'
    expect(after('p', [command], declarations).at(-1)).toMatch(
      new RegExp(tcc.replace('|- ', '').replace('u > 0', '.*u > 0')),
    )
  })

  it('in an instance, also one that matching finds under a guard', () => {
    expect(after('EXISTS (i: nat): i = m - n', ['(inst 1 "m - n")'])).toEqual(['|- m - n >= 0'])
    const goals = after(
      '(FORALL (x: real): S(x)) IMPLIES q AND (u /= 0 IMPLIES S(1 / u))',
      ['(flatten)', '(inst?)'],
      'S: [real -> bool]',
    )
    expect(goals[1]).toMatch(/^\|- u \/= 0, /)
  })

  it('for a lemma of a theory that needs a nonempty type', () => {
    expect(after('p', ['(lemma "epsilon_ax[E]")'], 'E: TYPE')[1]).toMatch(/\|- EXISTS \(\w+: E\): TRUE, p/)
  })

  it('once on a branch', () => {
    expect(
      after('p', ['(case "1 / u > 0")', '(case "1 / u > 1")']).filter((goal) => goal.includes('u /= 0')),
    ).toHaveLength(1)
  })
})

describe('bound variables', () => {
  it('do not capture a term of the same name', () => {
    const [goal] = after('(FORALL (x: T): EXISTS (a: T): R(x, a)) IMPLIES R(a, a)', [
      '(flatten)',
      '(inst -1 "a")',
      '(skolem!)',
    ])
    expect(goal).toBe('R(a, a!1) |- R(a, a)')
  })

  it('are not replaced by an equation about a constant of their name', () => {
    expect(refusal('a = b IMPLIES FORALL (a: T): P(a)', ['(flatten)', '(replace -1)'])).toMatch(/No change/)
  })

  it('keep a test from being lifted', () => {
    expect(refusal('FORALL (x: T): P(IF Q(x) THEN a ELSE b ENDIF)', ['(lift-if)'])).toMatch(/No change/)
  })
})

describe('lift-if', () => {
  it('leaves a test under the guard that makes it well typed', () => {
    const declarations = 'h(x: (P)): {y: T | P(x)}'
    expect(refusal('P(a) AND Q(IF Q(h(a)) THEN b ELSE c ENDIF)', ['(lift-if)'], declarations)).toMatch(/No change/)
  })

  it('lifts a test that has no guard', () => {
    expect(after('P(IF q THEN a ELSE b ENDIF) AND p', ['(lift-if)'])).toEqual([
      '|- IF q THEN P(a) AND p ELSE P(b) AND p ENDIF',
    ])
  })
})

describe('what a split leaves to an earlier goal', () => {
  const witness = '(EXISTS (k: upto(n)): p)'

  it('settles TCCs in the later goals only', () => {
    expect(after(`m = n AND ${witness}`, ['(split)', '(postpone)', '(inst 1 "m")'])).toEqual(['|- m = n', '|- p'])
    expect(after(`${witness} AND m = n`, ['(split)', '(inst 1 "m")'])).toContain('|- m <= n')
  })

  it('settles nothing where it may be ill typed', () => {
    const statement = `(v > 0 IMPLIES m + floor(0 / v) = n IMPLIES q) IMPLIES ${witness}`
    const commands = ['(flatten)', '(split)', '(postpone)', '(postpone)', '(inst 2 "m + floor(0 / v)")']
    expect(after(statement, commands).join('\n')).toMatch(/m.* <= n/)
  })
})
