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
  x, y: real
  twice(r: real): real = 2 * r
  boxed: LEMMA 1 / 2 + 1 <= x AND NOT x >= twice(2) AND abs(y) <= 3 AND y < x IMPLIES twice(x + y) < 14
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

describe('the functions of Extrategies', () => {
  const formulas = "(mapcar #'extra-get-formula (extra-get-fnums '-))"

  it.each([
    ['(get-vars-from-expr (extra-get-formula 2))', '("x" "y")'],
    ["(is-function-expr (extra-get-expr '(! 2 l)) '(half twice))", '(twice)'],
    [
      `(mapcar (lambda (v) (xterval2str (gethash v *extra-varranges*))) (extra-get-var-ranges ${formulas} '("x" "y")))`,
      '("[3/2,oo)" "[-3,3]")',
    ],
    [`(extra-get-var-var-relation ${formulas} "x" "y")`, '>'],
    [
      '(list (extra-add-evalexpr "twice(3)") (extra-add-evalexpr "twice(x)") (extra-get-evalexprs))',
      '(6 nil ((twice(3) . 6)))',
    ],
    [
      '(get-hypotheses (lift-predicates-in-quantifier (extra-get-expr "FORALL (r: {s: real | s > 1}): a AND b IMPLIES c") (list *real*)))',
      '(FORALL (r: real): r > 1 IMPLIES a AND b IMPLIES c)',
    ],
    ['(list (no-qualified-name "t.twice") (no-qualified-name "lib@other.name"))', '(nil "lib@other")'],
    ['(get-expr-from-obj (evalexpr "(# p := (1, (: twice(1) :)) #)") \'p 2)', '(: 2 :)'],
  ])('give %s the value %s', (form, value) =>
    expect(start('boxed').run('(flatten)', `(lisp ${form})`)).toContain(value),
  )

  it('put proved values for terms', () => {
    const { run, goals } = start('boxed')
    run(
      '(flatten)',
      '(let ((value (extra-add-evalexpr "twice(2)")) (pairs (extra-get-evalexprs))) (extra-evalexprs pairs))',
    )
    expect(goals()).toEqual([expect.stringContaining('|- x >= 4,')])
  })

  it('prove no value that Lisp made up', () => {
    const { run, goals } = start('boxed')
    run('(let ((pairs (list (cons (extra-get-expr "twice(2)") (extra-get-expr "5"))))) (extra-evalexprs pairs))')
    expect(goals()).toContainEqual(expect.stringContaining('|- twice(2) = 5'))
  })

  it('pass no term of another branch to a command', () => {
    const { run, proof } = start('each', '(defvar *kept* nil)')
    run(
      '(case "EXISTS (e: {i: int | FALSE}): TRUE")',
      '(skolem -1 "e")',
      '(sklisp (setq *kept* (extra-get-expr "e")))',
      '(postpone)',
    )
    run('(let ((term *kept*)) (inst 1 term))')
    expect(proof.focus.step).toBeUndefined()
  })
})

describe('fresh labels and names', () => {
  it('follow formulas, and are gone afterwards', () => {
    const { run, goals, proof } = start('each')
    run(
      '(flatten)',
      '(with-fresh-labels ((last -3) (middle -2 :hide)) (mapstep (lambda (n) `(inst ,n "1 + 2")) (last -1)))',
    )
    expect(goals()).toEqual(['p(1 + 2), q(1 + 2) |- p(1 + 2) AND q(1 + 2)'])
    expect([...proof.focus.goal.formulas, ...proof.focus.goal.hidden].flatMap(({ labels }) => labels)).toEqual([])
  })

  it('keep a term whole, and put it back', () => {
    const { run, goals } = start('boxed')
    run('(flatten)', '(hide -)', '(with-fresh-names (sum (! 2 l 1)) (expand "twice" 2) (assert 2))')
    expect(goals()).toEqual([expect.stringContaining('2 * (x + y) < 14')])
  })

  it('count for nothing where the steps do nothing', () => {
    expect(start('boxed').proof.run('(with-fresh-names (sum "x + y") (skip))').kind).toBe('unchanged')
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

  it('has structures, dynamic variables and inherited parameters', () => {
    const { run, goals, errors } = start(
      'both',
      `(defstruct (pick (:conc-name of-)) (side '-) count)
       (defvar *pick* (make-pick :count 1))
       (defun chosen () (- (of-count *pick*)))
       (defstep drop (&optional (more 0) loud?)
         (let ((n (let ((*pick* (copy-pick *pick*))) (incf (of-count *pick*) more) (chosen))) (m (chosen))) (hide n m)) "" "")
       (defstrat open-and-drop (&inherit (drop :except loud?)) (then (flatten) (drop)) "")`,
    )
    run('(case "c")', '(open-and-drop :more 2)')
    expect([errors, goals()[0]]).toEqual([[], 'a |- b AND a'])
  })

  it('keeps what one proof does to a list or table from the next', () => {
    const { commands } = loadStrategies(
      '(defvar *h* (make-hash-table)) (setf (gethash 1 *h*) (list 10))',
      STANDARD_COMMANDS,
    )
    const [one, other] = [1, 2].map(() => new Proof(formula('both'), { commands }))
    expect([one, one, other].map((proof) => proof.run('(lisp (incf (car (gethash 1 *h*))))').messages[0])).toEqual([
      '11',
      '12',
      '11',
    ])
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
    expect(run('(unsafe)')).toMatch(/delete-file is not among.*unsafe needs it \(pvs-strategies, line 2\)/)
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
