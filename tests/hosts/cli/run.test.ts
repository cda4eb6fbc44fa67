import { existsSync, symlinkSync } from 'node:fs'
import { expect, test } from 'vitest'
import { theory } from '../../workspace/support'
import { project } from './support'

const MODEL = theory(
  'm',
  `total: Global[int, 0]
  ask: void = LET n = query_int("How many?") IN set(total, val(total) + n) & println("Total: " + val(total))
  save(name: string): void = with_openout_file[void](create, name, LAMBDA (f: OStream): fprintln(f, "saved"))
  load(name: string): string = with_openin_file[string](name, LAMBDA (f: IStream): fread_line(f))`,
)

test('the prompt shares its input with the program, and goes on after an error', () => {
  const { entail } = project({ 'm.pvs': MODEL })
  expect(entail(['run', 'm.pvs', 'ask'], '5\n')).toMatchObject({ exit: 0, stdout: 'How many?\nTotal: 5\n' })
  const { stdout, stderr, exit } = entail('run m.pvs', 'ask;\n2\nnothing;\nask;\n3\n"a;" +\n val(total); quit;\nask;\n')
  expect(stdout).toBe('How many?\nTotal: 2\nHow many?\nTotal: 5\n==>\n"a;5"\n')
  expect({ stderr, exit }).toEqual({ stderr: expect.stringContaining('nothing'), exit: 1 })
})

test('a program has the files of its context, and needs consent for all others', () => {
  const { entail, read, path } = project({ 'own/m.pvs': MODEL, 'other/secret': 'text' })
  const run = (expression: string, ...flags: string[]) => entail(['run', 'own/m.pvs', expression, ...flags], 'y\n')
  expect(run('prog(save("log"), load("log"))').stdout).toBe('"saved"\n')
  expect(read('own/log')).toBe('saved\n')
  expect(run('fopenout("log")').stderr).toContain('FileAlreadyExists')
  const stored = 'prog(fwrite[[rat, string]](fopenout("v"), (1/2, newline)), fread[[rat, string]](fopenin("v")))'
  expect(run(stored).stdout).toBe('(0.5, "\n")\n')

  symlinkSync(path('other'), path('own/link'), 'junction')
  const refused = [
    'load("../other/secret")',
    'load("link/secret")',
    'save("../new")',
    'save("m.pvs")',
    'save(".entail.json")',
  ]
  for (const expression of [...refused, 'system_call("echo hi > made")'])
    expect(run(expression)).toMatchObject({ exit: 1, stderr: expect.stringContaining('consent') })
  expect([existsSync(path('new')), existsSync(path('own/made')), read('own/m.pvs')]).toEqual([false, false, MODEL])
  expect(run('load("link/secret")', '--allow', 'other').stdout).toBe('"text"\n')
  expect(run('system_call("echo hi")', '--allow-commands').stdout).toBe('(0, "hi")\n')
})

test('attachments in Lisp serve a run, and no proof', () => {
  const { entail } = project({
    'm.pvs': theory(
      'm',
      'root(x: nnreal): nnreal\nswap(p: [nat, string]): [string, nat]\nodd: nat\nl: LEMMA root(4) = 2\n%|- l : PROOF (eval-formula) QED',
    ),
    'pvs-attachments': `(defattach |m.root| (x) "A root." (rational (sqrt x)))
      (attachments m (defattach swap (n s) (vector s (+ n 1)))
        (defattach odd () (open "m.pvs")))`,
  })
  const { stdout, stderr } = entail('run m.pvs', '(root(2), swap(1, "a"));\nodd;')
  expect(stdout).toBe('==>\n(1.414213¨, ("a", 2))\n')
  expect(stderr).toMatch(/pvs-attachments, line 3.*open is not among/)
  expect(entail('prove m.pvs --json').statuses['m.l']).toBe('unfinished')
})

test('proofs and searches have no effects, and prove nothing by an attachment', () => {
  const lemmas = `IMPORTING m
    written: LEMMA save("log") AND fexists("log")
    false_random: LEMMA RANDOM /= RANDOM
    false_upcase: LEMMA upcase("a") = "A"
    joined: LEMMA "a" + "b" = "ab"
    %|- * : PROOF (eval-formula) QED`
  const { entail, path } = project({ 'm.pvs': MODEL, 't.pvs': theory('t', lemmas) })
  const { statuses } = entail('prove t.pvs --json')
  expect(Object.keys(statuses).filter((name) => statuses[name].startsWith('proved'))).toEqual(['t.joined'])
  entail('refute t.pvs --timeout 2')
  entail(['eval', 't.pvs', 'save("log")'])
  expect(existsSync(path('log'))).toBe(false)
})
