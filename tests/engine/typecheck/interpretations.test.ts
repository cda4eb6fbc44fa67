import { describe, expect, it } from 'vitest'
import { Proof } from '../../../src-main/engine/proof/proof'
import { check } from '../support'
import { proves, tccs } from './support'

const using = (other: string, body: string) => `${other}\n t: THEORY BEGIN ${body} END t`

const COUNTER = `counter: THEORY BEGIN
  start: int; big: AXIOM start > 0
  next: int = start + 1
END counter`

describe('mappings inside a name', () => {
  it('interpret the theory, and ask for its axioms', () => {
    const text = using(COUNTER, 'goal: LEMMA counter{{start := 4}}.next + counter{{start := -4}}.next = 2')
    expect(tccs(text)).toEqual([expect.stringMatching(/mapped-axiom.*-4 > 0/)])
    expect(proves(text)).toBe(true)
  })

  it('bring no plain names into sight', () => {
    expect(check(using(COUNTER, 'a: int = counter{{start := 4}}.next; b: int = next')).errors).toHaveLength(1)
  })

  it('mean an earlier interpretation of the same form, also in a proof', () => {
    const text = using(COUNTER, 'k: int; IMPORTING counter{{start := k}}; goal: LEMMA k > 0')
    expect(proves(text, '(then (lemma "counter{{start := k}}.big") (assert))')).toBe(true)
    expect(() => check(text).scope.resolve('counter{{start := 0}}.big')).toThrow('No interpretation')
  })

  it('do not take a bound variable for the constant of its name', () => {
    const text = using(COUNTER, 'k: posint; l: LEMMA FORALL (k: int): counter{{start := k}}.next = k + 1')
    expect(check(text).errors).toEqual([expect.stringContaining('No interpretation')])
  })
})

describe('an interpretation without actuals', () => {
  const BAG = `bag[E: TYPE, most: nat]: THEORY BEGIN
    Size: TYPE+; unit: Size; weigh(e: E): Size = unit; limit: nat = most
  END bag`

  it('stays generic', () => {
    const body = 'IMPORTING bag{{Size := int, unit := 7}}; goal: LEMMA weigh[bool, 1](TRUE) + bag[nat, 2].limit = 9'
    expect(proves(using(BAG, body))).toBe(true)
  })

  it('still asks that actuals fit', () => {
    const text = using(BAG, 'IMPORTING bag{{Size := int}}; c: nat = limit[bool, -1]')
    expect(tccs(text)).toEqual([expect.stringContaining('-1 >= 0')])
  })

  it('lets no one use what holds only by an impossible parameter', () => {
    const odd = 'odd[x: {n: nat | FALSE}]: THEORY BEGIN c: nat; never: AXIOM c < 0 END odd'
    const { scope, errors } = check(using(odd, 'IMPORTING odd{{c := 0}}'))
    expect(errors).toEqual([])
    for (const name of ['never', 'IMP_odd_never_TCC1']) expect(scope.resolve(name).value[0].actuals).toBeUndefined()
  })

  it('takes no witness from what holds only by an impossible parameter', () => {
    const odd = 'odd[x: {n: nat | FALSE}]: THEORY BEGIN S: TYPE+ END odd'
    const text = using(odd, 'None: TYPE = {n: nat | n < 0}; IMPORTING odd{{S := None}}; c: None')
    expect(tccs(text).join()).toContain('c_TCC1 (existence)')
  })

  it('lets the proof of a TCC name the parameters', () => {
    const sized = 'sized[most: nat]: THEORY BEGIN c: nat; fits: AXIOM EXISTS (k: nat): c + k = most END sized'
    const proof = new Proof(check(using(sized, 'IMPORTING sized{{c := 0}}')).formula('IMP_sized_fits_TCC1'))
    proof.run('(then (inst 1 "most") (assert))')
    expect(proof.finished).toBe(true)
  })

  it('is refused where the theory has assumptions', () => {
    const needy = 'needy[k: int]: THEORY BEGIN ASSUMING a: ASSUMPTION k > 0 ENDASSUMING c: int END needy'
    expect(check(using(needy, 'IMPORTING needy{{c := 0}}')).errors).toEqual([expect.stringContaining('actuals')])
  })
})

