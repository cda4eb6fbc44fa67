import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { printSexp, readSexp } from '../../../src-main/engine/syntax/sexp'
import { ProofStore } from '../../../src-main/workspace/proofs/store'
import { Workspace } from '../../../src-main/workspace/workspace'
import { opened, script } from '../opened'
import { proofs, scriptText, theory } from '../support'

const PVS = theory('t', 'p: bool\na: LEMMA p OR NOT p\nb: LEMMA p IMPLIES p')
const [FINISHED, UNFINISHED] = [{ finished: true }, { finished: false }]
const text = (...commands: string[]) => scriptText(commands)
const withProofs = (prf: string | Buffer) => opened({ 't.pvs': PVS, 't.prf': prf })

describe('saving a proof', () => {
  it('starts a file in the form that PVS 8 reads', () => {
    const { store, ref, read } = opened({ 't.pvs': PVS })
    store.save(ref('t.a'), script('(prop)'), FINISHED)
    expect(printSexp(readSexp(read('t.prf')))).toMatch(
      /^\(\|t\| \(\|a\| 0 \(\|a-1\| nil \d{10} \("" \(prop\) nil nil\) nil shostak\)\)\)$/,
    )
  })

  it('leaves every other byte as it was, in its encoding and line ends, and keeps the fields of the proof', () => {
    const before =
      ';; Größe\r\n(|t|\r\n  (|a|  0 (|a-7| "früh" 35 SCRIPT ((p const-decl "bool" t nil)) shostak))\r\n(b "" (PROP) NIL))'
    const bytes = (script: string) => Buffer.from(before.replace('SCRIPT', script), 'latin1')
    const { store, ref, path } = withProofs(bytes(text('(postpone)')))
    store.save(ref('t.a'), script('(prop)'), FINISHED)
    expect(readFileSync(path('t.prf'))).toEqual(bytes(text('(prop)')))
  })

  it('puts a worse attempt beside a finished proof, and a later attempt in its place', () => {
    const { store, ref, scripts } = withProofs('(|t| (|a| "" (prop) nil nil))')
    const saved = store.save(ref('t.a'), script('(flatten)', '(postpone)'), UNFINISHED)
    expect(saved).toMatchObject({
      id: 'a-2',
      isDefault: false,
      message: expect.stringContaining('a-1 stays the default'),
    })
    store.save(ref('t.a'), script('(split)', '(postpone)'), UNFINISHED)
    expect(scripts('t.a')).toEqual([`*${text('(prop)')}`, text('(split)', '(postpone)')])
  })

  it('takes the place of the attempt that it continues, and of no other proof', () => {
    const { store, ref, scripts } = withProofs(
      proofs('t', { a: ['(flatten)', '(postpone)'], b: ['(split)', '(postpone)'] }),
    )
    for (const name of ['t.a', 't.b']) store.save(ref(name), script('(flatten)', '(assert)'), FINISHED)
    expect(scripts('t.a')).toEqual([`*${text('(flatten)', '(assert)')}`])
    expect(scripts('t.b')).toEqual([text('(split)', '(postpone)'), `*${text('(flatten)', '(assert)')}`])
  })

  it('replaces a finished proof by a worse one when told to', () => {
    const { store, ref, scripts } = withProofs(proofs('t', { a: ['(prop)'] }))
    store.save(ref('t.a'), script('(postpone)'), { finished: false, replace: true })
    expect(scripts('t.a')).toEqual([`*${text('(postpone)')}`])
  })

  it('keeps what a second Entail has saved meanwhile, also for the same proof', () => {
    const { folder, store, ref, scripts } = withProofs(proofs('t', { a: ['(prop)'] }))
    expect(scripts('t.a')).toHaveLength(1)
    const second = new ProofStore(new Workspace({ folder }))
    second.save(ref('t.a'), script('(grind)'), { finished: true, id: 'a-1' })
    second.save(ref('t.b'), script('(flatten)'), FINISHED)
    store.save(ref('t.a'), script('(ground)'), { finished: true, id: 'a-1' })
    expect([scripts('t.a'), scripts('t.b')]).toEqual([
      [text('(grind)'), `*${text('(ground)')}`],
      [`*${text('(flatten)')}`],
    ])
  })

  it('copies a damaged file first, and keeps the proofs that could be read', () => {
    const damaged = proofs('t', { a: ['(prop)'], b: ['(grind)'] }).slice(0, -30)
    const { store, ref, read, path, scripts } = withProofs(damaged)
    expect(store.damage(path('t.pvs'))).toMatchObject([{ line: 6 }])
    expect(store.save(ref('t.b'), script('(flatten)'), FINISHED).message).toContain('t.prf.damaged-1')
    expect(read('t.prf.damaged-1')).toBe(damaged)
    expect([scripts('t.a'), store.damage(path('t.pvs'))]).toEqual([[`*${text('(prop)')}`], []])
  })
})

