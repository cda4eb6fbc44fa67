/** Contexts of any size, with their proofs. */
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

export interface Size {
  readonly theories: number
  /** In each theory: definitions, each with a TCC and two lemmas. */
  readonly definitions: number
  /** In each theory's last proof. */
  readonly steps: number
}

const script = (commands: readonly string[]): string =>
  commands.map((command) => `("" ${command} (`).join('\n') + ') nil)'.repeat(commands.length)

const entry = (name: string, commands: readonly string[]): string =>
  ` (${name} 0 (${name}-1 nil 0 ${script(commands)} nil shostak))`

/** Each theory imports the one before it, and each definition calls the one before it. */
function theoryFiles(index: number, { definitions, steps }: Size): { pvs: string; prf: string } {
  const declarations = index
    ? [`IMPORTING t${index - 1}`]
    : ['f0_0(n: nat): nat = n', 'above0_0: AXIOM FORALL (n: nat): f0_0(n) >= n']
  const entries: string[] = []
  for (let number = 1; number <= definitions; number++) {
    const own = `${index}_${number}`
    const last = number > 1 ? `${index}_${number - 1}` : index ? `${index - 1}_${definitions}` : '0_0'
    declarations.push(
      `f${own}(n: nat): nat = IF n > ${number} THEN f${last}(n - 1) + 2 ELSE 2 * n + 1 ENDIF`,
      `above${own}: LEMMA FORALL (n: nat): f${own}(n) >= n`,
      `update${own}: LEMMA FORALL (a: [nat -> nat], i, j: nat):\n    a(j) > 0 IMPLIES (a WITH [(i) := f${own}(j) + 1])(j) > 0`,
    )
    entries.push(
      entry(`above${own}`, [
        '(skolem!)',
        `(expand "f${own}")`,
        '(lift-if)',
        `(lemma "above${last}")`,
        '(then (ground) (inst?) (assert))',
      ]),
      entry(`update${own}`, ['(skosimp*)', '(lift-if)', '(ground)']),
    )
  }
  const detour = Array.from({ length: steps }, (_, step) => (step % 2 ? '(delete -1)' : '(copy -1)'))
  declarations.push(`long${index}: LEMMA FORALL (x: real): x > 1 IMPLIES x > 0`)
  entries.push(entry(`long${index}`, ['(skosimp*)', ...detour, '(assert)']))
  return {
    pvs: `t${index}: THEORY\nBEGIN\n  ${declarations.join('\n  ')}\nEND t${index}\n`,
    prf: `(t${index}\n${entries.join('\n')})\n`,
  }
}

export function generateContext(folder: string, size: Size): string {
  mkdirSync(folder, { recursive: true })
  for (let index = 0; index < size.theories; index++)
    for (const [extension, text] of Object.entries(theoryFiles(index, size)))
      writeFileSync(join(folder, `t${index}.${extension}`), text)
  return folder
}
