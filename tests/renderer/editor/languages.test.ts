import { expect, test } from 'vitest'
import { scriptLanguage, tokenize } from '../../../src-renderer/editor/languages'

const styled = (text, language?) =>
  Object.fromEntries(
    tokenize(text, language).map(({ from, to, style }) => [text.slice(from, to), style.replace('tok-', '')]),
  )

test('keywords are found in any case, and not in strings or comments', () => {
  expect(styled('even?(n: nat): Recursive bool = "IF % x" % THEN')).toMatchObject({
    'even?': 'definition',
    nat: 'type',
    Recursive: 'keyword',
    '"IF % x"': 'string',
    '% THEN': 'comment',
  })
})

test('a script has commands, keywords, numbers and strings', () => {
  expect(styled('(inst? -1 :subst ("x" "\\"y"))', scriptLanguage)).toMatchObject({
    'inst?': 'definition',
    '-1': 'number',
    ':subst': 'keyword',
    '"\\"y"': 'string',
  })
})

test('a ProofLite script is coloured as a script, and what follows it as PVS', () => {
  expect(styled('%|- a_*[1; 2] : PROOF (inst 1 "x\n%|- y") QED\n% b\nb: LEMMA p')).toMatchObject({
    '%|-': 'comment',
    ' a_*': 'definition',
    ': PROOF': 'keyword',
    inst: 'definition',
    ' y"': 'string',
    QED: 'keyword',
    '% b': 'comment',
    LEMMA: 'keyword',
  })
})
