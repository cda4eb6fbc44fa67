import { readdirSync, readFileSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { ErrorCode } from '../../shared/protocol'
import { installedPath } from '../../src-main/workspace/installation'
import { proofs } from '../workspace/support'
import { openContext, positionOf } from './support'

function filesIn(folder) {
  const names = readdirSync(folder).filter((name) => /\.(pvs|prf)$/.test(name))
  return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, name), 'utf8')]))
}

async function renaming(files) {
  const opened = await openContext(files)
  const { client, context, uri, read, statuses } = opened
  const preview = (name, marked, newName) =>
    client.request('rename/preview', { uri: uri(name), position: positionOf(read(name), marked), newName })
  return {
    ...opened,
    preview,
    async rename(...args) {
      const shown = await preview(...args)
      return { ...shown, ...(await client.request('rename/apply', { context, id: shown.id })) }
    },
    /** The formulas that are not proved once all scripts have been replayed, just as they are written. */
    async unproved() {
      const { results } = await client.request('batch/prove', { id: 'all', target: { kind: 'context', context } })
      expect(results.filter(({ adapted }) => adapted)).toEqual([])
      expect(await client.request('orphan/list', { context })).toEqual([])
      return Object.entries(await statuses()).flatMap(([name, status]) => (status.startsWith('proved') ? [] : name))
    },
  }
}

