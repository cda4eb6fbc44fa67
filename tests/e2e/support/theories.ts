/** Theories and saved proofs for the tests. */

export const theory = (name: string, body: string) => `${name}: THEORY\nBEGIN${body}\nEND ${name}\n`

/** A `.prf` file with one script for each formula. */
export function proofFile(name: string, scripts: Record<string, string>) {
  const entries = Object.entries(scripts).map(
    ([formula, script]) => ` (${formula} 0\n  (${formula}-1 nil 3900000000 ${script} nil shostak))`,
  )
  return `(${name}\n${entries.join('\n')})\n`
}

export const LOGIC = theory(
  'logic',
  `
  p, q, r: bool
  both: LEMMA (p OR q IMPLIES q OR p) AND (p AND r IMPLIES r)
  again: LEMMA (q OR r IMPLIES r OR q) AND (q AND p IMPLIES p)
  hard: LEMMA p AND q IMPLIES (q OR r) AND (r OR p) AND (p OR q)`,
)

export const LOGIC_PROOFS = proofFile('logic', {
  both: '("" (split) (("1" (flatten) (("1" (split) (("1" (propax) nil nil) ("2" (propax) nil nil)) nil)) nil) ("2" (flatten) nil nil)) nil)',
})

export const DOUBLING = theory(
  'doubling',
  `
  % Twice a number.
  double(n: int): int = n + n
  half(n: nat): real = n / (n + 1 - n * n)
  double_grows: LEMMA FORALL (n: nat): double(n) >= n`,
)

export const USES = theory(
  'uses',
  `
  IMPORTING doubling
  four: LEMMA double(2) >= 2`,
)

export const USES_PROOFS = proofFile('uses', {
  four: '("" (lemma "double_grows") (("" (inst -1 "2") nil nil)) nil)',
})
