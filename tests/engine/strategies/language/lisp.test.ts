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
    [
      '(let* ((a (list 1 2)) (b (cons 0 a))) (incf (cadr a) 5) (push 9 (cdr a)) (list b (eq (cdr b) a) (eq a (copy-list a))))',
      '((0 1 9 7) t nil)',
    ],
    ['(let ((a (list 1))) (nconc a nil (list 2)) `(,a . ,(last a)))', '((1 2) 2)'],
    ["(loop repeat 2 collect (incf (car '(0))))", '(1 1)'],
    [
      '(let ((h (make-hash-table :test \'equal))) (setf (gethash "a" h) 1) (incf (gethash \'(b) h 10)) (remhash "a" h) (list (multiple-value-list (gethash "a" h)) (loop for k being the hash-keys of h using (hash-value v) collect (list k v))))',
      '((nil nil) (((b) 11)))',
    ],
    [
      '(list (multiple-value-bind (q r) (floor 7 2) (list q r)) (multiple-value-list (progn (values nil 1) nil)) (round 5/2))',
      '((3 1) (nil) 2)',
    ],
    [
      "(let (log) (list (catch 'out (unwind-protect (ignore-errors (throw 'out 1)) (push 'left log))) log))",
      '(1 (left))',
    ],
    ['(handler-case (error "bad ~a" 1) (error (c) (format nil "~a!" c)))', '"bad 1!"'],
    ["(destructuring-bind (a (b . c) &optional (d 4 given)) '(1 (2 3)) (list a b c d given))", '(1 2 (3) 4 nil)'],
    [
      "(loop for (a . b) in '((1 . 2) (5 . 3)) maximize a into top collect b into all finally (return (list top all)))",
      '(5 (2 3))',
    ],
    [
      '(let ((v (make-array 2 :initial-element 0))) (setf (aref v 1) 3) (do ((i 0 (1+ i)) (s 0 (+ s (aref v i)))) ((= i 2) s)))',
      '3',
    ],
    ["(list (typecase 1 (string 'text) ((or null number) 'other)) #+sbcl 1 #-(or sbcl allegro) 2)", '(other 2)'],
    ['(format nil "~{~a~#[~:; & ~]~} ~1@*~a" \'(1 2) 3)', '"1 & 2 3"'],
    ['(list (ratio2decimal 1/3 t 3) (ratio2decimal -1/3 nil 2) (ratio2decimal 2 nil 3))', '("0.334" "-0.34" "2")'],
    ["(list (pair-lists '(1 2) '(3)) (merge-lists '(1 2) '(3)) (fromto 2 0))", '(((1 . 3) (2 . 3)) (1 3) (2 1 0))'],
  ])('evaluates %s', (text, value) => expect(evaluate(text)).toBe(value))

  it.each([
    ['(car 1)', /Expected a list, but found 1/],
    ['(car)', /too few arguments/],
    ['x', /x has no value/],
    ['(/ 1 0)', /Division by zero/],
    ['(format nil "~a")', /too few arguments/],
    ['(format nil "~q" 1)', /~q is not supported/],
    ["(find 1 '(1) :from-end t)", /keywords/],
    ['(setf (length nil) 1)', /setf length.* is not among/],
    ['(loop for x along y)', /Expected in, on/],
    ["(throw 'nowhere 1)", /no catch for the tag nowhere/],
    ["(destructuring-bind (a (b)) '(1 2) b)", /needs a list/],
    ['(let ((l (list 1))) (setf (cdr l) l) (length l))', /circular/],
    ['(expt 10 (expt 10 9))', /too large/],
    ['(ignore-errors (run-program "x"))', /run-program is not among/],
    ['(open "notes.txt")', /open is not among/],
    ["(funcall 'constructor)", /constructor is not among/],
    ['(eval (read-from-string "(load 1)"))', /load is not among/],
    ['(let ((n 2)) (loop (setq n (* n n))))', /too large/],
  ])('refuses %s', (text, message) => expect(() => evaluate(text)).toThrow(message))

  it.each([
    '(loop (ignore-errors (+)))',
    '(labels ((f () (f))) (f))',
    "(let ((l '(1))) (loop (setq l (append l l))))",
    '(let ((s "x")) (loop (setq s (format nil "~a~a" s s))))',
    '(let (l) (dotimes (i 60) (setq l (list l l))) (format nil "~a" l))',
  ])('stops %s and names the strategy', (text) => expect(() => evaluate(text)).toThrow(/^mine seems to loop/))

  it('evaluates any form or refuses it with a message', () => {
    const heads =
      'catch throw setf incf do destructuring-bind multiple-value-bind handler-case let let* if cond case lambda flet labels setq push pop dolist block return quote function format loop'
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