describe('a rename', () => {
  it('keeps the example of lists and trees proved, and each can be undone to the byte', async () => {
    const files = filesIn(installedPath('resources', 'examples', 'lists-and-trees'))
    const { client, context, folder, rename, unproved } = await renaming(files)
    const done = [
      await rename('insertion_sort.pvs', 'ins|ert(x, l): REC', 'put'),
      await rename('insertion_sort.pvs', '|l: VAR', 'items'),
      await rename('tree.pvs', 'no|de(left', 'fork'),
      await rename('tree.pvs', 'tr|ee[T', 'bush'),
    ]
    expect(done.flatMap(({ notes }) => notes)).toEqual([])
    expect(Object.keys(filesIn(folder))).toContain('bush.pvs')
    // The example leaves this one to its reader.
    expect(await unproved()).toEqual(['size_mirror'])
    for (const { id } of done.reverse()) await client.request('rename/undo', { context, id })
    expect(filesIn(folder)).toEqual(files)
  })

  it('asks the prover which of two namesakes a step means, quoted or not', async () => {
    const { rename, read, unproved } = await renaming({
      'a.pvs': `a: THEORY BEGIN
        f(n: nat): nat = n + 1
        f(b: bool): bool = b
        one: LEMMA f(1) = 2
        other: LEMMA f(TRUE)
        both: LEMMA f(f(1) = 2)
        typed: LEMMA EXISTS (b: bool): b
      END a`,
      'a.prf': proofs('a', {
        one: ['(expand f)'],
        other: ['(expand "f")'],
        both: ['(expand "f")'],
        typed: ['(inst 1 "f(f(0) = 1)")', '(grind)'],
      }),
    })
    const { proofs: changed } = await rename('a.pvs', '|f(n', 'next')
    expect(changed.map(({ after }) => after)).toEqual([
      '("" (expand next))',
      '("" (then (expand "next") (expand "f")))',
      '("" (inst 1 "f(next(0) = 1)") (grind))',
    ])
    expect([await unproved(), read('a.pvs')]).toEqual([[], expect.stringContaining('f(next(1) = 2)')])
  })

  it('puts the terms for a formula’s variables in the order that a new name gives them', async () => {
    const { rename, read, unproved } = await renaming({
      'a.pvs':
        'a: THEORY BEGIN m, n: VAR nat\n f(m, n): bool\n given: AXIOM f(m, n)\n one: LEMMA f(1, 2)\n own: LEMMA f(n, m)\n auto: LEMMA f(n, m) END a',
      'a.prf': proofs('a', {
        one: ['(lemma "given")', '(inst -1 "1" "2")'],
        own: ['(skolem 1 ("x" "y"))', '(lemma "given")', '(inst -1 "y" "x")'],
        auto: ['(skolem!)', '(lemma "given" ("m" "n!1" "n" "m!1"))'],
      }),
    })
    expect((await rename('a.pvs', 'f(m, |n)', 'k')).notes).toEqual([])
    expect(read('a.prf')).toMatch(/"2" "1"[^]*\("y" "x"\)[^]*-1 "x" "y"[^]*"m" "k!1" "k" "m!1"/)
    expect(await unproved()).toEqual([])
  })

  it('reaches generated names, in theories and in proofs', async () => {
    const { rename, read, unproved } = await renaming({
      'a.pvs': `a: THEORY BEGIN
        box: DATATYPE BEGIN empty: empty? full(item: nat): full? END box
        AUTO_REWRITE+ box_full_eta
        x: VAR (full?)
        less(n: posnat): nat = n - 1
        less(n: posnat, b: bool): posnat = 2 * n - 1
        eta: LEMMA full(item(x)) = x
        again: LEMMA FORALL (n: posnat): n - 1 >= 0 AND 2 * n - 1 > 0
      END a`,
      'a.prf': proofs('a', {
        less_TCC1: ['(grind)'],
        less_TCC2: ['(skolem!)', '(grind)'],
        eta: ['(lemma "box_full_eta")'],
        again: ['(lemma "less_TCC1")', '(lemma "less_TCC2")', '(grind)'],
      }),
    })
    await rename('a.pvs', 'fu|ll(item:', 'laden')
    await rename('a.pvs', 'le|ss(n: posnat):', 'before')
    expect(read('a.pvs')).toContain('AUTO_REWRITE+ box_laden_eta')
    expect(read('a.prf')).toMatch(
      /\(\|before_TCC1\|[^]*\(\|less_TCC1\|[^]*box_laden_eta[^]*"before_TCC1"[^]*"less_TCC1"/,
    )
    expect(await unproved()).toEqual([])
  })

  it('reaches a field, and leaves the field of that name in another record type', async () => {
    const text = (x) => `a: THEORY BEGIN
        point: TYPE = [# ${x}: nat, y: nat #]
        width(p: [# y: nat, ${x}: nat #]): nat = p\`${x}
        mark: TYPE = [# x: bool #]
        moved(p: point): point = p WITH [${x} := ${x}(p) + 1, \`y := p\`${x}]
        origin: point = (# ${x} := 0, y := 0 #)
        set?(m: mark): bool = m\`x AND origin\`${x} = width(origin)
        some: LEMMA EXISTS (n: nat): n = 0
      END a`
    const { rename, read, unproved } = await renaming({
      'a.pvs': text('x'),
      'a.prf': proofs('a', { some: ['(inst 1 "IF (# x := TRUE #)`x THEN origin`x ELSE 0 ENDIF")', '(grind)'] }),
    })
    await rename('a.pvs', '|x: nat', 'across')
    expect([read('a.pvs'), await unproved()]).toEqual([text('across'), []])
    expect(read('a.prf')).toContain('origin`across')
  })

  it('takes a theory’s file, proofs and open proofs along', async () => {
    const { client, context, uri, folder, rename, prove, unproved } = await renaming({
      'sum.pvs': 'sum: THEORY BEGIN sum(n: nat): nat = n\n same: LEMMA sum(1) = 1 END sum',
      'sum.prf': proofs('sum', { same: ['(expand "sum")'] }),
      'b.pvs': 'b: THEORY BEGIN IMPORTING sum\n use: LEMMA sum.sum(1) = 1 END b',
      'b.prf': proofs('b', { use: ['(lemma "sum.same")'] }),
    })
    const before = filesIn(folder)
    const { step, ask, latest } = await prove('sum', 'same')
    await step('(case "sum.sum(2) = 2") (postpone)')
    const { id, moved } = await rename('sum.pvs', 'END s|um', 'total')
    expect(moved).toEqual({ from: uri('sum.pvs'), to: uri('total.pvs') })
    expect(filesIn(folder)['b.pvs']).toContain('IMPORTING total\n use: LEMMA total.sum(1)')
    expect(await unproved()).toEqual([])
    await step('(skip)')
    const [open] = await client.request('proof/list', {})
    expect(open).toMatchObject({ ref: { uri: uri('total.pvs'), theory: 'total' }, stale: false, unsaved: true })
    expect([open.nodes[0].command, open.current.name]).toEqual(['(case "total.sum(2) = 2")', 'same.2'])

    await client.request('rename/undo', { context, id })
    await step('(skip)')
    expect([filesIn(folder), latest().stale]).toEqual([before, false])
    expect((await ask('proof/script')).script).toContain('(case "sum.sum(2) = 2")')
  })

  it('reaches ProofLite scripts, in comments and in a .prl file', async () => {
    const text = (f, lemma, theory) => `${theory}: THEORY BEGIN
        ${f}(n: posnat): nat = n - 1
        ${lemma}: LEMMA ${f}(1) = 0
        other: LEMMA ${f}(1) = 0
%|- ${f}_TCC* : PROOF (grind) QED
%|- ${lemma} : PROOF
%|-   (then (case "TRUE AND
%|-     ${f}(2) = 1") (expand "${f}") (grind))
%|- QED
      END ${theory}`
    const { rename, read, unproved } = await renaming({
      'a.pvs': text('less', 'first', 'a'),
      'a.prl': 'other : PROOF (lemma "first") QED',
    })
    await rename('a.pvs', '|less(n', 'before')
    await rename('a.pvs', '|first:', 'start')
    await rename('a.pvs', '|a: THEORY', 'b')
    expect([read('b.pvs'), read('b.prl')]).toEqual([text('before', 'start', 'b'), 'other : PROOF (lemma "start") QED'])
    expect(await unproved()).toEqual([])
  })

  it('reaches declarations with errors, and says what it has guessed and what it has left', async () => {
    const { rename, read } = await renaming({
      'a.pvs':
        'a: THEORY BEGIN size: nat\n broken: LEMMA nothing AND size > 0\n bound: LEMMA nothing OR FORALL (size: nat): size > 0 END a',
      'b.pvs': 'b: THEORY BEGIN IMPORTING a\n far: LEMMA size > 0 END b',
      'pvs-strategies': '(defstep open-size () (expand "size") "" "")',
    })
    const { notes } = await rename('a.pvs', '|size: nat', 'extent')
    expect(read('a.pvs') + read('b.pvs')).toMatch(/AND extent > 0[^]*\(size: nat\): size[^]*far: LEMMA extent/)
    const left = notes
      .filter(({ isLeft }) => isLeft)
      .map(({ location }) => `${location.uri.split('/').pop()}:${location.range.start.line}`)
    expect(new Set(left)).toEqual(new Set(['a.pvs:2', 'pvs-strategies:0']))
  })

  it('does nothing if a file has changed since the preview', async () => {
    const files = { 'a.pvs': 'a: THEORY BEGIN c: nat END a', 'b.pvs': 'b: THEORY BEGIN IMPORTING a d: nat = c END b' }
    const { client, context, path, read, preview } = await renaming(files)
    const { id } = await preview('a.pvs', '|c:', 'e')
    writeFileSync(path('b.pvs'), `% theirs\n${files['b.pvs']}`)
    await expect(client.request('rename/apply', { context, id })).rejects.toMatchObject({ code: ErrorCode.conflict })
    expect(read('a.pvs')).toBe(files['a.pvs'])
  })
})
