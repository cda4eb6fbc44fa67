import { existsSync, readdirSync, rmSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { proofs, theory } from '../../workspace/support'
import { project } from './support'

const FILES = {
  'base.pvs': theory(
    'base',
    'pre(n: nat): nat = IF n > 0 THEN n - 1 ELSE 0 ENDIF\nsmaller: LEMMA FORALL (n: nat): pre(n) <= n',
  ),
  'base.prf': proofs('base', { smaller: ['(grind)'] }),
  'top.pvs': theory('top', 'IMPORTING base\ntwo: THEOREM pre(2) < 3'),
  'top.prf': proofs('top', { two: ['(lemma "smaller")', '(inst -1 "2")', '(assert)'] }),
}
const ALL_COMPLETE = {
  'base.pre_TCC1': 'proved-complete',
  'base.smaller': 'proved-complete',
  'top.two': 'proved-complete',
}

describe('entail typecheck', () => {
  it('prints a line for each file and each formula, and proves nothing', () => {
    const { exit, rows } = project(FILES).entail('typecheck base.pvs --json')
    expect(exit).toBe(0)
    expect(rows).toMatchObject([
      { file: 'base.pvs', typechecks: true, errors: [] },
      {
        theory: 'base',
        formula: 'pre_TCC1',
        kind: 'subtype-tcc',
        statement: expect.stringContaining('n - 1 >= 0'),
        status: 'untried',
      },
      { formula: 'smaller', kind: 'lemma', status: 'unchecked' },
    ])
  })

  it('gives the file, line, column and cause of an error, and a warning for a damaged .prf file', () => {
    const { exit, stdout } = project({
      ...FILES,
      'bad.pvs': theory('bad', 'c: nat = missing'),
      'top.prf': '(top (two 0',
    }).entail('typecheck .')
    expect(exit).toBe(1)
    expect(stdout).toMatch(/^bad\.pvs:3:10: error: .*missing/m)
    expect(stdout).toMatch(/^top\.prf:1:\d+: warning: The file is damaged/m)
  })

  it.each([
    'typecheck',
    'frobnicate .',
    'prove nowhere',
    'prove base.prf',
    'prove . --jobs 0',
    'prove . --shard 3/2',
    'prove . --pvs-lib .',
    'prove . --formula base.nothing',
  ])('exits with 2 and a message for the wrong call "%s"', (call) =>
    expect(project(FILES).entail(call)).toMatchObject({ exit: 2, stderr: expect.stringMatching(/^error: /) }),
  )
})

describe('entail prove', () => {
  it('replays, changes no file, and later replays only what has changed', () => {
    const { entail, read, edit } = project(FILES)
    const first = entail('prove . --json --jobs 2')
    expect([first.exit, first.statuses]).toEqual([0, ALL_COMPLETE])
    for (const [name, text] of Object.entries(FILES)) expect(read(name)).toBe(text)
    expect(entail('status .').stdout).toMatch(
      /two\.+proved - complete[^]*Grand totals: 3 formulas, 3 attempted, 3 succeeded/,
    )
    edit('top.pvs', '< 3', '< 0')
    const second = entail('prove . --json --trace failed')
    expect([second.exit, second.statuses['top.two']]).toEqual([1, 'unfinished'])
    expect(second.formulas['top.two'].steps.at(-1)).toMatchObject({ goal: 'two', command: null })
    expect(second.formulas['base.smaller'].ms).toBe(first.formulas['base.smaller'].ms)
    expect(entail('status . --json --fresh').statuses['base.smaller']).toBe('unchecked')
  })

  it('sees an edit below an import that was checked on its own meanwhile', () => {
    const { entail, edit } = project(FILES)
    entail('prove .')
    edit('base.pvs', 'n - 1', 'n + 9')
    entail('prove base.pvs')
    expect(entail('status top.pvs --json').statuses).toEqual({ 'top.two': 'unchecked' })
  })

  it('takes one formula, and with --imports what it imports from a library', () => {
    const files = {
      'libs/core/base.pvs': FILES['base.pvs'],
      'libs/core/base.prf': FILES['base.prf'],
      'top.prf': FILES['top.prf'],
    }
    const { entail, path } = project({ ...files, 'top.pvs': FILES['top.pvs'].replace('base', 'core@base') })
    expect(entail('prove . --json --lib libs --formula top.two').statuses).toEqual({ 'top.two': 'proved-incomplete' })
    expect(existsSync(path('libs/core/.entail'))).toBe(false)
    entail('prove libs/core')
    expect(entail('status . --json --lib libs').statuses).toEqual({ 'top.two': 'proved-complete' })
    rmSync(path('libs/core/.entail'), { recursive: true })
    expect(entail('prove . --json --lib libs --imports').statuses).toEqual(ALL_COMPLETE)
  })

  it('remembers a prelude library', () => {
    const { entail } = project({ 'core/base.pvs': FILES['base.pvs'], 't.pvs': theory('t', 'c: nat = pre(1)') })
    expect(
      ['typecheck .', 'typecheck . --prelude-library core', 'typecheck .'].map((call) => entail(call).exit),
    ).toEqual([1, 0, 0])
  })

  it("writes a TCC's default proof with --save", () => {
    const { entail, read } = project(FILES)
    entail('prove . --save')
    expect(read('base.prf')).toMatch(/\|pre_TCC1\|[^]*\(subtype-tcc\)/)
    expect(entail('status . --json').statuses).toEqual(ALL_COMPLETE)
  })

  it('fails only the proof that runs out of time', () => {
    const slow =
      'fib(n: nat): RECURSIVE nat = IF n < 2 THEN 1 ELSE fib(n - 1) + fib(n - 2) ENDIF MEASURE n\nl: LEMMA TRUE OR fib(1) = 1\nm: LEMMA TRUE'
    const strategies = '(defstrat spin () (let ((x (dotimes (i 100000) (dotimes (j 100000) j)))) (skip)) "" "")'
    const { entail } = project({
      't.pvs': theory('t', slow),
      't.prf': proofs('t', { l: ['(spin)'], m: ['(assert)'] }),
      'pvs-strategies': strategies,
    })
    const { formulas } = entail('prove . --json --timeout 0.001')
    expect(formulas['t.l']).toMatchObject({ status: 'unfinished', error: expect.stringContaining('Out of time') })
    expect(formulas['t.m'].status).toBe('proved-complete')
  })
})

describe('shards', () => {
  it('split the proofs, and merge into the status of a whole run in another folder', () => {
    const farm = project(FILES)
    const shares = [1, 2].map((index) => Object.keys(farm.entail(`prove . --json --shard ${index}/2`).statuses))
    expect(shares.flat().sort()).toEqual(Object.keys(ALL_COMPLETE))
    expect(shares.map(({ length }) => length).sort()).toEqual([1, 2])
    const [one, two] = readdirSync(farm.folder)
      .filter((name) => name.startsWith('shard-'))
      .map(farm.path)
    const { entail, read } = project(FILES)
    expect(entail(['merge', '.', one])).toMatchObject({ exit: 1, stderr: expect.stringContaining('missing: 2/2') })
    expect(entail(['merge', '.', one, two, '--json', '--junit', 'out.xml'])).toMatchObject({
      exit: 0,
      statuses: ALL_COMPLETE,
    })
    expect(read('out.xml')).toMatch(
      /<testsuite name="base.pvs" tests="3" failures="0" errors="0" time="[\d.]+" skipped="0">/,
    )
    const changed = project({ ...FILES, 'top.pvs': FILES['top.pvs'].replace('< 3', '< 0') })
    expect(changed.entail(['merge', '.', one, two, '--json']).statuses['top.two']).toBe('unchecked')
    expect(entail('merge . base.pvs').stderr).toContain('does not hold the results of a shard')
  })

  it("report failures to CI with the user's text escaped", () => {
    const { entail, read } = project({ ...FILES, 'top.prf': proofs('top', { two: ['(lemma "<&>")'] }) })
    entail('prove . --junit out.xml')
    expect(read('out.xml')).toMatch(
      /<testcase classname="top" name="two"[^>]*>\n<failure type="unfinished" message="[^"<>]*&#60;&#38;&#62;[^"<>]*"\/>/,
    )
  })
})
