/** These run the built program: under Vitest, a stack that overflows inside an import's getter looks like another error. */
import { expect, it } from 'vitest'
import { project } from './support'

const THEORY = `t: THEORY BEGIN
  T: TYPE+  a, b: T  f, g: [T -> T]  R: [T, T -> bool]
  swap: AXIOM FORALL (d, e: T): R(d, e) = R(e, d)
  grow: AXIOM FORALL (e: T): g(e) = f(g(f(e)))
  goal: LEMMA R(g(a), b)
END t`

it.each(['swap', 'grow'])('names the rewrite %s when it loops', (name) => {
  const { stdout, stderr } = project({ 't.pvs': THEORY }).entail(
    'prover t.pvs goal',
    `(auto-rewrite "${name}")\n(assert)\n`,
  )
  expect(stdout + stderr).toMatch(`The rewrite ${name} loops`)
})
