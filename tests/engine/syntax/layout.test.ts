import { readdirSync, readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { layOut } from '../../../src-main/engine/syntax/layout'
import { installedPath } from '../../../src-main/workspace/installation'

test('declarations, constructs and comments find their columns', () => {
  const messy = `\n% About t.\nt[T:TYPE]:theory begin assuming a:assumption true endassuming
x,y:var int   % Two.


        % The sign.
  sign( x ):int=
IF x<0 THEN -1
ELSE LET a=x-1,
b=a*-2 IN
f(a,
b)\`1
ENDIF
 ;+(s:T):T = s
color:DATATYPE BEGIN red:red? END color
m:nat=TABLE | x<0  | 1 ||
   | ELSE | 2 ||   ENDTABLE
      %|- l : PROOF (grind) QED
end t`
  expect(layOut(messy)).toBe(`% About t.
t[T: TYPE]: theory
begin
  assuming
    a: assumption true
  endassuming
  x, y: var int % Two.

  % The sign.
  sign(x): int =
    IF x < 0 THEN -1
    ELSE LET a = x - 1,
             b = a * -2 IN
         f(a,
           b)\`1
    ENDIF;
  +(s: T): T = s
  color: DATATYPE
  BEGIN
    red: red?
  END color
  m: nat = TABLE | x<0  | 1 ||
   | ELSE | 2 ||   ENDTABLE
  %|- l : PROOF (grind) QED
end t
`)
})

test('a long line is broken at its outermost joints', () => {
  const terms = Array.from({ length: 12 }, (_, i) => `holds(a${i}, b)`)
  const text = layOut(`t: THEORY BEGIN l: LEMMA ${terms.join(' AND ')} END t`)
  expect(
    text
      .split('\n')
      .slice(2, -2)
      .map((line) => line.slice(0, 12)),
  ).toEqual(['  l: LEMMA', '    holds(a0', '    AND hold', '    AND hold'])
})

test('a text with a syntax error is refused', () => expect(() => layOut('t: THEORY BEGIN x: = END t')).toThrow())

test('the prelude keeps all but its blanks, and a second run changes nothing', () => {
  const folder = installedPath('resources', 'prelude')
  for (const name of readdirSync(folder).filter((name) => name.endsWith('.pvs'))) {
    const text = readFileSync(`${folder}/${name}`, 'utf8')
    const once = layOut(text.replace(/^ +/gm, ' '))
    expect(once.replace(/\s/g, '')).toBe(text.replace(/\s/g, ''))
    expect(layOut(once)).toBe(once)
  }
})
