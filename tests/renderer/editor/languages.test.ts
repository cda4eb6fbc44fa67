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
