import { expect, test } from 'vitest'
import { evaluateQuietly, Program } from '../../../src-main/engine/pvsio'
import { scopeAtEnd } from '../../../src-main/engine/typecheck'
import { Workspace } from '../../../src-main/workspace/workspace'
import { folderWith, theory } from '../../workspace/support'

const MODEL = `
  Light: TYPE = {red, green}
  Tree: DATATYPE BEGIN leaf: leaf? node(weight: real, rest: Tree): node? END Tree
  Fault: Exception[nat]
  Jam: Exception[nat] = make_exception(Fault, LAMBDA (n: nat): format("jam at ~a", n))
  Other: Exception[nat] = "other"
  count: Global[nat, 0]
  tick: nat = def(count, val(count) + 1)
  first_tick: PVSioValue[nat] = tick
  unknown: nat`

function load() {
  const { folder, path } = folderWith({ 't.pvs': theory('t', MODEL) })
  const scope = scopeAtEnd(new Workspace({ folder }).check(path('t.pvs')).theories[0])
  let output = ''
  const input = ['Ada Lovelace\n', '  12 3/4\n']
  const world = { write: (text) => (output += text), read: () => input.shift() }
  const program = new Program(scope, () => {}, world as never)
  /** What it prints, then its value or why there is none. */
  const run = (expression) => {
    output = ''
    const outcome = program.run(expression)
    return output + ('reason' in outcome ? outcome.reason : (outcome.value.text ?? ''))
  }
  return { scope, run }
}

test('values, strings and formats come out as in PVSio', () => {
  const { run } = load()
  const expected = {
    '"n = " + 3 + ", " + 2/3 + ", " + TRUE': '"n = 3, 0.666666, TRUE"',
    '(1/2, 1/6, 1/1024, "", null[nat], red)': '(0.5, 0.16\u0305, 0.000976¨, "", (: :), red)',
    '(# y := node(1/4, leaf), x := LAMBDA (i: below(2)): i #)': '(# x := [: 0, 1 :], y := node(0.25, leaf) #)',
    'format("~a and ~s, ~a", {| 1/3, "x", (: red :) |})': '"1/3 and \\"x\\", (: red :)"',
    'format("~a and ~a", (1, TRUE))': '"1 and TRUE"',
    'format("~{~a~^,~}", {| (: 1, 2 :) |}) + format("~:[no~;yes~]", {| FALSE |})': '"1,2no"',
    '(upcase("straße"), strfind("b", "𝔸b"), strreverse("a𝔸"), center(5, "x"))': '("STRAßE", 1, "𝔸a", "  x  ")',
    '(strsplit("a,,b", ","), trim(" a "), "ab" ^ 2, "a" + "b" = "ab")': '((: "a", "", "b" :), "a", "abab", TRUE)',
    '(rat2decstr(-2/3, 2, Floor), rat2str(1/8), str2real("1.5e1"))': '("-0.67", "0.125", 15)',
    'str2pvs[Tree](pvs2str(node(1/3, leaf))) = node(1/3, leaf)': 'TRUE',
    'FORALL (i: below(50)): NRANDOM(3) < 3 AND RANDOM /= RANDOM': 'TRUE',
    'get_time`year > 2000 AND length(date_yyyy_mm_dd) = 10 AND length(time_yyyymmddhhmmss) = 14': 'TRUE',
  }
  expect(Object.fromEntries(Object.keys(expected).map((text) => [text, run(text)]))).toEqual(expected)
})

test('effects happen in order and each time, and variables last for the run', () => {
  const { run } = load()
  expect(run('print("a") & fail & print("b")')).toBe('a')
  expect(run('EXISTS (i: below(4)): print(i) & i = 2')).toBe('012TRUE')
  expect(run('(tick, tick, first_tick, first_tick)')).toBe('(1, 2, 3, 3)')
  expect(run('(tick, first_tick)')).toBe('(4, 3)')
  expect(run('LET i = ref[nat](0) IN while(val(i) < 3, print(val(i)) & set(i, val(i) + 1))')).toBe('012')
  expect(run('with_mutable[nat, void](count, 9, print(val(count)) & error("stop"))')).toBe('9[PVSioError] stop')
  expect(run('val(count)')).toBe('4')
  expect(run('(query_line("Name?"), read_int + read_real, read_line)')).toMatch(/^Name\?\n.*EndOfFile/)
  expect(load().run('(read_line, read_int + read_real)')).toBe('("Ada Lovelace", 12.75)')
})

test('an exception is caught by its own kind and those above it, and by no other', () => {
  const { run } = load()
  expect(run('catch[nat, nat](Fault, throw(Jam, 7), LAMBDA (n: nat): n + 1)')).toBe('8')
  expect(run('catch[nat, nat]((: Other, Jam :), throw(Jam, 7), 0)')).toBe('0')
  expect(run('catch[nat, nat](Other, throw(Jam, 7), 0)')).toBe('[PVSioException::..::Jam] jam at 7')
  expect(run('catch[nat, nat](Jam, throw(Fault, 7), 0)')).toBe('[PVSioException::Fault] 7')
  expect(run('catch(NotANumber, str2int("1.5"), -1)')).toBe('-1')
  expect(run('catch[nat](error("no"), 0)')).toBe('[PVSioError] no')
  expect(run('unwind_protect[nat](unknown, print("done "))')).toBe('done unknown has no definition.')
})

test('plain evaluation has the functions on strings, and no input or output', () => {
  const { scope } = load()
  const evaluate = (text) => evaluateQuietly(text, scope, () => {})
  expect(evaluate('("n = " + 1/4, 1/3)')).toEqual({ value: '("n = 0.25", 1/3)' })
  for (const text of ['read_line', 'fexists("t.pvs")', 'system_call("true")', 'println(1)'])
    expect(evaluate(text)).toEqual({ reason: expect.stringContaining('only in a run') })
})
