import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { commandReference, REFERENCE_PATH } from '../../../scripts/command-reference'
import { STANDARD_COMMANDS } from '../../../src-main/engine/strategies'
import { signatureOf } from '../../../src-main/engine/strategies/registry'
import { readSexp } from '../../../src-main/engine/syntax/sexp'
import { refusal } from '../prover'

const bind = (text: string) => STANDARD_COMMANDS.bind(readSexp(text)).args

describe('arguments', () => {
  it('bind by position, by keyword or by default, in any letter case', () => {
    expect(bind('(REPLACE -3 (2 3) :Hide? T)')).toMatchObject({ fnum: -3, fnums: [2, 3], dir: 'lr', 'hide?': true })
    expect(bind('(replace -3 :dir RL :fnums +)')).toMatchObject({ fnum: -3, fnums: '+', dir: 'rl', 'hide?': false })
  })

  it('that remain make one list', () => {
    expect(bind('(inst - "a" _ 3)').terms).toEqual(['a', '_', '3'])
    expect(bind('(inst - :terms ("a" "b"))').terms).toEqual(['a', 'b'])
    expect(bind('(hide -1 (2 "x"))').fnums).toEqual([-1, 2, 'x'])
  })

  it('may have commas between formula numbers', () => {
    expect(bind('(replace -3 (2, 3))').fnums).toEqual([2, 3])
  })
})

describe('bad input leaves the proof as it was, with a message', () => {
  it.each([
    ['(flaten)', /no command flaten. Did you mean flatten\?/],
    ['(split :deep 1)', /no keyword :deep. Its keywords are :fnum, :depth/],
    ['(split :depth)', /needs a value/],
    ['(split 1 2 3)', /Too many arguments/],
    ['(inst)', /needs its argument fnum/],
    ['(replace 1 * sideways)', /argument dir.*one of lr, rl/],
    ['(hide -4)', /no formula -4. The sequent has 1\./],
    ['(flatten', /Unbalanced parentheses/],
    ['(case "5 = TRUE")', /bool/],
    ['(case "nothing")', /nothing/],
    ['("flatten")', /no command/],
    ['(abs-simp :cases? t)', /not available/],
  ])('%s', (command, message) => expect(refusal('p', [command])).toMatch(message))
})

describe('the registry', () => {
  it('has each name once', () => {
    const names = STANDARD_COMMANDS.groups.flatMap(({ commands }) =>
      commands.flatMap(({ name, aliases = [] }) => [name, ...aliases]),
    )
    expect(names.filter((name, i) => names.indexOf(name) !== i)).toEqual([])
  })

  it('shows signatures with their defaults', () => {
    expect(signatureOf(STANDARD_COMMANDS.get('split'))).toBe('(split &optional (fnum *) depth)')
    expect(signatureOf(STANDARD_COMMANDS.get('inst'))).toBe('(inst fnum &rest terms)')
  })

  it('is what docs/commands.md shows (run scripts/command-reference.ts if not)', () => {
    expect(readFileSync(REFERENCE_PATH, 'utf8').replaceAll('\r\n', '\n')).toBe(commandReference())
  })
})
