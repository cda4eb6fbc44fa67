/**
 * Each theory in `falsehoods/` has no false axiom, a false formula `goal`, and scripts that try a way to prove it. The first
 * word of its name is the kind of fault that would let them through, and its first line says how.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { afterAll, describe, expect, it } from 'vitest'
import { proverIn } from './attempt'

const folder = mkdtempSync(join(tmpdir(), 'entail-falsehoods-'))
const attempt = proverIn(folder)
afterAll(() => rmSync(folder, { recursive: true }))

const home = join(import.meta.dirname, 'falsehoods')

describe('a false formula is not proved - complete', () => {
  it.each(readdirSync(home))('%s', (name) => {
    const text = readFileSync(join(home, name), 'utf8')
    const { errors, formulas } = attempt(text)
    const refusal = /^% Refused: (.*)$/m.exec(text)?.[1]
    if (refusal) return expect(errors.join('\n')).toContain(refusal)
    expect(errors).toEqual([])
    expect(formulas.find(({ formula }) => formula === 'goal').status).not.toBe('proved-complete')
  })
})
