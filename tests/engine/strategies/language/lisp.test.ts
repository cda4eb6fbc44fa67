import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { Interrupted, Refusal } from '../../../../src-main/engine/kernel/monitor'
import { Program } from '../../../../src-main/engine/strategies/language/program'
import { Env } from '../../../../src-main/engine/strategies/language/runtime'
import { printSexp, readSexp } from '../../../../src-main/engine/syntax/sexp'
import { SourceError } from '../../../../src-main/engine/syntax/tree'

const evaluate = (text) => printSexp(new Program().evaluate(readSexp(text), new Env(), 'mine'))

describe('the Lisp of strategies', () => {
  it.each([
    ['(list (+ 1 2 3) (- 4) (/ 6 4) (mod -7 3) (max 1 5) (< 1 2 2))', '(6 -4 3/2 2 5 nil)'],
    ['(let ((x 1)) (list (let ((x 2) (y x)) y) (let* ((x 2) (y x)) y)))', '(1 2)'],
    [
      "(list (cond (nil 1) (2) (t 3)) (case 'b (a 1) ((b c) 2)) (or nil 3) (and 1 nil) (unless t 1))",
      '(2 2 3 nil nil)',
    ],
    [
      "(list (cadr '(1 2)) (cons 1 2) (cdr '(1 . 2)) (last '(1 2)) (list* 1 '(2)) (car nil))",
      '(2 (1 . 2) 2 (2) (1 2) nil)',
    ],
    ["(let ((l '(2 3))) `(1 ,@l ,(length l)))", '(1 2 3 2)'],
    ["(mapcar #'(lambda (a &optional (b 1)) (* a b)) '(1 2) '(3 4 5))", '(3 8)'],
    ["(apply (lambda (a &rest r &key k) (list a r k)) 1 '(:k 2))", '(1 (:k 2) 2)'],
    ['(labels ((f (n) (if (zerop n) (return-from f 1) (* n (f (1- n)))))) (f 20))', '2432902008176640000'],
    [
      '(list (remove-if-not #\'evenp \'(1 2 4)) (position "b" \'("a" "b") :test #\'string=) (assoc \'b \'((a 1) (b 2))))',
      '((2 4) 1 (b 2))',
    ],
    [
      "(list (sort '((2) (1)) #'< :key #'car) (reduce #'- '(1 2) :initial-value 9) (remove-duplicates '(a b a)))",
      '(((1) (2)) 6 (b a))',
    ],
    [
      "(list (some #'plusp '(-1 1)) (every #'plusp '(-1 1)) (set-difference '(1 2) '(2)) (typep 1 'integer))",
      '(t nil (1) t)',
    ],
    ["(loop for x in '(a b c) for i from 1 when (oddp i) collect x else append (list i i))", '(a 2 2 c)'],
    [
      "(list (loop for i from 5 above 0 by 2 sum i) (loop for l on '(1 2) collect l) (loop repeat 2 always nil))",
      '(9 ((1 2) (2)) nil)',
    ],
    ['(loop with n = 0 for x = 1 then (* 2 x) until (> x 9) do (incf n) finally (return n))', '4'],
    ["(let (l) (dotimes (i 3) (push i l)) (list (pop l) (dolist (x l 'none) (when (zerop x) (return x)))))", '(2 0)'],
    ['(format nil "~a: ~{~s~^, ~}~:[.~;!~]~@[ ~d~]" \'f \'("a" 2) t nil)', '"f: \\"a\\", 2!"'],
    [
      '(list (concatenate \'string "a" "b") (subseq "hello" 1 3) (parse-integer "12") (eval \'(1+ 1)))',
      '("ab" "el" 12 2)',
    ],
    ['(ignore-errors (error "no"))', 'nil'],
  ])('evaluates %s', (text, value) => expect(evaluate(text)).toBe(value))

  it.each([
    ['(car 1)', /Expected a list, but found 1/],
    ['(car)', /too few arguments/],
    ['x', /x has no value/],
    ['(/ 1 0)', /Division by zero/],
    ['(format nil "~a")', /too few arguments/],
    ['(format nil "~r" 1)', /~r is not supported/],
    ["(find 1 '(1) :from-end t)", /keywords/],
    ['(setf (car x) 1)', /Only a variable/],
    ['(loop for x across y)', /Expected in, on/],
    ['(open "notes.txt")', /open is not among/],
    ["(funcall 'constructor)", /no Lisp function constructor/],
    ['(eval (read-from-string "(load 1)"))', /load is not among/],
    ['(let ((n 2)) (loop (setq n (* n n))))', /too large/],
  ])('refuses %s', (text, message) => expect(() => evaluate(text)).toThrow(message))

  it.each([
    '(loop (ignore-errors (+)))',
    '(labels ((f () (f))) (f))',
    "(let ((l '(1))) (loop (setq l (append l l))))",
    '(let ((s "x")) (loop (setq s (format nil "~a~a" s s))))',
    '(let (l) (dotimes (i 60) (setq l (list l l))) (format nil "~a" l))',
    '(format nil "~{~}" (list 1))',
  ])('stops %s and names the strategy', (text) => expect(() => evaluate(text)).toThrow(/^mine seems to loop/))

  it('evaluates any form or refuses it with a message', () => {
    const heads =
      'let let* if cond case lambda flet labels setq push pop dolist block return quote function format loop'
    const atoms = `${heads} for in from collect when x nil t 0 1 "~a" :key &rest car cons nth subseq mapcar apply sort reduce -`
    const { form } = fc.letrec((tie) => ({
      form: fc.oneof({ maxDepth: 3 }, fc.constantFrom(...atoms.split(' ')), tie('list')),
      list: fc.array(tie('form'), { maxLength: 4 }).map((items) => `(${items.join(' ')})`),
    }))
    const call = fc.tuple(
      fc.constantFrom(...atoms.split(' ').filter((atom) => atom !== 'loop')),
      fc.array(form, { maxLength: 3 }),
    )
    const property = fc.property(call, ([head, args]) => {
      try {
        return evaluate(`(${head} ${args.join(' ')})`) !== ''
      } catch (error) {
        return [Refusal, Interrupted, SourceError].some((kind) => error instanceof kind)
      }
    })
    fc.assert(property, { seed: 1, numRuns: 3000 })
  })
})
