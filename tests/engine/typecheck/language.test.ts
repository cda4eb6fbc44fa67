import { describe, expect, it } from 'vitest'
import { check } from '../support'
import { proves, tccs } from './support'

const GROUP = `monoid: THEORY BEGIN
  M: TYPE+; e: M; *: [M, M -> M]
  unit: AXIOM FORALL (x: M): e * x = x
  twice: LEMMA FORALL (x: M): e * (e * x) = x
END monoid`

const using = (other: string, body: string) => `${other}\n t: THEORY BEGIN ${body} END t`

describe('expressions', () => {
  it.each([
    ['WHERE', 'goal: LEMMA (x + y WHERE x = 1, y = 2) = 3'],
    ['LET with a tuple and a function', 'goal: LEMMA LET (a, b) = (1, 2), f(x: int) = x + b IN f(a) = 3'],
    ['|->', 'f: [below(2) -> nat]; goal: LEMMA (f WITH [(2) |-> 7])(2) = 7'],
    ['a list literal', 'goal: LEMMA length((: 1, 2, 3 :)) = 3'],
    ['a string', 'goal: LEMMA length("abc") = 3'],
    ['a coercion', 'goal: LEMMA (1::real) = 1'],
    ['a bracket operator', '[||](x: real): real = abs(x); goal: LEMMA [| -2 |] = 2'],
    ['a table', 'f(x: int): int = TABLE |[ x < 0 | x >= 0 ]| | 0 | 1 || ENDTABLE; goal: LEMMA f(3) = 1'],
    ['a macro', 'two: MACRO nat = 2; goal: LEMMA two + two = 4'],
    ['a cotuple', 'c: [int + bool] = IN_1(3); goal: LEMMA IN?_1(c)'],
    [
      'an extended record type',
      'A: TYPE = [# a: int #]; B: TYPE = A WITH [# b: int #]; r: B = (# a := 1, b := 2 #); goal: LEMMA r`b = 2',
    ],
    ['a declaration with type parameters', 'same[T: TYPE](x: T): T = x; goal: LEMMA same(1) = 1 AND same(TRUE)'],
    ['a conversion', 'bit(b: bool): nat = IF b THEN 1 ELSE 0 ENDIF; CONVERSION bit; goal: LEMMA TRUE + TRUE = 2'],
    [
      'lambda conversion',
      'S: TYPE+; CONVERSION+ K_conversion; f: [S -> int]; s: S; g: [S -> int] = f + 1; goal: LEMMA g(s) > f(s)',
    ],
  ])('%s', (_, text) => expect(proves(text)).toBe(true))

  it('choose! has the type of its predicate', () => {
    expect(tccs('c: {n: nat | n > 3} = choose! (n: nat): n > 3')).toEqual([expect.stringContaining('nonempty?')])
  })
})

describe('datatypes', () => {
  const TREE = 'tree[T: TYPE]: DATATYPE BEGIN leaf: leaf? node(v: T, l, r: tree): node? END tree'

  it.each([
    'every(LAMBDA (n: nat): n > 0)(node(1, leaf, leaf))',
    'some(LAMBDA (n: nat): n > 0)(node(1, leaf, leaf))',
    'map(LAMBDA (n: nat): n + 1)(node(1, leaf, leaf)) = node(2, leaf, leaf)',
    'reduce_nat(0, LAMBDA (v, a, b: nat): v + a + b)(node(4, leaf, leaf)) = 4',
    'subterm(leaf, node(1, leaf, leaf)) AND leaf << node(1, leaf, leaf)',
  ])('generate what it takes for %s', (claim) => {
    expect(proves(using(TREE, `IMPORTING tree_adt[nat], tree_adt_map[nat, nat]; goal: LEMMA ${claim}`))).toBe(true)
  })

  it('may have subtypes', () => {
    const text = `e: DATATYPE WITH SUBTYPES atom, compound BEGIN num(n: int): num?: atom plus(a, b: e): plus?: compound END e
      goal: LEMMA FORALL (x: atom): num?(x) AND atom?(x) AND NOT compound(x)`
    expect(proves(text)).toBe(true)
  })

  it('that are codatatypes have coinduction and coreduce, and no induction', () => {
    const { theories, errors } = check(
      'stream[T: TYPE]: CODATATYPE BEGIN more(first: T, rest: stream): more? END stream\n t: THEORY BEGIN IMPORTING stream[nat] END t',
    )
    const names = theories.flatMap(({ declarations }) => declarations.map(({ name }) => name))
    expect(errors).toEqual([])
    expect(names).toEqual(expect.arrayContaining(['coinduction', 'coreduce']))
    expect(names).not.toContain('stream_induction')
  })

  it('refuse a negative occurrence', () => {
    expect(check('d: DATATYPE BEGIN a: a? b(f: [d -> bool]): b? END d').errors).toHaveLength(1)
  })
})

