/** Random well-typed formulas, as text, over a few constants so that they often bear on each other. */
import fc from 'fast-check'

export const SIGNATURE = `
  sample: THEORY BEGIN
    x, y, z: real
    i, j: int
    n: nat
    p, q: bool
    f: [real -> real]
    a, b: [int -> int]
    r, s: [# whole: int, part: real #]
    t: [int, bool]
    colour: TYPE = {red, green, blue}
    c, d: colour
    l, m: list[int]
  END sample`

const INTEGERS = ['i', 'j', 'n', '0', '1', '2', '(-1)']
const ORDER = ['<', '<=', '=', '/=', '>=', '>']
const compare = (sort) => ORDER.map((operator) => `<${sort}> ${operator} <${sort}>`)
const CONNECTIVES = [
  'NOT <bool>',
  '<bool> AND <bool>',
  '<bool> OR <bool>',
  '<bool> IMPLIES <bool>',
  '<bool> IFF <bool>',
]

/** For each theme and sort, the patterns of its phrases, in which `<sort>` stands for a part. */
const GRAMMARS = {
  integers: {
    int: [...INTEGERS, '<int> + <int>', '<int> - <int>', '2 * <int>', '3 * <int>', 'floor(<real>)'],
    real: ['x', 'y', '(1/2)', '<int>', '<int> / 2', '<real> + <real>', '-<real>'],
    bool: [...compare('int'), ...compare('real'), 'integer_pred(<real>)', 'NOT integer_pred(<real>)'],
  },
  products: {
    real: ['x', 'y', 'z', '0', '1', '(-2)', '<real> * <real>', '<real> * <real>', '<real> + <real>', '<real> - <real>'],
    bool: compare('real'),
  },
  quotients: {
    real: ['x', 'y', '0', '1', '<real> * <real>', '<real> - <real>', '<quotient>', '<quotient>'],
    quotient: ['x', 'IF <real> = 0 THEN 1 ELSE <real> / <1> ENDIF'],
    bool: [...compare('real'), '<real> /= 0 AND <real> / <1> < <real>', '<real> > 0 IMPLIES <real> / <1> = <real>'],
  },
  functions: {
    int: [...INTEGERS, '<int> + 1', '<array>(<int>)', '<array>(<int>)', 'IF <bool> THEN <int> ELSE <int> ENDIF'],
    real: ['x', 'y', '<int>', 'f(<real>)', 'f(<real>)'],
    array: ['a', 'b', '<array> WITH [(<int>) := <int>]', '<array> WITH [(<int>) := <int>, (<int>) := <int>]'],
    bool: ['p', 'q', ...compare('int'), ...compare('real'), '<array> = <array>', '<array> /= <array>', ...CONNECTIVES],
  },
  structures: {
    int: ['i', 'j', '0', '<record>`whole', '<tuple>`1', 'CASES <list> OF null: <int>, cons(head, tail): head ENDCASES'],
    real: ['x', '<int>', '<record>`part'],
    record: ['r', 's', '(# whole := <int>, part := <real> #)', '<record> WITH [whole := <int>]'],
    tuple: ['t', '<int>, <bool>', 't WITH [`1 := <int>]'],
    list: ['l', 'm', 'null[int]', 'cons[int](<int>, <list>)', 'IF cons?[int](<list>) THEN cdr[int](<1>) ELSE l ENDIF'],
    colour: ['c', 'd', 'red', 'green', 'IF <bool> THEN <colour> ELSE blue ENDIF'],
    bool: [
      'p',
      ...['record', 'tuple', 'list', 'colour', 'real'].flatMap((sort) => [
        `<${sort}> = <${sort}>`,
        `<${sort}> /= <${sort}>`,
      ]),
      ...['<int> < <int>', 'null?[int](<list>)', 'cons?[int](<list>) AND car[int](<1>) = <int>', 'blue?(<colour>)'],
      ...['<tuple>`2', 'NOT <bool>', '<bool> OR <bool>'],
    ],
  },
}

export const THEMES = Object.keys(GRAMMARS)

const PART = /<(\w+)>/g

/** `<1>` repeats the first part, so that a guard can speak of what it guards. */
function phrases(grammar, sort, depth, made = new Map()) {
  const key = `${sort} ${depth}`
  if (made.has(key)) return made.get(key)
  const simple = grammar[sort].filter((pattern) => !pattern.match(PART))
  const patterns = depth > 0 || !simple.length ? grammar[sort] : simple
  const choices = patterns.map((pattern) => {
    const sorts = [...pattern.matchAll(PART)].map((match) => match[1]).filter((name) => name !== '1')
    if (!sorts.length) return fc.constant(pattern)
    return fc.tuple(...sorts.map((name) => phrases(grammar, name, depth - 1, made))).map((parts) => {
      let next = 0
      return `(${pattern.replace(PART, (_, name) => parts[name === '1' ? 0 : next++])})`
    })
  })
  made.set(key, fc.oneof(...choices))
  return made.get(key)
}

/** Lists of formulas of one theme. */
export function formulaLists(theme) {
  const formula = fc.oneof(...[1, 2, 2, 3].map((depth) => phrases(GRAMMARS[theme], 'bool', depth)))
  return fc.array(formula, { minLength: 1, maxLength: 12, size: 'max' })
}