describe('the proofs of a formula', () => {
  it('can be chosen among and removed', () => {
    const { store, ref, scripts } = withProofs(proofs('t', { a: ['(prop)'] }))
    for (const command of ['(grind)', '(ground)']) store.save(ref('t.a'), script(command), FINISHED)
    store.setDefault(ref('t.a'), 'a-2')
    store.remove(ref('t.a'), 'a-1')
    expect(scripts('t.a')).toEqual([`*${text('(grind)')}`, text('(ground)')])
    for (const id of ['a-2', 'a-3']) store.remove(ref('t.a'), id)
    expect(scripts('t.a')).toEqual([])
    expect(() => store.remove(ref('t.a'), 'a-1')).toThrow('t.a has no proof a-1')
  })

  it('stay as an orphan when it is renamed by hand, through other saves, and can be attached again', () => {
    const { store, ref, scripts, edit } = withProofs(proofs('t', { a: ['(prop)'] }))
    edit('t.pvs', 'a: LEMMA', 'middle: LEMMA')
    store.save(ref('t.b'), script('(flatten)'), FINISHED)
    expect(store.orphans()).toMatchObject([{ theory: 't', formula: 'a' }])
    store.attach(store.orphans()[0], ref('t.middle'))
    expect([scripts('t.middle'), store.orphans()]).toEqual([[`*${text('(prop)')}`], []])
  })

  it("are found among PVS's orphans and those of a deleted file, but not orphaned by an error", () => {
    const { store } = opened({
      't.pvs': theory('t', 'a: LEMMA undeclared'),
      't.prf': proofs('t', { a: ['(prop)'] }),
      'gone.prf': proofs('gone', { g: ['(prop)'] }),
      'orphaned-proofs.prf': `("old" old o 0 (o-1 nil 39 ${text('(prop)')} nil nil))`,
    })
    expect(store.orphans().map(({ theory, formula }) => `${theory}.${formula}`)).toEqual(['gone.g', 'old.o'])
  })
})

describe('renumbered TCCs', () => {
  const definition = (body: string) => theory('t', `x, y, z: real\nf: real = ${body}`)

  it('keep their proofs, and the file has the new numbers after the next save', () => {
    const { store, ref, scripts, write, read } = opened({ 't.pvs': definition('1 / x + 1 / y') })
    store.save(ref('t.f_TCC1'), script('(comment "x")'), FINISHED)
    store.save(ref('t.f_TCC2'), script('(comment "y")'), FINISHED)
    write('t.pvs', definition('1 / z + 1 / x'))
    expect(scripts('t.f_TCC2')).toEqual([`*${text('(comment "x")')}`])
    expect(scripts('t.f_TCC1')).toEqual([])
    store.save(ref('t.f_TCC1'), script('(comment "z")'), FINISHED)
    expect(read('t.prf')).toMatch(/\(\|f_TCC2\| 0\s+\([^(]*\("" \(comment "x"\)/)
    expect(store.orphans().map(({ script }) => printSexp(script))).toEqual([text('(comment "y")')])
  })

  it('get the proofs that PVS saved for the same expression', () => {
    const entry = (n: number, name: string) =>
      `(f_TCC${n} 0 (f_TCC${n}-1 nil 39 ${text(`(comment "${name}")`)} nil nil (f subtype "(number_fields.-)(t.${name}, 1)" "nznum")))`
    const { scripts } = opened({
      't.pvs': definition('1 / (y - 1) + 1 / (x - 1)'),
      't.prf': `(t ${entry(1, 'x')} ${entry(2, 'y')})`,
    })
    expect(scripts('t.f_TCC1')).toEqual([`*${text('(comment "y")')}`])
  })

  it('get the proofs that PVS saved for the same kind', () => {
    const { scripts } = opened({
      't.pvs': theory('t', 'k: nat\nc: {r: real | r > 1 / k}'),
      't.prf': `(t (c_TCC1 0 (c_TCC1-1 nil 39 ${text('(comment "some")')} nil nil (c existence "" "{r | r > 1 / k}"))))`,
    })
    expect(scripts('t.c_TCC2')).toEqual([`*${text('(comment "some")')}`])
  })
})
