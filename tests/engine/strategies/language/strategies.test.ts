import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { printTerm } from '../../../../src-main/engine/logic/printer'
import { Proof } from '../../../../src-main/engine/proof/proof'
import { STANDARD_COMMANDS } from '../../../../src-main/engine/strategies'
import { loadStrategies } from '../../../../src-main/engine/strategies/language'
import { Lines } from '../../../../src-main/engine/syntax/lines'
import { check } from '../../support'

const { formula } = check(`t: THEORY BEGIN
  a, b, c: bool
  p, q: pred[int]
  both: LEMMA a AND b IMPLIES b AND a
  each: LEMMA (FORALL (x: int): p(x)) AND c AND (FORALL (x: int): q(x)) IMPLIES p(1 + 2) AND q(1 + 2)
END t`)

function start(name, file = '') {
  const { commands, errors } = loadStrategies(file, STANDARD_COMMANDS)
  const proof = new Proof(formula(name), { commands })
  const side = (formulas) => formulas.map(({ term }) => printTerm(term)).join(', ')
  return {
    proof,
    errors: errors.map(({ span, message }) => `${new Lines(file).positionAt(span.start).line}: ${message}`),
    run: (...steps) => steps.map((step) => proof.run(step).messages.join('\n')).at(-1),
    goals: () => proof.openGoals().map(({ goal }) => `${side(goal.antecedents)} |- ${side(goal.consequents)}`),
  }
}

describe('if and let', () => {
  it('look at the goal that they are applied to', () => {
    const { run, goals } = start('both')
    run('(then (flatten) (if *-* (let ((n (- (length *-*)))) (hide n)) (fail)))')
    expect(goals()).toEqual(['a |- b AND a'])
  })

  it('know the number of a subgoal', () => {
    const { run, goals } = start('both')
    run('(then (case "c") (when (equal (get-goalnum *ps*) 2) (hide *)))')
    expect(goals()).toEqual(['c |- a AND b IMPLIES b AND a', ' |- '])
  })

  it('pass terms and whole steps to commands', () => {
    const { run, goals } = start('both')
    run("(let ((term (args1 (formula (car *+*)))) (next '(flatten))) (spread (case term) (next (hide 2))))")
    expect(goals()).toEqual(['a, b, a, b |- b AND a', ' |- a AND b'])
  })

  it('keep an inner variable apart from an outer one', () => {
    const { run, goals } = start('both')
    run('(let ((n -1)) (then (flatten) (let ((n (1- n))) (hide n))))')
    expect(goals()).toEqual(['a |- b AND a'])
  })

  it.each([
    ['*new-fmla-nums*', '(-1 -2 -3 1)'],
    ["(mapcar #'formula (delete-seq (s-forms *goal*) '(-1 -3 +)))", '(NOT c)'],
    ["(find-all-sformnums (s-forms *goal*) '* #'conjunction?)", '(1)'],
    ["(mapcar #'id (collect-subterms (formula (car *+*)) #'name-expr?))", '(|AND| |p| |+| |q| |+|)'],
    ['(type (car (bindings (args1 (formula (car *-*))))))', 'int'],
    ['(tc-eq (pc-parse "p(1 + 2)" \'expr) (args1 (formula (car *+*))))', 't'],
    ['(length (s-forms *par-goal*))', '1'],
  ])('can inspect the goal with %s', (form, value) =>
    expect(start('each').run('(flatten)', `(lisp ${form})`)).toContain(value),
  )

  it('leave the proof as it was after an error', () => {
    const { run, proof } = start('both')
    expect(run('(if (car 1) (flatten) (flatten))')).toContain('Expected a list')
    expect(proof.root.step).toBeUndefined()
  })
})

describe('deftactic', () => {
  it('defines a command for its branch only, and replays', () => {
    const { run, proof } = start('both')
    run('(case "c")', '(deftactic finish (last) (then (flatten) last))', '(finish (split))')
    expect(run('(finish (split))')).toContain('There is no command finish')
    run('(deftactic finish (prop))', '(finish)')
    const replay = start('both').proof
    expect(replay.replay(proof.script())).toBeUndefined()
    expect(replay.finished).toBe(true)
  })
})

describe('a pvs-strategies file', () => {
  it('runs the example of the manual', () => {
    const [, , example] = readFileSync('docs/strategies.md', 'utf8').split(/```lisp\n/)
    const { run, goals, errors } = start('each', example.split('```')[0])
    expect(errors).toEqual([])
    expect(run('(flatten)', '(INST-ALL "1 + 2")')).toContain('Instantiating with 1 + 2')
    expect(goals()).toEqual(['p(1 + 2), c, q(1 + 2) |- p(1 + 2) AND q(1 + 2)'])
    expect(run('(help inst-all)')).toContain('Instantiates each universal antecedent')
  })

  it('may define recursive strategies, by macros too', () => {
    const { run, proof, errors } = start(
      'both',
      `(in-package :pvs)
       (defstrat each (&rest steps)
         (if steps (let ((first (car steps)) (rest (cdr steps))) (then first (each :steps rest))) (skip)) "")
       (defmacro shortcut (name &rest steps) \`(defstep ,name () (each ,@steps) "" ""))
       (shortcut go (flatten) (split))`,
    )
    run('(go$)')
    expect([errors, proof.finished]).toEqual([[], true])
  })

  it('lets (fail) out of a defstrat, but not out of a defstep', () => {
    const file = '(defstrat glass () (fail) "") (defstep black () (fail) "" "")'
    const outcomes = ['glass', 'black'].map((name) => start('both', file).proof.run(`(then (flatten) (${name}))`).kind)
    expect(outcomes).toEqual(['unchanged', 'changed'])
  })

  it('starts each proof from the same global variables', () => {
    const { commands } = loadStrategies('(defvar *n* 10)', STANDARD_COMMANDS)
    const [one, other] = [1, 2].map(() => new Proof(formula('both'), { commands }))
    expect([one, one, other].map((proof) => proof.run('(lisp (incf *n*))').messages[0])).toEqual(['11', '12', '11'])
  })

  it('reports each faulty form with its line, and loads the others', () => {
    const { run, proof, errors } = start(
      'both',
      [
        '(load "more.lisp")',
        '(defstep unsafe ()',
        '  (let ((x (delete-file "x"))) (flatten)) "" "")',
        '(defun open-ended (x) (car x)',
        '(defstep good () (if (later) (prop) (skip)) "" "")',
        '(defun later () t)',
      ].join('\n'),
    )
    expect(errors).toEqual([/^1: .*load/, /^3: delete-file/, /^4: Unbalanced/].map((it) => expect.stringMatching(it)))
    expect(run('(unsafe)')).toContain('delete-file is not among')
    run('(good)')
    expect(proof.finished).toBe(true)
  })

  it.each([
    '(defstep spin () (spin) "" "")',
    '(defstep spin (&optional (x 1)) (spin (x x)) "" "")',
    '(defmacro again () (list (quote again))) (defstep spin () (if (again) (skip) (skip)) "" "")',
  ])('ends %s with a message that names it', (file) => {
    const { run, proof } = start('both', file)
    expect(run('(spin)')).toMatch(/spin seems to loop|step of spin has more than/)
    expect(proof.root.step).toBeUndefined()
  })
})
