import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { replay } from '../../../src-main/engine/proof/replay'
import { readScript, writeEditableScript, writeScript } from '../../../src-main/engine/strategies/script'
import { printSexp, readSexp } from '../../../src-main/engine/syntax/sexp'
import { goalOf } from '../prover'

const FACTS = 'fp: AXIOM p  fq: AXIOM q  fr: AXIOM r'
const run = (statement: string, script: string, options = {}) =>
  replay(goalOf(statement, FACTS), readSexp(script), options)
const branches = (...names: string[]) =>
  `("" (split) (${names.map((name, i) => `("${i + 1}" (lemma "${name}"))`).join(' ')}))`

describe('a script', () => {
  it('reads the same in the shape of .prf files and in the shape for editing', () => {
    const saved = '("" (flatten) (("" (split) (("1" (assert) nil nil) ("2" (postpone) nil nil)) nil)) nil)'
    const editable = '("" (flatten) (split) (("1" (assert)) ("2" (postpone))))'
    expect(printSexp(writeEditableScript(readScript(readSexp(saved))))).toBe(editable)
    expect(printSexp(writeScript(readScript(readSexp(editable))))).toBe(saved)
  })
})

describe('replay keeps a proof', () => {
  it.each([
    ['whose subgoals come in another order', 'p AND q AND r', branches('fr', 'fp', 'fq')],
    ['with a branch too many', 'p AND r', branches('fp', 'fq', 'fr')],
    ['with a branch that serves twice', 'p AND q AND p', branches('fp', 'fq')],
    ['with a step that has no effect', 'p', '("" (flatten) (hide -3) (lemma "fp"))'],
    ['with a split that no longer splits', 'q', branches('fp', 'fq')],
    ['whose (propax) meets a goal that is nearly trivial', 'member(a, singleton(a))', '("" (propax))'],
    ['that ends sooner', 'p', '("" (lemma "fp") (assert) (grind))'],
    [
      'with a further TCC that is easy',
      'EXISTS (i: nat): i = abs(m) * abs(n - 1) - 0 * n',
      '("" (inst 1 "abs(m) * abs(n - 1) - 0 * n"))',
    ],
  ])('%s', (_, statement, script) => expect(run(statement, script)).toMatchObject({ proved: true, error: undefined }))

  it('of 10,000 steps, in a line or nested', () => {
    const line = `("" ${'(copy 1) (delete 1) '.repeat(5000)} (lemma "fp"))`
    const nested = `${'("" (case "FALSE") (("1" (propax)) '.repeat(10_000)} ("" (lemma "fp")) ${'))'.repeat(10_000)}`
    for (const script of [line, nested]) {
      const result = run('p', script)
      expect(result.proved).toBe(true)
      expect(printSexp(result.script()).length).toBeGreaterThan(100_000)
    }
  })
})

describe('replay says whether it adapted the script', () => {
  it.each([
    ['as it is written', 'p AND q', branches('fp', 'fq'), undefined],
    ['that ends sooner', 'p', '("" (lemma "fp") (assert) (grind))', undefined],
    ['with a step that finds nothing to do', 'p', '("" (flatten) (lemma "fp"))', undefined],
    ['with its branches in another order', 'p AND q', branches('fq', 'fp'), true],
    ['with a step that is refused', 'p', '("" (lemma "gone") (lemma "fp"))', true],
    ['that needs a further step', 'p AND n + 1 > n', `("" (split) (("1" (lemma "fp"))))`, true],
    ['whose last assert falls short', '(FORALL (x: T): P(x)) IMPLIES P(a)', '("" (flatten) (assert))', true],
    [
      'that calls a Skolem constant otherwise',
      '(FORALL (x: T): P(f(x))) IMPLIES FORALL (x: T): P(f(x)) OR q',
      '("" (skosimp*) (inst -1 "x2!1"))',
      true,
    ],
    ['that is finished before its (postpone)', 'p', '("" (lemma "fp") (postpone))', true],
  ])('%s', (_, statement, script, adapted) => {
    const result = run(statement, script)
    expect(result).toMatchObject({ proved: true, adapted })
    expect(replay(goalOf(statement, FACTS), result.script())).toMatchObject({ proved: true, adapted: undefined })
  })
})

describe('the stated cause of a failure', () => {
  it('is the time limit, whatever was passed over before', () => {
    let steps = 0
    const { error } = run('p', '("" (inst 1 "y!3") (repeat* (copy 1)))', { interrupted: () => ++steps > 20 })
    expect(error).toMatch(/^\(repeat\*.*Interrupted/)
  })

  it('is not an idle assert, nor a step that grind tried on its way', () => {
    expect(run('p', '("" (flatten) (lemma "gone"))').error).toMatch(/^\(lemma "gone"\)/)
    expect(run('p', '("" (grind) (grind))').error).not.toMatch(/FORALL/)
    const { messages } = new Proof(goalOf('FORALL (x: T): P(x) IMPLIES P(x) OR q')).run('(then (grind))')
    expect(messages.join()).not.toMatch(/There is no/)
  })
})

describe('replay does not prove', () => {
  it('what a script stops short of without trying to decide it', () => {
    expect(run('(FORALL (x: T): P(x)) IMPLIES P(a)', '("" (flatten))').error).toBe('(flatten) leaves goal open.')
  })

  it("a postponed goal by way of its sibling's branch", () => {
    const script = '("" (split) (("1" (grind)) ("2" (skosimp) (postpone))))'
    expect(run('n >= 0 AND FORALL (i: nat): i + 1 > 0', script).error).toBe('The script leaves goal.2 open.')
  })

  it('what the script leaves open, however easy', () => {
    expect(run('p OR NOT p', '("" (postpone) nil nil)')).toMatchObject({
      proved: false,
      error: 'The script leaves goal open.',
    })
    expect(run('p AND EXISTS (x: T): x = a', branches('fp')).proved).toBe(false)
  })

  it('by an unknown command or a damaged script', () => {
    expect(run('p OR NOT p', '("" (magic))').error).toMatch(/no command magic/)
    expect(run('p OR NOT p', '17')).toMatchObject({ proved: false, error: '17 is not a proof script.' })
  })

  it('past its time', () => {
    expect(run('p', '("" (repeat* (copy 1)))', { timeout: -1 }).error).toMatch(/Out of time/)
  })
})

describe('a failed replay', () => {
  it('does the other branches, and stops at the step that failed', () => {
    const proof = new Proof(goalOf('p AND s AND r', FACTS))
    const failure = proof.replay(readSexp(branches('fp', 'fs', 'fr')))
    expect(printSexp(failure!.step!.command)).toBe('(lemma "fs")')
    expect(proof.openGoals()).toEqual([proof.focus])
    expect(proof.focus.name).toBe('goal.2')
  })

  it('gives its tree in pre-order on request', () => {
    expect(run('s AND p', branches('fs', 'fp'), { trace: 'failed' }).steps!.slice(0, 2)).toEqual([
      { goal: 'goal', antecedents: [], consequents: ['s AND p'], command: '(split)', subgoals: 2 },
      { goal: 'goal.1', antecedents: [], consequents: ['s'], command: null, subgoals: 0 },
    ])
  })
})

it('a TCC without a script gets its default strategy', () => {
  const { theory } = goalOf('p', 'gap(i, j: int): nat = IF i > j THEN i - j ELSE j - i ENDIF')
  const tccs = theory.declarations.filter((decl) => decl.kind === 'formula' && decl.tcc)
  expect(tccs.map((tcc) => replay(tcc as never, undefined).proved)).toEqual([true, true])
})
