import { expect, test } from 'vitest'
import { proofs, theory } from '../../workspace/support'
import { project } from './support'

const PROVED = 'proved-complete'

test('scripts with wildcards, arguments and shared steps are replayed', () => {
  const { entail } = project({
    't.pvs': theory(
      't',
      `p, q: bool
      one: LEMMA p IMPLIES p
      %|- one : PROOF (flatten) QED
      two: LEMMA p AND q IMPLIES q AND p
      three: LEMMA q AND p IMPLIES p AND q
      %|- two : PROOF
      %|- three : proof
      %|-   (then (skip-msg "QED comes later") ; and not in a QED comment
      % An ordinary comment.
      %|-         (spread (split) ((flatten) (flatten))))
      %|- QED two
      between_3_5: LEMMA EXISTS (n: nat): 3 < n AND n < 5
      %|- between_*_* : PROOF (then (inst 1 "($1 + $2) / 2") (assert)) QED
      ten: LEMMA EXISTS (a, b: nat): a * b = 10
      six: LEMMA EXISTS (a, b: nat): a * b = 6
      %|- ten[2; 5] : PROOF
      %|- six[(1 + 1); 3] : PROOF (then (inst 1 "#1" "#2") (assert)) QED
      filed: LEMMA p OR NOT p
      text: string = "
      %|- none : PROOF (flatten) QED"
      none: LEMMA p OR NOT p
      %|-----------`,
    ),
    't.prl': '% A comment.\nfiled : PROOF\n  (flatten) % another\nQED\n',
  })
  const { statuses, rows } = entail('prove . --json --jobs 1')
  const proved = ['one', 'two', 'three', 'between_3_5', 'ten', 'six', 'filed'].map((name) => [`t.${name}`, PROVED])
  expect(statuses).toEqual({ ...Object.fromEntries(proved), 't.none': 'untried' })
  expect(rows[0].warnings).toBeUndefined()
})

test('then gives its later steps to every subgoal, each as a step of the proof', () => {
  const lemma = 'p, q, r: bool\na: LEMMA (p OR NOT p) AND (q OR NOT q) AND (r OR NOT r)'
  const { entail } = project({ 't.pvs': theory('t', `${lemma}\n%|- a : PROOF (then (split) (flatten)) QED`) })
  const { status, adapted, steps } = entail('prove . --json --trace all').formulas['t.a']
  expect({ status, adapted }).toEqual({ status: PROVED, adapted: undefined })
  expect(steps.filter(({ command }) => command === '(flatten)')).toHaveLength(3)
})

test('an edited script is replayed again, in a comment and in a .prl file', () => {
  const { entail, edit, write } = project({
    't.pvs': theory('t', 'p: bool\na: LEMMA p OR NOT p\nb: LEMMA p OR NOT p\n%|- a : PROOF (flatten) QED'),
  })
  expect(entail('prove . --json').statuses).toEqual({ 't.a': PROVED, 't.b': 'untried' })
  write('t.prl', 'b : PROOF (flatten) QED')
  expect(entail('prove . --json').statuses).toEqual({ 't.a': PROVED, 't.b': PROVED })
  edit('t.pvs', '(flatten)', '(hide 1)')
  edit('t.prl', '(flatten)', '(skip)')
  expect(entail('status . --json').statuses).toEqual({ 't.a': 'unchecked', 't.b': 'unchecked' })
  expect(entail('prove . --json').formulas['t.a'].error).toContain('ProofLite script at t.pvs:6')
})

test('a saved proof comes first, and --install --force puts the last script before it', () => {
  const { entail, read } = project({
    't.pvs': theory(
      't',
      `p: bool
      kept: LEMMA p OR NOT p
      mended: LEMMA p OR NOT p
      fresh: LEMMA p OR NOT p
      %|- * : PROOF (prop) QED
      %|- kept : PROOF (bddsimp) QED`,
    ),
    't.prf': proofs('t', { kept: ['(flatten)'], mended: ['(hide 1)'] }),
  })
  const commands = () =>
    Object.values(entail('prove . --json --trace all --jobs 1').formulas).map((row) => [
      row.formula,
      row.steps[0].command,
    ])
  expect(Object.fromEntries(commands())).toEqual({ kept: '(flatten)', mended: '(prop)', fresh: '(prop)' })
  expect(entail('prooflite . --install').stdout).toBe('Wrote 1 proof to t.prf.\n')
  expect(entail('prooflite . --install --force').exit).toBe(0)
  expect(Object.fromEntries(commands()).kept).toBe('(bddsimp)')
  expect(read('t.prf')).toContain('(flatten)')
})

test('each faulty script gets a warning at its line, and the others still count', () => {
  const lines = [
    'p: bool',
    'a: LEMMA p OR NOT p',
    '%|- a : PROOF (flatten)',
    '%|- aa : PROOF (flatten) QED',
    '%|- a : PROOF (flatten) QED',
    '%|- a PROOF (flatten) QED',
    '%|- a : PROOF (then (flatten)',
    '%|-   (grnd)) QED',
    '%|- a : PROOF (then (flatten) QED',
    '%|- a[1] : PROOF (inst 1 "#2") QED',
  ]
  const { entail } = project({ 't.pvs': theory('t', lines.join('\n')), 't.prl': '\na : PROOF QED' })
  const { rows, statuses } = entail('prove . --json')
  const found = rows[0].warnings.map(({ file = 't.pvs', line, message }) => `${file}:${line} ${message}`)
  expect(found.sort()).toEqual([
    expect.stringMatching(/^t.prl:2 .*is empty/),
    expect.stringMatching(/^t.pvs:10 .*Did you mean grind/),
    expect.stringMatching(/^t.pvs:11 .*never closed/),
    expect.stringMatching(/^t.pvs:12 .*uses #2/),
    expect.stringMatching(/^t.pvs:5 .*no QED/),
    expect.stringMatching(/^t.pvs:6 .*nearest name is a\./),
    expect.stringMatching(/^t.pvs:8 .*ends no ProofLite script/),
  ])
  expect(statuses).toEqual({ 't.a': PROVED })
})

test('written scripts replay without the .prf file, and writing twice changes nothing', () => {
  const body = '  p, q: bool\n  both: LEMMA p AND q\n    IMPLIES q AND p  % why\n  f(n: nat): real = 1 / (n + 1)'
  const { entail, read, write } = project({ 't.pvs': theory('t', body).replaceAll('\n', '\r\n') })
  entail('prover t.pvs both', '(flatten) (comment "a\nQED") (split)')
  entail('prove . --save')
  expect(entail('prooflite .').stdout).toContain('%|- both : PROOF')
  expect(entail('prooflite . --insert').exit).toBe(0)
  const written = read('t.pvs')
  expect(written).toContain('% why\r\n  %|- both : PROOF\r\n')
  entail('prooflite . --insert')
  expect(read('t.pvs')).toBe(written)
  write('t.prf', '')
  expect(entail('prove . --fresh')).toMatchObject({ exit: 0, stdout: expect.not.stringContaining('warning') })

  entail('prooflite . --prl')
  write('t.pvs', theory('t', body))
  expect(entail('prove . --fresh').exit).toBe(0)
  write('t.prl', `% Mine.\n${read('t.prl')}`)
  expect(entail('prooflite . --prl')).toMatchObject({ exit: 1, stderr: expect.stringContaining('--force') })
})
