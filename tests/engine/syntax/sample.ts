/** Every kind of declaration, for the parser's tests. It need not typecheck. */
export const SAMPLE = `
shape[T: TYPE+]: DATATYPE WITH SUBTYPES flat, deep BEGIN
  IMPORTING base[T]
  ASSUMING some: ASSUMPTION EXISTS (t: T): TRUE ENDASSUMING
  dot: dot?: flat
  fork(left, right: shape, label: T): fork?: deep
END shape

sample[S, T: TYPE, U: TYPE FROM S, (IMPORTING base[S]) unit: S, g: THEORY group]: THEORY
EXPORTING ALL BUT hidden: TYPE WITH CLOSURE
BEGIN
  ASSUMING
    inhabited: ASSUMPTION EXISTS (s: S): TRUE
  ENDASSUMING
  far: LIBRARY = "../far"
  IMPORTING far@group{{ G := int, + := -, inverse(x: int) := -x }} AS adding, base
  copy: THEORY = group[nat]{{ G ::= H }}
  color: TYPE = {red, green}
  small(n: nat): TYPE+ = {i: nat | i <= n} CONTAINING 0
  wide: TYPE <: [# a: nat #]
  x, y: VAR [n: nat, below(n) -> [S + T]]
  stream: CODATATYPE BEGIN more(head: S, tail: stream): more? END stream
  pick[V: TYPE](a, b: V | a /= b)(c): V = IF c THEN a ELSIF d THEN b ELSE a ENDIF;
  +(a, b: S): MACRO S = a WITH [\`f(1) := 2, (b) |-> 3] WHERE z = 1;
  [||](a: S): bool = CASES a OF dot: TRUE, fork(l, r, _): [| l |] ELSE FALSE ENDCASES
  down(n: nat): RECURSIVE nat = COND n = 0 -> 0, ELSE -> down(n - 1) ENDCOND MEASURE n BY <
  even(n): INDUCTIVE bool = LET (p, q) = (n, 2), h(k): nat = k IN even(p - q)
  sign(n): int = TABLE |[ n < 0 | n = 0 | ELSE ]| | -1 | | 1 || ENDTABLE
  JUDGEMENT small(3), (even) SUBTYPE_OF nat
  closed: JUDGEMENT +(a, b: S) HAS_TYPE U
  RECURSIVE JUDGEMENT down(n) HAS_TYPE upto(0)
  JUDGEMENT FORALL (r: real): r * r HAS_TYPE nnreal
  CONVERSION- down, even
  AUTO_REWRITE+ closed!, down
  all_in: Lemma ∀ (s: S): choose! (t: T): (: s, 'c', "d" :) = {u | u::nat > 0.5} ∧ (# a := 1 #)\`a = 1
END sample
`