describe('theories', () => {
  it('are interpreted by mappings, whose axioms become TCCs and whose lemmas carry over', () => {
    const text = using(
      GROUP,
      'IMPORTING monoid{{M := int, e := 0, * := LAMBDA (a, b: int): a + b}} AS sums; goal: LEMMA FORALL (x: int): 0 + (0 + x) = x',
    )
    expect(tccs(text)).toEqual([expect.stringMatching(/mapped-axiom.*FORALL \(x: int\)/)])
    expect(proves(text, '(then (lemma "sums.twice") (beta))')).toBe(true)
  })

  it('that are declared have types of their own', () => {
    expect(check(using(GROUP, 'a: THEORY = monoid; b: THEORY = monoid; l: LEMMA a.e = b.e')).errors).toHaveLength(1)
    expect(check(using(GROUP, 'IMPORTING monoid AS a, monoid AS b; l: LEMMA a.e = b.e')).errors).toEqual([])
  })

  describe('as parameters', () => {
    const MAPS = `${GROUP}\n maps[A, B: THEORY monoid]: THEORY BEGIN
      keeps?(f: [A.M -> B.M]): bool = f(A.e) = B.e
    END maps`
    const sums = 'monoid{{M := int, e := 0, * := LAMBDA (a, b: int): a + b}}'

    it('take interpretations and declared theories', () => {
      const text = using(
        MAPS,
        `own: THEORY = monoid; IMPORTING maps[${sums}, own]; goal: LEMMA keeps?(LAMBDA (n: int): own.e)`,
      )
      expect(proves(text)).toBe(true)
    })

    it('ask for the axioms of the parameter', () => {
      const other = 'fake: THEORY BEGIN M: TYPE = int; e: M = 1; *(a, b: M): M = a + b END fake'
      expect(tccs(using(`${MAPS}\n${other}`, `IMPORTING maps[fake, ${sums}]`)).join()).toMatch(
        /IMP_maps_unit_TCC1 \(mapped-axiom\).*fake\.e/,
      )
    })
  })

  describe('with a structural subtype', () => {
    const MOVE = `move[P: TYPE <: [# x: int #]]: THEORY BEGIN
      right(p: P): P = p WITH [x := p\`x + 1]
    END move`

    it('keep the other fields', () => {
      const body =
        'R: TYPE = [# x, y: int #]; IMPORTING move[R]; goal: LEMMA FORALL (r: R): right(r)`y = r`y AND right(r)`x > r`x'
      expect(proves(using(MOVE, body))).toBe(true)
    })

    it.each(['[# y: int #]', '[# x: nat #]', '[# x: int, y: upto(abs(x)) #]', 'int'])(
      'refuse the actual %s',
      (actual) => {
        expect(check(using(MOVE, `IMPORTING move[${actual}]`)).errors).toEqual([
          expect.stringContaining('must be a record type'),
        ])
      },
    )

    it('do not take the known fields for all', () => {
      const text =
        't[P: TYPE <: [# x: int #]]: THEORY BEGIN goal: LEMMA FORALL (p, q: P): p`x = q`x IMPLIES p = q END t'
      expect(proves(text, '(grind-with-ext)')).toBe(false)
    })
  })

  it('export only what EXPORTING lists', () => {
    const hiding = 'a: THEORY EXPORTING shown WITH ALL BEGIN shown, secret: int END a'
    expect(check(using(hiding, 'IMPORTING a; c: int = shown')).errors).toEqual([])
    expect(check(using(hiding, 'IMPORTING a; c: int = secret')).errors).toEqual([
      expect.stringContaining('secret is not declared'),
    ])
  })

  it('install their AUTO_REWRITE declarations', () => {
    const text = (directive: string) =>
      `f: [int -> int]; same: AXIOM FORALL (x: int): f(x) = x; ${directive} goal: LEMMA f(1) = 1`
    expect(proves(text('AUTO_REWRITE+ same;'), '(assert)')).toBe(true)
    expect(proves(text('AUTO_REWRITE+ same; AUTO_REWRITE- same;'), '(assert)')).toBe(false)
  })

  it('generate induction rules for INDUCTIVE, and refuse a negative occurrence', () => {
    const even =
      'ev(n: nat): INDUCTIVE bool = n = 0 OR (n > 1 AND ev(n - 2)); goal: LEMMA FORALL (n: nat): ev(n) IMPLIES n /= 1'
    expect(proves(even, '(then (rule-induct "ev") (grind))')).toBe(true)
    expect(check('p(n: nat): COINDUCTIVE bool = NOT p(n)').errors).toEqual([expect.stringContaining('negatively')])
  })
})