describe('an interpretation', () => {
  it('keeps conversions and automatic rewrites', () => {
    const coins = `coins: THEORY BEGIN
      Coin: TYPE+; worth(c: Coin): int; f(n: int): int; same: AXIOM FORALL (n: int): f(n) = n
      CONVERSION worth; AUTO_REWRITE+ same
    END coins`
    const text = using(coins, 'IMPORTING coins{{Coin := bool, worth(b: bool) := 5}}; goal: LEMMA f(1) + TRUE = 6')
    expect(proves(text, '(assert)')).toBe(true)
  })

  it('keeps a datatype positive in its own parameter', () => {
    const boxes = 'boxes: THEORY BEGIN c: nat; box[E: TYPE]: DATATYPE BEGIN box(item: E): box? END box END boxes'
    const body = 'IMPORTING boxes{{c := 0}}; wide(b: box[nat]): box[int] = b; narrow(b: box[int]): box[nat] = b'
    expect(tccs(using(boxes, body))).toEqual([expect.stringMatching(/^narrow_TCC1.*every/)])
  })

  const POLY = `poly: THEORY BEGIN
    Cell[E: TYPE]: TYPE; put[E: TYPE](e: E): Cell[E]
    two: Cell[nat] = put[nat](2)
    apart[E: TYPE]: AXIOM FORALL (a, b: E): put(a) = put(b) IMPLIES a = b
  END poly`

  it.each(['Cell := list[E], put(e: E) := cons(e, null)', 'Cell[X: TYPE] := list[X], put[Y: TYPE](y: Y) := (: y :)'])(
    'maps declarations with type parameters by %s',
    (mappings) => {
      const text = using(POLY, `IMPORTING poly{{${mappings}}}; goal: LEMMA car(two) = 2`)
      expect(tccs(text)).toEqual([expect.stringContaining('mapped-axiom'), expect.stringContaining('cons?[nat](two)')])
      expect(proves(text)).toBe(true)
    },
  )

  it('maps a declared theory, and names the TCC of an axiom after it', () => {
    const outer = `${COUNTER} outer: THEORY BEGIN inner: THEORY = counter; twice: int = 2 * inner.start END outer`
    const text = using(outer, 'k: int; IMPORTING outer{{inner := counter{{start := k}}}}; goal: LEMMA twice = 2 * k')
    expect(tccs(text)).toContainEqual(expect.stringMatching(/_big_TCC1 \(mapped-axiom\): k > 0/))
    expect(proves(text)).toBe(true)
  })

  it('tells overloaded constants apart by a type', () => {
    const twins = 'twins: THEORY BEGIN c: int; c: bool; d: bool = c END twins'
    expect(proves(using(twins, 'IMPORTING twins{{c: bool := TRUE}}; goal: LEMMA d'))).toBe(true)
  })

  it.each(['start ::= 3', 'start ::= sets.emptyset', 'start[X: TYPE] := 1', 'start: bool := 1'])(
    'refuses %s',
    (mapping) => expect(check(using(COUNTER, `IMPORTING counter{{${mapping}}}`)).errors).toHaveLength(1),
  )
})

describe('a declared structural subtype', () => {
  const P = 'P: TYPE+ <: [# x: int #]; p, q: P;'

  it('has the fields, and keeps its others through an update', () => {
    expect(proves(`${P} goal: LEMMA (p WITH [x := 3])\`x = 3 AND p WITH [x := p\`x] = p`)).toBe(true)
  })

  it('may have more fields', () => {
    expect(proves(`${P} goal: LEMMA p\`x = q\`x IMPLIES p = q`, '(grind-with-ext)')).toBe(false)
  })

  it('has an element only if its fields do', () => {
    expect(tccs('P: TYPE+ <: [# x: {n: nat | n < 0} #]').join()).toContain('existence')
  })

  it('is an actual for a structural parameter', () => {
    const move = 'move[S: TYPE <: [# x: int #]]: THEORY BEGIN right(s: S): S = s WITH [x := s`x + 1] END move'
    expect(proves(using(move, `${P} IMPORTING move[P]; goal: LEMMA right(p)\`x > p\`x`))).toBe(true)
  })
})

describe('a CORECURSIVE definition', () => {
  const flow = (body: string) =>
    using(
      'flow[E: TYPE]: CODATATYPE BEGIN dry: dry? more(first: E, rest: flow): more? END flow',
      `IMPORTING flow; ${body}`,
    )

  it('unfolds by expand, and its parts have their TCCs', () => {
    const text = flow(`down(n: int): CORECURSIVE flow[nat] = IF n = 0 THEN dry ELSE more(n, down(n - 1)) ENDIF
      goal: LEMMA more?(down(2))`)
    expect(tccs(text)).toEqual([expect.stringContaining('n >= 0')])
    expect(proves(text, '(then (expand "down") (assert))')).toBe(true)
    expect(proves(text, '(grind)')).toBe(false)
  })

  it.each([
    'f: CORECURSIVE flow[nat] = f',
    'f: CORECURSIVE flow[nat] = IF dry?(f) THEN more(0, dry) ELSE dry ENDIF',
    'f: CORECURSIVE flow[nat] = more(IF more?(f) THEN first(f) + 1 ELSE 0 ENDIF, dry)',
    'g(s: flow[nat]): flow[nat]; f: CORECURSIVE flow[nat] = more(0, g(f))',
    'f(s: flow[nat]): CORECURSIVE flow[nat] = more(0, f(f(s)))',
    'f: CORECURSIVE flow[nat] = LET s = f IN more(0, s)',
    'f: CORECURSIVE (dry?[nat]) = more(0, f)',
    'f: CORECURSIVE list[nat] = cons(0, f)',
  ])('is refused as %s', (text) => expect(check(flow(text)).errors).toEqual([expect.stringMatching(/Each call|range/)]))
})
