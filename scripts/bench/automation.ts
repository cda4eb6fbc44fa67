/** One hard lemma for each kind of automation. Each gets a folder of its own, which PVS can open too. */
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'

interface Problem {
  readonly declarations: string
  readonly claim: string
  readonly command: string
}

const upTo = (count: number): number[] => Array.from({ length: count }, (_, i) => i)
const evaluated = (declarations: string, claim: string): Problem => ({ declarations, claim, command: '(eval-formula)' })

function pigeons(holes: number): Problem {
  const at = (pigeon: number, hole: number): string => `p${pigeon}_${hole}`
  const places = upTo(holes + 1).map((pigeon) => upTo(holes).map((hole) => at(pigeon, hole)))
  const apart = upTo(holes).flatMap((hole) =>
    upTo(holes + 1).flatMap((a) => upTo(a).map((b) => `NOT (${at(a, hole)} AND ${at(b, hole)})`)),
  )
  const claim = `NOT (${[...places.map((some) => `(${some.join(' OR ')})`), ...apart].join(' AND ')})`
  return { declarations: `${places.flat()}: bool`, claim, command: '(bddsimp)' }
}

const chain = (length: number): Problem => ({
  declarations: `${upTo(length + 1).map((i) => `x${i}`)}: real`,
  claim: `${upTo(length)
    .map((i) => `x${i} < x${i + 1}`)
    .join(' AND ')} IMPLIES x0 < x${length}`,
  command: '(then (flatten) (assert))',
})

const lock = (count: number): Problem => ({
  declarations: `place: TYPE = {idle, waiting, inside}
    state: TYPE = [# at: [below(${count}) -> place], taken: bool #]
    s, t: VAR state
    p, q: VAR below(${count})
    next(s, t): bool = EXISTS p:
      (idle?(s\`at(p)) AND t = s WITH [\`at(p) := waiting]) OR
      (waiting?(s\`at(p)) AND NOT s\`taken AND t = s WITH [\`at(p) := inside, \`taken := TRUE]) OR
      (inside?(s\`at(p)) AND t = s WITH [\`at(p) := idle, \`taken := FALSE])`,
  claim: `NOT s\`taken AND (FORALL p: idle?(s\`at(p))) IMPLIES
    AG(next, LAMBDA t: FORALL p, q: inside?(t\`at(p)) AND inside?(t\`at(q)) IMPLIES p = q)(s)`,
  command: '(model-check :defs t)',
})

const PROBLEMS: Record<string, Problem> = {
  calls: evaluated(
    'fib(n: nat): RECURSIVE nat = IF n < 2 THEN n ELSE fib(n - 1) + fib(n - 2) ENDIF MEASURE n',
    'fib(35) = 9227465',
  ),
  updates: evaluated(
    `fill(n: below(1000001), a: [below(1000001) -> nat]): RECURSIVE nat =
       IF n = 0 THEN a(0) ELSE fill(n - 1, a WITH [(n - 1) := a(n) + 1]) ENDIF MEASURE n`,
    'fill(1000000, LAMBDA (i: below(1000001)): 0) = 1000000',
  ),
  fractions: evaluated(
    'harmonic(n: nat, sum: real): RECURSIVE real = IF n = 0 THEN sum ELSE harmonic(n - 1, sum + 1 / n) ENDIF MEASURE n',
    'harmonic(20000, 0) < 11',
  ),
  pigeons: pigeons(7),
  chain: chain(450),
  lock: lock(10),
}

/** The name and folder of each. */
export function generateAutomation(parent: string): [string, string][] {
  return Object.entries(PROBLEMS).map(([name, { declarations, claim, command }]) => {
    const folder = join(parent, name)
    mkdirSync(folder, { recursive: true })
    writeFileSync(
      join(folder, `${name}.pvs`),
      `${name}: THEORY BEGIN\n  ${declarations};\n  hard: LEMMA ${claim}\nEND ${name}\n`,
    )
    writeFileSync(
      join(folder, `${name}.prf`),
      `(${name} (hard 0 (hard-1 nil 3900000000 ("" ${command} nil nil) nil shostak)))\n`,
    )
    return [name, folder]
  })
}