describe('errors', () => {
  it.each([
    ['l: LEMMA 5 = TRUE', /bool/],
    ['total: int; l: LEMMA totl > 0', /Did you mean total/],
    ['f(n: nat): nat = f(n)', /f is not declared|RECURSIVE/],
    ['f(n: nat): RECURSIVE nat = 0', /MEASURE/],
    ['c: set = emptyset', /needs actuals/],
    ['c: int; c: int', /already declared/],
  ])('%s', (text, message) => expect(check(text).errors).toEqual([expect.stringMatching(message)]))

  it('are all reported at once, without those that follow from another', () => {
    expect(check('a: nope; b: int = a; c: int = TRUE; d: int = missing').errors).toHaveLength(3)
  })

  it('list the candidates of an ambiguous name', () => {
    const two = 'a: THEORY BEGIN c: int END a\n b: THEORY BEGIN c: int END b'
    expect(check(using(two, 'IMPORTING a, b; l: LEMMA c > 0')).errors).toEqual([
      expect.stringMatching(/(?=.*a\.c)(?=.*b\.c)/s),
    ])
  })
})

describe('a list of dependent records', () => {
  it('has a largest supertype, and so its predicates come to an end', () => {
    expect(proves('l: list[finseq[finseq[nat]]] goal: LEMMA cons?(l) IMPLIES car(l)`length >= 0')).toBe(true)
  })
})

describe('an update', () => {
  it('with the old value changes nothing', () => {
    expect(proves('f: [nat -> nat] goal: LEMMA f WITH [(1) := f(1)] = f', '(assert)')).toBe(true)
    expect(proves('f: [nat -> nat] goal: LEMMA f WITH [(1) := f(2)] = f', '(assert)')).toBe(false)
  })
})

describe('a datatype under a predicate of its own accessor', () => {
  const tree = (type) => `d: DATATYPE BEGIN leaf: leaf? node(n: nat, parts: ${type}): node? END d`

  it.each(['{s: finseq[d] | s`length = n}', '{l: list[d] | length(l) <= n AND cons?(l)}'])(
    'is taken for %s',
    (type) => {
      expect(proves(`${tree(type)} goal: LEMMA FORALL (x: d): leaf?(x) OR node?(x)`, '(induct-and-simplify "x")')).toBe(
        true,
      )
    },
  )

  it.each([
    '{l: list[d] | FORALL (x: d): FALSE}',
    '{l: list[d] | is_finite(fullset[d])}',
    '{l: list[d] | cons?(l) AND car(l) = car(l)}',
    '{s: finseq[d] | injective?(s`seq)}',
  ])('is refused for %s', (type) => {
    expect(check(tree(type)).errors[0]).toMatch(/may not occur/)
  })
})

describe('a syntax error', () => {
  it('names a misspelt formula keyword', () => {
    expect(check('a: THEORM FORALL (n: nat): n >= 0').errors).toEqual([
      'THEORM is not a keyword. Did you mean THEOREM?',
    ])
  })

  it('is not repeated at the uses of its declaration', () => {
    expect(check('f(n: nat): nat = n + * 2\n a: LEMMA f(1) = 3').errors).toHaveLength(1)
  })
})

describe('other spellings of operators', () => {
  it('have their usual meaning, unless a theory or a binder gives them one', () => {
    expect(proves('p, q: bool goal: LEMMA p /\\ q => (~p \\/ q) /\\ 3 ~ 5 = 0')).toBe(true)
    expect(proves('goal: LEMMA FORALL (≥: pred[[nat, nat]]): 1 ≥ 0')).toBe(false)
    expect(proves('goal: LEMMA FORALL (n: nat): n ≥ 0 AND n ≤ n + 1')).toBe(true)
    expect(proves('≥(a, b: nat): bool = FALSE goal: LEMMA 1 ≥ 0')).toBe(false)
  })
})

it('reads size(r) as the field where a function has its name and type too', () => {
  const text = 'R: TYPE = [# size: nat #]  size(r: R): nat = 0  goal: LEMMA FORALL (r: R): size(r) = r`size'
  expect(proves(text)).toBe(true)
})

describe('records nested forty deep, two at each level', () => {
  const tower = (name: string, leaf: string) =>
    `${name}0: TYPE = ${leaf}; ` +
    Array.from({ length: 40 }, (_, i) => `${name}${i + 1}: TYPE = [# l: ${name}${i}, r: ${name}${i} #];`).join(' ')

  it('are compared without being spelled out', () => {
    expect(
      proves(`${tower('A', 'nat')} ${tower('B', 'int')} wide(a: A40): B40 = a; c: A40; goal: LEMMA wide(c) = c`),
    ).toBe(true)
    expect(
      check(`${tower('A', 'nat')} ${tower('B', 'bool')} l: LEMMA FORALL (a: A40, b: B40): a = b`).errors,
    ).toHaveLength(1)
  })
})
